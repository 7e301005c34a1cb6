"""Put the files of one release together, and find what they speak for as a whole.

Every later step relies on one shape: the same days of the year, sexes and ages in every year and
town, but for the days that `gaps` finds. Files that were filtered in different ways do not fit.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import polars as pl

from mortality.italy.ages import STRATA
from mortality.messages import Message
from mortality.readers.deaths import scope
from mortality.readers.deaths.daily_file import DeathsFile
from mortality.readers.deaths.scope import Scope, Tally
from mortality.readers.notices import Notices
from mortality.stats.arrays import Flags, Integers, long
from mortality.stats.silences import is_all_but_impossible


class Misfit(Exception):
    """Some towns lack a part that others have. The message says which."""

    def __init__(
        self, cause: str, lacking: Sequence[DeathsFile], having: Sequence[DeathsFile]
    ) -> None:
        super().__init__(cause)
        self.lacking, self.having = lacking, having


@dataclass(frozen=True)
class Release:
    files: list[DeathsFile]
    scope: Scope
    municipalities: pl.DataFrame  # as a file's, with `speaks_through`

    @property
    def days(self) -> pl.DataFrame:
        return pl.DataFrame({"calendar_date": self.scope.dates})

    @property
    def strata(self) -> pl.DataFrame:
        return long(STRATA, is_covered=self.scope.sexes[0][:, None] & self.scope.classes)


def _whole_scope(files: Sequence[DeathsFile]) -> Scope:
    tally = Tally.of_all([file.tally for file in files])
    years = np.unique(np.concatenate([file.days.dt.year().unique() for file in files]))
    days = scope.known_days_of_the_year(tally) & scope.days_that_exist(years)
    last: date = max(file.days[-1] for file in files)
    days[-1] &= 100 * last.month + last.day >= scope.MONTH_DAYS
    sexes, classes = scope.known_people(tally)
    return Scope(years, days, np.tile(sexes, (len(years), 1)), classes)


def _lack(lacking: Flags, whole: Flags, years: Integers, towns: list[str]) -> Message:
    """The first year's hole [year, day, sex, class], by the axes that it does not fill."""
    first = int(lacking.any(axis=(1, 2, 3)).argmax())
    alike = years[
        (lacking == lacking[first])[:, scope.MONTH_DAYS != scope.LEAP_DAY].all(axis=(1, 2, 3))
    ]
    holes = {}
    for others, name, describe in (
        ((0, 2), "sexes", scope.sexes_in_words),
        ((0, 1), "ages", scope.ages_in_words),
        ((1, 2), "days", scope.days_in_words),
    ):
        hole = lacking[first].any(axis=others)
        is_part = (hole != whole[first].any(axis=others)).any()
        holes[name] = Message(f"lack-of-{name}", held=describe(hole)) if is_part else ""
    return Message("lack-of-deaths", **holes, years=map(str, alike), towns=towns)


def _most_deaths(files: Sequence[DeathsFile], towns: list[str]) -> int:
    """Of the largest of these towns."""
    parts = [part for file in files for part in sorted(file.folder.iterdir())]
    rows = pl.scan_parquet(parts, glob=False)
    rows = rows.filter(pl.col("municipality_number").is_in(list(map(int, towns))))
    totals = rows.group_by("municipality_number").agg(pl.col("deaths").sum())
    return totals.select(pl.col("deaths").max()).collect().item() or 0


def _speaks_through(
    towns: list[str],
    own: Sequence[DeathsFile],
    siblings: Sequence[DeathsFile],
    whole: Scope,
    everyone: Sequence[DeathsFile],
) -> date | None:
    """For towns that stand in just the `own` files: their last day, if it is not the release's.

    `siblings` share some town with those files, and so may be other parts of one extract.
    """

    def spoken_for(files: Sequence[DeathsFile]) -> Flags:
        return np.any([scope.with_its_holes(x.tally).cells(whole.years) for x in files], axis=0)

    wanted = whole.cells(whole.years)
    has = spoken_for(own) & wanted
    lacking = wanted & ~has
    if not lacking.any():
        return None
    # A small town is absent from a part in which it had no death.
    given = [Scope.of(file.tally) for file in siblings]
    columns = np.any([one.cells(whole.years).any(axis=(1, 3)) for one in given], axis=0)
    may_be_zero = lacking & columns[:, None, :, None]
    if len(everyone) > 1 and may_be_zero.any() and has.any():
        empty, rest = (float((x * scope.USUAL_AGES).sum()) for x in (may_be_zero, has))
        if not is_all_but_impossible(empty, rest, _most_deaths(own, towns)):
            has, lacking = has | may_be_zero, lacking & ~may_be_zero
    timeline = lacking.any(axis=(2, 3)).ravel()
    if not timeline.any():
        return None
    first = int(timeline.argmax())
    if first and not has.any(axis=(2, 3)).ravel()[first:].any():
        year, day = divmod(first, len(scope.MONTH_DAYS))
        return scope.as_date(whole.years[year], day) - timedelta(1)
    having = [file for file in everyone if (spoken_for([file]) & lacking).any()]
    raise Misfit(_lack(lacking, wanted, whole.years, towns), own, having)


def _merged_towns(files: Sequence[DeathsFile]) -> pl.DataFrame:
    """Each town once. A year that one file leaves blank is no gap if another has its numbers."""
    towns = pl.concat(
        file.municipalities.with_columns(
            file_name=pl.lit(file.name),
            is_blank=pl.col("first_missing_date").dt.year() > file.last_day.year,
        )
        for file in files
    )
    gap, last = pl.col("first_missing_date"), pl.col("last_number_date")
    is_filled = pl.col("is_blank") & (
        gap.dt.year() <= last.max().over("municipality_code").dt.year()
    )
    towns = towns.with_columns(pl.when(~is_filled).then(gap)).drop("is_blank")
    # In a file without a gap of its own, or with a later one, the last number may still be earlier.
    before = pl.col("last_number_before_missing_date")
    candidates = pl.when(last < gap.min()).then(last).when(gap == gap.min()).then(before)
    return (
        towns.group_by("municipality_code")
        .agg(
            pl.exclude("^.*_date$").drop_nulls().first(),
            last.max(),
            gap.min(),
            last_number_before_missing_date=candidates.max(),
        )
        .sort("municipality_code")
    )


def join(files: list[DeathsFile]) -> Release:
    """`files` contradict each other nowhere, and the latest comes first. May raise `Misfit`."""
    whole = _whole_scope(files)
    files_of: dict[str, list[int]] = defaultdict(list)
    for number, file in enumerate(files):
        for town in file.municipalities["municipality_code"]:
            files_of[town].append(number)
    towns_in: dict[tuple[int, ...], list[str]] = defaultdict(list)
    siblings: dict[int, set[int]] = defaultdict(set)
    for town, numbers in sorted(files_of.items()):
        towns_in[tuple(numbers)].append(town)
    for group in towns_in:
        for number in group:
            siblings[number].update(group)
    last_days: dict[str, date | None] = {}
    for group, towns in towns_in.items():
        near = [files[n] for n in sorted(set().union(*(siblings[n] for n in group)))]
        last_day = _speaks_through(towns, [files[n] for n in group], near, whole, files)
        last_days |= dict.fromkeys(towns, last_day)
    speaks_through = pl.col("municipality_code").replace_strict(last_days, return_dtype=pl.Date)
    return Release(files, whole, _merged_towns(files).with_columns(speaks_through=speaks_through))


def note_unknown_parts(release: Release, notices: Notices) -> None:
    whole = release.scope
    exists = scope.days_that_exist(whole.years)
    # In a file of one year, the days after the last are not a hole.
    is_open = (len(whole.years) == 1) & (np.cumsum(whole.days[0][::-1])[::-1] == 0)
    unknown_days = ~whole.days.any(axis=0) & ~is_open
    unknown_days[scope.MONTH_DAYS == scope.LEAP_DAY] &= exists[:, 59].any() or unknown_days[58]
    if unknown_days.any():
        notices.add("warning", Message("days-never-held", days=scope.days_in_words(unknown_days)))
    if not whole.sexes.all():
        held, lacking = map(scope.sexes_in_words, (whole.sexes[0], ~whole.sexes[0]))
        notices.add("warning", Message("one-sex-held", held=held, lacking=lacking))
    if not whole.classes.all():
        held, lacking = map(scope.ages_in_words, (whole.classes, ~whole.classes))
        notices.add("warning", Message("some-ages-held", held=held, lacking=lacking))
    given = {int(year) for file in release.files for year in file.tally.years}
    if empty := sorted(given - set(whole.years.tolist())):
        notices.add("warning", Message("years-without-deaths", years=map(str, empty)))
    last: date = whole.dates[-1]
    for file in release.files:
        year, zeros = file.tally.years[-1], file.tally.with_number[-1]
        if year == last.year and zeros[100 * last.month + last.day < scope.MONTH_DAYS].any():
            notices.add("warning", Message("zeros-at-the-end", file=file.name, last=last))

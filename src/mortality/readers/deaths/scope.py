"""What a deaths file speaks for: which years, days, sexes and ages.

An absent row means no deaths, but only within that scope, and a filter leaves no mark. So one test
decides on every axis: a stretch without a death is unknown if chance could hardly have emptied it.
"""

import calendar
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Self

import numpy as np

from mortality.italy.ages import AGE_FROM, SEXES
from mortality.messages import Message
from mortality.stats.arrays import Flags, Floats, Integers
from mortality.stats.silences import is_all_but_impossible, runs

LEAP_DAY = 229
MONTH_DAYS = np.array(
    [100 * m + d + 1 for m in range(1, 13) for d in range(calendar.monthrange(2000, m)[1])]
)
# Below these, a file is read as it is: a few rows can hold many deaths of one accident.
FEWEST_ROWS_FOR_DAYS, FEWEST_ROWS_FOR_PEOPLE = 10, 30
ROWS_THAT_CHANCE_MAY_MISS = 3
# Of 10,000 deaths in Italy, by class. Rounded down where years or sexes differ much.
USUAL_AGES = np.array([
    15, 3, 2, 3, 9, 13, 15, 20, 30, 55, 95, 155, 230, 340, 500, 780, 1200, 1800, 2000, 1300, 300, 30
])  # fmt: skip
LAST_SPRING_RELEASE = date(2020, 4, 30)  # releases before it held January to April only


@dataclass(frozen=True)
class Tally:
    """Where a file has rows and deaths. Days are the 366 of `MONTH_DAYS`."""

    years: Integers
    rows: Integers  # [day]
    with_number: Integers  # [year, day]: rows whose count is not missing
    with_death: Integers  # [year, day]
    deaths: Integers  # [year, sex, class]
    has_column: Flags  # [year, sex]

    @classmethod
    def empty(cls) -> Self:
        days, people = np.zeros((0, len(MONTH_DAYS)), int), np.zeros((0, 2, len(AGE_FROM)), int)
        return cls(np.zeros(0, int), days.sum(axis=0), days, days, people, people.sum(axis=2) > 0)

    @classmethod
    def of_all(cls, tallies: Sequence[Self]) -> Self:
        years = np.unique(np.concatenate([tally.years for tally in tallies]))

        def total(name: str) -> Integers:
            summed = np.zeros((len(years), *getattr(tallies[0], name).shape[1:]), dtype=np.int64)
            for tally in tallies:
                summed[np.searchsorted(years, tally.years)] += getattr(tally, name)
            return summed

        rows = np.sum([tally.rows for tally in tallies], axis=0)
        with_number, with_death, deaths = map(total, ("with_number", "with_death", "deaths"))
        return cls(years, rows, with_number, with_death, deaths, total("has_column") > 0)


def _known(is_seen: Flags, weights: Floats | Integers, trials: float) -> Flags:
    is_known = np.ones(len(is_seen), dtype=bool)
    for run in runs(~is_seen):
        empty = float(weights[run].sum())
        rest = float(weights.sum()) - empty
        if rest > 0 and is_all_but_impossible(empty, rest, trials):
            is_known[run] = False
    return is_known


def _to_whole_months(is_known: Flags, month_days: Integers, rows: float) -> Flags:
    """People filter by month, so a few empty days that finish a month are taken as true zeros."""
    months = np.cumsum(month_days % 100 == 1)
    rounded = is_known.copy()
    for run in runs(~is_known):
        for edge, neighbour in ((run.start, run.start - 1), (run.stop - 1, run.stop)):
            if 0 <= neighbour < len(months) and months[edge] == months[neighbour]:
                days = run.start + np.flatnonzero(months[run] == months[edge])
                rounded[days] |= len(days) * rows / is_known.sum() < ROWS_THAT_CHANCE_MAY_MISS
    return rounded


def days_that_exist(years: Integers) -> Flags:
    """[year, day]"""
    return np.array([calendar.isleap(year) for year in years])[:, None] | (MONTH_DAYS != LEAP_DAY)


def as_date(year: int, day: int) -> date:
    """`day` is a position in `MONTH_DAYS`."""
    return date(int(year), *divmod(int(MONTH_DAYS[day]), 100))


def _trials(tally: Tally) -> int:
    """Rows, not deaths, since an epidemic puts many deaths on one day."""
    trials = int(min(tally.rows.sum(), tally.with_death.sum()))
    return trials if trials >= FEWEST_ROWS_FOR_DAYS else 0


def known_days_of_the_year(tally: Tally) -> Flags:
    """[day]"""
    has_missing = (tally.with_number.sum(axis=0) == 0) & (tally.rows > 0)
    exists = days_that_exist(tally.years)
    is_seen = tally.with_death.any(axis=0) | (has_missing & exists.any(axis=0))
    # A day that the newest year has not reached has had fewer chances of a death.
    chances = (exists & ((tally.with_number > 0) | (tally.rows == 0))).sum(axis=0)
    # The year is a circle: begin at a day with a death, so that no stretch is cut in two.
    start = int(is_seen.argmax())
    is_known = _known(np.roll(is_seen, -start), np.roll(chances, -start), _trials(tally))
    is_known = _to_whole_months(np.roll(is_known, start), MONTH_DAYS, _trials(tally))
    is_spring = 100 * LAST_SPRING_RELEASE.month + LAST_SPRING_RELEASE.day >= MONTH_DAYS
    if tally.years[-1] == LAST_SPRING_RELEASE.year and not tally.rows[~is_spring].any():
        return is_known & is_spring  # however few the rows
    return is_known


def known_people(tally: Tally) -> tuple[Flags, Flags]:
    """[sex] and [class]"""
    trials = int(tally.deaths.sum()) if tally.rows.sum() >= FEWEST_ROWS_FOR_PEOPLE else 0
    sexes = _known(tally.deaths.sum(axis=(0, 2)) > 0, np.ones(len(SEXES)), trials)
    classes = _known(tally.deaths.sum(axis=(0, 1)) > 0, USUAL_AGES, trials)
    return sexes & tally.has_column.any(axis=0), classes


@dataclass(frozen=True)
class Scope:
    """A count that is marked as missing lies within the scope: `gaps` deals with those."""

    years: Integers
    days: Flags  # [year, day]
    sexes: Flags  # [year, sex]
    classes: Flags

    @classmethod
    def of(cls, tally: Tally) -> Self:
        of_the_year = known_days_of_the_year(tally)
        # Zeros that stand for missing counts, as after `fillna(0)`, empty a stretch of one year.
        weights = tally.with_number * of_the_year
        on_timeline = _known(tally.with_death.ravel() > 0, weights.ravel(), _trials(tally))
        month_days = np.tile(MONTH_DAYS, len(tally.years))
        days = _to_whole_months(on_timeline, month_days, tally.with_death.sum())
        days = days.reshape(weights.shape) & of_the_year & days_that_exist(tally.years)
        days[:-1] &= tally.with_number[:-1].any(axis=1, keepdims=True)  # a year left blank

        sexes, classes = known_people(tally)
        by_year = tally.deaths.sum(axis=2)
        trials = by_year.sum(axis=1) * (tally.rows.sum() >= FEWEST_ROWS_FOR_PEOPLE)
        is_lost = (by_year == 0) & is_all_but_impossible(1, 1, trials)[:, None]
        return cls(tally.years, days, sexes & tally.has_column & ~is_lost, classes)

    @property
    def dates(self) -> list[date]:
        return [as_date(self.years[year], day) for year, day in np.argwhere(self.days)]

    def cells(self, years: Integers) -> Flags:
        """[year, day, sex, class] for these years."""
        cells = np.zeros((len(years), len(MONTH_DAYS), len(SEXES), len(AGE_FROM)), dtype=bool)
        is_wanted = np.isin(self.years, years)
        own = self.days[is_wanted, :, None] & self.sexes[is_wanted, None]
        cells[np.searchsorted(years, self.years[is_wanted])] = own[..., None] & self.classes
        return cells


def with_its_holes(tally: Tally) -> Scope:
    """A file's scope with the empty stretches before its last day, which `gaps` looks into."""
    own = Scope.of(tally)
    is_before_end = np.cumsum(own.days.ravel()[::-1])[::-1].reshape(own.days.shape) > 0
    days = known_days_of_the_year(tally) & days_that_exist(tally.years) & is_before_end
    return replace(own, days=days)


def days_in_words(days: Flags) -> str:
    """Such as "1 April to 31 October". A stretch may run over New Year."""
    stretches = [(run.start, run.stop - 1) for run in runs(days)]
    if len(stretches) > 1 and days[0] and days[-1]:
        stretches = [*stretches[1:-1], (stretches[-1][0], stretches[0][1])]
    ends = ((as_date(2000, first), as_date(2000, last)) for first, last in stretches)
    names = (
        Message("yearly-day", day=first)
        if first == last
        else Message("yearly-days", first=first, last=last)
        for first, last in ends
    )
    return Message("of-days", stretches=names)


def ages_in_words(classes: Flags) -> str:
    """Such as "0 to 64, 95 and over"."""
    ranges = (
        Message("age-range", first=AGE_FROM[run.start], last=AGE_FROM[run.stop] - 1)
        if run.stop < len(AGE_FROM)
        else Message("age-open", first=AGE_FROM[run.start])
        for run in runs(classes)
    )
    return Message("of-ages", ranges=ranges)


def sexes_in_words(sexes: Flags) -> str:
    return Message("of-sexes", sexes="all" if sexes.all() else "male" if sexes[0] else "female")

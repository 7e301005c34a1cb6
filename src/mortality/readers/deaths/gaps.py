"""Which towns are known on which days. Every table takes this from here.

A gap is a run of days on which a town's deaths are unknown: marked as missing, outside its files,
or zero where that is all but impossible. A day that is a gap for every town is not covered.
"""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mortality.messages import Message
from mortality.readers.deaths import missing_counts
from mortality.readers.deaths.joining import Release
from mortality.readers.deaths.town_days import Dates, TownDays
from mortality.readers.notices import Notices
from mortality.stats import silences
from mortality.stats.arrays import Flags

SCHEMA = pl.Schema(
    {
        "municipality_code": pl.String,
        "start_date": pl.Date,
        "end_date": pl.Date,
        "cause": pl.String,
    }
)
MOST_NAMED = 8


@dataclass(frozen=True)
class Known:
    days: pl.DataFrame  # calendar_date and is_covered, for every day that the files speak of
    gaps: pl.DataFrame  # each starts and ends on a covered day
    deaths_in_gaps: pl.DataFrame  # counted on a day on which another of the town's ages is missing


def _ends(dates: Dates) -> dict[str, object]:
    return {"first": dates[0], "last": dates[-1]}


def _warn(notices: Notices, found: list[silences.Stretch], grid: TownDays, ending: str) -> None:
    """The stretches that lack the most deaths by name, and the others by number."""
    ranked = sorted(found, key=lambda one: one.deaths - one.expected)
    for one in ranked[:MOST_NAMED]:
        notices.add(
            "warning",
            Message(
                "too-few-deaths",
                place=one.place.label,
                deaths=one.deaths,
                **_ends(grid.dates[one.days]),
                usual=round(one.expected),
                consequence=ending,
            ),
        )
    if more := len(ranked[MOST_NAMED:]):
        notices.add("warning", Message("too-few-deaths-elsewhere", count=more, consequence=ending))


def _note_lost_days(notices: Notices, grid: TownDays, is_lost: Flags) -> None:
    stretches = [
        Message("in-those-days", **_ends(grid.dates[run])) for run in silences.runs(is_lost)
    ]
    if stretches:
        notices.add("warning", Message("days-lost", whens=stretches))


def find(release: Release, notices: Notices) -> Known:
    """Also rewrites the release's folders, so that they hold known days only."""
    grid = TownDays.of(release)
    is_unknown = missing_counts.unknown_days(release, grid)
    is_covered: Flags = np.asarray(~is_unknown.all(axis=0))
    # Missing days at the end are where the release stops.
    _note_lost_days(notices, grid, ~is_covered & (np.cumsum(is_covered[::-1])[::-1] > 0))

    deaths, places = grid.deaths(release), grid.places(release)
    zeros = silences.impossible_zeros(deaths, is_unknown, places)
    apart = [pl.read_parquet(next(release.files[0].folder.iterdir()), n_rows=0, glob=False)]
    apart += grid.take_out(release, is_unknown) if deaths.any(where=is_unknown) else ()
    for one in zeros:
        is_unknown[one.place.towns, one.days] = True
    _warn(notices, zeros, grid, Message("days-left-out"))
    ending = Message("counts-kept")
    _warn(notices, silences.far_too_few(deaths, is_unknown, places), grid, ending)

    is_covered = np.asarray(~is_unknown.all(axis=0))
    dates, rows = grid.dates[is_covered].tolist(), []
    silent = {
        (town, day)
        for one in zeros
        for town in one.place.towns
        for day in grid.dates[one.days][[0, -1]].tolist()
    }
    for town in np.flatnonzero(is_unknown.any(axis=1, where=is_covered)):
        for run in silences.runs(is_unknown[town, is_covered]):
            ends = dates[run.start], dates[run.stop - 1]
            is_zero = any((town, day) in silent for day in ends)
            cause = "impossible_zeros" if is_zero else "not_reported"
            rows.append((grid.towns["municipality_code"][int(town)], *ends, cause))
    days = release.days.with_columns(is_covered=pl.col("calendar_date").is_in(dates))
    return Known(days, pl.DataFrame(rows, SCHEMA, orient="row"), pl.concat(apart))

"""The days that a release marks as missing, for each town.

Rows are sparse, so a day without a row says nothing by itself. It is zero between two numbers,
and unknown beside a missing cell.
"""

from collections.abc import Iterator

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.italy.ages import AGE_FROM
from mortality.readers.deaths.daily_file import DAY_SPAN
from mortality.readers.deaths.joining import Release
from mortality.readers.deaths.town_days import TownDays
from mortality.stats.arrays import Flags, Integers

NO_ROW, NUMBER, MISSING = range(3)
Cells = NDArray[np.int8]  # [town, day], of those three


def _cells(release: Release, grid: TownDays) -> Cells:
    dates = pl.Series(grid.dates).dt
    years = dates.year().to_numpy()
    month_days = (100 * dates.month().cast(pl.Int32) + dates.day()).to_numpy()
    column = np.full((years[-1] - years[0] + 2) * DAY_SPAN, -1)
    column[(years - years[0]) * DAY_SPAN + month_days] = np.arange(len(years))
    cells = np.zeros((grid.towns.height, len(years)), np.int8)
    marked, left_blank = [], []
    for file in release.files:
        towns, row = np.unique(file.row_keys // (DAY_SPAN * len(AGE_FROM)), return_inverse=True)
        has_row = np.zeros((len(towns), DAY_SPAN), bool)
        has_row[row, file.row_keys % DAY_SPAN] = True
        with_numbers = file.tally.years[file.tally.with_number.any(axis=1)]
        is_given = np.isin(years, with_numbers)
        cells[grid.rows_of(towns)] |= has_row[:, month_days] & is_given
        town, year, day = file.missing_cells
        at = column[np.clip(year - years[0], -1, years[-1] - years[0] + 1) * DAY_SPAN + day]
        cell = np.stack([grid.rows_of(town), at])
        marked.append(cell[:, (at >= 0) & is_given[at]])
        left_blank.append(cell[:, (at >= 0) & ~is_given[at]])
    # A year that one file leaves blank is no gap if another has the town's numbers for it.
    town, day = np.hstack(left_blank)
    if len(town):
        _, starts, year_of = np.unique(years, return_index=True, return_inverse=True)
        has_numbers = np.logical_or.reduceat(cells, starts, axis=1)
        marked.append(np.stack([town, day])[:, ~has_numbers[town, year_of[day]]])
    cells[tuple(np.hstack(marked))] = MISSING
    return cells


def _holes(has_number: Flags, is_missing: Flags, years: Integers) -> Iterator[slice]:
    """Each run without a number that has a missing cell, within the years of those cells."""
    missing, numbers = np.flatnonzero(is_missing & ~has_number), np.flatnonzero(has_number)
    edges = np.r_[-1, numbers, len(years)]
    after = np.searchsorted(numbers, missing)
    for run in np.unique(after):
        first, last = years[missing[after == run][[0, -1]]]
        start = max(edges[run] + 1, np.searchsorted(years, first))
        yield slice(start, min(edges[run + 1], np.searchsorted(years, last, "right")))


def _shared_holes(cells: Cells, years: Integers, fewest_towns: int) -> Iterator[slice]:
    """Runs that are missing for all these towns, not just for the only ones with a row."""
    has_number, is_missing = (cells == NUMBER).any(axis=0), (cells == MISSING).any(axis=0)
    for hole in _holes(has_number, is_missing, years):
        own = cells[(cells[:, hole] == MISSING).any(axis=1)]
        before, after = own[:, : hole.start][:, ::-1], own[:, hole.stop :]
        is_alone = ~(_nearest(before) == MISSING) & (_nearest(after) == NUMBER)
        if is_alone.sum() >= fewest_towns:
            yield hole


def _nearest(cells: Cells) -> Cells:
    """Each town's first cell that has a row."""
    padded = np.pad(cells, [(0, 0), (0, 1)])
    return padded[np.arange(len(cells)), (padded != NO_ROW).argmax(axis=1)]


def _sets(grid: TownDays, key: pl.Expr) -> list[Integers]:
    return [
        np.array(rows) for rows in grid.towns.with_row_index().group_by(key).agg("index")["index"]
    ]


def unknown_days(release: Release, grid: TownDays) -> Flags:
    """[town, day]"""
    cells, years = _cells(release, grid), grid.dates.astype("datetime64[Y]").astype(int)
    is_unknown = np.zeros(cells.shape, bool)
    peers = _sets(grid, pl.col("status"))
    for towns in peers:
        # A town's own last row says little. The last number among those of its status does.
        numbers = np.flatnonzero((cells[towns] == NUMBER).any(axis=0))
        end = int(numbers[-1]) + 1 if len(numbers) else 0
        if end and years[end - 1] < years[-1]:
            new_year = int(np.searchsorted(years, years[end - 1], "right"))
            end = end if (cells[towns, end:new_year] == MISSING).any() else new_year
        is_unknown[towns, end:], cells[towns, end:] = True, NO_ROW
    for town, last in enumerate(grid.towns["speaks_through"]):
        if last:
            is_unknown[town, grid.dates > np.datetime64(last)] = True

    if (cells == MISSING).any():
        provinces = _sets(grid, pl.col("municipality_code").str.head(3))
        # One town's word is enough only where it is that of all who have a row on those days.
        for sets, fewest in (([np.arange(len(cells))], 1), (peers, 1), (provinces, 2)):
            for towns in sets:
                for hole in list(_shared_holes(cells[towns], years, fewest)):
                    is_unknown[towns, hole], cells[towns, hole] = True, NO_ROW
    for town in np.flatnonzero((cells == MISSING).any(axis=1)).tolist():
        for hole in _holes(cells[town] == NUMBER, cells[town] == MISSING, years):
            is_unknown[town, hole] = True
    return is_unknown

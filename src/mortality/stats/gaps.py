"""Lay the gaps of reporting groups over spans of days."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.stats.arrays import Flags, Integers

Dates = NDArray[np.datetime64]


def days_in_gaps(
    groups: pl.DataFrame, gaps: pl.DataFrame | None, first: Dates, last: Dates
) -> Integers:
    """[group, span]. `gaps` has group_number, start_date and end_date.

    Without it, each group's one gap is all that follows its `reported_through`.
    """
    if gaps is None:
        starts = groups["reported_through"].to_numpy() + 1
        rows, ends = np.arange(groups.height), np.full(groups.height, np.datetime64("9999-12-31"))
    else:
        own = groups.select("group_number").with_row_index("row").join(gaps, "group_number")
        rows, starts, ends = (own[name].to_numpy() for name in ("row", "start_date", "end_date"))
    shared = np.minimum(ends[:, None], last) - np.maximum(starts[:, None], first)
    days = np.zeros((groups.height, len(first)), dtype=np.int64)
    np.add.at(days, rows, np.maximum(shared.astype(np.int64) + 1, 0))
    return days


def in_gaps(groups: pl.DataFrame, gaps: pl.DataFrame | None, first: Dates, last: Dates) -> Flags:
    """[group, span]: whether it lacks any of those days."""
    return days_in_gaps(groups, gaps, first, last) > 0

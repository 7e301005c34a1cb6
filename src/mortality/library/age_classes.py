"""Bring age classes that overlap, or that change over the years, to one set for all rows.

The rows have `age_from` and `age_to`, and `has_label` where the user gave both.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import polars as pl
from scipy import ndimage, special

from mortality.errors import InputError
from mortality.readers.formats.ages import OPEN, label_of
from mortality.stats.arrays import Flags, Floats, axis, dense, long

Class = tuple[int, int]
BOUNDS = ["age_from", "age_to"]
IS_TOTAL = (pl.col("age_from") == 0) & (pl.col("age_to") == OPEN)
CLEAR = 7  # a log likelihood ratio, of about a thousand to one


def classes_of(rows: pl.DataFrame) -> list[Class]:
    return rows.select(BOUNDS).unique().sort(BOUNDS).rows()


def in_words(classes: Sequence[Class]) -> str:
    return ", ".join(label_of(*one) for one in classes)


def overlapping(classes: Sequence[Class]) -> str:
    return f"left out, as age classes that overlap others: {in_words(classes)}."


def _finest(classes: list[Class]) -> list[Class]:
    """A class gives way to those inside it if they fill it. Otherwise they give way to it."""
    kept = sorted(classes)
    for wide in sorted(classes, key=lambda one: one[1] - one[0]):
        inside = [one for one in kept if one != wide and wide[0] <= one[0] and one[1] <= wide[1]]
        reached = {wide[0]}
        for first, last in inside:
            reached |= {last + 1} if first in reached else set()
        unwanted = [wide] if wide[1] + 1 in reached else inside
        kept = [one for one in kept if one not in unwanted]
    return kept


def _finest_of_each(rows: pl.DataFrame, series: Sequence[str]) -> pl.DataFrame:
    code = pl.col("age_from") * (OPEN + 1) + pl.col("age_to")
    found = rows.group_by(series or pl.lit(0).alias("series")).agg(codes=code.unique().sort())
    patterns = found.select("codes").unique()
    kept = [_finest([divmod(x, OPEN + 1) for x in codes]) for codes in patterns["codes"].to_list()]
    patterns = patterns.with_columns(
        pl.Series(name, [[one[at] for one in classes] for classes in kept], pl.List(pl.Int32))
        for at, name in enumerate(BOUNDS)
    )
    found = found.join(patterns, "codes").explode(BOUNDS)
    return rows.join(found, [*series, *BOUNDS], "semi", nulls_equal=True, maintain_order="left")


def without_overlaps(rows: pl.DataFrame, series: Sequence[str], *time: str) -> pl.DataFrame:
    """A total is never kept for the odd time at which its classes are unknown."""
    if all(one[1] < other[0] for one, other in pairwise(classes_of(rows))):
        return rows
    with_total = _finest_of_each(rows, series).filter(IS_TOTAL)
    if time:
        totals = rows.join(with_total, [*series, *BOUNDS], "semi")
        rows = pl.concat([totals, rows.join(with_total, series, "anti").filter(~IS_TOTAL)])
    return _finest_of_each(rows, [*series, *time])


def refuse_holes(name: str, classes: Sequence[Class]) -> None:
    """Of classes that should each end where the next begins."""
    for one, (following, _) in pairwise([*classes, (OPEN + 1, OPEN)]):
        if one[1] >= following:
            cause = f"its class {label_of(*one)} overlaps the one from {following}. Leave one out."
            raise InputError(name, cause)
        if one[1] + 1 < following:
            lacking = label_of(one[1] + 1, following - 1)
            cause = f"it has no class for ages {lacking}. They must run on, and the last be open."
            raise InputError(name, cause)


def _evidence(counts: Floats, is_absent: Flags, at: int, window: int) -> float:
    """That class `at` is counted in the one below while it is absent.

    `counts` is [class, time]. The class below is compared with itself at the nearest other times.
    """
    is_there = np.isfinite(counts[:, is_absent]).mean(axis=1) > 0.5
    if not is_there[:at].any():
        return 0
    holder = int(np.flatnonzero(is_there[:at])[-1])
    block = slice(holder, at + int(np.append(is_there[at:], True).argmax()))
    is_whole = np.isfinite(counts[block].sum(axis=0))
    is_absent = is_absent & np.isfinite(counts[holder])
    if not is_whole.any() or not is_absent.any():
        return 0

    def nearest(own: Flags, other: Flags) -> Floats:
        times = np.flatnonzero(own)
        distance = ndimage.distance_transform_cdt(~other)[times]
        return counts[:, times[np.argsort(distance, kind="stable")[:window]]]

    during, beside = nearest(is_absent, is_whole), nearest(is_whole, is_absent)
    is_there[block] = False  # the other classes show how many died at all
    scale = (np.nansum(during[is_there]) + during.shape[1]) / (
        np.nansum(beside[is_there]) + beside.shape[1]
    )
    means = scale * np.array([beside[block].sum(), beside[holder].sum()]) + 0.5
    inside, apart = special.xlogy(during[holder].sum(), means) - means
    return float(inside - apart)


def _absorbed(rows: pl.DataFrame, *, is_weekly: bool) -> tuple[pl.DataFrame, set[int]]:
    """Bare ages do not say where a class ends. So 90 may hold the 95 that some years lack.

    Gives those starts, and the rows with a zero wherever the class below holds the count.
    """
    axes = [
        rows.select("area", "sex").unique().sort("area", "sex"),
        rows.select("age_from").unique().sort("age_from"),
        axis("time", rows["time"].unique().sort()),
    ]
    if axes[1].height == 1 or rows.height == np.prod([one.height for one in axes]):
        return rows, set()
    counts = dense(rows, axes, "value", fill=np.nan)
    shortest, year = (8, 52) if is_weekly else (1, 1)
    is_absent = np.isnan(counts) & np.logical_or.accumulate(np.isfinite(counts), axis=1)
    is_absent &= np.isfinite(counts).any(axis=2, keepdims=True)
    is_absent = ndimage.binary_opening(is_absent, np.ones((1, 1, shortest)))
    is_zero, starts = np.zeros_like(is_absent), set()
    for at in np.flatnonzero(is_absent.any(axis=(0, 2))).tolist():
        lacking = np.flatnonzero(is_absent[:, at].any(axis=1))
        found = np.array([_evidence(counts[x], is_absent[x, at], at, year) for x in lacking])
        # The last class is open unless the counts show otherwise.
        is_top = at == axes[1].height - 1 and is_absent[:, at].sum(axis=1).max() >= year
        if found.sum() > (-CLEAR if is_top else CLEAR):
            starts.add(axes[1].item(at, 0))
            is_zero[lacking[found > -CLEAR], at] = is_absent[lacking[found > -CLEAR], at]
    if not starts:
        return rows, starts
    zeros = long(axes, value=np.where(is_zero, 0.0, np.nan)).drop_nulls()
    zeros = zeros.join(rows.select(BOUNDS).unique("age_from"), "age_from")
    return pl.concat([rows, zeros], how="diagonal"), starts


def merged(rows: pl.DataFrame, starts: Sequence[int], end: int = OPEN) -> pl.DataFrame:
    """In the wider classes that begin at `starts`. One that lacks a part is unknown."""
    wider = pl.DataFrame(
        [starts, [*(start - 1 for start in starts[1:]), end]],
        dict.fromkeys(BOUNDS, pl.Int32),
        orient="col",
    )
    width = pl.col("age_to") - pl.col("age_from") + 1
    position = wider["age_from"].search_sorted(rows["age_from"], "right") - 1
    return (
        rows.with_columns(*wider[position], width=width)
        .group_by("area", "sex", *BOUNDS, "time")
        .agg(pl.sum("value", "width"))
        .filter(pl.col("width") == width)
        .drop("width")
    )


def in_shared_classes(
    name: str, rows: pl.DataFrame, *, is_weekly: bool
) -> tuple[pl.DataFrame, list[int]]:
    """Also gives the ages at which only some rows start a class."""
    unshared: set[int] = set()
    if not rows["has_label"].any():
        rows, unshared = _absorbed(rows, is_weekly=is_weekly)
    classes = classes_of(rows)
    starts = sorted({first for first, _ in classes})
    unshared |= {age for age in starts if any(first < age <= last for first, last in classes)}
    if unshared:
        shared = [age for age in starts if age not in unshared]
        rows = merged(rows, shared, max(last for _, last in classes))
        if len(classes_of(rows)) < len(shared):  # no time has all the parts of one, once each
            refuse_holes(name, classes)
    return rows, sorted(unshared)


def skipped(starts: Sequence[int]) -> Class | None:
    """Ages that seem to have lost their row, as 85-89 has in 75, 80, 90, 95."""
    widths = np.diff(starts)
    for at in range(2, len(widths)):
        usual, following = widths[at - 1], widths[min(at + 1, len(widths) - 1)]
        is_regular = following == usual or (at == len(widths) - 1 and widths[at - 2] == usual)
        is_slip = widths[at] == 2 * usual or (usual == following and widths[at] % usual == 0)
        if is_regular and is_slip and widths[at] > usual:
            return int(starts[at] + usual), int(starts[at + 1] - 1)
    return None

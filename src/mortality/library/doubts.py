"""Counts that cannot be true, or may not be: the warehouse's checks, on weeks.

The arrays of deaths are [area, sex, class, week], with NaN for unknown.
"""

import math
from collections.abc import Sequence

import numpy as np
import polars as pl
from scipy import special

from mortality.library.frames import Checked, some, week_name
from mortality.stats import silences
from mortality.stats.arrays import Floats

# The keys by which a stretch may be lost, from the largest sets of rows to the smallest.
LEVELS = ((), (0,), (1,), (2,), (0, 1), (0, 2), (0, 1, 2))
WEEKS_COMPARED = 4
SHORT_SHARE = 0.9  # a week that lacks a day has 0.86
SHORT_CHANCE = 1e-3  # that noise alone raises an alarm in a frame


def _label(axes: Sequence[pl.DataFrame], keys: Sequence[int], at: Sequence[int]) -> str:
    names = (
        f"{axes[key].columns[0]} {axes[key].item(int(x), 0)}"
        for key, x in zip(keys, at, strict=True)
    )
    return ", ".join(name for name in names if name != "area all") or "the whole frame"


def _in_words(one: silences.Stretch, mondays: pl.Series) -> str:
    first, last = (week_name(mondays[int(at)]) for at in (one.days.start, one.days.stop - 1))
    when = f"in {first}" if first == last else f"from {first} to {last}"
    usual = f"where about {one.expected:,.0f} are usual"
    return f"{one.place.label} has {one.deaths:,} deaths {when}, {usual}"


def _alone(label: str, series: int) -> list[silences.Place]:
    return [silences.Place(label, np.arange(series))]


def without_impossible_zeros(
    given: Checked, deaths: Floats, axes: Sequence[pl.DataFrame]
) -> Floats:
    cells = deaths.reshape(-1, deaths.shape[-1]).copy()
    numbers, found = np.arange(len(cells)).reshape(deaths.shape[:-1]), []
    levels = dict.fromkeys(tuple(x for x in keys if deaths.shape[x] > 1) for keys in LEVELS)
    for keys in levels if (deaths == 0).any() else ():
        shape = [deaths.shape[key] for key in keys]
        sets = np.moveaxis(numbers, keys, range(len(keys))).reshape(math.prod(shape), -1)
        # Only a set whose longest run of zeros is suspect is worth a closer look.
        total, known = (
            np.nansum(cells[sets], axis=1),
            np.isfinite(cells[sets]).any(axis=1).cumsum(1),
        )
        longest = (known - np.maximum.accumulate(known * (total > 0), axis=1)).max(axis=1)
        empty = longest / np.maximum(known[:, -1] - longest, 1e-9)
        for at in np.flatnonzero(silences.is_all_but_impossible(empty, 1, total.sum(axis=1))):
            own, label = cells[sets[at]], _label(axes, keys, np.unravel_index(at, shape))  # type: ignore[arg-type]
            places = _alone(label, len(own))
            for one in silences.impossible_zeros(np.nan_to_num(own), np.isnan(own), places):
                cells[sets[at], one.days] = np.nan
                found.append(one)
    if found:
        found.sort(key=lambda one: -one.expected)
        stretches = some([_in_words(one, axes[3].to_series()) for one in found], "; ")
        given.warn(f"{stretches}. Those zeros cannot be true, so the weeks are taken as unknown.")
    return cells.reshape(deaths.shape)


def _short_ends(series: Floats) -> list[tuple[int, int, int, float]]:
    """Each [series, week] whose last weeks fall further than its weeks ever do by chance.

    Gives the series, its last week, how many weeks are short, and their share of those before.
    """
    found = []
    least_z = -special.ndtri(SHORT_CHANCE / len(series))
    for at, own in enumerate(series):
        times = np.flatnonzero(np.isfinite(own))
        if len(times) < 52:
            continue
        so_far, worst = np.r_[0, own[times].cumsum()], None
        for weeks in range(1, WEEKS_COMPARED + 1):
            middle = so_far[WEEKS_COMPARED:-weeks]
            last = (so_far[WEEKS_COMPARED + weeks :] - middle) / weeks
            before = (middle - so_far[: -WEEKS_COMPARED - weeks]) / WEEKS_COMPARED
            if last[-1] >= SHORT_SHARE * before[-1]:
                break
            # The roots of counts have a variance of 1/4, and real weeks add to it.
            step, noise = last**0.5 - before**0.5, (1 / weeks + 1 / WEEKS_COMPARED) ** 0.5 / 2
            z = -step[-1] / max(1.48 * float(np.median(np.abs(step))), noise)
            if z > (worst[0] if worst else least_z):
                worst = z, weeks, last[-1] / before[-1]
        if worst:
            found.append((at, int(times[-1]), *worst[1:]))
    return found


def warn_of_low_counts(given: Checked, deaths: Floats, axes: Sequence[pl.DataFrame]) -> None:
    mondays, series = axes[3].to_series(), deaths.sum(axis=(1, 2))
    labels = [_label(axes, (0,), (at,)) for at in range(len(series))]
    low = [
        _in_words(one, mondays)
        for label, own in zip(labels, series[:, None], strict=True)
        for one in silences.far_too_few(np.nan_to_num(own), np.isnan(own), _alone(label, 1))
    ]
    if low:
        given.warn(
            f"{some(low, '; ')}. The counts are used as they are, so a deficit there may only be "
            "a fault in reporting."
        )
    if len(series) > 1:  # small areas may show it only together
        series, labels = np.vstack([series.sum(axis=0), series]), [_label(axes, (), ()), *labels]
    for end, step in (("last", 1), ("first", -1)):
        short = [
            f"{labels[at]} has {share:.0%} of the weeks beside it in "
            + (f"its {end} {weeks} weeks, to " if weeks > 1 else f"its {end} week, ")
            + week_name(mondays[::step][time - (weeks - 1) * (step < 0)])
            for at, time, weeks, share in _short_ends(series[:, ::step])
        ]
        if short:
            given.warn(
                f"{some(short, '; ')}. They may lack some days, or deaths that are registered "
                "late. They are counted as whole weeks: cut them off if they are not."
            )


def warn_of_dropped_zeros(given: Checked, deaths: Floats) -> None:
    """Counts made from a list of deaths lack their zeros, and unknown is not zero."""
    is_inside = np.maximum.accumulate(np.isfinite(deaths), axis=-1)
    is_inside &= np.maximum.accumulate(np.isfinite(deaths)[..., ::-1], axis=-1)[..., ::-1]
    is_suspect = (deaths == 1).any(axis=-1, keepdims=True) & is_inside & np.isnan(deaths)
    if is_suspect.any() and not (deaths == 0).any():
        given.warn(
            f"it has no count of 0, and {is_suspect.sum():,} rows of small series are missing. "
            "They are taken as unknown. If nobody died there, add them with 0."
        )


def without_empty_sexes(given: Checked, rows: pl.DataFrame) -> pl.DataFrame:
    """A sex that never has a death was filtered out, and then filled with zeros."""
    sexes = rows.group_by("area", "sex").agg(pl.sum("value")).sort("area", "sex")
    others = sexes.select(pl.sum("value").over("area"))["value"].to_numpy()
    empty = sexes.filter(pl.col("value") == 0, silences.is_all_but_impossible(1, 1, others))
    if empty.height:
        names = some([f"area {area}, sex {sex}" for area, sex, _ in empty.rows()], "; ")
        given.warn(f"{names}: every count is 0. That cannot be true, so they are taken as unknown.")
    return rows.join(empty, ["area", "sex"], "anti")

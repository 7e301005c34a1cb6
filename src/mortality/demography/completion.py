"""Carry data that ends early up to a scenario's cut-off. What is added is never observed data."""

import numpy as np
from scipy.interpolate import make_smoothing_spline

from mortality.stats.arrays import Floats, Integers

LEVEL_DAYS = 14  # a late town's level is set over its last two weeks,
LEVEL_DEATHS = 30  # or over as many more days as give the others this many deaths
SPLINE_DAYS = 42
SPLINE_SMOOTHING = 5.0**4  # averages over about five days either side
FEWEST_SPLINE_DAYS = 5


def follow_the_others(deaths: Floats, known_days: Integers, provinces: Integers) -> Floats:
    """Deaths [day, group, ...] to add so that each group runs to the last day of `deaths`.

    A late group follows the daily course of its province's groups that reported to the end, or of
    all such groups if its province has none. A group that reported nothing stays out.
    """
    added = np.zeros_like(deaths)
    is_complete = known_days >= len(deaths)
    for group in np.flatnonzero(~is_complete & (known_days > 0)):
        nearby = is_complete & (provinces == provinces[group])
        course = deaths[:, nearby if nearby.any() else is_complete].sum(axis=1)
        last = known_days[group]
        theirs, own = (
            np.cumsum(series[:last].reshape(last, -1).sum(axis=1)[::-1])
            for series in (course, deaths[:, group])
        )
        window = min(max(int(np.searchsorted(theirs, LEVEL_DEATHS)), LEVEL_DAYS - 1), last - 1)
        added[last:, group] = course[last:] * own[window] / max(theirs[window], 1)
    return added


def extend_by_spline(deaths: Floats, days: int) -> Floats:
    """The next `days` days of each series [day, ...], by a natural cubic smoothing spline.

    A natural spline is straight beyond its last knot. The result is kept from going negative.
    """
    recent = deaths[-SPLINE_DAYS:]
    if len(recent) < FEWEST_SPLINE_DAYS:
        return np.repeat(recent.mean(axis=0, keepdims=True), days, axis=0)
    time = np.arange(len(recent), dtype=float)
    # The spline is linear in the counts, so one set of weights serves every series.
    spline = make_smoothing_spline(time, np.eye(len(recent)), lam=SPLINE_SMOOTHING)
    weights = spline(time[-1]) + np.arange(1, days + 1)[:, None] * spline(time[-1], nu=1)
    return np.maximum(np.tensordot(weights, recent, axes=1), 0)

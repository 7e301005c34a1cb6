"""The regression's terms for the temperatures of a day and of the three weeks before it."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from mortality.heat.splines import b_spline, b_spline_slopes, natural_spline
from mortality.stats.arrays import Floats

LONGEST_LAG = 21
KNOT_PERCENTILES = [0, 10, 75, 90, 100]
DEGREE = 2
TERMS = 5  # of a curve
# Three knots, evenly spaced in the log of the lag: 1.011, 2.779 and 7.640 days.
_LAG_KNOTS = np.exp((1 + np.log(LONGEST_LAG)) * np.arange(1, 4) / 4 - 1)
LAG_BASIS = natural_spline(
    np.arange(LONGEST_LAG + 1.0), np.r_[0, _LAG_KNOTS, LONGEST_LAG]
).toarray()
# [term of the curve, column of the cross-basis]
OVER_ALL_LAGS = np.kron(np.eye(TERMS), LAG_BASIS.sum(axis=0))


def temperature_basis(temperature: Floats, knots: Floats) -> Floats:
    """[temperature, term]: a quadratic B-spline with no intercept. An unknown one gives NaN."""
    is_known = np.isfinite(temperature)
    basis = b_spline(np.where(is_known, temperature, knots[0]), knots, DEGREE).toarray()[:, 1:]
    return np.where(is_known[:, None], basis, np.nan)


def temperature_slopes(temperature: Floats, knots: Floats) -> Floats:
    """[temperature, term]: the change in `temperature_basis` for each degree."""
    return b_spline_slopes(temperature, knots, DEGREE)[:, 1:]


def cross_basis(temperature: Floats, knots: Floats) -> Floats:
    """[day, column], for consecutive days. A day with an unknown one among its lags gives NaN."""
    before = np.full((LONGEST_LAG, TERMS), np.nan)
    basis = np.vstack([before, temperature_basis(temperature, knots)])
    windows = sliding_window_view(basis, LONGEST_LAG + 1, axis=0)  # the oldest day comes first
    return (windows.reshape(-1, LONGEST_LAG + 1) @ LAG_BASIS[::-1]).reshape(len(temperature), -1)

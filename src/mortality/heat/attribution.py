"""From a province's curve to the deaths that it attributes to each day's temperature."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from mortality.heat.cross_basis import (
    KNOT_PERCENTILES,
    LONGEST_LAG,
    temperature_basis,
    temperature_slopes,
)
from mortality.stats.arrays import Flags, Floats

MINIMUM_PERCENTILES = np.arange(25, 100)
GRID_POINTS = 48  # straight lines between so many are within 0.1% of a curve
STEP_PAST_THE_FIT = 0.25  # °C between the grid's further points


@dataclass(frozen=True)
class Curve:
    percentiles: Floats  # the temperatures at percentiles 0 to 100 of the fitted days
    coefficients: Floats

    def basis(self, temperature: Floats) -> Floats:
        return temperature_basis(temperature, self.percentiles[KNOT_PERCENTILES])

    @cached_property
    def minimum_percentile(self) -> int:
        risks = self.basis(self.percentiles[MINIMUM_PERCENTILES]) @ self.coefficients
        return int(MINIMUM_PERCENTILES[risks.argmin()])

    @property
    def minimum(self) -> float:
        return float(self.percentiles[self.minimum_percentile])

    def against_minimum(self, temperature: Floats) -> Floats:
        """[temperature, term]. Times the coefficients, it is `log_risk` in the fitted range."""
        basis = self.basis(np.r_[self.minimum, temperature])
        return basis[1:] - basis[0]

    def log_risk(self, temperature: Floats, draws: Floats) -> Floats:
        """The log of the relative risk [temperature, draw], for coefficients [term, draw].

        Past the fitted range a spline's last parabola may plunge. So there each draw runs on
        straight if it was rising towards the extreme, and level if it was not.
        """
        ends = self.percentiles[[0, -1]]
        outwards = temperature_slopes(ends, self.percentiles[KNOT_PERCENTILES]) * [[-1], [1]]
        degrees_past = np.maximum((temperature[:, None] - ends) * [-1, 1], 0)
        at_nearest_fitted = self.against_minimum(np.clip(temperature, *ends)) @ draws
        return at_nearest_fitted + degrees_past @ np.maximum(outwards @ draws, 0)


def deaths_ahead(deaths: Floats) -> Floats:
    """The mean deaths of each day and the next 21, of those that are known."""
    is_known, window = np.isfinite(deaths), np.ones(LONGEST_LAG + 1)
    total, days = (
        np.convolve(values, window)[LONGEST_LAG:] for values in (np.nan_to_num(deaths), is_known)
    )
    return np.where(is_known, total / np.maximum(days, 1), np.nan)


def attributable(curve: Curve, temperature: Floats, ahead: Floats) -> Floats:
    """Deaths [day]: heat where it is warmer than the minimum, and cold where it is cooler."""
    return -np.expm1(-curve.log_risk(temperature, curve.coefficients[:, None])[:, 0]) * ahead


def _grid(curve: Curve, temperature: Floats) -> Floats:
    """Days past the fitted range get points of their own, so that they do not thin the others."""
    low, high = temperature.min(), temperature.max()
    first, last = np.clip([low, high], *curve.percentiles[[0, -1]])
    below, above = (
        STEP_PAST_THE_FIT * np.arange(1, degrees / STEP_PAST_THE_FIT + 1)
        for degrees in (first - low, high - last)
    )
    within = np.linspace(first, last + 1e-6, GRID_POINTS)
    return np.r_[first - below[::-1], within, last + above]


def drawn_totals(
    curve: Curve,
    draws: Floats,
    temperature: Floats,
    ahead: Floats,
    periods: sparse.csc_array,
    chosen: Flags,
) -> Floats:
    """Deaths [period, draw] on the `chosen` days, for coefficients [term, draw].

    Days are first shared out over a grid of temperatures, so a draw costs the same for any number.
    """
    if not chosen.any():
        return np.zeros((periods.shape[0], draws.shape[1]), np.float32)
    temperature, ahead = temperature[chosen], ahead[chosen]
    grid = _grid(curve, temperature)
    place = np.interp(temperature, grid, np.arange(len(grid)))
    below = np.minimum(place.astype(int), len(grid) - 2)
    part = place - below
    weights = np.column_stack([ahead * (1 - part), ahead * part]).ravel()
    points = (below[:, None] + [0, 1]).ravel()
    on_grid = sparse.csr_array(
        (weights, points, 2 * np.arange(len(ahead) + 1)), (len(ahead), len(grid))
    )
    log_risks = curve.log_risk(grid, draws).astype(np.float32)
    return (periods[:, chosen] @ on_grid).toarray().astype(np.float32) @ (1 - np.exp(-log_risks))

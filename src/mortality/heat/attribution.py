"""From a province's curve to the deaths that it attributes to each day's temperature."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from mortality.arrays import Flags, Floats
from mortality.heat.cross_basis import KNOT_PERCENTILES, LONGEST_LAG, temperature_basis

MINIMUM_PERCENTILES = np.arange(25, 100)
GRID_POINTS = 48  # straight lines between so many are within 0.1% of a curve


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
        """[temperature, term]. Times the coefficients, it is the log of the relative risk."""
        basis = self.basis(np.r_[self.minimum, temperature])
        return basis[1:] - basis[0]


def deaths_ahead(deaths: Floats) -> Floats:
    """The mean deaths of each day and the next 21, of those that are known."""
    is_known, window = np.isfinite(deaths), np.ones(LONGEST_LAG + 1)
    total, days = (
        np.convolve(values, window)[LONGEST_LAG:] for values in (np.nan_to_num(deaths), is_known)
    )
    return np.where(is_known, total / np.maximum(days, 1), np.nan)


def attributable(curve: Curve, temperature: Floats, ahead: Floats) -> Floats:
    """Deaths [day]: heat where it is warmer than the minimum, and cold where it is cooler."""
    return -np.expm1(-curve.against_minimum(temperature) @ curve.coefficients) * ahead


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
    grid = np.linspace(temperature.min(), temperature.max() + 1e-6, GRID_POINTS)
    below, part = np.divmod((temperature - grid[0]) / (grid[1] - grid[0]), 1)
    weights = np.column_stack([ahead * (1 - part), ahead * part]).ravel()
    points = (below.astype(int)[:, None] + [0, 1]).ravel()
    on_grid = sparse.csr_array(
        (weights, points, 2 * np.arange(len(ahead) + 1)), (len(ahead), GRID_POINTS)
    )
    log_risks = (curve.against_minimum(grid) @ draws).astype(np.float32)
    return (periods[:, chosen] @ on_grid).toarray().astype(np.float32) @ (1 - np.exp(-log_risks))

"""One age group's weekly deaths, on its level, season, weather and each flu season's activity."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize

from mortality.stats.arrays import Floats, Integers

WEEKS_A_YEAR = 365.25 / 7
KNOT_WEEKS = 2 * WEEKS_A_YEAR
FEWEST_WEEKS = 150


@dataclass(frozen=True)
class Weeks:
    """Those that are fitted, in order. Each array is [week]."""

    number: Integers  # counts the weeks that are left out too
    deaths: Floats
    weather: Floats  # relative risk
    activity: Floats
    season: Integers


@dataclass(frozen=True)
class Severities:
    seasons: Integers  # those that have any activity
    deaths: Floats  # for each unit of it
    standard_error: Floats
    residuals: Floats  # [week]


def _background(weeks: Weeks) -> Floats:
    """[week, term]. The level's knots count back from the last week, which steadies its end."""
    back = (weeks.number[-1] - weeks.number) / KNOT_WEEKS
    hats = np.maximum(1 - np.abs(back[:, None] - np.arange(np.ceil(back[0]) + 1)), 0)
    angle = 2 * np.pi * weeks.number / WEEKS_A_YEAR
    terms = np.column_stack([hats[:, hats.any(axis=0)], np.sin(angle), np.cos(angle)])
    return terms * weeks.weather[:, None]


def _restricted_likelihood(
    both: Floats, steps: Integers, persistence: float, noise: float
) -> tuple[float, float]:
    """Twice its negative log, and the variance of the runs. `both` is the design, then the deaths.

    The errors are runs plus `noise` times as much of counting noise. The runs' precision is
    tridiagonal, so this takes time in proportion to the weeks.
    """
    carried = persistence**steps
    fresh = 1 - carried**2
    bands = np.array(
        [np.r_[0, -carried / fresh], np.r_[1, 1 / fresh] + np.r_[carried**2 / fresh, 0]]
    )
    root = linalg.cholesky_banded(noise * bands + [[0], [1]])
    weighted = (both - linalg.cho_solve_banded((root, False), both)) / noise
    products = both.T @ weighted
    pivots = np.diag(np.linalg.cholesky(products + 1e-10 * np.diag(np.diag(products)))) ** 2
    free = len(both) - both.shape[1] + 1
    logs = 2 * np.log(root[1]).sum() + np.log(fresh).sum() + np.log(pivots[:-1]).sum()
    return free * np.log(pivots[-1]) + logs, pivots[-1] / free


def _covariance(design: Floats, weeks: Weeks) -> Floats:
    """Of the least-squares coefficients, where errors run on from week to week and are larger
    while flu is about. Their sizes are by restricted maximum likelihood, since a season's own
    residuals have lost to its severity just the part that matters."""
    is_active, both = weeks.activity > 0, np.column_stack([design, weeks.deaths])

    def fitted(persistence: float, log_noise: float, log_ratio: float) -> tuple[float, float]:
        scaled = both / np.exp(log_ratio * is_active)[:, None]
        loss, variance = _restricted_likelihood(
            scaled, np.diff(weeks.number), persistence, np.exp(log_noise)
        )
        return loss + 2 * log_ratio * is_active.sum(), variance

    bounds = [(0, 0.95), (-5, 4), (-1, 2)]
    best = optimize.minimize(lambda x: fitted(*x)[0], [0.6, 0, 0], bounds=bounds, tol=1e-7).x
    persistence, log_noise, log_ratio = best
    weights = np.linalg.pinv(design) * np.exp(log_ratio * is_active)
    runs = persistence ** np.abs(weeks.number[:, None] - weeks.number)
    return fitted(*best)[1] * (weights @ runs + np.exp(log_noise) * weights) @ weights.T


def fit(weeks: Weeks) -> Severities:
    seasons, background = np.unique(weeks.season[weeks.activity > 0]), _background(weeks)
    by_season = weeks.activity[:, None] * (weeks.season[:, None] == seasons)
    sizes = by_season.sum(axis=0)  # so that the units of the series do not matter
    design, first = np.column_stack([background, by_season / sizes]), background.shape[1]
    lowest = np.r_[np.full(first, -np.inf), np.zeros(len(seasons))]
    found = optimize.lsq_linear(design, weeks.deaths, (lowest, np.inf), "bvls").x
    errors = np.sqrt(np.diag(_covariance(design, weeks)))
    residuals = weeks.deaths - design @ found
    return Severities(seasons, found[first:] / sizes, errors[first:] / sizes, residuals)

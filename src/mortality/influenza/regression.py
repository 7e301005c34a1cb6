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


def _covariance(design: Floats, weeks: Weeks) -> Floats:
    """Of the least-squares coefficients, where errors run on from week to week and are larger
    while flu is about. The sizes of both are by restricted maximum likelihood, since a season's
    own residuals have lost to its severity just the part that matters."""
    is_active, steps = weeks.activity > 0, np.diff(weeks.number)[:, None]
    both = np.column_stack([design, weeks.deaths])
    free = len(both) - design.shape[1]

    def fitted(persistence: float, log_ratio: float) -> tuple[float, float]:
        """Twice the negative log-likelihood, and the variance outside the flu's weeks."""
        scaled, carried = both / np.exp(log_ratio * is_active)[:, None], persistence**steps
        spread = np.sqrt(1 - carried**2)
        white = np.vstack([scaled[:1], (scaled[1:] - carried * scaled[:-1]) / spread])
        roots = np.abs(np.diag(linalg.qr(white, mode="r", check_finite=False)[0])) + 1e-12
        logs = np.log(roots[:-1]).sum() + np.log(spread).sum() + log_ratio * is_active.sum()
        return 2 * (free * np.log(roots[-1]) + logs), roots[-1] ** 2 / free

    best = optimize.minimize(
        lambda x: fitted(*x)[0], [0.5, 0], bounds=[(0, 0.95), (-1, 2)], tol=1e-6
    )
    persistence, log_ratio = best.x
    weights = np.linalg.pinv(design) * np.exp(log_ratio * is_active)
    correlation = persistence ** np.abs(weeks.number[:, None] - weeks.number)
    return fitted(persistence, log_ratio)[1] * weights @ correlation @ weights.T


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

"""Each summer's strength: the multiple of the curves' log risk of heat that fits its deaths.

    log deaths[day] = log Σ over provinces of expected × exp(strength × heat − usual heat + cold)
                      + the summer's own level + an error that runs on for days

Provinces are summed first, since they share their errors. The usual strength wanders from 1, that
of the curves, and a summer departs from it by chance. So each is pulled towards those before it.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
import polars as pl

from mortality.confidence import Z
from mortality.stats.arrays import Flags, Floats

SUMMER = (520, 910)  # its first and last day, as month and day
FEWEST_DAYS = 28
# docs/why.md lists these, and how they were chosen.
DRIFT_SD = 0.1  # of the usual strength, over a year
SUMMER_SD = 0.2  # of one summer around it
SHAPE_SD = 0.07  # of a fit, since the curves and their lags are not exactly right
ERROR_SDS, PERSISTENCES = (0.01, 0.02, 0.03, 0.045, 0.07), (0.3, 0.6, 0.8)
WEAKEST = 0.0
FIGURES = ("strength", "predicted_strength", "usual_strength")
SCHEMA = pl.Schema(
    {"year": pl.Int32, "is_predicted": pl.Boolean, "days": pl.Int32}
    | {name + end: pl.Float64 for name in FIGURES for end in ("", "_lower", "_upper")}
)


@dataclass(frozen=True)
class Summer:
    """The arrays are [province, day]. `expected` is 0 where something is unknown."""

    days: Floats  # their numbers
    observed: Floats  # [day]
    expected: Floats  # without any heat
    heat: Floats  # its log risk

    def _line(self, strength: float) -> tuple[Floats, Floats, Floats]:
        """The deaths at a strength, their relative errors, and the terms that can explain those."""
        each = self.expected * np.exp(strength * self.heat)
        mean = each.sum(axis=0)
        slope = (each * self.heat).sum(axis=0) / mean
        return mean, self.observed / mean - 1, np.column_stack([np.ones(len(mean)), slope])

    def fit(self, sd: float, persistence: float) -> tuple[float, float, float]:
        """The strength, its variance, and the restricted log likelihood of these errors."""
        shared = sd**2 * persistence ** np.abs(self.days[:, None] - self.days)
        covariance = shared + np.diag(1 / self._line(1)[0])
        precision, strength = np.linalg.inv(covariance), 1.0
        for _ in range(4):
            _, errors, terms = self._line(strength)
            information = terms.T @ precision @ terms + np.diag([0, 0.01])
            step = np.linalg.solve(information, terms.T @ precision @ errors)
            strength = float(np.clip(strength + step[1] / (1 + step[0]), -5, 5))
        left = errors - terms @ step
        volume = np.linalg.slogdet(covariance)[1] + np.linalg.slogdet(information)[1]
        return strength, np.linalg.inv(information)[1, 1], -(left @ precision @ left + volume) / 2


def _with_limits(name: str, value: float, variance: float) -> dict[str, float]:
    ends = {"": 0, "_lower": -Z, "_upper": Z}
    return {name + end: max(value + z * variance**0.5, WEAKEST) for end, z in ends.items()}


def of_summers(summers: dict[int, Summer | None]) -> pl.DataFrame:
    """For consecutive years, each from those before it. One without days takes the prediction."""
    usual, doubt, rows = 1.0, 0.0, []
    likelihood = np.zeros(len(ERROR_SDS) * len(PERSISTENCES))
    for year, summer in summers.items():
        doubt += DRIFT_SD**2
        predicted = own = usual, doubt + SUMMER_SD**2
        if summer:
            fits = np.array([summer.fit(*errors) for errors in product(ERROR_SDS, PERSISTENCES)])
            likelihood += fits[:, 2]
            fitted, noise, _ = fits[likelihood.argmax()]
            spread, surprise = predicted[1] + noise + SHAPE_SD**2, fitted - usual
            own = (
                usual + predicted[1] / spread * surprise,
                predicted[1] * (1 - predicted[1] / spread),
            )
            usual, doubt = usual + doubt / spread * surprise, doubt * (1 - doubt / spread)
        rows.append(
            {"year": year, "is_predicted": not summer, "days": len(summer.days) if summer else 0}
            | _with_limits("strength", *own)
            | _with_limits("predicted_strength", *predicted)
            | _with_limits("usual_strength", usual, doubt)
        )
    return pl.DataFrame(rows, SCHEMA)


def by_year(
    days: pl.DataFrame, observed: Floats, expected: Floats, risks: Floats, usual: Floats
) -> pl.DataFrame:
    """`days` has calendar_date, is_ordinary and is_excluded. Deaths are [province, day], or NaN.

    The log `risks` and their `usual` values are [heat and cold, province, day].
    """
    dates = days["calendar_date"].dt
    year, day = dates.year().to_numpy(), 100 * dates.month().cast(int) + dates.day()
    without_heat = expected * np.exp(risks[1] - usual.sum(axis=0))
    is_known: Flags = np.isfinite(without_heat + observed + risks[0])
    deaths, mean, heat = (np.where(is_known, x, 0) for x in (observed, without_heat, risks[0]))
    is_summer = day.is_between(*SUMMER).to_numpy()
    is_usable = is_summer & days["is_ordinary"].to_numpy() & (mean.sum(axis=0) > 0)
    summers: dict[int, Summer | None] = {}
    for one in range(year[is_known.any(axis=0)].min(initial=year.max() + 1), year.max() + 1):
        own = np.flatnonzero(is_usable & (year == one))
        is_spoilt = days["is_excluded"].to_numpy()[is_summer & (year == one)].any()
        summer = Summer(own.astype(float), deaths[:, own].sum(axis=0), mean[:, own], heat[:, own])
        summers[one] = (
            None if is_spoilt or len(own) < FEWEST_DAYS or not summer.observed.any() else summer
        )
    return of_summers(summers)

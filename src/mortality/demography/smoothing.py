"""Smooth the mortality ratios of small areas, by empirical Bayes.

    deaths ~ Poisson(reference deaths × ratio)        ratio ~ Gamma(shape a, mean m[parent])

The levels m and the one shape a maximise the likelihood. An area's ratio is then a gamma with shape
deaths + a and rate reference deaths + a / m.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import optimize, special

from mortality.confidence import LOWER_TAIL, UPPER_TAIL
from mortality.stats.arrays import Floats, Integers

# As coefficients of variation. A few areas may show no spread by chance, and would get no interval.
LEAST_SPREAD, MOST_SPREAD = 0.02, 1.0
UNSEEN_DEATHS = 0.5  # for a parent with no death at all, whose level would be zero
MOST_STEPS = 200


@dataclass(frozen=True)
class Posterior:
    """Each area's gamma."""

    shape: Floats
    rate: Floats
    spread: float  # of areas around their parent's level

    @property
    def mean(self) -> Floats:
        return self.shape / self.rate


def _levels(deaths: Floats, reference: Floats, parent: Integers, shape: float) -> Floats:
    """Each area's parent's level. A large area weighs no more than its own spread allows."""
    levels = np.ones(parent.max() + 1)
    for _ in range(MOST_STEPS):
        weight = 1 / (1 + levels[parent] * reference / shape)
        observed = np.bincount(parent, weight * deaths)
        updated = np.where(observed > 0, observed, UNSEEN_DEATHS)
        updated /= np.bincount(parent, weight * reference)
        if np.allclose(updated, levels, rtol=1e-10, atol=0):
            break
        levels = updated
    return levels[parent]


def smooth(deaths: Floats, reference: Floats, parent: Integers) -> Posterior:
    """`reference` deaths are above zero, and parents are numbered from 0."""

    def loss(log_spread: float) -> float:
        """Less the negative binomial's log-likelihood."""
        shape = np.exp(-2 * log_spread)
        mean = reference * _levels(deaths, reference, parent, shape)
        terms = special.gammaln(deaths + shape) - special.gammaln(shape)
        terms += deaths * np.log(mean / (mean + shape)) - shape * np.log1p(mean / shape)
        return -float(terms.sum())

    bounds = np.log([LEAST_SPREAD, MOST_SPREAD])
    spread = float(np.exp(optimize.minimize_scalar(loss, bounds=bounds).x))
    shape = spread**-2
    levels = _levels(deaths, reference, parent, shape)
    return Posterior(deaths + shape, reference + shape / levels, spread)


def smoothed_rows(areas: pl.DataFrame, by: Sequence[str]) -> pl.DataFrame:
    """Adds `mean` and `variance` to rows of deaths, reference_deaths and parent_code."""
    frames = [areas.clear().with_columns(mean=0.0, variance=0.0)]
    for rows in areas.partition_by(by):
        parent = np.unique(rows["parent_code"].to_numpy(), return_inverse=True)[1]
        deaths, reference = rows["deaths", "reference_deaths"].cast(pl.Float64).to_numpy().T
        found = smooth(deaths, reference, parent)
        frames.append(rows.with_columns(mean=found.mean, variance=found.mean / found.rate))
    return pl.concat(frames)


def with_limits_and_chances(rows: pl.DataFrame, above: Sequence[str]) -> pl.DataFrame:
    """Of the gamma with each row's `mean` and `variance`: its 95% limits, and the chance that it
    lies above the value in each of the columns `above`."""
    rate = (rows["mean"] / rows["variance"]).to_numpy()
    shape = rows["mean"].to_numpy() * rate
    columns = {
        "lower": special.gammaincinv(shape, LOWER_TAIL) / rate,
        "upper": special.gammaincinv(shape, UPPER_TAIL) / rate,
    } | {f"above_{name}": special.gammaincc(shape, rate * rows[name].to_numpy()) for name in above}
    return rows.with_columns(pl.Series(name, x, nan_to_null=True) for name, x in columns.items())

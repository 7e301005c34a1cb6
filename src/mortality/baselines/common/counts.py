"""The negative binomial distribution of a count with a given mean and variance."""

import numpy as np
from scipy import special, stats

from mortality.arrays import Floats

SMALL_MEAN = 2


def _size_and_chance(mean: Floats, variance: Floats) -> tuple[Floats, Floats]:
    mean = np.maximum(mean, 1e-12)
    extra = np.maximum(variance / mean - 1, 1e-7)
    return mean / extra, 1 / (1 + extra)


def quantile(probability: float, mean: Floats, variance: Floats) -> Floats:
    """Exact for small means. Otherwise Wilson and Hilferty's curve through the first three
    moments, which is within one count of it and hundreds of times as fast."""
    sd = np.sqrt(np.maximum(variance, 1e-12))
    skew = (2 * variance / np.maximum(mean, 1e-12) - 1) / sd
    cube = (1 + skew * special.ndtri(probability) / 6 - skew**2 / 36) ** 3
    result = np.maximum(mean + 2 * sd / skew * (cube - 1), 0)
    small = mean < SMALL_MEAN
    result[small] = stats.nbinom.ppf(probability, *_size_and_chance(mean[small], variance[small]))
    return result


def chance_of_at_least(count: Floats, mean: Floats, variance: Floats) -> Floats:
    size, chance = _size_and_chance(mean, variance)
    return np.where(count > 0, special.betainc(np.maximum(count, 1), size, 1 - chance), 1)

"""The negative binomial distribution of a count with a given mean and variance."""

import numpy as np
import polars as pl
from scipy import special

from mortality.confidence import LOWER_TAIL, UPPER_TAIL, Z
from mortality.stats.arrays import Floats

SMALL_MEAN = 2
LARGEST_EXACT_MEAN, LARGEST_EXACT_Z = 50, 7  # for z-scores, as in excess_for


def _size_and_chance(mean: Floats, variance: Floats) -> tuple[Floats, Floats]:
    mean = np.maximum(mean, 1e-12)
    extra = np.maximum(variance / mean - 1, 1e-7)
    return mean / extra, 1 / (1 + extra)


def _small_quantile(probability: float, mean: Floats, variance: Floats) -> Floats:
    """Adds up the chances of 0, 1, 2 and so on, which for few counts is far faster than scipy."""
    size, chance = _size_and_chance(mean, variance)
    result, waiting = np.zeros(len(mean)), np.arange(len(mean))
    term: Floats = chance**size
    total = term
    for count in range(1, 1000):
        is_short = total < probability
        if not is_short.any():
            break
        waiting = waiting[is_short]
        size, chance, term, total = (values[is_short] for values in (size, chance, term, total))
        result[waiting] = count
        term = term * (size + count - 1) / count * (1 - chance)
        total = total + term
    return result


def quantile(probability: float, mean: Floats, variance: Floats) -> Floats:
    """Exact for small means. Otherwise Wilson and Hilferty's curve through the first three
    moments, which is within one count of it and hundreds of times as fast."""
    sd = np.sqrt(np.maximum(variance, 1e-12))
    skew = (2 * variance / np.maximum(mean, 1e-12) - 1) / sd
    cube = (1 + skew * special.ndtri(probability) / 6 - skew**2 / 36) ** 3
    result = np.maximum(mean + 2 * sd / skew * (cube - 1), 0)
    small = mean < SMALL_MEAN
    result[small] = _small_quantile(probability, mean[small], variance[small])
    return result


def chance_of_at_least(count: Floats, mean: Floats, variance: Floats) -> Floats:
    size, chance = _size_and_chance(mean, variance)
    return np.where(count > 0, special.betainc(np.maximum(count, 1), size, 1 - chance), 1)


def _chances(count: Floats, mean: Floats, variance: Floats) -> tuple[Floats, Floats]:
    """Of exactly `count`, and of one more."""
    size, chance = _size_and_chance(mean, variance)
    log_ways = -special.betaln(size, count + 1) - np.log(size + count)
    first = np.exp(log_ways + size * np.log(chance) + count * np.log1p(-chance))
    return first, first * (size + count) / (count + 1) * (1 - chance)


def around(mean: Floats, lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Where deaths are rare, both quantiles of a count are 0. An interval still allows one."""
    return np.minimum(lower, mean), np.maximum(upper, np.floor(mean) + 1)


def intervals(mean: Floats, shock_variance: Floats) -> dict[str, Floats]:
    """The 95% intervals of a count and of its expectation, by the names that `Estimate` has."""
    variance = mean + shock_variance
    spread = np.exp(Z * np.sqrt(shock_variance) / np.maximum(mean, 1e-12))
    lower, upper = around(
        mean, quantile(LOWER_TAIL, mean, variance), quantile(UPPER_TAIL, mean, variance)
    )
    return {
        "expected_lower": mean / spread,
        "expected_upper": mean * spread,
        "predicted_lower": lower,
        "predicted_upper": upper,
        "variance": variance,
    }


def z_score(count: Floats, mean: Floats, variance: Floats) -> Floats:
    """The normal quantile of the count's mid-p value.

    Exact for small means. Otherwise, and far out in the tails, where the chance is too small for a
    computer, it is Barndorff-Nielsen's r*, which is within 0.02 of it.
    """
    size, chance = _size_and_chance(mean, variance)
    mean, seen = np.maximum(mean, 1e-12), np.maximum(count, 0.25)
    shift = np.log1p((seen - mean) / (size + mean))
    deviance = 2 * (seen * np.log(seen / mean) - (seen + size) * shift)
    root = np.sign(seen - mean) * np.sqrt(np.maximum(deviance, 0))
    wald = (np.log(seen / mean) - shift) * np.sqrt(seen * (1 + seen / size))
    is_central = np.abs(root) < 0.01  # the correction is 0 / 0 there, and tends to skew / 6
    ratio = np.where(is_central, 1, wald) / np.where(is_central, 1, root)
    skew = (2 / chance - 1) / np.sqrt(mean / chance)
    z = root + np.where(is_central, skew / 6, np.log(ratio) / np.where(is_central, 1, root))

    exact = (mean < LARGEST_EXACT_MEAN) & (np.abs(z) < LARGEST_EXACT_Z)
    distribution = mean[exact], variance[exact]
    whole, part = np.divmod(count[exact], 1)  # a corrected count lies between two
    of_whole, of_next = _chances(whole, *distribution)
    above = chance_of_at_least(whole + 2, *distribution)
    above += (1 - part) * of_whole / 2 + (1 - part / 2) * of_next
    z[exact] = -special.ndtri(above)
    return z


def corrected_count(rows: pl.DataFrame) -> tuple[Floats, Floats, Floats]:
    """The count with its late deaths, its mean, and its variance with theirs."""
    count = rows["observed_deaths"] + rows["late_deaths"]
    variance = rows["variance"] + rows["late_deaths_sd"] ** 2
    return count.to_numpy(), rows["mean"].to_numpy(), variance.to_numpy()


def with_z_scores(rows: pl.DataFrame) -> pl.DataFrame:
    """From observed_deaths, mean, variance, late_deaths and late_deaths_sd."""
    registered = z_score(*rows["observed_deaths", "mean", "variance"].to_numpy().T)
    corrected, is_late = registered.copy(), (rows["late_deaths"] > 0).to_numpy()
    corrected[is_late] = z_score(*corrected_count(rows.filter(is_late)))
    return rows.with_columns(z_score=registered.round(2), corrected_z_score=corrected.round(2))

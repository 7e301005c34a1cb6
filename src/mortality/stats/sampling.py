"""Draw counts some ten times as fast as numpy, which sets up each draw by itself.

Each draw takes 16 random bits. A small count is read off its exact distribution, to that
resolution. A large one is a normal draw bent to the count's skew, and rounded.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import special

from mortality.stats.arrays import Floats

LEVELS = 2**16
LARGE = 12  # from this variance on, the two ways differ by under 0.002 in any cumulative chance
WIDE_GAMMA = 0.2  # up to this variance, a normal's cube is as close to a gamma
ROWS_AT_ONCE = 64  # so that a batch stays in the processor's cache
_NORMAL = special.ndtri((np.arange(LEVELS) + 0.5) / LEVELS).astype(np.float32)


def _levels(rng: np.random.Generator, shape: tuple[int, ...]) -> NDArray[np.uint16]:
    size = int(np.prod(shape))
    return rng.bit_generator.random_raw((size + 3) // 4).view(np.uint16)[:size].reshape(shape)


def _large(
    levels: NDArray[np.uint16], mean: Floats, variance: Floats, lean: Floats | float
) -> Floats:
    """`lean` is the third cumulant over the second. Rounding itself adds a variance of 1/12."""
    normal, bend = _NORMAL.take(levels), lean / 6
    counts = normal * bend
    counts += np.sqrt(variance - (1 / 12 + 2 * bend**2))
    counts *= normal
    counts += mean - bend
    return np.maximum(np.rint(counts, out=counts), 0, out=counts)


def _thresholds(trials: Floats, chance: Floats) -> NDArray[np.uint16]:
    """[row, count]: the highest level that gives at most that count."""
    below = np.arange(70)  # ample for a mean under 2 × LARGE
    ratios = np.maximum(trials - below, 0) / (below + 1) * (chance / (1 - chance))
    chances = np.cumprod(np.hstack([np.exp(trials * np.log1p(-chance)), ratios]), axis=1)
    highest = np.rint(chances.cumsum(axis=1) * LEVELS) - 1
    return highest.clip(0, LEVELS - 1).astype(np.uint16)


def binomial(trials: Floats, chance: Floats, draws: int, rng: np.random.Generator) -> Floats:
    """[..., draw], as 32-bit floats."""
    shape, trials, chance = trials.shape, trials.reshape(-1, 1), chance.reshape(-1, 1)
    is_common = chance > 0.5  # then the others are counted, who are fewer
    chance = np.where(is_common, 1 - chance, chance)
    mean = trials * chance
    variance = mean * (1 - chance)
    counts = np.zeros((len(trials), draws), np.float32)

    large = np.flatnonzero(variance >= LARGE)
    moments = (x[large].astype(np.float32) for x in (mean, variance, 1 - 2 * chance))
    counts[large] = _large(_levels(rng, (len(large), draws)), *moments)

    small = np.flatnonzero((variance < LARGE) & (mean > 0))
    if len(small):
        levels, found = _levels(rng, (len(small), draws)), np.zeros((len(small), draws), np.uint8)
        for highest in _thresholds(trials[small], chance[small]).T:
            if highest.min() == LEVELS - 1:
                break
            found += (levels > highest[:, None]).view(np.uint8)
        counts[small] = found

    common = np.flatnonzero(is_common)
    counts[common] = np.maximum(trials[common] - counts[common], 0)
    return counts.reshape(*shape, draws)


def poisson(means: Floats, rng: np.random.Generator) -> Floats:
    """One count for each of `means` [..., draw], whose draws are of a like size."""
    rows = np.asarray(means, np.float32).reshape(-1, means.shape[-1])
    counts, least, most = np.empty_like(rows), rows.min(axis=1), rows.max(axis=1)
    is_large, is_small = least >= LARGE, (least < LARGE) & (most < 3 * LARGE)
    large = rows[is_large]
    counts[is_large] = _large(_levels(rng, large.shape), large, large, 1.0)
    counts[~is_large & ~is_small] = rng.poisson(rows[~is_large & ~is_small])

    small = np.flatnonzero(is_small)[np.argsort(most[is_small], kind="stable")]
    for start in range(0, len(small), ROWS_AT_ONCE):
        batch = small[start : start + ROWS_AT_ONCE]
        mean = rows[batch]
        term, found = np.exp(-mean), np.zeros(mean.shape, np.uint8)
        left = (_levels(rng, mean.shape) + np.float32(0.5)) / LEVELS - term
        for count in range(1, 100):
            if not (is_more := left > 0).any():
                break
            found += is_more.view(np.uint8)
            term *= mean
            term *= 1 / count
            left -= term
        counts[batch] = found
    return counts.reshape(means.shape)


def unit_gamma(variances: Floats, shape: tuple[int, ...], rng: np.random.Generator) -> Floats:
    """Gamma draws [..., draw] with a mean of 1 and these variances [draw]."""
    ninth = (variances / 9).astype(np.float32)
    roots = _NORMAL.take(_levels(rng, shape)) * np.sqrt(ninth) + (1 - ninth)
    values = np.maximum(roots * roots * roots, 0)  # Wilson and Hilferty's curve
    wide = np.flatnonzero(variances > WIDE_GAMMA)
    values[..., wide] = rng.gamma(1 / variances[wide], variances[wide], (*shape[:-1], len(wide)))
    return values

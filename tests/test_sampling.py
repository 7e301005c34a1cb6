import numpy as np
import pytest
from scipy import stats

from mortality.stats import sampling

DRAWS = 400_000


def assert_follows(counts, law):
    values, times = np.unique(counts, return_counts=True)
    # Chance alone moves a cumulative share of so many draws by up to 0.002, and the curve as much.
    assert times.cumsum() / DRAWS == pytest.approx(law.cdf(values), abs=0.004)
    assert counts.mean(dtype=float) == pytest.approx(law.mean(), abs=0.006 * law.std())
    assert counts.std(dtype=float) == pytest.approx(law.std(), rel=0.01)


@pytest.mark.parametrize(
    ("trials", "chance"),
    [
        *[(10_000, mean / 10_000) for mean in (0, 0.3, 3, 11.9, 12.1, 40, 3000)],
        *[(47, 0.5), (49, 0.5), (30, 0.9), (900, 0.8), (1, 0.4), (7, 1)],
    ],
)
def test_binomial_draws_follow_scipys_distribution(trials, chance):
    rng = np.random.default_rng(1)
    counts = sampling.binomial(np.array([trials, 5.0]), np.array([chance, 0.1]), DRAWS, rng)
    assert_follows(counts[0], stats.binom(trials, chance))


@pytest.mark.parametrize("mean", [0, 0.3, 3, 11.9, 12.1, 40, 3000, 600_000])
def test_poisson_draws_follow_scipys_distribution(mean):
    counts = sampling.poisson(np.full((400, 1000), mean), np.random.default_rng(1))
    assert_follows(counts.ravel(), stats.poisson(mean))


@pytest.mark.parametrize("shape", [2, 30, 500])
def test_each_draw_follows_its_own_mean(shape):
    rng = np.random.default_rng(1)
    counts = sampling.poisson(rng.gamma(shape, 13 / shape, (400, 1000)), rng)
    assert_follows(counts.ravel(), stats.nbinom(shape, shape / (shape + 13)))


@pytest.mark.parametrize("variance", [1e-4, 0.19, 3])
def test_gamma_draws_follow_scipys_distribution(variance):
    values = sampling.unit_gamma(np.full(1000, variance), (400, 1000), np.random.default_rng(1))
    assert stats.kstest(values.ravel(), stats.gamma(1 / variance, scale=variance).cdf)[0] < 0.004

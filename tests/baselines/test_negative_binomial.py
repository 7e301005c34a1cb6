import numpy as np
import polars as pl
import pytest
from scipy import integrate, stats

from mortality.baselines.negative_binomial import design, fit_each_order, fit_series, mixed_model

COEFFICIENTS = np.array([4.0, 0.06, 0.15, 0.08, -0.05])


def simulate(series, years, dispersion, year_sd, coefficients=COEFFICIENTS):
    rng = np.random.default_rng(7)
    mean = np.exp(design(2) @ coefficients + rng.normal(0, year_sd, (series, years, 1)))
    return rng.poisson(mean * rng.gamma(1 / dispersion, dispersion, mean.shape)).astype(float)


def evaluate(counts, parameters):
    return mixed_model.evaluate(counts, design(2), parameters[None], np.zeros(counts.shape[:2]))


@pytest.mark.parametrize(("intercept", "dispersion"), [(4, 0.02), (-1, 0.4), (2, 2e-6)])
def test_the_gradient_matches_differences(intercept, dispersion):
    point = np.array([intercept, *COEFFICIENTS[1:], dispersion, 0.01])
    counts = simulate(1, 5, 0.05, 0.2, point[:-2])
    differences = [
        (
            evaluate(counts, point + step).log_likelihood
            - evaluate(counts, point - step).log_likelihood
        )
        for step in 1e-6 * np.eye(len(point))
    ]
    assert evaluate(counts, point).gradient[0] == pytest.approx(
        np.ravel(differences) / 2e-6, rel=1e-4
    )


def test_laplace_is_close_to_the_exact_integral():
    counts, mean = simulate(1, 3, 0.02, 0.1), np.exp(design(2) @ COEFFICIENTS)
    effects = np.linspace(-0.6, 0.6, 2001)[:, None, None]
    weeks = stats.nbinom.logpmf(counts[0], 50, 1 / (1 + 0.02 * mean * np.exp(effects))).sum(axis=-1)
    exact = np.log(
        integrate.trapezoid(np.exp(weeks) * stats.norm.pdf(effects[:, 0], 0, 0.1), dx=6e-4, axis=0)
    )
    ours = evaluate(counts, np.append(COEFFICIENTS, [0.02, 0.01])).log_likelihood[0]
    assert ours == pytest.approx(exact.sum(), abs=1e-3)


def test_known_parameters_are_recovered():
    fits = fit_series(simulate(30, 30, 0.02, 0.1))
    assert all(fit.converged for fit in fits)
    assert [fit.pairs for fit in fits] == [2] * 30
    *coefficients, dispersion, variance = np.mean(
        [fit.at_maximum.parameters for fit in fits], axis=0
    )
    assert coefficients == pytest.approx(COEFFICIENTS, abs=0.01)  # three standard errors
    assert dispersion == pytest.approx(0.02, rel=0.05)
    planted = np.random.default_rng(7).normal(0, 0.1, (30, 30))  # the effects that `simulate` drew
    assert variance == pytest.approx(planted.var(axis=1).mean(), rel=0.05)


def test_a_variance_of_zero_is_a_result():
    (fit,) = fit_series(np.full((1, 9, 52), 20.0))
    assert fit.converged
    assert fit.at_maximum.parameters == pytest.approx([np.log(20), 0, 0, 0, 0], abs=1e-4)


@pytest.mark.parametrize("deaths", [0, 1])
def test_a_series_of_almost_nothing_is_flagged(deaths):
    counts = np.zeros((1, 9, 52))
    counts[0, 3, 10] = deaths
    assert not fit_series(counts)[0].converged


def test_prediction_intervals_cover_a_further_year_with_the_same_effect():
    counts, rng = simulate(300, 6, 0.02, 1e-9), np.random.default_rng(1)
    hits = []
    for fit, series in zip(fit_series(counts[:, :5]), counts, strict=True):
        _, drawn = fit.simulate(np.full(52, 4), np.arange(52), np.ones(52), 300, rng)
        lower, upper = np.quantile(drawn.sum(axis=0), [0.025, 0.975])
        hits.append(lower <= series[5].sum() <= upper)
    assert np.mean(hits) == pytest.approx(0.95, abs=0.035)  # about three standard errors


def test_every_fit_matches_glmmtmb(shared_data):
    weekly = pl.read_csv(shared_data / "reference/negative_binomial_input.csv")
    weekly = weekly.filter(pl.col("year") < 2020).sort("age_group", "year", "week")
    theirs = pl.read_csv(shared_data / "reference/negative_binomial_glmmtmb.csv")
    counts = weekly["deaths"].to_numpy().astype(float).reshape(5, 9, 52)
    ours = [fit for fits in fit_each_order(counts) for fit in fits]
    for fit, row in zip(
        ours, theirs.sort("age_group", "harmonics").iter_rows(named=True), strict=True
    ):
        expected = fit.means(np.full(52, 8), np.arange(52))
        assert fit.at_maximum.log_likelihood == pytest.approx(row["log_likelihood"], abs=0.02)
        assert fit.bic == pytest.approx(row["bic"], abs=0.04)
        assert expected.sum() == pytest.approx(row["expected_52_weeks"], rel=5e-4)
        assert expected[:34].sum() == pytest.approx(row["expected_34_weeks"], rel=5e-4)

from datetime import date

import numpy as np
import polars as pl
import pytest
from helpers.synthetic import SETTINGS
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, signal, sparse, stats
from scipy.interpolate import CubicSpline

from mortality.heat import attribution, curves, meta_regression, poisson, tables
from mortality.heat.attribution import Curve
from mortality.heat.cross_basis import LAG_BASIS, cross_basis, temperature_basis
from mortality.heat.days import Days
from mortality.heat.splines import natural_spline

KNOTS = np.array([-3.0, 4, 20, 24, 31])
COEFFICIENTS = np.array([-0.15, -0.25, -0.45, -0.3, 0.3])
DATES = pl.date_range(date(2017, 1, 1), date(2019, 12, 31), eager=True)


def weather(rng, provinces, days=None):
    day = np.arange(days or len(DATES))
    spells = signal.lfilter([1], [1, -0.7], rng.normal(0, 2, (provinces, len(day))))
    swing = rng.uniform(8, 11, (provinces, 1))
    return rng.uniform(11, 17, (provinces, 1)) - swing * np.cos(day * 2 * np.pi / 365.25) + spells


def country(rng, provinces, deaths_a_day=20):
    """Days, and each province's true curve."""
    temperature = weather(rng, provinces)
    truth, means = [], []
    for series in temperature:
        own = COEFFICIENTS + rng.normal(0, 0.03, 5)
        truth.append(Curve(np.percentile(series, range(101)), own))
        lagged = signal.lfilter(np.ones(22) / 22, [1], truth[-1].against_minimum(series) @ own)
        means.append(deaths_a_day * np.exp(lagged))
    calendar = DATES.to_frame("calendar_date").with_columns(is_fitted=True)
    codes = [f"{number + 1:03}" for number in range(provinces)]
    return Days(codes, calendar, temperature, rng.poisson(means)[None].astype(float)), truth


def test_the_natural_spline_spans_scipys():
    knots, x = np.array([0, 1, 2.5, 4, 7, 21]), np.linspace(0, 21, 200)
    theirs = CubicSpline(knots, np.eye(6), bc_type="natural")(x)
    ours = natural_spline(x, knots).toarray()
    assert ours @ np.linalg.lstsq(ours, theirs)[0] == pytest.approx(theirs, abs=1e-10)
    assert ours.shape == theirs.shape


def test_the_cross_basis_is_the_sum_over_lags_and_spreads_a_gap():
    temperature = weather(np.random.default_rng(1), 1, 90)[0]
    temperature[50] = np.nan
    basis, columns = temperature_basis(temperature, KNOTS), cross_basis(temperature, KNOTS)
    plain = sum(np.outer(basis[40 - lag], LAG_BASIS[lag]) for lag in range(22))
    assert columns[40] == pytest.approx(plain.ravel())
    assert np.flatnonzero(np.isnan(columns[:, 0])).tolist() == [*range(21), *range(50, 72)]


def test_the_sparse_fit_equals_a_plain_dense_one():
    rng, time = np.random.default_rng(1), poisson.TimeTerms(800)
    own, is_used = rng.normal(size=(800, 3)), rng.random(800) > 0.1
    deaths = rng.negative_binomial(20, 20 / (20 + 9 * np.exp(own @ [0.1, 0, -0.2])))
    design, counts = np.hstack([own, time.columns.toarray()])[is_used], deaths[is_used]
    mean = counts + 1.0
    for _ in range(25):
        root = np.sqrt(mean)
        working = np.log(mean) + counts / mean - 1
        plain = np.linalg.lstsq(design * root[:, None], working * root)[0]
        mean = np.exp(design @ plain)
    dispersion = ((counts - mean) ** 2 / mean).sum() / (len(counts) - len(plain))
    found = poisson.fit(deaths, own, time, is_used)
    assert found.coefficients == pytest.approx(plain[:3], abs=1e-7)
    covariance = dispersion * np.linalg.inv(design.T * mean @ design)[:3, :3]
    assert found.covariance == pytest.approx(covariance, rel=1e-3)


def test_reml_with_equal_errors_is_the_sample_covariance_less_them():
    estimates = np.random.default_rng(1).multivariate_normal([1, 2], [[2, 1], [1, 3]], 60)
    within, design = (np.tile(np.eye(2) * size, (60, 1, 1)) for size in (0.5, 1))
    found = meta_regression.between_covariance(estimates, within, design)
    assert found == pytest.approx(np.cov(estimates.T) - within[0], abs=1e-5)


def test_pooling_one_term_is_the_textbook_shrinkage():
    rng = np.random.default_rng(1)
    variances = rng.uniform(0.2, 2, 30)
    estimates = rng.normal(1, np.sqrt(variances + 0.8))

    def deviance(between):
        weights = 1 / (variances + between)
        residuals = estimates - np.average(estimates, weights=weights)
        return np.log(weights.sum()) - np.log(weights).sum() + weights @ residuals**2

    between = optimize.minimize_scalar(deviance, bounds=(0, 9)).x
    mean = np.average(estimates, weights=1 / (variances + between))
    shrunk = mean + between / (between + variances) * (estimates - mean)
    found = meta_regression.pool(
        np.r_[estimates, np.nan][:, None], np.r_[variances, np.nan][:, None, None], np.ones((31, 1))
    )
    assert found.coefficients[:, 0] == pytest.approx([*shrunk, mean], abs=1e-4)


@given(st.lists(st.none() | st.integers(0, 50), min_size=1, max_size=60))
def test_deaths_ahead_take_the_days_that_there_are(counts):
    deaths = np.array(counts, dtype=float)
    plain = [np.nan if x is None else np.nanmean(deaths[t : t + 22]) for t, x in enumerate(counts)]
    assert attribution.deaths_ahead(deaths) == pytest.approx(plain, nan_ok=True)


def test_totals_on_the_grid_match_those_of_each_day():
    temperature = weather(np.random.default_rng(1), 1)[0]
    curve = Curve(np.percentile(temperature, range(101)), COEFFICIENTS)
    ahead, is_hot = np.full(len(temperature), 30.0), temperature > curve.minimum
    periods = sparse.csc_array(np.ones((1, len(temperature))))
    drawn = attribution.drawn_totals(
        curve, COEFFICIENTS[:, None], temperature, ahead, periods, is_hot
    )
    exact = attribution.attributable(curve, temperature, ahead)[is_hot].sum()
    assert drawn.item() == pytest.approx(exact, rel=1e-3)


def national(days, fitted):
    periods = pl.DataFrame({"period_name": "all", "start_date": DATES[0], "end_date": DATES[-1]})
    areas = pl.DataFrame({"province_code": days.provinces, "area_code": "IT"})
    return tables.by_period(days, fitted, periods, areas, SETTINGS).row(0, named=True)


def test_the_national_interval_covers_a_known_curve():
    rng, covered = np.random.default_rng(1), []
    for _ in range(80):
        days, truth = country(rng, 12, deaths_a_day=60)
        row, true_deaths = national(days, curves.fit_curves(days)), 0
        for curve, temperature, deaths in zip(truth, days.temperature, days.deaths[0], strict=True):
            due = attribution.attributable(curve, temperature, attribution.deaths_ahead(deaths))
            true_deaths += due[temperature > curve.minimum].sum()
        covered.append(row["heat_lower"] < true_deaths < row["heat_upper"])
    assert stats.binomtest(int(sum(covered)), len(covered), 0.95).pvalue > 0.05, np.mean(covered)


def test_one_province_keeps_its_own_curve():
    days, _ = country(np.random.default_rng(1), 1)
    row = curves.fit_curves(days).row(0, named=True)
    assert (row["pooled_over"], row["coefficients"]) == (1, row["first_stage"])


@pytest.mark.parametrize("lack", ["days", "deaths", "summers", "variation"])
def test_too_little_data_gives_no_curve(lack):
    days, _ = country(np.random.default_rng(1), 2, deaths_a_day=1 if lack == "deaths" else 20)
    if lack == "days":
        days.temperature[:, 700:] = np.nan
    elif lack == "summers":
        days.deaths[..., (DATES.dt.month() == 7).to_numpy()] = np.nan
    elif lack == "variation":
        days.temperature[:] = 15
    assert curves.fit_curves(days).is_empty()


def test_a_missing_day_is_left_out_and_a_hotter_one_is_counted():
    days, _ = country(np.random.default_rng(1), 3)
    fitted = curves.fit_curves(days)
    days.temperature[0, 200], days.temperature[1, 200] = np.nan, 45
    row = national(days, fitted)
    assert (row["province_days"], row["days_hotter_than_fit"]) == (3 * len(DATES) - 1, 1)
    assert row["observed_deaths"] == days.deaths.sum() - days.deaths[0, 0, 200]


PERCENTILES = np.interp(range(101), [0, 10, 75, 90, 100], KNOTS)


def test_past_the_fit_a_rising_curve_runs_straight_and_a_falling_one_level():
    # The last term is ((t − 24) / 7)² from the last inner knot on: 1 at 31, with a slope of 2/7.
    curve, last_term = Curve(PERCENTILES, COEFFICIENTS), np.eye(5)[:, [4]]
    assert curve.minimum < 24
    found = curve.log_risk(np.array([27.5, 31, 38]), last_term * [0.5, -0.5])
    assert found.T.tolist() == [
        pytest.approx([0.125, 0.5, 1.5]),
        pytest.approx([-0.125, -0.5, -0.5]),
    ]
    # The terms sum to 1 − ((4 − t) / 7)² up to the first inner knot, and to 1 from there on.
    found = curve.log_risk(np.array([0.5, -3, -10]), np.ones((5, 1)) * [-0.5, 0.5])
    assert found.T.tolist() == [
        pytest.approx([0.125, 0.5, 1.5]),
        pytest.approx([-0.125, -0.5, -0.5]),
    ]


@given(st.integers(0, 10**6), st.sampled_from([(31, 1), (-3, -1)]))
def test_past_the_fit_no_draw_falls_or_takes_more_deaths_than_there_were(seed, end):
    draws = np.random.default_rng(seed).normal(0, 0.4, (5, 20))
    curve, temperature = Curve(PERCENTILES, draws[:, 0]), end[0] + end[1] * np.arange(0, 14, 0.7)
    ahead, each_day = np.full(20, 10.0), sparse.csc_array(np.eye(20))
    drawn = attribution.drawn_totals(curve, draws, temperature, ahead, each_day, ahead > 0)
    estimate = attribution.attributable(curve, temperature, ahead)
    assert np.diff(drawn, axis=0).min() > -1e-4  # draws are in single precision
    assert np.diff(estimate).min() > -1e-12
    assert drawn.max() <= 10.0001
    assert drawn[:, 0] == pytest.approx(estimate, abs=0.03)  # straight lines between grid points

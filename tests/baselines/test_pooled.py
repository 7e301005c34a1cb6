from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl
import pytest
from helpers import synthetic
from scipy import signal, stats

from mortality.baselines import pooled
from mortality.baselines.pooled import factors, mean
from mortality.baselines.pooled.days import weekday_factors
from mortality.baselines.pooled.mean import Timeline, fit_mean
from mortality.baselines.pooled.people import yearly_growth
from mortality.baselines.pooled.shares import STRATUM_SD, town_shares
from mortality.baselines.pooled.shocks import Shock, Shocks, estimate_shocks
from mortality.baselines.pooled.shocks.process import carried_forward
from mortality.baselines.pooled.totals import Expectation
from mortality.baselines.pooled.years import fit_years
from mortality.italy.ages import AGE_FROM
from mortality.stats import counts
from mortality.warehouse.baselines import pooled_fit, results

TIMELINE = Timeline(np.arange(7 * 52), 6 * 52)
REGIONS = np.repeat(np.eye(4), 3, axis=1)


def wobble(rng, shape, sd, persistence):
    noise = rng.normal(0, sd * np.sqrt(1 - persistence**2), shape)
    return signal.lfilter([1], [1, -persistence], noise)


def test_ageing_and_falling_rates_are_followed():
    years = TIMELINE.times / 52
    exposure = 2000 * 1.03 ** ((AGE_FROM >= 80)[:, None] * years) * np.ones((3, 2, 1, 1))
    rates = (1e-3 + 2e-5 * np.exp(0.1 * AGE_FROM))[:, None] * 0.98**years
    truth = exposure * rates * np.exp(0.1 * np.cos(2 * np.pi * years))
    truth *= np.array([0.9, 1, 1.2])[:, None, None, None]
    expected = fit_mean(truth[..., : TIMELINE.seen], exposure, TIMELINE).expected(exposure)
    assert expected[..., -52:] == pytest.approx(truth[..., -52:], rel=0.005)  # the priors' pull


def test_the_sizes_of_planted_shocks_are_recovered():
    rng, weeks = np.random.default_rng(1), 52 * 30
    expected = np.full((2, 5, 12, weeks), 200.0)
    shocks = wobble(rng, weeks, 0.05, 0.7) + REGIONS.T @ wobble(rng, (4, weeks), 0.03, 0.5)
    shocks += wobble(rng, (12, weeks), 0.02, 0.2)
    found = estimate_shocks(
        rng.poisson(expected * (1 + shocks)), expected, np.arange(weeks), REGIONS
    )
    sizes = {scope: np.sqrt(shock.passing) for scope, shock in found.by_scope.items()}
    # With four regions, a part of their shocks is rightly counted as the nation's.
    planted = {"nation": 0.0525, "region": 0.0255, "province": 0.02, "stratum": 0, "cell": 0}
    assert sizes == pytest.approx(planted, abs=0.005)
    assert found.by_scope["nation"].persistence == pytest.approx(0.68, abs=0.05)


def test_the_variance_of_totals_matches_a_simulation():
    """Through the stored factors and `Expectation`, as every published interval goes."""
    rng, history = np.random.default_rng(1), synthetic.inputs(12, first_year=2014).history()
    history = replace(history, units={code: str(n // 3) for n, code in enumerate(history.units)})
    units, (fit,) = fit_years(history, pooled.plan(history.weeks, synthetic.SETTINGS)[-1:])
    scopes = dict.fromkeys(["nation", "stratum", "cell"], Shock(0, 0.0, 0))
    scopes |= {"region": Shock(0.03**2, 0.5, 0), "province": Shock(0, 0.0, 0.02**2)}
    known = replace(fit.mean, level_variance=0 * fit.mean.level_variance)
    fit = replace(fit, mean=known, shocks=Shocks(scopes, np.ones(52), np.ones((2, 5))))
    stored, everybody = factors.of_units(history, units, [fit]), np.ones((1, 2, 22))
    weeks = stored.days.select("year", "week", days=7.0)

    def asked(places, spans):
        members = pl.DataFrame({"unit_code": places}).with_row_index("place")
        return Expectation(stored, members.explode("unit_code")).totals(everybody, spans)

    expected = asked([[code] for code in units.codes], weeks.with_row_index("span"))[0][:, 0]
    variance = asked([units.codes[:1], units.codes], weeks.with_columns(span=0))[1]
    paths = REGIONS.T @ wobble(rng, (3000, 4, 364), 0.03, 0.5)
    paths += rng.normal(0, 0.02 / np.sqrt(52), (3000, 12, 364)).cumsum(axis=-1)
    level = np.average(paths[..., :-52], axis=-1, weights=TIMELINE.province_weights)
    errors = ((paths[..., -52:] - level[..., None]) * expected).sum(axis=-1)
    simulated = errors[:, 0].var(), errors.sum(axis=1).var()
    assert variance.ravel() == pytest.approx(simulated, rel=0.08)  # three sd of 3,000 draws


@pytest.mark.parametrize("steps", [2, mean.MOST_STEPS])
def test_a_fit_that_runs_out_of_steps_says_so(monkeypatch, steps):
    is_enough = steps == mean.MOST_STEPS
    monkeypatch.setattr(mean, "MOST_STEPS", steps)
    no_days = pl.DataFrame(schema={"calendar_date": pl.Date, "deaths": pl.Int32})
    parts = pooled_fit.parts(synthetic.inputs(first_year=2015), no_days)
    assert set(parts["diagnostics"]["converged"]) == {is_enough}
    assert parts["notices"]["message"].str.contains("did not converge for 2020").any() != is_enough


def test_quantiles_and_tails_match_scipys():
    mean = np.array([0.05, 1.5, 2.5, 20, 3000.0])
    variance = mean + (0.08 * mean) ** 2
    exact = stats.nbinom(mean**2 / (variance - mean), mean / variance)
    for probability in (0.025, 0.975):
        assert counts.quantile(probability, mean, variance) == pytest.approx(
            exact.ppf(probability), abs=1
        )
    count = np.array([0, 4, 1, 45, 4000.0])
    assert counts.chance_of_at_least(count, mean, variance) == pytest.approx(exact.sf(count - 1))


def test_excluded_weeks_teach_nothing():
    inputs = synthetic.inputs()
    is_2018 = pl.col("year") == 2018
    inputs = replace(inputs, weeks=inputs.weeks.with_columns(is_excluded=is_2018))
    doubled = replace(inputs, deaths=inputs.deaths.with_columns(pl.col("deaths") * (1 + is_2018)))
    one, other = (results.run(pooled, x)["expected_deaths"] for x in (inputs, doubled))
    assert one.equals(other)


def test_years_without_enough_population_before_them_get_no_rows():
    inputs = synthetic.inputs()
    rows = results.run(
        pooled, replace(inputs, population=inputs.population.filter(pl.col("year") > 2013))
    )
    assert set(rows.filter(row_kind="weekly")["year"]) == {2019, 2020}


def test_the_stored_covariances_are_those_of_the_shock_process():
    shock, season = Shock(0.05**2, 0.7, 0.01**2), 1 + 0.5 * np.cos(np.arange(52) * np.pi / 26)
    for scope in ("nation", "province"):
        fit = carried_forward(scope, TIMELINE)
        loadings = shock.error_loadings(TIMELINE, season, fit, 7 * 52)
        closed_form = shock.forecast_covariance(TIMELINE, season, fit)
        assert loadings @ loadings.T == pytest.approx(closed_form, abs=1e-9)


@pytest.mark.parametrize("mean", [0.3, 4, 49, 51, 3000])
def test_z_scores_are_the_normal_quantiles_of_mid_p_values(mean):
    variance = mean + (0.08 * mean) ** 2
    law = stats.nbinom(mean**2 / (variance - mean), mean / variance)
    count = law.ppf([1e-6, 0.02, 0.5, 0.9, 1 - 1e-9])
    found = counts.z_score(count, np.full(5, float(mean)), np.full(5, variance))
    assert found == pytest.approx(stats.norm.isf(law.sf(count) + law.pmf(count) / 2), abs=0.02)


def test_a_people_that_ages_is_foreseen_from_earlier_years():
    people = np.full((1, 2, 22, 5), 1000.0) * 1.03 ** ((AGE_FROM >= 80)[:, None] * np.arange(5))
    growth = yearly_growth(people, people / 5, np.arange(3))
    # The class that the growing ones start from is not in step with its neighbours.
    assert (people + growth)[..., 3] == pytest.approx(people[..., 4], rel=0.015)


def test_towns_get_their_planted_shares_and_errors_of_the_stated_size():
    rng, units = np.random.default_rng(1), np.arange(40).repeat(25)
    sizes = rng.lognormal(1, 1, (1000, 1)) * rng.lognormal(0, STRATUM_SD, (1000, 10))
    truth = sizes / sizes.reshape(40, 25, 10).sum(axis=1)[units]
    found = town_shares(rng.poisson(sizes[..., None], (1000, 10, 6)), np.arange(6, 0, -1), units)
    assert found.share.reshape(40, 25, 10).sum(axis=1) == pytest.approx(1)
    errors = np.log(found.share / truth) / np.sqrt(found.town_variance + found.own_variance)
    assert errors.std() == pytest.approx(1, abs=0.12)  # sums to 1 take a little of the error away


def test_days_follow_a_planted_weekday():
    days = pl.date_range(date(2015, 1, 1), date(2019, 12, 31), eager=True).to_frame("calendar_date")
    is_sunday = pl.col("calendar_date").dt.weekday() == 7
    found = weekday_factors(days.with_columns(deaths=2000 - 100 * is_sunday))
    assert found[6] / found[:6] == pytest.approx(0.95, abs=0.001)


def test_a_corrected_count_has_a_z_score_between_its_neighbours():
    found = counts.z_score(np.array([3, 3.001, 3.5, 3.999, 4]), np.full(5, 2.0), np.full(5, 2.1))
    assert (np.diff(found) > 0).all()
    assert found[[1, 3]] == pytest.approx(found[[0, 4]], abs=0.001)

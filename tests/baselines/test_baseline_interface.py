"""What every fitted baseline must do."""

from dataclasses import replace

import polars as pl
import pytest
from helpers import synthetic
from polars.testing import assert_frame_equal

from mortality.baselines import negative_binomial, pooled, small_area
from mortality.baselines.small_area import latent_field
from mortality.warehouse.baselines import results
from mortality.warehouse.baselines.backtests import backtest_rows

BASELINES = [negative_binomial, small_area, pooled]
INPUTS = synthetic.inputs()


@pytest.fixture(scope="module", params=BASELINES, ids=lambda baseline: baseline.METHOD)
def ran(request):
    return request.param, results.run(request.param, INPUTS)


def total(rows, **keys):
    return rows.filter(sex="all", age_group="all", **keys).row(0, named=True)


def test_counts_from_the_event_on_change_no_parameter(ran):
    baseline, rows = ran
    in_event = (pl.col("year") == 2020) & (pl.col("week") >= 9)
    deaths = INPUTS.deaths.with_columns(deaths=pl.col("deaths") * (1 + 2 * in_event) + in_event)
    changed = results.run(baseline, replace(INPUTS, deaths=deaths))
    assert rows.filter(row_kind="diagnostic")["converged"].all()
    assert_frame_equal(
        *(x.filter(row_kind="diagnostic") for x in (rows, changed)), check_exact=True
    )
    assert changed["observed_deaths"].sum() > rows["observed_deaths"].sum()


def test_one_thread_gives_the_same_rows(ran, monkeypatch):
    monkeypatch.setenv("MORTALITY_WORKERS", "1")
    assert_frame_equal(ran[1], results.run(ran[0], INPUTS), check_exact=True)


def test_a_quiet_year_lies_within_its_intervals(ran):
    weekly = ran[1].filter(row_kind="weekly", sex="all", age_group="all")
    is_inside = weekly["observed_deaths"].is_between(
        weekly["predicted_lower"], weekly["predicted_upper"]
    )
    assert is_inside.mean() == pytest.approx(0.95, abs=0.04)


def test_a_cut_week_is_prorated_and_keeps_its_counting_noise(ran):
    day, week = (
        total(ran[1], area_code="IT", **key)
        for key in ({"period_name": "one_day"}, {"year": 2020, "week": 9})
    )
    assert day["expected_deaths"] == pytest.approx(week["expected_deaths"] / 7)
    assert day["variance"] == pytest.approx(day["expected_deaths"], rel=0.35)  # from 200 draws


def test_a_period_that_starts_before_the_predictions_has_no_row(ran):
    baseline, rows = ran
    assert ("year" in rows["period_name"]) == (baseline is not small_area)


def test_too_little_data_gives_a_notice(ran):
    rows = results.run(ran[0], synthetic.inputs(first_year=2019))
    assert rows["row_kind"].to_list() == ["notice"]
    assert f"{ran[0].METHOD} is left out: it needs" in rows["message"][0]


def test_small_area_roll_ups_are_sums_within_draws():
    rows = results.run(small_area, INPUTS).filter(period_name="spring", sex="all", age_group="all")
    rows = rows.with_columns(width=pl.col("predicted_upper") - pl.col("predicted_lower"))
    provinces, italy = (
        rows.filter(pl.col("area_code").str.len_chars() == 3),
        total(rows, area_code="IT"),
    )
    assert provinces["expected_deaths"].sum() == pytest.approx(italy["expected_deaths"])
    assert provinces["width"].max() < italy["width"] < 0.7 * provinces["width"].sum()


def test_a_fit_that_did_not_converge_gives_no_figures(monkeypatch):
    monkeypatch.setattr(latent_field, "FLAT_SLOPE", 0)
    rows = results.run(small_area, INPUTS)
    assert set(rows["row_kind"]) == {"diagnostic"}
    assert not rows["converged"].any()


def test_an_age_group_without_deaths_takes_its_total_with_it():
    deaths = INPUTS.deaths.filter((pl.col("age_from") >= 15) | (pl.col("province_code") != "001"))
    rows = results.run(negative_binomial, replace(INPUTS, deaths=deaths))
    groups = set(rows.filter(area_code="001", period_name="year")["age_group"])
    assert groups == {"15-64", "65-74", "75-84", "85+"}
    assert rows.filter(converged=False).select("area_code", "age_group").rows() == [("001", "0-14")]


@pytest.mark.parametrize("design", ["forecast", "holdout"])
def test_no_backtest_prediction_changes_with_the_hidden_counts(ran, design):
    hidden = INPUTS.weeks.filter(pl.col("week") >= 9, year=2018).select(
        "year", "week", design=pl.lit(design), fold=2018, span=pl.lit("whole")
    )
    is_hidden = (pl.col("year") == 2018) & (pl.col("week") >= 9)
    if design == "forecast":
        is_hidden |= pl.col("year") > 2018
    before, after = (
        pl.concat(backtest_rows(ran[0], replace(INPUTS, deaths=deaths, backtest_weeks=hidden)))
        for deaths in (
            INPUTS.deaths,
            INPUTS.deaths.with_columns(pl.col("deaths", "leftover_deaths") + 3 * is_hidden),
        )
    )
    assert (after["observed_deaths"] > before["observed_deaths"]).all()
    assert_frame_equal(*(x.drop("observed_deaths") for x in (before, after)), check_exact=True)

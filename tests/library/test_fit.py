"""`mortality.fit`, on made counts whose truth is known, and on real ones."""

import re
from datetime import date, datetime

import numpy as np
import other_countries
import pandas as pd
import polars as pl
import pytest

import mortality
from mortality.stats.weeks import iso_weeks

SIZES, GROWTH = {"Coast": 900, "Hills": 200, "Plain": 2500}, {"Coast": 0.02, "Hills": -0.02}
YEAR = "2019-W01", "2019-W52"


def made(seed=1):
    """With the mean that each count was drawn from."""
    weeks = iso_weeks(2011, 2020).with_columns(week=pl.col("week_start").dt.strftime("%G-W%V"))
    rows = weeks.join(pl.DataFrame({"area": list(SIZES)}), how="cross")
    rows = rows.join(pl.DataFrame({"sex": ["male", "female"]}), how="cross")
    rows = rows.join(
        pl.DataFrame({"age_from": [0, 45, 72], "share": [0.03, 0.15, 0.32]}), how="cross"
    )
    years = pl.col("year") - 2015 + pl.col("share_of_year")
    trend = pl.col("area").replace_strict(GROWTH, default=0.0) * years
    mean = (
        pl.col("area").replace_strict(SIZES)
        * pl.col("share")
        * (trend + 0.1 * (2 * np.pi * years).cos()).exp()
    )
    rows = rows.select("week", "area", "sex", "age_from", mean=mean)
    return rows.with_columns(deaths=np.random.default_rng(seed).poisson(rows["mean"].to_numpy()))


DEATHS = made()
ONE = DEATHS.filter(area="Plain").group_by("week").agg(pl.sum("deaths")).sort("week")


@pytest.fixture(scope="module")
def baseline():
    return mortality.fit(DEATHS)


def truth(rows, first, last):
    return rows.filter(pl.col("week").is_between(pl.lit(first), pl.lit(last)))


def test_it_finds_each_areas_mean_and_counts_week_53(baseline):
    found = baseline.excess("2020-W01", "2020-W53", by="area")
    planted = (
        truth(DEATHS, "2020-W01", "2020-W53")
        .group_by("area")
        .agg(pl.sum("deaths", "mean"))
        .sort("area")
    )
    assert found["weeks"].to_list() == [53] * 3
    assert found["observed_deaths"].to_list() == planted["deaths"].to_list()
    # The smallest area's level and trend err by about 0.6%.
    assert found["expected_deaths"].to_numpy() == pytest.approx(planted["mean"], rel=0.015)
    weeks = baseline.excess(by=["area", "week"])
    assert (
        0.93
        < weeks.select((pl.col("excess_lower") <= 0) & (pl.col("excess_upper") >= 0)).mean().item()
        < 0.98
    )


def test_the_parts_add_up_and_a_year_is_predicted_from_those_before_it(baseline):
    whole = baseline.excess(*YEAR, area=["Coast", "Hills"], min_age=45).row(0, named=True)
    parts = baseline.excess(*YEAR, area=["Coast", "Hills"], min_age=45, by="area,week,sex,age")
    assert parts.height == 2 * 52 * 2 * 2
    for name in ("observed_deaths", "expected_deaths", "excess_deaths"):
        assert parts[name].sum() == pytest.approx(whole[name])
    doubled = DEATHS.with_columns(pl.col("deaths") * (1 + (pl.col("week") >= "2019").cast(int)))
    again = mortality.fit(doubled).excess(*YEAR, area=["Coast", "Hills"], min_age=45)
    assert again["expected_deaths"].item() == pytest.approx(whole["expected_deaths"])
    assert again["z_score"].item() > 10 and again["p_score"].item() == pytest.approx(100, abs=3)


def test_an_excluded_period_is_not_learnt_from():
    raised = ONE.with_columns(
        pl.col("deaths") * (1 + pl.col("week").str.starts_with("2018-W1").cast(int))
    )
    expected = [
        mortality.fit(rows, exclude=[("2018-03-07", "2018-W19")])
        .excess(*YEAR)["expected_deaths"]
        .item()
        for rows in (ONE, raised)
    ]
    assert expected[0] == pytest.approx(expected[1])
    assert (
        mortality.fit(raised, exclude=[]).excess(*YEAR)["expected_deaths"].item()
        > 1.02 * expected[0]
    )


def test_holes_and_late_starts_are_unknown_and_not_zero():
    is_hole = (pl.col("area") == "Coast") & pl.col("week").str.contains("2017-W[12]|2019-W0")
    is_early = (pl.col("area") == "Plain") & (pl.col("week") < "2014-W20")
    rows = DEATHS.filter(~is_early).with_columns(deaths=pl.when(~is_hole).then("deaths"))
    baseline = mortality.fit(rows)
    for one in baseline.excess(*YEAR, by="area").iter_rows(named=True):
        planted = truth(rows.drop_nulls(), *YEAR).filter(area=one["area"])
        assert one["observed_deaths"] == planted["deaths"].sum()
        lag = abs(GROWTH.get(one["area"], 0))  # without population a slope is held back
        assert one["expected_deaths"] == pytest.approx(planted["mean"].sum(), rel=0.015 + lag)
        assert (one["weeks"], one["is_complete"]) == (
            (43, False) if one["area"] == "Coast" else (52, True)
        )
    weeks = baseline.excess("2019-W09", "2019-W10", area="Coast", by="week")
    assert (
        weeks["observed_deaths"].is_null().to_list()
        == weeks["z_score"].is_null().to_list()
        == [True, False]
    )
    total, apart = baseline.excess(), baseline.excess(by=["area", "year"])
    assert total["expected_deaths"].item() == pytest.approx(apart["expected_deaths"].sum())
    with pytest.raises(mortality.MortalityError, match="The baseline runs from 2019-W01"):
        baseline.excess("2017-W01", area="Plain")


def people(years=range(2011, 2021)):
    """By single years of age."""
    rows = pl.DataFrame({"year": years}).join(DEATHS.select("area", "sex").unique(), how="cross")
    growth = pl.col("area").replace_strict(GROWTH, default=0.0) * (pl.col("year") - 2015)
    return rows.join(pl.DataFrame({"age_from": range(100)}), how="cross").with_columns(
        population=(20 * pl.col("area").replace_strict(SIZES) * growth.exp()).round()
    )


def test_population_in_finer_classes_and_a_year_without_it():
    baseline = mortality.fit(DEATHS, people(range(2011, 2020)))
    planted = truth(DEATHS, *YEAR).group_by("area").agg(pl.sum("deaths", "mean")).sort("area")
    found = baseline.excess(*YEAR, by="area")["expected_deaths"]
    assert found.to_numpy() == pytest.approx(
        planted["mean"], rel=0.02
    )  # growth within a year is the nation's
    with pytest.raises(mortality.MortalityError, match=r"to 2019-W52\. A year needs .* population"):
        baseline.excess("2020-W01")


def test_polars_pandas_and_arrow_give_the_same():
    monday = pl.col("week").add("-1").str.to_date("%G-W%V-%u")
    rows = DEATHS.drop("mean").with_columns(
        deaths=pl.when(pl.col("week") != "2015-W07").then("deaths")
    )
    by_day = rows.with_columns(week=monday.dt.offset_by("5d").cast(pl.Datetime))
    table = rows.to_pandas().astype({"area": "category"})
    assert table["deaths"].isna().any() and isinstance(table, pd.DataFrame)
    kinds = rows.to_arrow(), table.set_index("week"), by_day.to_pandas(), rows.lazy().reverse()
    wanted = mortality.fit(rows).excess(by="area,year")
    for kind in kinds:
        assert mortality.fit(kind).excess(by="area,year").equals(wanted)
    asked = mortality.fit(rows).excess(date(2019, 1, 3), datetime(2019, 1, 20, 12))
    assert (asked["start_date"].item(), asked["weeks"].item()) == (date(2018, 12, 31), 3)


def changed(column, value):
    return ONE.with_columns(
        pl.when(pl.col("week") == "2014-W09").then(pl.lit(value)).otherwise(column).alias(column)
    )


@pytest.mark.parametrize(
    ("deaths", "population", "words"),
    [
        (ONE.tail(250), None, "too short: it has 250 weeks, from 2016-W12 to 2020-W53"),
        (pl.concat([ONE, ONE[7]]), None, "row 522 (week 2011-W08): this week is repeated"),
        (changed("week", "2014-03-05"), None, "(week 2014-W10): this week is repeated"),
        (DEATHS.rename({"area": "region"}), None, "If region or mean tells them apart"),
        (changed("deaths", -3), None, "(week 2014-W09): deaths is negative: -3"),
        (changed("deaths", ":"), None, "deaths is :, not a number"),
        (changed("week", "2014-W53"), None, "(week 2014-W53): its week is not an ISO week"),
        (changed("week", None), None, "its week is missing"),
        (
            ONE.rename({"deaths": "count"}),
            None,
            "needs the column deaths. Its columns are: week, count",
        ),
        (ONE.clear(), None, "it has no rows"),
        ("deaths.csv", None, "deaths.csv: there is no such file"),
        (7, None, "no polars, pandas or Arrow frame"),
        (DEATHS.with_columns(pl.col("sex").replace("male", "T")), None, "a total of other rows"),
        (
            DEATHS.filter(~pl.col("area").eq("Hills") | pl.col("age_from").ne(45)),
            None,
            "area Hills has no row",
        ),
        (DEATHS, people().drop("sex").unique(), "it needs the column sex"),
        (DEATHS, people().filter(pl.col("age_from") != 72), "no class starts at age 72"),
        (DEATHS, people().filter(pl.col("area") != "Hills"), "area Hills lacks 2011"),
        (DEATHS, people().sort(pl.all())[1:], "area Coast lacks 2011, or a sex or class"),
    ],
)
def test_bad_input_is_named(deaths, population, words):
    with pytest.raises(mortality.InputError, match=re.escape(words)):
        mortality.fit(deaths, population)


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ({"area": "Cost"}, "No area in the data is named 'Cost'. The nearest are: Coast"),
        ({"area": []}, "is empty"),
        ({"min_age": 65}, "none starts at 65. Use min_age 0, 45, 72"),
        ({"max_age": 64}, "none ends at 64"),
        ({"min_age": 72, "max_age": 44}, "not be above"),
        ({"sex": "x"}, "There is no sex 'x'"),
        ({"by": "day"}, "There is no split 'day'"),
        ({"start": "2015-W01"}, "runs from 2016-W01 to 2020-W53"),
        ({"start": "2019-W09", "end": "2019-W01"}, "Swap them"),
        ({"end": "soon"}, "end soon is not an ISO week"),
    ],
)
def test_a_bad_question_is_named(baseline, question, words):
    with pytest.raises(mortality.MortalityError, match=re.escape(words)):
        baseline.excess(**question)


def test_a_short_series_and_dropped_zeros_are_warned_of():
    short = DEATHS.filter((pl.col("area") != "Hills") | (pl.col("week") > "2018"))
    with pytest.warns(UserWarning, match="history of area Hills is too short"):
        baseline = mortality.fit(short)
    with pytest.raises(mortality.InputError, match="history of area Hills is too short"):
        baseline.excess(area="Hills")
    rare = ONE.with_columns(deaths=np.random.default_rng(0).poisson(3, ONE.height))
    with pytest.warns(UserWarning, match="no count of 0"):
        mortality.fit(rare.filter(pl.col("deaths") > 0))


def test_other_countries_score_as_well_as_before(shared_data):
    czech, *countries = other_countries.every_score(shared_data / "europe").values()
    assert czech["year"][-1] <= 2.08 + 0.1 < min(czech["year"][:2])
    for found in countries:
        assert found["year"][-1] <= 2.01 + 0.1 and found["week"][-1] <= 4.41 + 0.1
    assert all(90 <= found["covered"][0] <= 98 for found in (czech, *countries))

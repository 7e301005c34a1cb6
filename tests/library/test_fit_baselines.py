"""`fit` by each baseline, and its scores on real deaths since the pandemic."""

import numpy as np
import polars as pl
import pytest
import recent_scores
from scipy import stats

import mortality
from mortality.stats.weeks import iso_weeks

WEEKS = iso_weeks(2010, 2025)


def series(level=lambda year: 1.0, weekly=2000, seed=1):
    mean = weekly * np.array([level(year) for year in WEEKS["year"]])
    return WEEKS.select(
        "year",
        number="week",
        week=pl.col("week_start").dt.strftime("%G-W%V"),
        deaths=np.random.default_rng(seed).poisson(mean),
    )


def fit(rows, **more):
    return mortality.fit(rows.select("week", "deaths"), **more)


@pytest.fixture(scope="module")
def stepped():
    """A tenth more die after the pandemic, for good."""
    rows = series(lambda year: 1.1 if year > 2022 else 1.0)
    return rows, fit(rows)


def test_a_step_across_the_gap_is_learnt_and_not_taken_for_a_trend(stepped):
    years = stepped[1].excess(2024, 2025, by="year")
    assert (years["expected_deaths"] / years["weeks"]).to_list() == pytest.approx([2200] * 2, 0.02)


def test_intervals_widen_with_the_years_unseen_and_narrow_again(stepped):
    years = stepped[1].excess(2020, 2024, by="year")
    widths = ((years["usual_upper"] - years["usual_lower"]) / years["expected_deaths"]).to_list()
    assert widths[:4] == sorted(widths[:4]) and widths[4] < widths[3] / 1.5


def test_pre_pandemic_is_pooled_until_that_learns_again(stepped):
    pooled, before = (
        stepped[1].excess(2018, 2025, by="year", baseline=name).drop("method")
        for name in ("pooled", "pre_pandemic")
    )
    assert before[:6].to_dicts() == [pytest.approx(row) for row in pooled[:6].to_dicts()]
    assert (before["expected_deaths"] / before["weeks"])[6:].to_list() == pytest.approx(
        [2000] * 2, 0.01
    )
    assert (before["usual_upper"] - before["usual_lower"])[5:].is_sorted()


@pytest.mark.parametrize(
    ("name", "first", "last", "years"),
    [
        ("historical_mean", 1, 52, range(2015, 2020)),
        ("eurostat", 10, 30, range(2016, 2020)),
        ("recent_mean", 10, 30, [2017, 2018, 2019, 2023, 2024]),
        ("recent_mean", 1, 8, [2018, 2019, 2020, 2023, 2024]),  # early 2020 was ordinary
    ],
)
def test_a_mean_equals_a_plain_one(stepped, name, first, last, years):
    rows = stepped[0].filter(pl.col("number").is_between(first, last))
    totals = np.array([rows.filter(year=year)["deaths"].sum() for year in years])
    found = fit(stepped[0], baseline=name).excess(f"2025-W{first:02}", f"2025-W{last:02}")
    assert (found["method"].item(), found["expected_deaths"].item()) == (name, totals.mean())
    margin = stats.t.ppf(0.975, len(years) - 1) * totals.std(ddof=1) * (1 + 1 / len(years)) ** 0.5
    by_chance = 1.96 * (totals.mean() * (1 + 1 / len(years))) ** 0.5
    assert found["usual_upper"].item() == pytest.approx(
        totals.mean() + max(margin, by_chance), abs=3
    )


def test_all_gives_a_row_for_each_that_can_answer(stepped):
    def methods(year):
        return stepped[1].excess(year, year, baseline="all")["method"].to_list()

    assert methods(2017) == ["pooled", "pre_pandemic", "recent_mean"]
    assert len(methods(2024)) == 5
    with pytest.raises(mortality.MortalityError, match="There are: pooled, pre_pandemic"):
        stepped[1].excess(baseline="istat")


def test_a_mean_needs_only_its_own_years_and_never_takes_a_hole_for_zero():
    rows = series().filter(pl.col("year").is_between(2016, 2020), pl.col("week") != "2017-W20")
    found = fit(rows, baseline="eurostat").excess("2020-W01", "2020-W53").row(0, named=True)
    assert (found["weeks"], found["is_complete"]) == (52, False)
    assert found["expected_deaths"] == pytest.approx(52 * 2000, rel=0.01)
    with pytest.raises(mortality.InputError, match="the same weeks of 2015 to 2019"):
        fit(rows, baseline="historical_mean")


def test_the_scores_on_real_countries(shared_data):
    found = recent_scores.scores(shared_data / "europe/recent_deaths.csv.gz").filter(
        method="pooled"
    )
    by_span = {row["span"]: row for row in found.to_dicts()}
    assert by_span["2024-25"]["count"] == 24 and by_span["2024-25"]["error"] <= 1.45
    assert by_span["2015-19"]["error"] <= 2.04  # as with a straight trend
    assert by_span["2023"]["weeks"] >= 90 and 92 <= by_span["2024-25"]["weeks"] <= 97
    assert min(row["years"] for row in by_span.values()) >= 88

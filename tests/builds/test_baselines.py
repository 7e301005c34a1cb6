"""`excess_for` by each baseline."""

import random
from datetime import date, timedelta

import duckdb
import numpy as np
import polars as pl
import pytest
from polars.testing import assert_frame_equal
from scipy import stats

import mortality
from mortality.cli import main
from mortality.questions.baselines import agreement

FIGURES = """municipalities, observed_deaths, expected_deaths, excess_lower, excess_upper,
    late_deaths, corrected_excess_lower, corrected_excess_upper"""


def assert_equals_the_table(warehouse, periods, splits):
    compared = 0
    for period in periods:
        first, last = warehouse.row(
            f"""select min(start_date), max(end_date) from excess_estimates
            where period_name = '{period}' and area_code = 'IT'"""
        )
        for split, ages, group in splits:
            asked = warehouse.frame(
                f"""select area_code, sex, {FIGURES} from excess_for('{first}', '{last}', {ages}
                split_by := '{split}', baseline := 'historical_mean')"""
            )
            stored = warehouse.frame(
                f"""select area_code, sex, {FIGURES} from excess_estimates
                where method = 'historical_mean' and period_name = '{period}'
                and age_group = '{group}'"""
            )
            keys = ["area_code", "sex"]
            both = (
                x.join(y, keys, "semi").sort(keys) for x, y in ((asked, stored), (stored, asked))
            )
            assert_frame_equal(*both, abs_tol=0.002)
            compared += asked.join(stored, keys).height
    return compared


def test_the_historical_mean_equals_the_tables(demo):
    periods = "year_2020", "first_wave", "month_2024_02", "winter_2023_24", "year_2024"
    splits = [("province,sex", "", "all"), ("town", "", "all"), ("region", "min_age := 90,", "90+")]
    assert assert_equals_the_table(demo, periods, splits) > 200


def test_so_it_does_where_towns_stopped_reporting(lodi):
    periods = "march_2020", "jan_to_mid_apr_2020"
    splits = [("sex", "", "all"), ("town", "", "all")]
    assert assert_equals_the_table(lodi("to-15-april"), periods, splits) > 10


def test_it_gives_istats_figure_for_2020(italy):
    asked = "excess_for('2020-01-01', '2020-12-31', baseline := 'historical_mean')"
    assert round(italy.value(f"select excess_deaths from {asked}")) == 100_526


def plain_totals(deaths, first, last, name):
    """Each reference year's deaths on the same dates, for dates within one year."""

    def days_of(year):
        return [day for day in deaths if day.year == year and is_inside(day)]

    def is_inside(day):
        return (first.month, first.day) <= (day.month, day.day) <= (last.month, last.day)

    def is_ordinary(year):
        return not any(date(2020, 2, 26) <= day <= date(2022, 12, 31) for day in days_of(year))

    recent = [*filter(is_ordinary, range(2011, first.year))][-5:]
    years = range(2016, 2020) if name == "eurostat" else recent
    return np.array([sum(deaths[day] for day in days_of(year)) for year in years])


@pytest.mark.parametrize("name", ["eurostat", "recent_mean"])
def test_the_other_means_equal_a_plain_second_implementation(demo, name):
    counted = demo.rows(
        """select calendar_date, coalesce(sum(deaths), 0) from calendar
        left join (
            from deaths_daily where province_code = '016' and sex = 'male' and age_from >= 65
        )
        on calendar_date = death_date where is_covered group by all"""
    )
    deaths, chance = dict(counted), random.Random(name)
    starts = [date(2020, 1, 1) + timedelta(chance.randrange(1600)) for _ in range(6)]
    for first in [date(2023, 1, 1), date(2024, 1, 5), *starts]:
        last = min(first + timedelta(chance.choice([35, 45, 200])), date(first.year, 12, 31))
        last = min(last, date(2024, 6, 30))
        totals = plain_totals(deaths, first, last, name)
        expected, most = demo.row(
            f"""select expected_deaths, usual_upper from excess_for('{first}', '{last}',
            area := '016', sex := 'male', min_age := 65, baseline := '{name}')"""
        )
        assert expected == pytest.approx(totals.mean(), abs=1e-4), (first, last)
        spread = totals.std(ddof=1) * (1 + 1 / len(totals)) ** 0.5
        ratio = 1 / len(totals)
        by_chance = stats.nbinom.ppf(0.975, totals.sum() + 1, 1 / (1 + ratio))
        by_years = totals.mean() + stats.t.ppf(0.975, len(totals) - 1) * spread
        assert most == pytest.approx(max(by_years, by_chance), abs=1.01)


@pytest.mark.parametrize("name", ["pre_pandemic", "historical_mean", "recent_mean"])
def test_parts_and_running_totals_equal_the_question_asked_alone(demo, name):
    warehouse = mortality.connect(demo.file)

    def ask(first, last, by=None):
        rows = warehouse.excess(first, last, "Lombardia", baseline=name, by=by)
        return rows.select("observed_deaths", "expected_deaths", "corrected_excess_upper")

    whole = ask("2023-03-01", "2024-05-31")
    assert_frame_equal(ask("2023-03-01", "2024-05-31", "month,running")[-1], whole)
    assert_frame_equal(ask("2023-03-01", "2024-05-31", "month")[-1], ask("2024-05", "2024-05"))
    assert_frame_equal(ask("2024-05", "2024-05", "earlier_years")[-2], ask("2023-05", "2023-05"))
    parts = ask("2023-03-01", "2024-05-31", "town,age")
    assert_frame_equal(parts.sum()[:, :2], whole[:, :2], check_dtypes=False)


def test_pre_pandemic_is_pooled_until_that_learns_again(demo):
    rows = mortality.connect(demo.file).excess("2019", "2024", "098901", by="year", baseline="all")
    pooled, before = (rows.filter(method=x).drop("method") for x in ("pooled", "pre_pandemic"))
    assert_frame_equal(pooled[:5], before[:5])
    assert pooled["expected_deaths"][5] != before["expected_deaths"][5]
    learnt = demo.rows("select distinct years_learned from pre_pandemic_days where year > 2020")
    assert len(learnt) == 1


def test_all_gives_those_that_can_answer_and_refuses_a_bad_question(demo):
    def methods(first, more=""):
        asked = f"excess_for('{first}', '2023-12-31', baseline := 'all' {more})"
        return [name for (name,) in demo.rows(f"select method from {asked}")]

    assert methods("2017-01-01") == ["pooled", "pre_pandemic", "recent_mean"]
    assert len(methods("2023-01-01")) == 5
    for first, more, cause in [
        ("2012-01-01", "", "No baseline can answer"),
        ("2023-01-01", ", area := 'Lodo'", "nearest"),
        ("2023-01-01", ", split_by := 'running'", "running"),
    ]:
        with pytest.raises(duckdb.InvalidInputException, match=cause):
            methods(first, more)


@pytest.mark.parametrize(
    ("intervals", "verdict", "parts_on_sign"),
    [
        ([(1, 9), (3, 30)], "above", False),
        ([(-9, 5), (-3, 30)], "within", True),
        ([(-1, 9), (3, 30)], "part", False),
        ([(-9, -1), (3, 30)], "part", True),
    ],
)
def test_when_baselines_agree(intervals, verdict, parts_on_sign):
    rows = [
        {"expected_deaths": 100, "corrected_excess_deaths": (lower + upper) / 2}
        | {"corrected_excess_lower": lower, "corrected_excess_upper": upper}
        for lower, upper in intervals
    ]
    assert agreement(rows)[:2] == (verdict, parts_on_sign)


def test_an_ordinary_answer_says_when_the_sign_depends_on_the_baseline(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    months = mortality.connect(demo.file).excess("2023", "2023", by="month", baseline="all")
    excess = pl.col("corrected_excess_deaths")
    signs = months.group_by("start_date").agg(parts=(excess.min() < -1) & (excess.max() > 1))
    for parts in (True, False):
        month = str(signs.filter(parts=parts)["start_date"].min())[:7]
        assert main(["excess", "--period", month]) == 0
        assert ("The sign depends on the baseline" in capsys.readouterr().out) == parts
    assert main(["excess", "--period", "2020", "--baseline", "all"]) == 0
    said = capsys.readouterr().out
    assert "agree that deaths were above" in said and "Pre-pandemic trend" in said


def test_back_to_normal_adds_up_over_years_and_ages(demo):
    rows = pl.read_csv(
        demo.run(
            "mortality", "sql", "back_to_normal", "--format", "csv", stderr=None
        ).stdout.encode()
    )
    everybody, last = rows.filter(age_group="all"), rows.filter(year=2024)
    assert everybody["running_excess_deaths"][-1] == pytest.approx(
        everybody["excess_deaths"].sum(), abs=3
    )
    total, *ages = last["running_excess_deaths"]
    assert total == pytest.approx(sum(ages), abs=4) and len(ages) == 6

"""Builds with other reference years, periods and `event_start`, against hand calculations."""

import shutil
from datetime import date, timedelta

import numpy as np
import pytest
from helpers.building import PROJECT
from helpers.istat import deaths_text
from polars.testing import assert_frame_equal
from scipy import stats

YEARS = range(2014, 2026)
STEADY, RARE, LARGE = "094901", "070901", "001901"
# The reference years are 2015 to 2020, and the last of them is excluded.
A_YEAR = dict(zip(YEARS, [500, 100, 110, 90, 105, 95, 130, 120, 120, 120, 120, 50], strict=True))
REFERENCE = np.array([A_YEAR[year] for year in range(2015, 2021)])
PERIODS = """period_name,start_date,end_date
four_years,2021-01-01,2024-12-31
winter_2020_21,2020-12-01,2021-03-31
summer_2032,2032-06-01,2032-08-31
"""


@pytest.fixture(scope="module")
def other_years(build_once, tmp_path_factory):
    deaths = {(RARE, 17, date(2021, 3, 10)): (1, 0)}
    for year, count in A_YEAR.items():
        for number, offset in enumerate(np.linspace(0, 364, count).astype(int)):
            day = date(year, 12, 31) - timedelta(int(offset))
            deaths[STEADY, 15 + number % 4, day] = (number % 2, 1 - number % 2)
        deaths |= {(LARGE, 17, date(year, month, 1)): (50, 50) for month in range(1, 13)}
    folder, project = tmp_path_factory.mktemp("years"), tmp_path_factory.mktemp("project")
    (folder / "deaths.csv").write_text(deaths_text(deaths, YEARS))
    for part in PROJECT.iterdir():
        if part.name != "seeds":
            (project / part.name).symlink_to(part)
    shutil.copytree(PROJECT / "seeds", project / "seeds")
    (project / "seeds/periods.csv").write_text(PERIODS)
    flags = "--project-dir", project, "--vars", "{reference_last_year: 2020}"
    return build_once("other years", folder, *flags)


@pytest.mark.parametrize(("period", "years"), [("year_2021", 1), ("four_years", 4)])
def test_the_years_of_a_period_are_independent(other_years, period, years):
    row = other_years.estimate("historical_mean", period, "094")
    excess = years * (120 - REFERENCE.mean())
    half = stats.t.ppf(0.975, 5) * REFERENCE.std(ddof=1) * np.sqrt(years + years**2 / 6)
    assert (row["excess_lower"], row["excess_deaths"], row["excess_upper"]) == pytest.approx(
        (excess - half, excess, excess + half), abs=1e-3
    )


def test_one_death_against_none_is_not_significant(other_years):
    for area in (RARE, "070"):
        row = other_years.estimate("historical_mean", "year_2021", area)
        assert (row["observed_deaths"], row["is_significant"]) == (1, False)
        assert (row["excess_lower"], row["excess_upper"]) == (0, 1)  # two would be 1 in 49


@pytest.mark.parametrize(("period", "years"), [("year_2021", 1), ("four_years", 4)])
def test_years_that_never_vary_still_have_counting_noise(other_years, period, years):
    row, chance = other_years.estimate("historical_mean", period, "001"), 6 / (6 + years)
    limits = stats.nbinom.ppf([0.975, 0.025], [7201, 7200], chance)
    assert (row["excess_lower"], row["excess_upper"]) == tuple(1200 * years - limits)


def test_the_baseline_starts_after_the_reference_years(other_years):
    assert other_years.value("select min(year) from excess_deaths_weekly") == 2021
    daily = "select sum(expected_deaths) from excess_deaths_daily where province_code = '001'"
    assert other_years.value(f"{daily} and year(death_date) = 2022") == pytest.approx(1200)


def test_excluded_days_among_the_reference_years_are_announced(other_years):
    assert "include the excluded days from 26 February 2020 to 31 December 2020" in (
        other_years.log.read_text()
    )


def test_a_period_without_figures_is_named_with_its_reason(other_years):
    notices = other_years.notices()
    assert "no figures for summer_2032: the deaths file has none of those days" in notices
    assert "winter_2020_21: the historical baselines serve periods that start after 2020" in notices


def test_excess_between_says_when_its_baseline_holds_the_dates_themselves(other_years):
    query = "select distinct overlaps_reference_years from excess_between('{}', '2021-03-31')"
    assert other_years.value(query.format("2020-12-31")) is True
    assert other_years.value(query.format("2021-01-01")) is False


@pytest.fixture(scope="module")
def later_event(build_once):
    variables = "{event_start: 2022-06-01, draws: 200, most_stored_areas: 0}"
    return build_once("later event", None, "--vars", variables)


@pytest.mark.parametrize("method", ["negative_binomial", "small_area", "pooled"])
def test_a_quiet_summer_after_the_epidemic_has_no_excess(later_event, method):
    assert not later_event.estimate(method, "summer_2022")["is_significant"]
    assert "do not learn from the excluded days before the event" in later_event.notices()


def test_the_predictions_start_with_the_event(later_event):
    starts = "select method, min(week_start) from excess_estimates_weekly group by method"
    first = dict(later_event.rows(starts))
    assert (first["negative_binomial"], first["small_area"]) == (
        date(2022, 1, 1),
        date(2022, 5, 28),
    )


def test_negative_binomial_repeats_the_last_ordinary_year(later_event):
    last_year, fitted = later_event.row(
        """select max(year), sum(fitted_deaths) filter (year = 2019 and week < 52)
        from fitted_weekly where area_code = 'IT' and age_group = 'all'"""
    )
    predicted = later_event.value(
        """select sum(expected_deaths) from excess_estimates_weekly where year = 2022 and week < 52
        and method = 'negative_binomial' and area_code = 'IT' and age_group = 'all'"""
    )
    assert (last_year, predicted) == (2019, pytest.approx(fitted))


@pytest.mark.parametrize(
    "view",
    ["excess_estimates", "excess_estimates_weekly", "excess_iso_weekly", "signals", "episodes"],
)
def test_own_areas_have_the_same_figures_whether_they_are_stored_or_not(later_event, demo, view):
    """`event_start` moves neither of the two methods that they have."""
    assert later_event.value("select count(*) from pooled_own_shares") > 0
    key = demo.value(f"select string_agg(column_name) from table_keys where table_name = '{view}'")
    # That limit may divide by nearly nothing.
    columns = "columns(lambda name: name != 'smr_upper')"
    query = f"select {columns} from {view} where area_level = 'custom' order by {key}"
    assert demo.frame(query).height > 0
    # Both round to four decimals, after sums in another order.
    assert_frame_equal(later_event.frame(query), demo.frame(query), abs_tol=2e-3, rel_tol=1e-4)

"""Extracts, through real builds. What is unknown gets no figure, and the rest stays right."""

from datetime import date

import pytest
from helpers.istat import deaths_text, ordinary_deaths, posas_text

YEARS = range(2014, 2021)
TOWN = "094901"
DEATHS = ordinary_deaths(TOWN, YEARS, 900)


def people(age):
    """Few of the very old, or their rates would be too low to give a life expectancy."""
    return (round(500 * 0.5 ** ((age / 80) ** 8)) + 2,) * 2


@pytest.fixture(scope="module")
def extract(build_once, tmp_path_factory):
    def build(name, *parts):
        folder = tmp_path_factory.mktemp(name)
        for number, deaths in enumerate(parts):
            (folder / f"deaths_{number}.csv").write_text(deaths_text(deaths, YEARS))
        for year in YEARS:
            (folder / f"{year}.csv").write_text(posas_text(year, {"094": people}))
        return build_once(name, folder)

    return build


@pytest.fixture(scope="module")
def winter(extract):
    deaths = {key: n for key, n in DEATHS.items() if not 4 <= key[2].month <= 10}
    village = {("094902", 17, date(year, 1, 5)): (1, 0) for year in YEARS}
    return extract("winter", deaths, village)


@pytest.fixture(scope="module")
def men(extract):
    return extract("men", {key: (n, 0) for key, (n, _) in DEATHS.items() if n})


@pytest.fixture(scope="module")
def old(extract):
    return extract("old", {key: n for key, n in DEATHS.items() if key[1] >= 14})


def deaths_in(year, keep=lambda age, day: True, sexes=(0, 1)):
    kept = [n for (_, age, day), n in DEATHS.items() if day.year == year and keep(age, day)]
    return sum(counts[sex] for counts in kept for sex in sexes)


def test_a_winter_extract_has_no_summer_and_no_full_year(winter):
    row = winter.estimate("historical_mean", "year_2020")
    assert (row["is_partial"], row["days"]) == (True, 152)
    assert winter.rows("from deaths_weekly where week between 15 and 43") == []
    assert winter.rows("from life_expectancy") == winter.rows("from death_rates") == []
    assert winter.rows("from completed_deaths") == []
    assert (
        winter.row("select min(person_years) > 0, count(*) > 0 from deaths_weekly") == (True,) * 2
    )
    assert (
        "Warning: The deaths file has no rows for 1 April to 31 October" in winter.log.read_text()
    )


def test_a_village_in_a_file_of_its_own_reports_as_long_as_the_others(winter):
    row = winter.estimate("historical_mean", "year_2020")
    in_winter = deaths_in(2020, lambda _, day: not 4 <= day.month <= 10)
    assert (row["municipalities"], row["observed_deaths"]) == (2, in_winter + 1)


def test_mens_figures_stand_and_no_table_has_women_or_both_sexes(men):
    for method in ("historical_mean", "historical_rate", "pooled"):
        row = men.estimate(method, "year_2020", sex="male")
        assert row["observed_deaths"] == deaths_in(2020, sexes=[0])
        assert row["expected_deaths"] == pytest.approx(450, rel=0.15)  # the noise of five years
    tables = men.rows("select table_name from duckdb_columns() where column_name = 'sex'")
    with_others = {t for (t,) in tables if men.rows(f"from {t} where sex != 'male' limit 1")}
    not_of_deaths = {"births", "population", "coverage_by_stratum", "model_diagnostics"}
    not_of_deaths |= {"pooled_people", "pooled_towns", "pooled_unit_errors", "level_cells"}
    assert with_others == {"life_expectancy", *not_of_deaths}
    assert men.rows("from level_cells where sex != 'male' and deaths > 0") == []
    assert men.rows("select distinct sex from life_expectancy where life_expectancy > 0") == [
        ("male",)
    ]
    assert men.rows("select distinct sex from excess_between('2020-01-01', '2020-03-01')") == [
        ("male",)
    ]
    assert "deaths of men, an excess" in men.log.read_text()


def test_an_age_filter_leaves_no_life_table_or_rate_for_all_ages(old):
    assert old.rows("select distinct life_expectancy, null_reason from life_expectancy") == [
        (None, "the deaths file lacks a sex or some ages")
    ]
    for table in ("life_tables", "death_rates", "years_of_life_lost"):
        assert old.rows(f"from {table}") == []
    assert old.value("select min(age_from) from deaths_weekly") == 65
    groups = {group for (group,) in old.rows("select distinct age_group from excess_estimates")}
    assert groups == {"65+", "65-74", "70-79", "75-84", "80-89", "85+", "90+", "all"}
    row = old.estimate("pooled", "year_2020")
    assert (row["age_from"], row["observed_deaths"]) == (65, deaths_in(2020, lambda a, _: a >= 14))

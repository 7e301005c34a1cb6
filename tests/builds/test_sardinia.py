"""The deaths of 2026 have Sardinia in eight units. Earlier population files have five."""

import csv
from datetime import date

import polars as pl
import pytest
from helpers import cut_2026
from helpers.building import PROJECT
from helpers.cut_2026 import NEW_UNITS, OLD_UNITS
from helpers.istat import days, deaths_text, posas_text

METHODS = ["historical_mean", "historical_rate", "negative_binomial", "small_area", "pooled"]


@pytest.fixture(scope="module")
def rows(shared_data):
    return cut_2026.cut_rows(shared_data)


@pytest.fixture(scope="module")
def original(cut_of_2026):
    return cut_of_2026(OLD_UNITS, is_recoded=False)


def test_the_summary_opens_with_the_present(recoded, rows):
    deaths = rows.select(pl.sum_horizontal(pl.col("^T_..$").cast(pl.Int64).sum())).item()
    summary = recoded.log.read_text().partition("The data runs to ")[2].splitlines()
    assert summary[0].startswith(f"30 June 2026: {deaths:,} deaths since 2011")
    assert summary[0].endswith("of 13 provinces.")
    assert summary[1].startswith("2026, to 30 June") and "by the main baseline" in summary[1]
    assert summary[2].startswith("2020:")


@pytest.mark.parametrize("method", METHODS)
def test_every_method_covers_the_whole_country(recoded, original, method):
    after, before = (one.estimate(method, "first_wave") for one in (recoded, original))
    for column in ("municipalities", "observed_deaths"):
        assert after[column] == before[column]
    # Five of ten provinces become one, which a fit that borrows between provinces feels most.
    tolerance = {"historical_mean": 0, "small_area": 0.01}.get(method, 0.002)
    assert after["expected_deaths"] == pytest.approx(before["expected_deaths"], rel=tolerance)


def test_national_totals_and_life_expectancy_do_not_change(recoded, original):
    for query in (
        "select sum(deaths) from deaths_weekly group by year order by year",
        "select sum(population) from population group by year order by year",
        """select life_expectancy from life_expectancy where area_code = 'IT'
        and (year < 2026 or scenario = 'observed') and scenario != 'full_harvesting'
        order by year, season, scenario, sex, age""",
    ):
        after, before = (one.frame(query).to_numpy().astype(float) for one in (recoded, original))
        # Harvesting stops at zero in each province, so it does depend on their borders.
        # The recursion is not quite linear: a province's leavers die at that province's rate.
        assert after == pytest.approx(before, abs=2e-3)
    assert not recoded.value("select bool_or(is_projected) from population")


def test_rates_are_given_for_the_region_only_and_the_build_says_so(recoded):
    def sardinian(table):
        query = f"""select distinct area_code from {table}
            and area_code in (select area_code from areas where '20' in (area_code, parent_code))"""
        return sorted(code for (code,) in recoded.rows(query))

    for method in METHODS:
        units = NEW_UNITS if method not in ("historical_rate", "small_area") else []
        assert sardinian(f"excess_estimates where method = '{method}'") == [*units, "20"]
    assert sardinian("life_expectancy where true") == ["20"]
    estimated = recoded.rows("select distinct province_code from population where is_estimated")
    assert sorted(code for (code,) in estimated) == NEW_UNITS
    assert "Warning: Sardinia has different provinces" in recoded.log.read_text()


def test_the_new_units_get_heat_figures_from_the_old_provinces_temperatures(recoded, original):
    query = "select area_code, heat_deaths from heat_deaths where period_name = 'summer_2022' and "
    after, before = (
        dict(one.rows(f"{query} not is_partial and sex = 'all' and age_group = 'all'"))
        for one in (recoded, original)
    )
    assert sum(after[unit] for unit in NEW_UNITS) == pytest.approx(after["20"], abs=0.01)
    assert after["IT"] == pytest.approx(before["IT"], rel=0.1)  # the pooling has other provinces


def test_municipal_population_is_regrouped_by_name(build_once, tmp_path_factory):
    with (PROJECT / "seeds/municipalities.csv").open() as file:
        old = {
            c: name
            for c, name, _ in csv.reader(file)
            if c[:3] in ("090", "091", "092", "095", "111")
        }
    new = {code: f"{NEW_UNITS[at % 8]}{at // 8 + 1:03}" for at, code in enumerate(old)}
    folder = tmp_path_factory.mktemp("towns")
    dates = days(date(2019, 1, 1), date(2020, 12, 31))
    dates = [day for day in dates if day.day == 1]
    deaths = {(town, 17, day): (1, 0) for town in new.values() for day in dates}
    names = {new[code]: name for code, name in old.items()}
    (folder / "deaths.csv").write_text(deaths_text(deaths, [2019, 2020], names=names))
    (folder / "towns.csv").write_text(posas_text(2019, dict.fromkeys(old, lambda _: (5, 5)), old))
    provinces = {code[:3]: lambda _: (7, 7) for code in old}
    (folder / "provinces.csv").write_text(posas_text(2019, provinces))
    warehouse = build_once("sardinian towns", folder, "--vars", "{force_projection_year: 2020}")
    assert warehouse.rows(
        """select province_code, sum(population), bool_or(is_estimated), bool_and(is_projected)
        from population where year = 2020 group by all order by all"""
    ) == [
        (unit, 1010 * sum(c[:3] == unit for c in new.values()), False, True) for unit in NEW_UNITS
    ]

"""The deaths of 2026 have Sardinia in eight units. Earlier population files have five."""

import csv
from datetime import date

import pytest
from building import PROJECT
from istat import days, deaths_text, posas_text

METHODS = ["historical_mean", "historical_rate", "negative_binomial", "small_area", "pooled"]
NEW_UNITS = [str(code) for code in range(112, 120)]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_covers_the_whole_country(recoded, italy, method):
    after, before = (one.estimate(method, "first_wave") for one in (recoded, italy))
    assert (after["municipalities"], after["observed_deaths"]) == (7904, before["observed_deaths"])
    tolerance = 0 if method == "historical_mean" else 0.002
    assert after["expected_deaths"] == pytest.approx(before["expected_deaths"], rel=tolerance)


def test_national_totals_and_life_expectancy_do_not_change(recoded, italy):
    for query in (
        "select sum(deaths) from deaths_weekly group by year order by year",
        "select sum(population) from population group by year order by year",
        """select life_expectancy from life_expectancy where area_code = 'IT'
        order by year, season, scenario, sex, age""",
    ):
        after, before = (one.frame(query).to_numpy().astype(float) for one in (recoded, italy))
        # The recursion is not quite linear: a province's leavers die at that province's rate.
        assert after == pytest.approx(before, abs=1e-3)


def test_rates_are_given_for_the_region_only_and_the_build_says_so(recoded):
    def sardinian(table):
        query = f"""select distinct area_code from {table}
            and area_code in (select area_code from areas where '20' in (area_code, parent_code))"""
        return sorted(code for (code,) in recoded.rows(query))

    for method in METHODS:
        units = NEW_UNITS if method in ("historical_mean", "negative_binomial") else []
        assert sardinian(f"excess_estimates where method = '{method}'") == [*units, "20"]
    assert sardinian("life_expectancy where true") == ["20"]
    estimated = recoded.rows("select distinct province_code from population where is_estimated")
    assert sorted(code for (code,) in estimated) == NEW_UNITS
    assert "divide region 20 into different provinces" in recoded.log.read_text()


def test_municipal_population_is_regrouped_by_name(build_once, tmp_path_factory):
    with (PROJECT / "seeds/municipalities.csv").open() as file:
        old = {
            c: name
            for c, name, _ in csv.reader(file)
            if c[:3] in ("090", "091", "092", "095", "111")
        }
    new = {code: f"{NEW_UNITS[at % 8]}{at // 8 + 1:03}" for at, code in enumerate(old)}
    folder = tmp_path_factory.mktemp("towns")
    dates = days(date(2019, 1, 1), date(2020, 12, 31))[::30]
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

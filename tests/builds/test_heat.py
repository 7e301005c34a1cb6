import zipfile

import numpy as np
import polars as pl
import pytest
from helpers.builder import FEW_DRAWS

from mortality.demo import simulation, write_files

EVERYONE = "sex = 'all' and age_group = 'all'"


def test_the_planted_heat_is_recovered(demo):
    world = simulation.simulate(np.random.default_rng(simulation.SEED))
    planted = world.heat_deaths[
        :, world.days.astype("datetime64[Y]") == np.datetime64("2022")
    ].sum()
    deaths, lower, upper = demo.row(
        f"""select heat_deaths, heat_lower, heat_upper from heat_deaths
        where area_code = 'IT' and period_name = 'year_2022' and {EVERYONE}"""
    )
    assert 0 < lower < planted < upper
    assert deaths == pytest.approx(planted, rel=0.3)  # as far as other seeds have missed it
    least = demo.value("select median(temperature) from temperature_risk where is_minimum")
    assert least == pytest.approx(simulation.COMFORT, abs=2)


def test_the_end_of_the_data_is_provisional(demo):
    first = demo.value("select min(death_date) from heat_deaths_daily where is_provisional")
    assert first == demo.value("select min(calendar_date) - 21 from calendar where is_provisional")


def test_without_temperatures_the_build_says_how_to_get_them(lodi):
    warehouse = lodi("to-30-april")
    assert "mortality fetch --temperature" in warehouse.notices()
    for table in ("heat_deaths", "heat_deaths_daily", "temperature_risk"):
        assert warehouse.rows(f"from {table}") == []


def test_one_province_works_unpooled_and_a_gap_has_no_figure(build_once, tmp_path):
    write_files(tmp_path)
    with zipfile.ZipFile(tmp_path / "demo-decessi.zip") as archive:
        text = archive.read(archive.namelist()[0]).decode("latin-1")
    deaths = pl.read_csv(text.encode(), infer_schema=False)
    temperatures = pl.read_csv(tmp_path / "demo-temperature.csv", infer_schema=False)
    is_gap = pl.col("date").is_between(pl.lit("2022-07-10"), pl.lit("2022-07-19"))
    (folder := tmp_path / "milano").mkdir()
    deaths.filter(PROV="015").write_csv(folder / "deaths.csv")
    temperatures.filter(~is_gap, province_code="015").write_csv(folder / "temperatures.csv")
    warehouse = build_once("milano", folder, *FEW_DRAWS)
    assert "one province, so it is not pooled" in warehouse.notices()
    assert "Up to 10 days with deaths have no temperature" in warehouse.notices()
    assert warehouse.rows(
        f"""select period_name, province_days, is_partial, heat_lower > 0 from heat_deaths
        where area_code = '015' and period_name in ('summer_2021', 'summer_2022') and {EVERYONE}
        order by all"""
    ) == [("summer_2021", 92, False, True), ("summer_2022", 82, True, True)]


@pytest.fixture(scope="module")
def beside_r(italy, shared_data):
    theirs = pl.read_csv(
        shared_data / "heat/dlnm_reference.csv", schema_overrides={"province_code": pl.String}
    )
    ours = italy.frame(
        f"""with fits as (
            pivot (select area_code as province_code, 'our_' || parameter as parameter, value
                from model_diagnostics where method = 'heat' and {EVERYONE})
            on parameter using first(value)
        )
        from fits join (
            select province_code,
                sum(heat_deaths) filter (year(death_date) <= 2019) as heat,
                sum(cold_deaths) filter (year(death_date) <= 2019) as cold,
                sum(heat_deaths) filter (death_date between '2022-05-30' and '2022-09-04') as summer
            from heat_deaths_daily group by all
        ) using (province_code)
        join (select province_code, relative_risk from temperature_risk where percentile = 99)
        using (province_code)"""
    )
    both = theirs.join(ours, "province_code")
    assert both.height == 107
    return both


@pytest.mark.parametrize(
    ("ours", "theirs", "tolerance"),
    [
        ("^our_first_stage_.$", "^stage1_.$", 1e-4),
        ("^our_coefficient_.$", "^blup_.$", 0.01),
        ("our_dispersion", "dispersion", 1e-3),
        ("relative_risk", "rr_p99", 0.01),
    ],
)
def test_each_provinces_curve_is_rs(beside_r, ours, theirs, tolerance):
    found, wanted = (beside_r.select(columns).to_numpy() for columns in (ours, theirs))
    assert found == pytest.approx(wanted, abs=tolerance)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("heat", "heat_deaths_2011_2019"),
        ("cold", "cold_deaths_2011_2019"),
        ("summer", "heat_deaths_30may_4sep_2022"),
    ],
)
def test_each_provinces_deaths_are_rs(beside_r, ours, theirs):
    assert beside_r[ours].to_numpy() == pytest.approx(beside_r[theirs].to_numpy(), rel=0.01)

import numpy as np
import polars as pl
import pytest

from mortality.demo import simulation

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
    assert deaths == pytest.approx(planted, rel=0.25)  # ten small provinces fix it to about 12%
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

import json

import numpy as np
import pytest
from scipy import stats

from mortality.demo import PLANTED_DEATHS, simulation
from mortality.italy.ages import AGE_FROM


def test_the_demo_says_that_it_is_synthetic(demo):
    assert "SYNTHETIC" in demo.log.read_text()[-2000:]
    assert demo.value("select is_demo from build_info")


def spared_by_depletion():
    """`small_area` expects no deaths of those who have died already. The demo's people stay."""
    world = simulation.simulate(np.random.default_rng(simulation.SEED))
    during = np.flatnonzero(world.days >= simulation.EPIDEMIC_START)[: simulation.EPIDEMIC_DAYS]
    by_age = world.people[:, :, list(simulation.YEARS).index(2020)].sum(axis=(0, 1))
    ordinary = (world.deaths - world.planted)[:, during].sum(axis=0).mean(axis=0)
    dead_so_far = world.planted[:, during].sum(axis=0).cumsum(axis=0)
    return (dead_so_far * ordinary / np.add.reduceat(by_age, AGE_FROM, axis=-1)).sum()


def added_by_ageing(expected):
    """The historical mean counts as excess what the demo's older people add by 2020."""
    people = simulation.simulate(np.random.default_rng(simulation.SEED)).people
    yearly = (people.sum(axis=1) * simulation._death_rates()).sum(axis=(0, 2, 3))
    yearly = dict(zip(simulation.YEARS, yearly * 0.992 ** (simulation.YEARS - 2017), strict=True))
    return expected * (yearly[2020] / np.mean([yearly[year] for year in range(2015, 2020)]) - 1)


@pytest.mark.parametrize(
    "method", ["historical_mean", "historical_rate", "negative_binomial", "small_area", "pooled"]
)
def test_the_planted_excess_is_recovered(demo, method):
    row = demo.estimate(method, "first_wave")
    planted = PLANTED_DEATHS + (spared_by_depletion() if method == "small_area" else 0)
    planted += added_by_ageing(row["expected_deaths"]) if method == "historical_mean" else 0
    assert row["excess_lower"] < planted < row["excess_upper"]
    assert row["excess_deaths"] == pytest.approx(PLANTED_DEATHS, rel=0.06)  # a season's own noise


def test_every_table_is_filled_and_described(demo):
    tables = demo.rows("select table_name, table_comment from information_schema.tables")
    assert sorted(name for name, rows in demo.sizes().items() if not rows) == [
        "completed_deaths",
        "coverage_gaps",
        "pooled_own_shares",
        "stand_in_deaths",
        "stand_in_deaths_by_class",
    ]
    assert all(comment.startswith("One row") for _, comment in tables)
    undescribed = "from duckdb_columns() where not internal and coalesce(comment, '') = ''"
    assert demo.rows(undescribed) == []


def test_unknown_is_never_nan_or_infinity(demo):
    tables = demo.rows(
        """select table_name, string_agg(format('isfinite({})', column_name), ' and ')
        from duckdb_columns() where not internal and data_type = 'DOUBLE' group by table_name"""
    )
    assert [
        table for table, finite in tables if demo.rows(f"from {table} where not ({finite})")
    ] == []


def test_build_info_names_the_settings_and_the_files(demo):
    settings, files = map(json.loads, demo.row("select settings, input_files from build_info"))
    assert settings["event_start"] == "2020-02-26"
    assert len(next(file["sha256"] for file in files if file["kind"] == "deaths")) == 64


def test_historical_intervals_match_a_plain_calculation(demo):
    where = "province_code in ('016', '017') and sex = 'male' and age_from between 70 and 75"
    deaths = demo.frame(
        f"""select year(death_date) as year, province_code, age_from, sum(deaths)::double as deaths,
            any_value(population) as people
        from deaths_daily join population using (province_code, sex, age_from)
        where {where} and year = year(death_date) and year between 2015 and 2020
        group by all order by all"""
    )
    counts, people = (deaths[c].to_numpy().reshape(6, 2, 2)[:, 0] for c in ("deaths", "people"))
    for method, years in (
        ("historical_mean", counts[:5].sum(axis=1)),
        ("historical_rate", (counts[:5] / people[:5] * people[5]).sum(axis=1)),
    ):
        half = stats.t.ppf(0.975, 4) * years.std(ddof=1) * np.sqrt(1 + 1 / 5)
        fewest, most = stats.nbinom.ppf([0.025, 0.975], years.sum() + np.array([0, 1]), 5 / 6)
        predicted = max(years.mean() + half, most), years.mean(), min(years.mean() - half, fewest)
        row = demo.estimate(method, "year_2020", "016", "male", "70-79")
        assert (row["excess_lower"], row["excess_deaths"], row["excess_upper"]) == pytest.approx(
            counts[5].sum() - np.array(predicted), abs=1e-3
        )


def test_excess_between_agrees_with_the_periods(demo):
    differences = demo.row(
        """select count(*), max(abs(asked.excess_deaths - stored.excess_deaths))
        from excess_between('2020-02-26', '2020-05-26') as asked
        join excess_estimates as stored using (area_code)
        where stored.method = 'historical_mean' and period_name = 'first_wave'
            and stored.sex = 'all' and stored.age_group = 'all'"""
    )
    assert differences == (demo.value("select count(*) from areas"), 0)


def test_an_unfinished_year_is_clipped_and_marked(demo):
    row = demo.estimate("historical_mean", "year_2024")
    assert (str(row["end_date"]), row["days"], row["is_partial"]) == ("2024-06-30", 182, True)
    assert demo.rows("from excess_between('2024-07-01', '2024-12-31')") == []


def test_the_risk_ratio_compares_rates(demo):
    deaths, people = (
        dict(
            demo.rows(
                f"""select sex, sum({column})::double from {table}
                and province_code = '016' and age_from >= 90 group by sex"""
            )
        )
        for column, table in (
            ("deaths", "deaths_daily where year(death_date) = 2020"),
            ("population", "population where year = 2020"),
        )
    )
    assert demo.value(
        """select observed_risk_ratio from sex_risk_ratios
        where period_name = 'year_2020' and area_code = '016' and age_group = '90+'"""
    ) == pytest.approx(deaths["male"] / people["male"] / (deaths["female"] / people["female"]))

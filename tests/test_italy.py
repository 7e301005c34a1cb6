"""The full-size folder. Its counts by province, day and sex are real."""

import pytest


@pytest.mark.parametrize("table", ["deaths_daily", "deaths_weekly"])
def test_no_death_is_lost(italy, table):
    assert italy.value(f"select sum(deaths) from {table}") == 8_627_786


def test_the_historical_mean_matches_the_reference(italy, shared_data):
    rows = italy.rows(
        f"""select ours.observed_deaths, ours.excess_deaths,
            theirs.observed_deaths, theirs.excess_deaths
        from read_csv('{shared_data}/reference/historical_mean.csv') as theirs
        join excess_estimates as ours using (area_code, start_date, end_date)
        where method = 'historical_mean' and sex = 'all' and age_group = 'all'"""
    )
    assert len(rows) == 63
    for row in rows:
        assert row[:2] == pytest.approx(row[2:], abs=0.1)  # the reference is rounded to 0.1


def test_the_three_grains_expect_their_known_totals(italy):
    assert italy.row(
        """select
            (select expected_deaths from excess_between('2021-01-01', '2021-12-31')
                where area_code = 'IT'),
            (select sum(expected_deaths) from excess_deaths_daily where year(death_date) = 2021),
            (select sum(expected_deaths) from excess_deaths_weekly where year = 2021)"""
    ) == pytest.approx((645_619.6, 645_265.6, 645_167.7), abs=0.1)


def test_every_province_is_whole_and_has_rates(italy):
    assert (
        italy.value(
            """select count(distinct area_code) from excess_estimates
            where method = 'historical_rate'"""
        )
        == 107 + 20 + 1
    )


def test_life_expectancy_is_close_to_istats(italy, shared_data):
    gaps = italy.frame(
        f"""select area_code, area_level, abs(ours.life_expectancy - theirs.life_expectancy) as gap
        from read_csv('{shared_data}/reference/istat_life_expectancy.csv') as theirs
        join life_expectancy as ours using (area_code, year, sex, age)
        join areas using (area_code)
        where season = 'full_year' and scenario = 'observed' and age = 0"""
    )
    provinces = gaps.filter(area_level="province")
    assert provinces["area_code"].n_unique() == 107
    assert provinces["gap"].mean() <= 0.25  # ISTAT smooths its tables and rounds to 0.1
    for area in ("IT", "03"):
        assert gaps.filter(area_code=area)["gap"].max() <= 0.2


@pytest.mark.parametrize(
    ("area", "seasonal", "business_as_usual"),
    [
        ("016", (8.46, 6.01), (3.88, 2.47)),
        ("017", (5.80, 4.27), (2.23, 1.73)),
        ("019", (7.64, 4.96), (3.21, 2.26)),
        ("098", (7.58, 4.55), (2.87, 1.88)),
        ("033", (7.15, 4.00), (2.79, 1.72)),
        ("03", (4.40, 2.87), (1.44, 1.01)),
    ],
)
def test_years_of_life_expectancy_lost(italy, area, seasonal, business_as_usual):
    men, women = italy.rows(
        f"""select
            -max(change_from_reference) filter (year = 2020 and season = 'jan_to_mid_apr'),
            avg(life_expectancy) filter (year between 2015 and 2017 and season = 'full_year')
            - max(life_expectancy) filter (year = 2020 and scenario = 'business_as_usual')
        from life_expectancy where area_code = '{area}' and age = 0 and sex != 'all'
        group by sex order by sex desc"""
    )
    # The check figures come from a simpler, independent estimate of exposure.
    assert (men[0], women[0]) == pytest.approx(seasonal, abs=0.3)
    assert (men[1], women[1]) == pytest.approx(business_as_usual, abs=0.3)

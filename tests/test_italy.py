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

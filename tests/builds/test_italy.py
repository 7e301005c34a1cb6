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
    assert len(rows) == 63 + 9  # March 2020 is both a named period and a month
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


def test_small_area_matches_the_authors_model(italy, shared_data):
    rows = italy.frame(
        f"""select expected_deaths as ours, sum(expected_depleted_population) as theirs
        from read_csv('{shared_data}/reference/small_area_tmb.csv') as reference
        join excess_estimates as estimates on province_code = area_code
        where method = 'small_area' and period_name = 'first_wave'
            and estimates.sex = 'all' and estimates.age_group = 'all'
        group by area_code, expected_deaths"""
    )
    assert rows.height == 107
    assert rows["ours"].to_numpy() == pytest.approx(rows["theirs"].to_numpy(), rel=0.02)
    italys = italy.estimate("small_area", "first_wave")["expected_deaths"]
    assert italys == pytest.approx(rows["theirs"].sum(), rel=0.005)


def test_henrys_findings(italy):
    wave = "method = 'small_area' and period_name = 'first_wave'"
    shares = italy.rows(
        f"""select cumulative_excess_pct from excess_concentration
        where {wave} and rank in (3, 7, 22) order by rank"""
    )
    assert [share for (share,) in shares] == pytest.approx([29, 44, 69], abs=1)  # given in whole %
    peaks = italy.rows(
        f"""select peak_week_start::varchar, peak_smr from excess_peaks
        where {wave} and area_code in ('012', '098', 'IT') order by area_code"""
    )
    assert [week for week, _ in peaks] == ["2020-04-08", "2020-03-11", "2020-03-25"]
    assert [smr for _, smr in peaks[:2]] == pytest.approx([2.20, 5.97], rel=0.02)


def test_negative_binomial_matches_glmmtmb_in_lombardy(italy, shared_data):
    rows = italy.rows(
        f"""with theirs as (
            select age_group, arg_min(expected_34_weeks, bic) as expected
            from read_csv('{shared_data}/reference/negative_binomial_glmmtmb.csv') group by all
        )
        select expected_deaths, expected from excess_estimates join theirs using (age_group)
        where method = 'negative_binomial' and area_code = '03'
            and period_name = 'weeks_1_to_34_2020'"""
    )
    assert [ours for ours, _ in rows] == pytest.approx([theirs for _, theirs in rows], rel=5e-4)
    assert len(rows) == 5


def test_every_fit_converges(italy):
    assert italy.rows("from model_diagnostics where not converged") == []


def test_registered_deaths_add_up_to_the_bulletin(italy):
    registered = italy.row(
        """select sum(registered_deaths), bool_and(covers_same_towns) from excess_vs_covid
        where method = 'historical_mean' and area_code = 'IT' and year = 2020"""
    )
    assert registered == (74_159, True)  # the bulletin of 31 December 2020


def score(italy, method, level, design="forecast"):
    where = f"design = '{design}' and method = '{method}' and level = '{level}'"
    return italy.frame(f"from backtest_scores where {where}").row(0, named=True)


def test_the_scorer_reproduces_the_historical_means_scores(italy):
    assert score(italy, "historical_mean", "cell")["poisson_deviance"] == pytest.approx(
        1.518, rel=0.02
    )
    error = score(italy, "historical_mean", "province")["mean_absolute_pct_error"]
    assert error == pytest.approx(2.69, rel=0.02)


def test_pooled_meets_its_marks(italy):
    cell, province = (score(italy, "pooled", level) for level in ("cell", "province"))
    assert cell["poisson_deviance"] <= 1.13
    assert province["mean_absolute_pct_error"] <= 2.18
    assert 0.92 <= cell["coverage_95"] <= 0.98
    # Provinces share each year's national error, so four years alone can cover nearly all of them.
    covered = italy.frame("from backtest_scores").filter(method="pooled", level="province")
    assert covered["coverage_95"].min() >= 0.92 and covered["coverage_95"].mean() <= 0.98


def test_pooled_also_wins_from_july(italy):
    pooled, mean = (
        score(italy, m, "cell", "forecast_from_july") for m in ("pooled", "historical_mean")
    )
    assert pooled["poisson_deviance"] < mean["poisson_deviance"]


def test_pooled_has_every_week_from_2016(italy):
    assert italy.row(
        """select min(year), count(*) from excess_estimates_weekly
        where method = 'pooled' and area_code = 'IT' and sex = 'all' and age_group = 'all'"""
    ) == (2016, 8 * 52 + 9)


@pytest.mark.parametrize(
    ("area", "day"),
    [("016", "2020-03-20"), ("IT", "2020-11-15"), ("IT", "2017-01-10"), ("IT", "2022-07-20")],
)
def test_known_crises_are_episodes(italy, area, day):
    assert (
        italy.value(
            f"""select weeks from episodes where area_code = '{area}' and sex = 'all'
        and age_group = 'all' and '{day}' between start_date and end_date"""
        )
        >= 3
    )


@pytest.mark.parametrize("name", ["Bolzano", "bozen", "Bolzano/Bozen"])
def test_either_half_of_a_bilingual_name_is_found(italy, name):
    town = f"select area_code from areas_named('{name}', only_level := 'municipality')"
    assert italy.row(f"select find_area('{name}'), ({town})") == ("021", "021008")


def test_a_late_year_is_finished_at_recent_rates(italy):
    before, scenario = italy.rows(
        """select death_rate from life_tables
        where area_code = 'IT' and sex = 'all' and age_from = 0 and season = 'full_year'
            and (year, scenario) in ((2023, 'observed'), (2024, 'business_as_usual'))
        order by year"""
    )
    assert scenario == pytest.approx(before, rel=0.08)  # the reference years' rate is 40% higher


def test_no_life_expectancy_has_an_empty_interval(italy):
    inside = "life_expectancy_lower < life_expectancy and life_expectancy < life_expectancy_upper"
    assert italy.rows(f"from life_expectancy where not ({inside})") == []

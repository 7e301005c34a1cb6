import numpy as np
import pytest
from scipy import stats

BERGAMO_MEN = "area_code = '016' and sex = 'male'"
DEATHS = "select sum(deaths) from deaths_daily where province_code = '016' and sex = 'male'"


def table_deaths(demo, year, scenario, age):
    return demo.value(
        f"""select deaths from life_tables where {BERGAMO_MEN} and year = {year}
        and season = 'full_year' and scenario = '{scenario}' and age_from = {age}"""
    )


def test_business_as_usual_adds_the_reference_years_may_to_december(demo):
    so_far = demo.value(
        f"{DEATHS} and age_from = 80 and death_date between '2020-01-01' and '2020-04-30'"
    )
    usual = demo.value(
        f"""{DEATHS} and age_from = 80 and year(death_date) between 2015 and 2019
        and month(death_date) > 4"""
    )
    assert table_deaths(demo, 2020, "business_as_usual", 80) == pytest.approx(so_far + usual / 5)


def test_a_later_year_is_finished_at_the_last_ordinary_years_rates(demo):
    so_far, rest = (
        demo.value(f"{DEATHS} and age_from = 80 and death_date between {dates}")
        for dates in ("'2024-01-01' and '2024-06-30'", "'2023-07-01' and '2023-12-31'")
    )
    before, now = demo.frame(
        """select population from population where province_code = '016' and sex = 'male'
        and age_from = 80 and year >= 2023 order by year"""
    )["population"]
    expected = so_far + rest * now / before
    assert table_deaths(demo, 2024, "business_as_usual", 80) == pytest.approx(expected)


@pytest.mark.parametrize(("year", "cutoff", "age"), [(2020, "04-30", 80), (2024, "06-30", 80)])
def test_full_harvesting_ends_at_last_years_total_or_above(demo, year, cutoff, age):
    so_far = demo.value(
        f"{DEATHS} and age_from = {age} and death_date between '{year}-01-01' and '{year}-{cutoff}'"
    )
    before = demo.value(f"{DEATHS} and age_from = {age} and year(death_date) = {year - 1}")
    assert table_deaths(demo, year, "full_harvesting", age) == pytest.approx(max(so_far, before))


def test_an_unfinished_year_has_scenarios_but_no_observed_table(demo):
    assert demo.rows(
        f"""select year, scenario, exposure_method from life_expectancy
        where {BERGAMO_MEN} and age = 0 and season = 'full_year' and year in (2020, 2024)
            and life_expectancy is not null order by all"""
    ) == [
        (2020, "business_as_usual", "recursion"),
        (2020, "full_harvesting", "recursion"),
        (2020, "observed", "mid_year"),
        (2024, "business_as_usual", "recursion"),
        (2024, "full_harvesting", "recursion"),
    ]


def test_changes_compare_like_seasons(demo):
    rows = demo.frame(
        f"""from life_expectancy where {BERGAMO_MEN} and age = 0 and season = 'jan_to_apr'
        and year between 2015 and 2020 order by year"""
    )
    years, last = rows["life_expectancy"].to_numpy(), rows.row(-1, named=True)
    assert last["change_from_reference"] == pytest.approx(years[5] - years[:5].mean())
    assert last["change_from_previous_year"] == pytest.approx(years[5] - years[4])
    width = last["change_from_previous_year_upper"] - last["change_from_previous_year_lower"]
    expected = 3.92 * np.hypot(*rows["chiang_standard_error"][4:])
    assert width == pytest.approx(expected, rel=0.1)  # 1,000 draws fix a width to about 3%


def test_weekly_person_years_add_up_to_the_mid_year_population(demo):
    weekly = demo.value("select sum(person_years) from deaths_weekly where year = 2018")
    mid_year = demo.value("select sum(population) / 2 from population where year in (2018, 2019)")
    assert weekly == pytest.approx(mid_year, rel=0.002)  # the recursion has no migration


def test_rates_match_a_plain_calculation(demo):
    classes = demo.frame(
        f"""select deaths, person_years from life_tables where {BERGAMO_MEN} and year = 2019
        and season = 'full_year' order by age_from"""
    )
    deaths, exposure = classes.to_numpy().T
    standard = np.array(
        [10, 40, 55, 55, 55, 60, 60, 65, 70, 70, 70, 70, 65, 60, 55, 50, 40, 25, 15, 8, 2]
    )
    rate = 100 * (standard * deaths / exposure).sum()
    scale = 100 * np.sqrt((standard**2 * deaths / exposure**2).sum() / deaths.sum())
    limits = stats.chi2.ppf([0.025, 0.975], 2 * deaths.sum() + np.array([0, 2])) / 2
    row = demo.row(
        f"""select standardised_rate, standardised_rate_lower, standardised_rate_upper,
            crude_rate_lower, crude_rate_upper
        from death_rates where {BERGAMO_MEN} and year = 2019"""
    )
    expected = (rate, *(rate + scale * (limits - deaths.sum())), *(1e5 * limits / exposure.sum()))
    assert row == pytest.approx(expected, rel=1e-5)  # Byar's limits are close to the exact ones

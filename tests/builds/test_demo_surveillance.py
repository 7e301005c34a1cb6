import numpy as np
import pytest
from scipy import stats


def test_false_flags_stay_at_the_stated_rate(demo):
    rates = demo.rows(
        """select avg(any_flag::integer) from (
            select area_level, bool_or(is_flagged) as any_flag from signals
            anti join (  -- a flag in a bad week of the demo's flu is a true one
                select year, week from daily_mortality join calendar on death_date = calendar_date
                group by all having sum(from_influenza) > 0.05 * sum(expected_deaths)
            ) using (year, week)
            where year != 2020
            group by year, week, sex, age_group, area_level
        ) group by area_level"""
    )
    # Shocks last for weeks and hit all groups, so 360 weeks fix a rate only to about 0.01.
    assert [rate for (rate,) in rates] == pytest.approx([0.025] * 4, abs=0.015)


def test_the_adjustment_is_benjamini_and_hochbergs(demo):
    week = demo.frame(
        """from signals where year = 2020 and week = 19 and area_level = 'province'
        and sex = 'all' and age_group = 'all'"""
    )
    adjusted = stats.false_discovery_control(week["p_value"].to_numpy())
    assert week["adjusted_p_value"].to_numpy() == pytest.approx(adjusted)


def test_the_epidemic_is_one_episode_in_bergamo(demo):
    start, weeks, excess = demo.row(
        """select start_date::varchar, weeks, excess_deaths from episodes
        where area_code = '016' and sex = 'all' and age_group = 'all' and excess_deaths > 300"""
    )
    assert start in ("2020-02-26", "2020-03-04")
    assert 5 <= weeks <= 10
    assert excess == pytest.approx(
        demo.estimate("pooled", "first_wave", "016")["excess_deaths"], rel=0.1
    )


def test_the_last_weeks_are_provisional(demo):
    assert demo.rows(
        "select distinct year, week from signals where is_provisional order by all"
    ) == [(2024, week) for week in range(14, 27)]


def test_only_the_epidemic_year_falls_short_of_its_life_expectancy(demo):
    assert demo.rows(
        """select year from life_expectancy_shortfall
        where area_code = 'IT' and sex = 'all' and age = 0 and shortfall_lower > 0.3"""
    ) == [(2020,)]


def test_years_of_life_lost_rest_on_the_pooled_excess(demo):
    excess, years = demo.row(
        """select sum(excess_deaths), sum(years_of_life_lost) from years_of_life_lost
        where area_code = 'IT' and year = 2020"""
    )
    assert excess == pytest.approx(demo.estimate("pooled", "year_2020")["excess_deaths"], abs=0.01)
    assert 5 < years / excess < 15  # the planted deaths are around age 80


def test_the_scorer_matches_a_plain_calculation(demo):
    weekly = demo.frame(
        """select sum(deaths)::double as deaths, max(days) as days from deaths_weekly
        where year <= 2019 and week >= 9 group by year, province_code, week
        order by year, province_code, week"""
    )
    deaths, days = weekly.to_numpy().T.reshape(2, 9, -1, 44)
    observed = deaths[5:].sum(axis=-1)
    expected = np.array(
        [((deaths / days)[y - 5 : y].mean(0) * days[y]).sum(-1) for y in range(5, 9)]
    )
    deviance = 2 * (observed * np.log(observed / expected) - observed + expected)
    assert demo.row(
        """select poisson_deviance, rmse, mean_absolute_pct_error from backtest_scores
        where method = 'historical_mean' and level = 'province'"""
    ) == pytest.approx(
        (
            deviance.mean(),
            np.sqrt(((expected - observed) ** 2).mean()),
            100 * abs(expected / observed - 1).mean(),
        ),
        abs=1e-5,
    )


def test_each_method_is_scored_at_the_levels_that_it_predicts(demo):
    levels = dict(demo.rows("select method, count(*) from backtest_scores group by method"))
    three = ["historical_mean", "historical_rate", "small_area", "pooled"]
    assert levels == dict.fromkeys(three, 3) | {"negative_binomial": 2}


@pytest.mark.parametrize("table", ["signals", "episodes"])
def test_signals_count_their_towns(demo, table):
    query = f"select distinct municipalities from {table} where area_code in ('IT', '016')"
    assert sorted(demo.rows(query)) == [(4,), (40,)]

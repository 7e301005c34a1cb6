"""`pooled` against what then happened, on the full-size folder."""

import numpy as np
import polars as pl
import pytest
import question_scores


def test_random_questions_are_covered_as_promised(italy):
    with italy.connect() as file:
        rows = question_scores.random_questions(file)
    assert 0.93 < rows["is_covered"].mean() < 0.97


def test_real_cities_are_predicted_and_covered(italy, shared_data):
    with italy.connect() as file:
        rows = question_scores.city_years(file, shared_data / "reference/city_deaths_monthly.csv")
    assert rows.height == 85 * 4
    assert rows["error"].mean() <= 0.0375
    assert 0.93 < rows["is_covered"].mean() < 0.97


def test_the_expectation_does_not_jump_at_new_year(italy):
    weekly = italy.frame(
        """select year, week, expected_deaths / days as daily from excess_estimates_weekly
        where method = 'pooled' and area_code = 'IT' and sex = 'all' and age_group = 'all'
        order by all"""
    )
    step = pl.col("daily").log().diff()
    jumps = weekly.with_columns(jump=step - (step.shift(1) + step.shift(-1)) / 2).filter(week=1)
    # Holding the population still gives +2% every year. Learning one more year goes either way.
    assert np.mean(jumps["jump"].drop_nulls().to_numpy()) == pytest.approx(0, abs=0.007)


def test_sundays_expect_fewer_deaths_than_tuesdays(italy):
    weights = dict(
        italy.rows("select dayname(calendar_date), avg(weight) from pooled_days group by 1")
    )
    assert weights["Sunday"] / weights["Tuesday"] == pytest.approx(0.97, abs=0.01)

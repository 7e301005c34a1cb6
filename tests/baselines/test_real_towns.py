"""The towns' shares against the real deaths of 3,807 towns."""

import numpy as np
import polars as pl
import pytest
import town_scores

from mortality.baselines.pooled.shares import town_shares


@pytest.fixture(scope="module")
def scores(shared_data):
    return town_scores.scores(town_scores.predictions(shared_data / "reference/town_deaths.csv"))


def test_villages_and_towns_are_covered_over_one_year_and_three(scores):
    single = scores.filter(pl.col("kind") != "villages")
    assert single["covered"].is_between(0.93, 0.98).to_list() == [True] * 4


def test_a_provinces_villages_taken_together_are_not_overstated(scores):
    together = scores.filter(kind="villages")
    assert together["bias", "mean_error"].to_numpy() == pytest.approx(np.zeros((2, 2)), abs=0.025)
    assert together["covered"].min() > 0.88  # of 50 provinces


def test_people_that_do_not_fit_the_deaths_are_not_used():
    deaths, years, units = np.full((3, 10, 5), 30.0), np.arange(5, 0, -1), np.zeros(3, int)
    unlike, like = np.array([120_000.0, 3_000, 20_000]), np.array([28_000.0, 22_000, 25_000])
    assert town_shares(deaths, years, units, unlike).share == pytest.approx(1 / 3)
    young, old, _ = town_shares(deaths, years, units, like).share[:, 0]
    assert young > 1 / 3 > old

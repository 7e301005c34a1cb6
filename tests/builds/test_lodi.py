"""Real extracts from three releases of spring 2020, whose towns reported up to different days."""

import pytest


@pytest.mark.parametrize(
    ("release", "end", "expected"),
    [
        ("to-04-april", "2020-04-04", (7, 411, 162.0)),
        ("to-15-april", "2020-03-31", (9, 428, 164.2)),
        ("to-15-april", "2020-04-15", (8, 360, 135.4)),
        ("to-30-april", "2020-04-30", (9, 508, 208.8)),
    ],
)
def test_missing_is_not_zero(lodi, release, end, expected):
    assert expected == lodi(release).row(
        f"""select municipalities, observed_deaths, expected_deaths
        from excess_between('2020-01-01', '{end}') where area_code = '098'"""
    )


def test_a_period_is_clipped_before_towns_are_chosen(lodi):
    row = lodi("to-15-april").estimate("historical_mean", "year_2020", "098")
    assert (row["municipalities"], row["expected_deaths"], row["is_partial"]) == (8, 135.4, True)


def test_may_to_december_of_a_spring_release_is_unknown(lodi):
    assert lodi("to-15-april").value("select max(week) from deaths_weekly") == 18
    assert "no rows for 1 May to 31 December" in lodi("to-15-april").notices()


def test_the_coverage_table_counts_towns_by_closing_day(lodi):
    assert lodi("to-15-april").rows(
        """select reported_through::varchar, municipalities_covered, population_pct < 100
        from coverage_by_area where area_code = '098' order by all"""
    ) == [("2019-12-31", 10, False), ("2020-03-31", 9, True), ("2020-04-15", 8, True)]


def test_deaths_alone_are_enough(lodi):
    assert lodi("to-04-april").value("select count(*) from population") == 0
    assert "POSAS" in lodi("to-04-april").notices()


SCENARIOS = """select scenario, life_expectancy, null_reason, completed_deaths, municipalities
    from life_expectancy
    where area_code = '098' and sex = 'all' and age = 0 and scenario != 'observed' order by all"""


def test_a_release_that_ends_early_is_completed_apart_from_observed_deaths(lodi):
    warehouse = lodi("to-15-april")
    assert warehouse.rows(
        """select step, min(death_date)::varchar, max(death_date)::varchar
        from completed_deaths group by step order by step"""
    ) == [
        ("late_municipalities", "2020-04-01", "2020-04-15"),
        ("spline", "2020-04-16", "2020-04-30"),
    ]
    scenarios = warehouse.rows(SCENARIOS)
    assert len(scenarios) == 2
    for _, figure, reason, completed, towns in scenarios:
        assert (figure, towns) == (None, 9)
        assert "lacks the rest of the year" in reason
        assert completed == pytest.approx(
            warehouse.value("select sum(deaths) from completed_deaths")
        )
    assert warehouse.rows(
        """select season, sum(deaths) from life_tables
        where area_code = '098' and year = 2020 and sex = 'all' group by season"""
    ) == [("jan_to_mid_apr", 360)]


def test_a_whole_year_release_runs_through_both_scenarios(lodi):
    usual, harvesting = lodi("to-30-april").rows(SCENARIOS)
    assert 70 < usual[1] < harvesting[1] < 86
    assert usual[2:] == harvesting[2:] == (None, 0, 9)


def test_a_change_compares_the_same_towns(lodi):
    """The published 2019 has ten towns. The change from it must rest on the nine of 2020."""
    before, after = lodi("to-30-april").rows(
        """select municipalities, life_expectancy, change_from_previous_year from life_expectancy
        where area_code = '098' and sex = 'all' and age = 0 and season = 'jan_to_apr'
            and year >= 2019 order by year"""
    )
    assert (before[0], after[0]) == (10, 9)
    assert 0.001 < abs(after[1] - before[1] - after[2]) < 0.5


def test_pooled_counts_a_town_on_the_days_that_it_reported(lodi):
    query = "select municipalities, observed_deaths from excess_for('2020-01-01', '2020-03-31')"
    assert lodi("to-15-april").row(query) == (9, 428)


def test_scores_that_were_not_asked_for_are_explained(lodi):
    result = lodi("to-15-april").run("mortality", "sql", "henry_validation")
    assert (result.returncode, "{backtest: true}" in result.stdout) == (0, True)

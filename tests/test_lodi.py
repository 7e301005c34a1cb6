"""Real extracts from three releases of spring 2020, whose towns reported up to different days."""

import shutil

import pytest


@pytest.fixture(scope="module")
def lodi(build_once, shared_data, tmp_path_factory):
    def build(release):
        folder = tmp_path_factory.mktemp(release)
        shutil.copy(shared_data / "lodi-2020" / release / "decessi.csv", folder)
        if release != "to-04-april":  # that one shows a build with no population
            shutil.copy(shared_data / "lodi-2020/PopolazioneEta-SingolaArea-Comuni.zip", folder)
        return build_once(release, folder)

    return build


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
    assert "covers only 01-01 to 04-30" in lodi("to-15-april").notices()


def test_the_coverage_table_counts_towns_by_closing_day(lodi):
    assert lodi("to-15-april").rows(
        """select reported_through::varchar, municipalities_covered, population_pct < 100
        from coverage_by_area where area_code = '098' order by all"""
    ) == [("2019-12-31", 10, False), ("2020-03-31", 9, True), ("2020-04-15", 8, True)]


def test_deaths_alone_are_enough(lodi):
    assert lodi("to-04-april").value("select count(*) from population") == 0
    assert "POSAS" in lodi("to-04-april").notices()

import json

import pytest

from mortality.cli import main
from mortality.cli.sql import ready_queries


@pytest.fixture
def run(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))

    def rows(*arguments):
        assert main(["sql", *arguments, "--format", "json"]) == 0, capsys.readouterr().err
        return json.loads(capsys.readouterr().out)

    return rows


@pytest.mark.parametrize("name", ready_queries())
def test_every_ready_query_gives_rows(run, name):
    assert run(name)


def test_they_are_listed(capsys):
    assert main(["sql"]) == 0
    assert "my_town" in capsys.readouterr().out


def test_a_town_is_found_without_case_or_accent(run):
    assert {row["area_code"] for row in run("my_town", "--set", "town=citta DEMO lodi 1")} == {
        "098901"
    }


@pytest.mark.parametrize("name", ["Lombardia", "lombardy", "03"])
def test_an_area_is_found_by_name(run, name):
    rows = run("iso_weeks", "--set", f"area={name}")
    assert rows == run("iso_weeks", "--set", "area=03") != run("iso_weeks")


@pytest.mark.parametrize(
    ("query", "setting", "cause"),
    [
        ("iso_weeks", "area=Lombardei", "The nearest are: Lombardia"),
        ("iso_weeks", "area=098901", "is a town"),
        ("my_town", "town=Citta Lodi 1", "The nearest are: Città demo Lodi"),
        ("worst_weeks", "method=poold", "There are: historical_mean, "),
        ("compare_methods", "period=2020", "year_2020"),
        ("date_range", "level=town", "municipality"),
        ("date_range", "first_day=2020-04-01", "is after the last"),
    ],
)
def test_a_bad_question_says_what_would_work(demo, monkeypatch, capsys, query, setting, cause):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    assert main(["sql", query, "--set", setting]) == 1
    assert cause in capsys.readouterr().err


def test_a_date_range_agrees_with_the_period(run, demo):
    italy = run("date_range", "--set", "first_day=2022-06-01", "--set", "last_day=2022-08-31")
    italy = next(row for row in italy if row["area_code"] == "IT")
    assert (
        italy["excess_deaths"] == demo.estimate("historical_mean", "summer_2022")["excess_deaths"]
    )


def test_dbt_docs_has_the_overview_and_the_exposures(demo):
    manifest = json.loads((demo.folder / "target/manifest.json").read_text())
    assert "Tables to sum" in manifest["docs"]["doc.mortality.__overview__"]["block_contents"]
    assert len(manifest["exposures"]) == 2

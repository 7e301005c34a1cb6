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
        ("iso_weeks", "area=Demo district east", "Use iso_weeks_baseline"),
        ("worst_weeks", "area=Demo district east", "Use iso_weeks_baseline"),
        ("iso_weeks_baseline", "age_group=70+", "65+, 65-74"),
        ("worst_provinces", "rank_by=size", "p_score"),
        ("worst_towns", "period=month_2031_07", "There is no period"),
        ("worst_towns", "method=small_area", "by pooled and historical_mean only"),
        ("life_expectancy_ranks", "year=2024", "2022, 2023."),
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


@pytest.mark.parametrize("measure", ["excess_deaths", "p_score", "p_score_lower"])
@pytest.mark.parametrize(("query", "areas"), [("worst_provinces", 10), ("worst_towns", 40)])
def test_the_worst_come_first(run, demo, query, areas, measure):
    rows = run(query, "--set", f"rank_by={measure}", "--set", "period=year_2020")
    scores = [row[measure] for row in rows]
    assert (len(rows), scores) == (areas, sorted(scores, reverse=True))
    stored = demo.estimate("pooled", "year_2020", rows[0]["area_code"])
    assert (rows[0]["rank"], rows[0]["excess_deaths"]) == (1, stored["excess_deaths"])


def test_the_worst_towns_of_a_district_are_its_own(run):
    rows = run("worst_towns", "--set", "area=Demo district north")
    assert [row["area_code"] for row in rows] == ["016901", "016902", "016903"]


def test_each_province_has_one_rank_within_its_range(run):
    rows = run("life_expectancy_ranks", "--set", "sex=female", "--set", "age=65")
    assert [(row["rank"], row["year"]) for row in rows] == [(n, 2023) for n in range(1, 11)]
    assert 30 > rows[0]["life_expectancy"] > rows[-1]["life_expectancy"]
    assert all(row["best_rank"] <= row["rank"] <= row["worst_rank"] for row in rows)


def test_iso_weeks_against_the_baseline_agree_with_the_macro(run, demo):
    settings = "area=Demo district east", "age_group=65+", "year=2020"
    rows = run("iso_weeks_baseline", *(word for text in settings for word in ("--set", text)))
    assert [row["iso_week"] for row in rows] == list(range(1, 54))
    assert (rows[11]["observed_deaths"], rows[11]["expected_deaths"]) == pytest.approx(
        demo.row(
            """select observed_deaths, expected_deaths from
            excess_for('2020-03-16', '2020-03-22', area := 'Demo district east', min_age := 65)"""
        ),
        abs=0.001,  # both are rounded to four decimals
    )


def test_a_town_has_one_row_a_period_with_both_baselines(run, demo):
    rows = run("my_town", "--set", "town=098901")
    (row,) = (row for row in rows if row["period_name"] == "year_2023")
    assert [row["excess_deaths"], row["pooled_excess_deaths"]] == [
        demo.estimate(method, "year_2023", "098901")["excess_deaths"]
        for method in ("historical_mean", "pooled")
    ]


def test_dbt_docs_has_the_overview_and_the_exposures(demo):
    manifest = json.loads((demo.folder / "target/manifest.json").read_text())
    assert "Tables to sum" in manifest["docs"]["doc.mortality.__overview__"]["block_contents"]
    assert len(manifest["exposures"]) == 2


def test_a_ready_querys_note_is_printed_beside_it(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    assert main(["sql", "henry_table_1", "--format", "csv"]) == 0
    printed = capsys.readouterr()
    assert "about 8% low" in printed.err and printed.out.startswith("age_group,")

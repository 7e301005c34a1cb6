"""Months, years and periods as they are typed, and rankings that fit a terminal."""

import csv
import io
import json
from datetime import date

import pytest

from mortality.cli import main
from mortality.errors import MortalityError
from mortality.questions import typed

LAST = date(2026, 6, 30)


def days(first, last):
    return date.fromisoformat(first), date.fromisoformat(last)


@pytest.mark.parametrize(
    ("first", "last", "meant"),
    [
        ("2022", None, ("2022-01-01", "2026-06-30")),
        ("2026-06", None, ("2026-06-01", "2026-06-30")),
        ("2020-02", "2020-02", ("2020-02-01", "2020-02-29")),
        ("03/2020", "2021", ("2020-03-01", "2021-12-31")),
        (None, "2022", ("2022-01-01", "2022-12-31")),
        ("2020-W53", "2021-01-05", ("2020-12-28", "2021-01-05")),
    ],
)
def test_a_month_or_year_counts_from_its_first_day_and_to_its_last(first, last, meant):
    assert typed.days(first, last, LAST) == days(*meant)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("summer_2022", ("2022-06-01", "2022-08-31")),
        ("Winter 2023-24", ("2023-12-01", "2024-03-31")),
        ("month_2023_12", ("2023-12-01", "2023-12-31")),
        ("2020-03..2020-05-15", ("2020-03-01", "2020-05-15")),
        ("First wave", ("2020-02-26", "2020-05-26")),
    ],
)
def test_periods(text, meant):
    assert typed.period(text, {"first_wave": days("2020-02-26", "2020-05-26")}) == days(*meant)


@pytest.mark.parametrize("text", ["2020-13", "2020-2022", "winter_2022", "spring", ""])
def test_what_is_no_period_is_refused(text):
    with pytest.raises(MortalityError, match="is no period"):
        typed.period(text, {})


def test_the_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out.startswith("mortality 1.")


@pytest.fixture
def run(demo, monkeypatch, capsys):
    def command(*arguments):
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
        assert main(list(arguments)) == 0
        return capsys.readouterr().out

    return command


def test_a_named_period_is_its_days(run, demo):
    (row,) = json.loads(run("excess", "--period", "first_wave", "--format", "json"))
    assert row["excess_deaths"] == pytest.approx(
        demo.estimate("pooled", "first_wave")["excess_deaths"]
    )


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("question", [["excess"], ["rates"]], ids=" ".join)
def test_towns_fit_a_terminal(run, question, language):
    table = run(*question, "--by", "town", "--language", language).split("\n\n")[1].splitlines()
    assert ("Decessi" in table[0]) == (language == "it")
    assert len(table) == 2 + 20 + 2
    assert max(map(len, table)) <= 100


def test_towns_of_a_month_are_ranked_as_the_ready_query_ranks_them(run):
    def rows(*arguments):
        found = csv.DictReader(io.StringIO(run(*arguments, "--format", "csv")))
        return [
            (x["area_code"], x["corrected_p_score_lower"], x["is_beyond_chance"]) for x in found
        ]

    question = "excess", "--period", "2020-04", "--by", "town"
    ready = "--set", "period=month_2020_04", "--set", "rank_by=corrected_p_score_lower"
    assert rows(*question, "--top", "7") == rows("sql", "worst_towns", *ready)[:7]
    large = json.loads(
        run(*question, "--sort", "deaths", "--min-deaths", "200", "--format", "json")
    )
    deaths = [row["observed_deaths"] for row in json.loads(run(*question, "--format", "json"))]
    assert [x["observed_deaths"] for x in large] == sorted(
        (x for x in deaths if x >= 200), reverse=True
    )

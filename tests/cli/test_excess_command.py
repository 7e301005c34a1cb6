import json
import shutil
from dataclasses import replace
from datetime import date

import duckdb
import pytest

from mortality.cli import main
from mortality.questions.asking import Answer, Excess, Place
from mortality.questions.excess import DEFINITION
from mortality.questions.wording import sentence

MARCH = "--from", "2020-03-01", "--to", "2020-03-31"
ANSWER = Answer(
    places=[Place("082", "province", "Palermo")],
    municipalities=82,
    start_date=date(2023, 7, 16),
    end_date=date(2023, 7, 29),
    days=14,
    sex="female",
    min_age=65,
    max_age=84,
    observed_deaths=1200,
    expected_deaths=1000.0,
    excess=Excess(200, 120, 275),
    late_deaths=0,
    corrected=Excess(200, 120, 275),
    is_provisional=False,
    is_demo=False,
)


@pytest.fixture
def run(demo, monkeypatch, capsys):
    def command(*arguments, file=demo.file):
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(file))
        return main(list(arguments)), *capsys.readouterr()

    return command


@pytest.fixture
def rows(run):
    def parsed(*arguments):
        status, output, errors = run(*arguments, "--format", "json")
        assert status == 0, errors
        return json.loads(output)

    return parsed


@pytest.mark.parametrize(
    ("flags", "parameters"),
    [
        ("", "'2024-06-03', '2024-06-30'"),
        ("--from 2024-01-01", "'2024-01-01', '2024-06-30'"),
        ("--to 2023-01-31 --ages 65+", "'2023-01-04', '2023-01-31', min_age := 65"),
        ("--to 2030-01-01 --ages 0-14", "'2024-06-03', '2024-06-30', max_age := 14"),
        (
            "--from 01/07/2023 --to 29/07/2023 --area lodi --area 016901 --sex f --ages 65-84",
            "'2023-07-01', '2023-07-29', area := ['098', '016901'], sex := 'female', "
            "min_age := 65, max_age := 84",
        ),
        ("--by region --by month", "'2024-06-03', '2024-06-30', split_by := ['region', 'month']"),
        ("--by week --by running", "'2024-06-03', '2024-06-30', split_by := 'week,running'"),
        *(
            (f"--by {by}", f"'2024-06-03', '2024-06-30', split_by := '{by}'")
            for by in DEFINITION.splits
            if by != "running"
        ),
    ],
)
def test_the_command_agrees_with_the_macro(rows, flags, parameters):
    assert rows("excess", *flags.split()) == rows("sql", f"from excess_for({parameters})") != []


def test_the_sentence_has_the_macros_figures(run, demo):
    observed, expected, lower, upper, share = demo.row(
        """select observed_deaths, expected_deaths, excess_lower, excess_upper, p_score
        from excess_for('2020-03-01', '2020-03-31', area := 'Demo district east', min_age := 65)"""
    )
    assert run("excess", *MARCH, "--area", "demo district EAST", "--ages", "65+")[1] == (
        "In the custom area Demo district east (4 towns), from 1 to 31 March 2020, there were "
        f"{observed:,} deaths among people aged 65 and over, against {expected:,.0f} expected by "
        f"the main baseline: an excess of {observed - expected:+,.0f} (95% interval "
        f"{lower:+,.0f} to {upper:+,.0f}), or {share:+.1f}%. That is above the usual range. These "
        "figures are synthetic demo data.\n"
        f"Deaths to 30 June 2024. Stamp {demo.value('select stamp from build_info')}.\n"
    )


def test_a_group_is_the_sum_of_its_regions(run, rows):
    (group,) = rows("excess", *MARCH, "--area", "Nord-Ovest")
    (regions,) = rows("excess", *MARCH, "--area", "Piemonte", "--area", "regione Lombardia")
    assert group == regions | dict.fromkeys(("area_code", "area_name"), "North-West") | {
        "area_level": "group"
    }
    assert run("excess", *MARCH, "--area", "Nord-Ovest")[1].startswith(
        "In the North-West (32 towns)"
    )
    status, _, errors = run("sql", "worst_weeks", "--set", "area=Nord-Ovest")
    assert (status, "is a group of areas" in errors) == (1, True)


def test_it_says_that_dates_were_clipped_and_deaths_are_to_come(run):
    output = run("excess", "--from", "2024-06-21", "--to", "2024-07-10")[1]
    assert "from 21 to 30 June 2024, there" in output
    assert "registered late" in output
    assert "from 21 June to 10 July 2024, but the data has only 10 of them" in output


@pytest.mark.parametrize(
    ("by", "label"), [("age", "85+"), ("week", "2020-03-30"), ("town", "Città")]
)
def test_a_split_puts_a_table_under_the_sentence(run, by, label):
    whole = run("excess", *MARCH)[1]
    before, sentence, table = run("excess", *MARCH, "--by", by)[1].partition(whole)
    assert (before, sentence, label in table) == ("", whole, True)


def test_it_tells_of_a_namesake_a_silent_town_and_a_filter(run, demo, tmp_path):
    file = shutil.copy(demo.file, tmp_path / "changed.duckdb")
    with duckdb.connect(file) as connection:
        connection.execute(
            """insert into area_names by name select 'lodi' as name_key, '098901' as area_code,
                15 as precedence, 'municipality' as area_level, 'Lodi' as area_name;
            insert into coverage_gaps
            values ('098904', 'Quiet', '098', '2020-01-01', '2024-06-30', 'not_reported');
            update coverage_by_stratum set is_covered = false where age_from = 5"""
        )
    output = run("excess", *MARCH, "--area", "Lodi", file=file)[1]
    assert output.startswith("In the province of Lodi (3 towns)")
    assert "For the town of Lodi, use --area 098901." in output
    assert "no counts for Quiet from 1 to 31 March 2020" in output
    assert "lacks some ages" in output


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        (["--ages", "67+"], "Start --ages at 65 or 70."),
        (["--ages", "0-65"], "End --ages at 64 or 69."),
        (["--ages", "0-105"], "or leave the end open"),
        (["--ages", "84-65"], "such as 65+, 65-84"),
        (["--ages", "65"], "such as 65+, 65-84"),
        (["--by", "week", "--by", "day"], "cannot be split by day and week at once"),
        (["--sex", "x"], "no --sex 'x'"),
        (["--area", "Lodi'); select ('"], "The nearest are: "),
        (["--from", "01/02/2023"], "--from 01/02/2023 is not a date whose day and month"),
        (["--to", "2023-02-30"], "--to 2023-02-30 is not a date"),
        (["--to", "0001-01-01"], "--to 0001-01-01 is not a date"),
        (["--from", "2023-02-02", "--to", "2023-01-01"], "Swap --from and --to"),
        (["--from", "2012-01-01"], "The baseline starts on"),
        (["--from", "2030-01-01"], "It runs to 2024-06-30"),
    ],
)
def test_a_bad_question_is_told_what_would_work(run, flags, advice):
    status, output, errors = run("excess", *flags)
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert advice in errors
    assert "Error" not in errors and "_age" not in errors


def test_a_sentence_in_full():
    assert sentence(ANSWER) == (
        "In the province of Palermo (82 towns), from 16 to 29 July 2023, there were 1,200 deaths "
        "among women aged 65 to 84, against 1,000 expected by the main baseline: an excess of "
        "+200 (95% interval +120 to +275), or +20.0%. That is above the usual range."
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"days": 10}, "on the 10 days with data from 16 to 29"),
        ({"start_date": date(2023, 7, 29), "days": 1}, "on 29 July 2023"),
        ({"min_age": 0, "max_age": 14}, "among females aged 0 to 14"),
        (
            {"places": [Place("082053", "municipality", "Palermo")], "municipalities": 1},
            "In the town of Palermo, from",
        ),
        ({"places": [Place("South", "group", "South")]}, "In the South (82 towns), from"),
        ({"places": [Place("capitals", "group", "capitals")]}, "In the provincial capitals (82"),
        (
            {"places": [Place(str(n), "province", "ABCDEF"[n]) for n in range(6)]},
            "the province of D and 2 other areas together (82 towns)",
        ),
        ({"corrected": Excess(60, 0.3, 130)}, "95% interval +0.3 to +130"),
        ({"expected_deaths": 1.26}, "against 1.3 expected"),
        (
            {
                "excess": Excess(-90, -170, -10),
                "late_deaths": 50,
                "corrected": Excess(-40, -130, 50),
            },
            "50 more still to come, against 1,000 expected by the main baseline: an excess of "
            "-40 (95% interval -130 to +50), or -4.0%. That is within the usual range. Recent "
            "deaths are registered late: on those registered so far, the excess is -90 ",
        ),
        ({"z_score": 1.9}, "at the edge of the usual range (z-score 1.9)"),
        (
            {
                "observed_deaths": 1,
                "expected_deaths": 0.0024,
                "excess": Excess(0.9976, 0, 1),
                "corrected": Excess(0.9976, 0, 1),
                "z_score": 3.04,
            },
            "against 0.002 expected by the main baseline: an excess of +1.00 (95% interval 0 to "
            "+1.00). A death is rare where so few are expected (z-score 3.0)",
        ),
    ],
)
def test_the_words_follow_the_answer(change, words):
    assert words in sentence(replace(ANSWER, **change))


def test_late_deaths_are_counted_and_mentioned_however_long_the_question(run, demo):
    late, corrected = demo.row(
        "select late_deaths, corrected_excess_deaths from excess_for('2020-01-01', '2024-06-30')"
    )
    output = run("excess", "--from", "2020-01-01")[1]
    assert f"about {late:,.0f} more still to come" in output
    assert output.split("an excess of ")[1].startswith(f"{corrected:+,.0f} ")

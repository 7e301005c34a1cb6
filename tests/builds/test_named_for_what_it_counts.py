"""A figure stands under the name of the file, the place and the baseline that gave it."""

import csv
import io
import lzma
import re
from pathlib import Path

import duckdb
import pytest

import mortality
from mortality.cli import main
from mortality.cli.sql import ready_queries

MARCH = "'2020-03-01', '2020-03-31'"
CALLS = [
    f"from {{}}excess_for({MARCH})",
    f"from {{}}excess_between({MARCH})",
    f"from {{}}why_for({MARCH})",
    "from {}rates_for(2015, 2019, sex := 'male')",
    "from {}outlook_for()",
]
LOOKUPS = ["from {}towns_of('IT')", "from {}areas_named('IT')", "select {}find_area('IT')"]
LOOKUPS += ["from {}area_matches('IT')", "from {}towns_in_period('year_2020', 'historical_mean')"]


@pytest.fixture
def run(demo, monkeypatch, capsys):
    def command(*arguments):
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
        status, (output, errors) = main(list(arguments)), capsys.readouterr()
        assert status == 0, errors
        return output, errors

    return command


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    file = tmp_path_factory.mktemp("earlier") / "last_month.duckdb"
    packed = Path(__file__).parents[1] / "releases/982c3f8/mortality.duckdb.xz"
    file.write_bytes(lzma.decompress(packed.read_bytes()))
    return file


def both(in_use, attached):
    connection = duckdb.connect()
    connection.execute(f"attach '{in_use}' as new (read_only); use new")
    return connection.execute(f"attach '{attached}' as old (read_only)")


@pytest.mark.parametrize("call", CALLS + LOOKUPS)
def test_an_attached_files_macro_never_reads_the_file_in_use(demo, earlier, call):
    with both(earlier, demo.file) as connection:
        with pytest.raises(duckdb.Error, match="Run USE"):
            connection.sql(call.format("old.")).fetchall()
        assert connection.execute("use old").sql(call.format("old.")).fetchall()


@pytest.mark.parametrize("call", CALLS)
def test_nor_does_that_of_an_earlier_release(demo, earlier, call):
    with both(demo.file, earlier) as connection:
        with pytest.raises(duckdb.Error, match="Run USE"):
            connection.sql(call.format("old.")).fetchall()
        assert connection.sql(call.format("")).fetchall()


def test_a_file_that_this_program_is_writing_is_named_as_such(earlier):
    with duckdb.connect(earlier), pytest.raises(mortality.MortalityError, match="open for writing"):
        mortality.connect(earlier)


@pytest.mark.parametrize("language", ["en", "it"])
def test_an_extract_is_not_called_italy(demo, run, language):
    questions = [["excess", "--by", "area"], ["rates", "--area", "098902"], ["rates"], ["outlook"]]
    for question in questions:
        for form in ([], ["--format", "csv"]):
            assert not re.search(
                "Ital(y|ia)", "".join(run(*question, *form, "--language", language))
            )
    assert demo.value("select count(*) from excess_estimates where area_name = 'Italy'") == 0


def test_the_parts_of_towns_are_named_for_their_provinces_and_given_once(demo):
    warehouse, days = mortality.connect(demo.file), ("2020-03-01", "2020-03-31")
    rows = warehouse.why(*days, area=["098901", "098902", "016903"], by="area")
    assert rows.equals(
        warehouse.why(*days, area=["016", "098"], by="area").with_columns(is_whole_provinces=False)
    )
    together = warehouse.why(*days, area=["098901", "016903"])
    assert together["area_name"].to_list() == ["Bergamo + Lodi"]
    assert demo.row("select area_code, area_name from outlook_for('098902')") == ("098", "Lodi")


def test_a_part_of_a_region_is_named_as_one(demo):
    names = (
        f"select area_name from excess_for({MARCH}, area := ['Lodi', '01'], split_by := 'region')"
    )
    assert demo.rows(names) == [("Piemonte",), ("Lombardia (part)",)]


@pytest.mark.parametrize(
    "question",
    [
        ["excess", "--period", "2024-06", "--area", "Lombardia"],
        ["excess", "--period", "2020-04", "--area", "Lombardia", "--why"],
        ["rates", "--area", "018903"],
        ["outlook", "--area", "Lodi", "--by", "area"],
    ],
    ids=" ".join,
)
def test_every_figure_of_a_sentence_is_a_column_of_its_table(run, question):
    words = run(*question)[0].split("\n\n")[0]
    words = re.sub(r"By the summers up to .*|At 65", "", words)  # the first is from `heat_strength`
    words = re.sub(
        r"Deaths to .* Stamp \w+|95%|COVID-19|100,000|before 75|"
        r"\d+ (to \d+ )?[A-Z][a-z]+( \d{4})?|[A-Z][a-z]+ \d",
        "",
        words,
    )
    (row,) = csv.DictReader(io.StringIO(run(*question, "--format", "csv")[0]))
    columns = [abs(float(x)) for x in row.values() if re.fullmatch(r"-?[\d.]+", x)]
    figures = [x.replace(",", "") for x in re.findall(r"\d(?:[\d,.]*\d)?", words)]
    assert len(figures) > 6
    for figure in figures:
        half = 0.5001 * 10 ** -len(figure.partition(".")[2])
        assert min(abs(float(figure) - x) for x in columns) <= half, (figure, words)


def test_the_months_of_weeks_send_whole_months_to_the_days(demo):
    described = """select comment from duckdb_columns()
        where table_name = 'weekly_mortality' and column_name like 'calendar%'"""
    assert ["daily_mortality" in text for (text,) in demo.rows(described)] == [True, True]


def test_episodes_are_runs_of_the_weeks_that_have_a_grade(demo, run):
    total = "area_code = '016' and sex = 'all' and age_group = 'all'"
    runs, current = [], []
    weeks = f"select start_date, corrected_z_score, grade from excess_iso_weekly where {total}"
    for start, z_score, grade in [*demo.rows(f"{weeks} order by 1"), (None, 0, "none")]:
        if grade != "none":
            current.append((start, z_score))
        elif current:
            if current[1:] or current[0][1] > 4:
                runs.append((current[0][0], len(current)))
            current = []
    assert runs
    assert demo.rows(f"select start_date, weeks from iso_episodes where {total} order by 1") == runs
    latest = csv.DictReader(io.StringIO(run("sql", "recent_episodes", "--format", "csv")[0]))
    mondays = demo.rows("select distinct start_date::varchar from excess_iso_weekly")
    assert {(row["start_date"],) for row in latest} <= {*mondays}


@pytest.mark.parametrize("name", ready_queries())
def test_a_ready_query_with_an_excess_says_its_baseline_in_words(run, name):
    output, errors = run("sql", name, "--format", "csv")
    has_excess = "excess" in output.splitlines()[0]
    assert ("expected deaths" in errors and "`mortality excess`" in errors) == has_excess


def test_a_build_ends_with_its_summary_and_the_next_command(demo):
    lines = demo.log.read_text().splitlines()
    assert lines[-1].startswith("Next, `mortality serve`") and lines[-2].startswith("Published")
    assert any(line.startswith("The data runs to") for line in lines[-10:])

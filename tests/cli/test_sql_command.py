import json
import os
import subprocess
import sys

import pytest

from mortality.cli import main


@pytest.fixture
def sql(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))

    def run(*arguments):
        return main(["sql", *arguments]), *capsys.readouterr()

    return run


QUERY = "select area_code, area_name, 1.5 as x, null as y from areas where area_code = '016'"


def test_the_three_formats(sql):
    assert "Bergamo" in sql(QUERY)[1]
    assert sql(QUERY, "--format", "csv")[1] == "area_code,area_name,x,y\n016,Bergamo,1.5,\n"
    _, output, errors = sql(QUERY, "--format", "json")
    assert json.loads(output) == [{"area_code": "016", "area_name": "Bergamo", "x": 1.5, "y": None}]
    assert "synthetic" in errors


def test_csv_keeps_formulas_as_text_and_numbers_as_numbers(sql):
    assert sql("select '=1+1' as a, -2 as b", "--format", "csv")[1] == "a,b\n'=1+1,-2\n"


def test_a_variable_stays_text(sql):
    _, output, _ = sql(
        "select getvariable('town') as a", "--set", "town=L'A'; --", "--format", "json"
    )
    assert json.loads(output) == [{"a": "L'A'; --"}]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("drop table areas", "read-only"),
        ("select nothing from areas", "nothing"),
        ("nope", "no query named"),
    ],
)
def test_faults_are_short_messages(sql, query, cause):
    status, _, errors = sql(query)
    assert status == 1
    assert cause in errors


def test_a_missing_warehouse_says_how_to_build_one(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "absent.duckdb"))
    assert main(["sql", "select 1"]) == 1
    assert "dbt build" in capsys.readouterr().err


def test_italian_csv_changes_numbers_and_not_text(sql):
    query = """select 0.858::double as a, -1.50 as b, 1e-7 as c, 1234 as d, 'S. Elia; 1.5' as e,
        '=1' as f, null::double as g, date '2020-02-24' as h"""
    assert sql(query, "--format", "csv-it")[1] == (
        '\ufeffa;b;c;d;e;f;g;h\n0,858;-1,50;1e-07;1234;"S. Elia; 1.5";\'=1;;2020-02-24\n'
    )


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_an_output_that_is_not_utf8(demo, encoding):
    def run(*arguments):
        command = [sys.executable, "-m", "mortality", "sql", "select 'Alà, Soči' as a", *arguments]
        settings = {"PYTHONIOENCODING": encoding, "MORTALITY_WAREHOUSE": str(demo.file)}
        return subprocess.check_output(command, env=os.environ | settings)

    assert {"cp1252": "| Alà, Soci |", "ascii": "| Ala, Soci |"}[encoding] in run().decode(encoding)
    assert run("--format", "csv").decode() == 'a\n"Alà, Soči"\n'
    assert run("--format", "csv-it").decode() == "\ufeffa\nAlà, Soči\n"
    assert json.loads(run("--format", "json").decode()) == [{"a": "Alà, Soči"}]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_query_saved_on_windows(sql, tmp_path, encoding):
    (tmp_path / "mine.sql").write_text("select 'Alà' as a", encoding)
    assert sql(str(tmp_path / "mine.sql"), "--format", "csv")[1] == "a\nAlà\n"


def test_a_tilde_is_the_home_folder(demo, tmp_path, monkeypatch):
    home = tmp_path / "home"
    home.mkdir()
    (home / "m.duckdb").symlink_to(demo.file)
    (home / "mine.sql").write_text("select 1")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("MORTALITY_WAREHOUSE", "~/m.duckdb")
    assert main(["sql", "~/mine.sql"]) == 0
    assert main(["export", "--to=~/out", "--tables", "areas"]) == 0
    assert main(["report", "--output=~/out/r.html"]) == 0
    assert {file.stem for file in (home / "out").iterdir()} == {"STAMP", "areas", "r"}
    assert list(tmp_path.iterdir()) == [home]

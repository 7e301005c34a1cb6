import json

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

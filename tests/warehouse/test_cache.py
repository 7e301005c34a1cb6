"""The one cache gives back a result only for the same input and the same code."""

import importlib.util
import re
from types import SimpleNamespace

import duckdb
import pytest
from helpers.building import PROJECT

from mortality.warehouse import cache

MODEL = """
from mortality.warehouse.cache import remembered

@remembered
def model(dbt, session):
    dbt.runs.append(1)
    return dbt.ref("counts").select("sum(n * weight)::integer + 0 as total").pl()
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The model's result for some rows, and whether it had to run."""
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "m.duckdb"))
    session = duckdb.connect()

    def run(rows, code=MODEL):
        (file := tmp_path / "a_model.py").write_text(code)
        spec = importlib.util.spec_from_file_location("a_model", file)
        exec(compile(code, file, "exec"), vars(module := importlib.util.module_from_spec(spec)))
        counts = session.sql(f"from (values {rows}) as counts (n, weight)")
        dbt = SimpleNamespace(runs=[], ref=lambda _: counts, this=SimpleNamespace(identifier="a"))
        return module.model(dbt, session).fetchall()[0][0], bool(dbt.runs)

    return run


def test_it_runs_again_for_other_rows_but_not_for_another_order(run):
    assert run("(1, 2), (3, 4)") == (14, True)
    assert run("(3, 4), (1, 2)") == (14, False)
    assert run("(1, 4), (3, 2)") == (10, True)  # each column holds what it did
    assert run("(1, 4), (3, 2), (3, 2)") == (16, True)
    assert run("(1, 4), (3, 2), (3, 2), (3, 2), (3, 2)") == (28, True)


def test_it_runs_again_for_other_code(run, monkeypatch):
    assert run("(1, 2)") == (2, True)
    assert run("(1, 2)", MODEL.replace("+ 0", "+ 1")) == (3, True)
    monkeypatch.setattr(cache, "code_version", lambda: "another library")
    assert run("(1, 2)", MODEL.replace("+ 0", "+ 1")) == (3, True)


def test_a_remembered_model_reads_nothing_that_its_checksum_misses():
    models = [file.read_text("utf-8") for file in PROJECT.glob("python_models/**/*.py")]
    remembered = [text for text in models if "@remembered" in text]
    assert len(remembered) > 10
    for text in remembered:
        assert re.findall(r'\bdbt\b(?!: Dbt|\.ref\("\w+"\))', text) == [], text

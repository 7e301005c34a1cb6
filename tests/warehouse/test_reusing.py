"""When a table of the working file may be kept."""

import duckdb
import pytest

from mortality.system import paths
from mortality.warehouse import cache
from mortality.warehouse.reusing import Tables

RECIPE = "fit_x", "its code", ["passed_on"]


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "m.duckdb"))
    paths.parameters_folder().mkdir(parents=True)
    (paths.parameters_folder() / "x.npz").write_text("arrays")
    connection = duckdb.connect(tmp_path / "build.duckdb")
    connection.execute(
        """create table source as select range as a, range * 2 as b from range(5);
        create view passed_on as from "build"."main"."source";
        create table fit_x as select sum(a) as total from passed_on"""
    )
    Tables(connection).note_made(*RECIPE)
    return connection


def test_the_order_of_rows_and_other_tables_do_not_matter(file):
    file.execute("create or replace table source as from source order by a desc")
    file.execute("create table other as select 1")
    assert Tables(file).is_current(*RECIPE)


@pytest.mark.parametrize(
    "change",
    [
        "update source set b = 9 where a = 0",
        "update source set b = 8 - b",  # each column keeps its values
        "insert into source from source where a = 0",
        "alter table source rename b to c",
        "alter table source alter b type integer",
        'create or replace view passed_on as from "build"."main"."source" where a > 1',
        "update fit_x set total = 0",
        "drop table fit_x",
    ],
)
def test_a_change_to_an_input_or_to_the_result(file, change):
    file.execute(change)
    assert not Tables(file).is_current(*RECIPE)


def test_a_change_to_the_model_the_library_or_the_fits_arrays(file, monkeypatch):
    assert not Tables(file).is_current("fit_x", "other code", ["passed_on"])
    with monkeypatch.context() as patch:
        patch.setattr(cache, "code_version", lambda: "another")
        assert not Tables(file).is_current(*RECIPE)
    assert Tables(file).is_current(*RECIPE)
    (paths.parameters_folder() / "x.npz").unlink()
    assert not Tables(file).is_current(*RECIPE)
    (paths.work_dir() / "made_from/fit_x").write_bytes(b"\xff")
    assert not Tables(file).is_current(*RECIPE)

"""A published view gives what the build tested, however the file is opened."""

import re
import shutil
import subprocess
import sys

import duckdb
import jinja2
import pytest
from helpers.building import OLD_DUCKDB, PROJECT

VIEWS = "select view_name from duckdb_views() where not internal order by all"
COUNT = """
import sys, duckdb
opened, attached, setting, *views = sys.argv[1:]
connection = duckdb.connect(opened, read_only=opened != ":memory:")
connection.execute(f"attach '{attached}' as other (read_only); {setting}")
for view in views:
    try:
        print(connection.sql(f"select count(*) from other.{view}").fetchall()[0][0])
    except duckdb.Error as error:
        print(str(error).splitlines()[0])
"""


@pytest.fixture(scope="module")
def views(demo):
    return {name: demo.value(f"select count(*) from {name}") for (name,) in demo.rows(VIEWS)}


@pytest.fixture
def count(demo, views, tmp_path):
    """Each view's rows, or its error, from a copy of the demo that has another name."""
    renamed = shutil.copy(demo.file, tmp_path / "renamed.duckdb")

    def run(python, opened=":memory:", setting=""):
        command = [*python, "-c", COUNT, opened, renamed, setting, *views]
        return subprocess.check_output(command, text=True).splitlines()

    return run


def test_every_table_and_view_has_the_columns_and_rows_that_were_tested(demo):
    contracts = {node["name"]: node.get("columns") for node in demo.manifest()["nodes"].values()}
    with duckdb.connect() as connection:
        connection.execute(f"attach '{demo.file}' as published (read_only)")
        connection.execute(f"attach '{demo.file}.work/build.duckdb' as build (read_only)")
        for table in demo.tables():
            columns = connection.sql(f"from published.{table}").columns
            assert columns == list(contracts[table])
            digest = f"select count(*), sum(hash({', '.join(columns)})) from {{}}.{table}"
            published, tested = (digest.format(file) for file in ("published", "build"))
            assert connection.sql(published).fetchall() == connection.sql(tested).fetchall(), table


def test_the_key_of_each_view_is_unique(demo, views):
    assert {"signals", "excess_deaths_daily"} < set(views)
    keys = dict(demo.rows("select table_name, string_agg(column_name) from table_keys group by 1"))
    for name, rows in views.items():
        assert demo.value(f"select count(distinct hash({keys[name]})) from {name}") == rows, name


def test_a_renamed_file_can_be_attached_under_any_name(count, views, program):
    expected = [str(rows) for rows in views.values()]
    assert count([sys.executable]) == expected
    assert count([program("uv"), *OLD_DUCKDB], setting="use other") == expected


def test_no_view_gives_the_figures_of_another_warehouse(count, demo, views, program, tmp_path):
    earlier = shutil.copy(demo.file, tmp_path / "earlier.duckdb")
    with duckdb.connect(earlier) as connection:
        connection.execute("create or replace macro build_id() as 'another'")
        connection.execute("delete from stored_series; delete from stored_cells")
    assert count([sys.executable], earlier) == [str(rows) for rows in views.values()]
    errors = count([program("uv"), *OLD_DUCKDB], earlier)
    assert ["Run USE" in error for error in errors] == [True] * len(views)


@pytest.mark.parametrize("rows", [None, "millions"])
def test_the_check_of_a_key_finds_repeats_and_nulls_and_nothing_else(rows):
    text = (PROJECT / "macros/generic_tests.sql").read_text("utf-8")
    body = re.search(r"(?s){% test unique_key.*?%}(.*?){% endtest %}", text)[1]
    query = jinja2.Template(body).render(model="keyed", key=["a", "b"], rows=rows)
    with duckdb.connect() as connection:
        # Every key has the hash of many others, so only the keys themselves can tell.
        connection.execute("create macro hash(a, b) as 1 + a % 7")
        connection.execute("create table keyed as select range a, 'x' b from range(100)")
        assert connection.sql(query).fetchall() == []
        connection.execute("insert into keyed values (5, 'x'), (6, 'y'), (null, 'x')")
        assert set(connection.sql(query).fetchall()) == {(5, "x", 2), (None, "x", 1)}

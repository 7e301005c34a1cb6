"""The user's models, through one build that fails and the retries that follow it."""

import re
import shutil

import duckdb
import pytest
from helpers.builder import LEAN
from helpers.building import PROJECT, Warehouse, clone
from helpers.istat import deaths_text, ordinary_deaths, posas_text

YEARS = range(2014, 2021)
MARCH = "excess_for('2020-03-01', '2020-03-31')"
MANUAL = (PROJECT / "docs/settings.md").read_text("utf-8")
FILES = dict(re.findall(r"(?s)```sql\n-- (models/mine/\S+)\n(.*?)```", MANUAL)) | {
    "models/mine/deeper/child.sql": (
        "select sum(observed_deaths) from {{ ref('march_2020_by_sex') }}"
    ),
    "models/mine/a_view.sql": "{{ config(materialized='view') }} select FIND_AREA('Molise')",
    "models/mine/pasted.sql": "{{ config(materialized='ephemeral') }} from " + MARCH,
    "models/mine/from_pasted.sql": "select observed_deaths from {{ ref('pasted') }}",
    "macros/march.sql": "{% macro march() %}" + MARCH + "{% endmacro %}",
    "models/mine/through_jinja.sql": "select observed_deaths from {{ march() }}",
    "models/mine/in_python.py": (
        f'def model(dbt, session):\n    return session.sql("select observed_deaths from {MARCH}")'
    ),
    "tests/march_has_deaths.sql": (
        "-- depends_on: {{ ref('int_stored_macros') }}\n"
        + f"from {MARCH} where observed_deaths = 0"
    ),
    "models/mine/long_name.sql": "{{ config(alias='Short', schema='other') }} select 7 as n",
    "models/mine/_mine.yml": (
        "models: [{name: long_name, description: Seven., "
        "columns: [{name: n, description: It's 7.}]}]"
    ),
    "models/elsewhere/files_read.sql": "select file_name from {{ source('istat', 'deaths') }}",
    "models/mine/from_elsewhere.sql": "from {{ ref('files_read') }}",
    "models/mine/mended.sql": "select no_such_column",
}


@pytest.fixture(scope="module")
def failed(builder, tmp_path_factory):
    folder = tmp_path_factory.mktemp("own models")
    project, data = clone(folder / "clone"), folder / "data"
    for path, text in FILES.items():
        (project / path).parent.mkdir(parents=True, exist_ok=True)
        (project / path).write_text(text)
    data.mkdir()
    (data / "deaths.csv").write_text(deaths_text(ordinary_deaths("094901", YEARS, 300), YEARS))
    for year in YEARS:
        (data / f"{year}.csv").write_text(posas_text(year, {"094": lambda age: (150, 150)}))
    (data / "notes.csv").write_text("a,b\n1,2\n")
    warehouse = Warehouse(folder / "warehouse", data, project)
    flags = "--full-refresh", "--write-json", "--vars", "{draws: 40, event_start: 2020-02-26}"
    output = builder.dbt(warehouse, "build", *LEAN, *flags).stdout
    assert (" ERROR=1 SKIP=0 " in output, warehouse.file.exists()) == (True, False), output[-4000:]
    (project / "models/mine/mended.sql").write_text(f"select observed_deaths from {MARCH}")
    shutil.copytree(warehouse.folder, folder / "as it failed")
    return warehouse


@pytest.fixture
def retry(builder, failed):
    shutil.rmtree(failed.folder)
    shutil.copytree(failed.folder.with_name("as it failed"), failed.folder)
    return lambda *flags: builder.dbt(failed, "retry", *flags).stdout


def test_a_retry_publishes_models_that_call_the_stored_macros(failed, retry):
    output = retry()
    assert "Published mortality.duckdb" in output, output
    by_sex = "excess_for('2020-03-01', '2020-03-31', split_by := 'sex')"
    assert failed.rows("from march_2020_by_sex") == failed.rows(f"from {by_sex}")
    deaths = failed.value(
        "select sum(deaths) from deaths_daily where date_trunc('month', death_date) = '2020-03-01'"
    )
    for table in ("child", "from_pasted", "through_jinja", "in_python", "mended"):
        assert failed.value(f"from {table}") == deaths > 0
    assert failed.value("from a_view") == "14"
    assert not {"pasted", "int_stored_macros"} & set(failed.tables())

    assert (failed.value("from Short"), failed.value("from from_elsewhere")) == (7, "deaths.csv")
    described = "select comment from duckdb_columns() where table_name = 'Short'"
    assert failed.value(described) == "It's 7."
    assert "notes.csv" in failed.notices()  # which a reader said before the failure


def test_only_a_model_that_may_call_one_waits_for_the_marts(failed):
    parents = failed.manifest()["parent_map"]
    marts = {file.stem for file in PROJECT.glob("models/marts/**/*.sql")}
    with duckdb.connect(f"{failed.file}.work/build.duckdb", read_only=True) as connection:
        stored = "select macro_definition from duckdb_functions() where database_name = 'build'"
        texts = " ".join(text for (text,) in connection.sql(stored).fetchall()).lower()
    read = set(re.findall(r'(?:from|join) "?(\w+)', texts)) & marts
    waited_for = {name.split(".")[-1] for name in parents["model.mortality.int_stored_macros"]}
    assert {"deaths_daily", "level_cells"} < read <= waited_for
    assert parents["model.mortality.yearly_deaths"] == ["model.mortality.deaths_weekly"]


def test_they_get_the_materializations_of_dbt_duckdb(failed):
    manifest = failed.manifest()
    kinds = {
        node["name"]: node["config"]["materialized"]
        for node in manifest["nodes"].values()
        if node["fqn"][1] == "mine"
    }
    assert (kinds["yearly_deaths"], kinds["in_python"], kinds["a_view"]) == (
        "table",
        "table",
        "view",
    )
    assert not [
        name for name in manifest["macros"] if name.startswith("macro.mortality.materializ")
    ]


def test_a_retry_with_other_vars_does_not_publish(failed, retry):
    assert "Not published: the data folder, the vars" in retry("--vars", "{draws: 50}")
    assert not failed.file.exists()


def test_nor_does_one_with_other_input(failed, retry):
    """Last, since no file can be put back as it was."""
    (failed.data_dir / "deaths.csv").write_text(
        deaths_text(ordinary_deaths("094901", YEARS, 400), YEARS)
    )
    assert "Not published: the data folder, the vars" in retry()
    assert not failed.file.exists()

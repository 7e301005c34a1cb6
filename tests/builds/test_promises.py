"""Programs written for a release keep working, and what it stored still opens.

scripts/record_release.py made each folder under releases/. Never edit one.
"""

import json
import lzma
import re
import shutil
import tarfile
from pathlib import Path

import duckdb
import polars as pl
import pytest
from helpers.builder import FEW_DRAWS
from helpers.building import Warehouse
from helpers.surface import broken, signature, surface

from mortality.cli import main
from mortality.cli.sql import ready_queries
from mortality.report import contents, queries
from mortality.warehouse import published

RELEASES = sorted((Path(__file__).parents[1] / "releases").iterdir())


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def stored(release, tmp_path_factory):
    warehouse = Warehouse(tmp_path_factory.mktemp(release.name), None)
    warehouse.file.write_bytes(lzma.decompress((release / "mortality.duckdb.xz").read_bytes()))
    return warehouse


@pytest.fixture(scope="module")
def rebuilt(builder, release, stored, tmp_path_factory):
    """The release's data folder, built over the file that the release made from it."""
    folder = tmp_path_factory.mktemp("rebuilt")
    with tarfile.open(release / "data.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)  # from Python 3.11.4
        archive.extractall(folder / "data")
    warehouse = Warehouse(folder, folder / "data")
    shutil.copy(stored.file, warehouse.file)
    result = builder.build(warehouse, *FEW_DRAWS)
    assert result.returncode == 0, result.stdout
    return warehouse


@pytest.fixture
def run(stored, monkeypatch, capsys):
    def command(*arguments, on=stored):
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(on.file))
        return main([*map(str, arguments)]), *capsys.readouterr()

    return command


def test_nothing_public_was_renamed_or_removed(release, rebuilt):
    recorded = set((release / "surface.txt").read_text("utf-8").splitlines())
    assert broken(recorded, surface(rebuilt.file, with_imported=True)) == []


@pytest.mark.parametrize(
    ("later", "breaks"),
    [
        (lambda a, b=1, c=2: None, False),
        (lambda a=0, b=1: None, False),
        (lambda a, b: None, True),
        (lambda a, renamed=1: None, True),
        (lambda a, c=2, b=1: None, True),
        (lambda a, *, b=1: None, True),
        (lambda a, b=1, *, c: None, True),
    ],
)
def test_the_check_tells_an_addition_from_a_break(later, breaks):
    recorded = set(signature("f", lambda a, b=1: None))
    assert bool(broken(recorded, set(signature("f", later)))) == breaks


def test_its_data_folder_is_read_whole(stored, rebuilt):
    for query in (
        "select municipality_code, death_date, sex, age_from, deaths from deaths_daily",
        "select province_code, year, sex, age_from, population from population",
        "select file_name, kind from input_files",
    ):
        assert rebuilt.rows(f"{query} order by all") == stored.rows(f"{query} order by all")


def test_an_untouched_file_of_its_is_simply_replaced(rebuilt):
    assert list(rebuilt.folder.glob("*.duckdb")) == [rebuilt.file]


def test_a_new_file_has_the_version_that_the_commands_expect(rebuilt):
    assert rebuilt.value("select schema_version from build_info") == published.SCHEMA_VERSION


def test_its_ready_queries_run_on_its_file_and_on_a_new_one(
    release, run, stored, rebuilt, tmp_path
):
    for name, text in json.loads((release / "queries.json").read_text()).items():
        file = tmp_path / f"{name}.sql"
        file.write_text(text, "utf-8")
        for warehouse in (stored, rebuilt):
            status, _, errors = run("sql", file, "--format", "json", on=warehouse)
            assert status == 0, f"{name}: {errors}"


def test_a_newer_ready_query_runs_on_its_file_unless_that_lacks_what_it_reads(release, run, stored):
    stored_macros = "select function_name from duckdb_functions() where database_name = 'mortality'"
    held = {*stored.tables(), *(name for (name,) in stored.rows(stored_macros))}
    for name in ready_queries().keys() - json.loads((release / "queries.json").read_text()):
        text = ready_queries()[name].read_text("utf-8")
        reads = {
            *re.findall(r"ref\('(\w+)'\)", text),
            *re.findall(r"\b(\w+_for|towns_\w+)\(", text),
        }
        status, _, errors = run("sql", name)
        if status:
            lacking = re.search(r"(?s)lacks something.*\((.*)\).*build again", errors)
            assert lacking, f"{name}: {errors}"
            # A table that it lacks, a column of one that it has, or a macro's parameter.
            assert reads - held or re.search("olumn|supplied", lacking[1]), f"{name}: {errors}"
        else:
            assert reads <= held, name


def test_the_ready_queries_that_it_had_still_run_on_its_file(release, run):
    for name in json.loads((release / "queries.json").read_text()):
        status, _, errors = run("sql", name)
        assert status == 0, f"{name}: {errors}"


def test_its_file_can_be_compared_with_a_new_one(run, stored, rebuilt):
    status, output, errors = run("changes", stored.file, on=rebuilt)
    assert (status, "Other code" in output, "Revised" in output) == (0, True, False), errors


def test_its_file_answers_a_question_or_says_to_build_again(run, stored):
    status, output, errors = run("excess", "--by", "sex")
    if stored.value("select schema_version from build_info") == 1:
        assert (status, output, "build again" in errors) == (1, "", True)
    else:
        assert (status, "expected" in output) == (0, True), errors


def test_its_file_names_the_area_of_a_question_whatever_its_version(run, stored, outdated):
    town, name = stored.rows("select municipality_code, municipality_name from coverage")[0]
    status, output, errors = run("excess", "--area", town)
    if stored.value("select schema_version from build_info") == 1:
        assert "the macro excess_for" in errors
    else:
        assert (status, output.startswith(f"In the town of {name},")) == (0, True), errors


def test_its_file_is_exported_whole(run, stored, tmp_path):
    assert run("export", "--to", tmp_path)[0] == 0
    for table in stored.tables():
        exported = pl.read_parquet(tmp_path / f"{table}.parquet").sort(pl.all())
        assert exported.equals(stored.frame(f"from {table}").sort(pl.all())), table


def test_its_file_gives_a_report(run, tmp_path):
    status, _, errors = run("report", "--output", tmp_path / "report.html")
    assert status == 0, errors
    assert '"town_estimates"' in (tmp_path / "report.html").read_text("utf-8")


@pytest.fixture
def outdated(monkeypatch):
    monkeypatch.setattr(published, "SCHEMA_VERSION", published.SCHEMA_VERSION + 1)


@pytest.mark.usefixtures("outdated")
@pytest.mark.parametrize(
    "arguments",
    [
        ("sql", "from newer"),
        ("sql", "from newer(1)"),
        ("sql", "select newer(1)"),
        ("sql", "select newer from areas"),
        ("sql", "select areas.newer from areas"),
        ("sql", "from areas join (select 1 as newer) using (newer)"),
        ("sql", "from excess_between('2020-03-01', '2020-03-31', newer := 1)"),
        ("export", "--to", "unused", "--tables", "newer"),
        ("report",),
    ],
    ids=" ".join,
)
def test_what_an_older_file_lacks_says_to_build_again(run, arguments, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(contents.QUERIES, "newer", queries.Table("from newer"))
    status, _, errors = run(*arguments)
    assert (status, "build again" in errors, "Error" in errors) == (1, True, False)


def test_a_slip_on_a_current_file_does_not(run, stored, tmp_path):
    current = Warehouse(tmp_path, None)
    shutil.copy(stored.file, current.file)
    with duckdb.connect(current.file) as connection:
        connection.execute("update build_info set schema_version = ?", [published.SCHEMA_VERSION])
    status, _, errors = run("sql", "from arias", on=current)
    assert (status, "arias" in errors, "build again" in errors) == (1, True, False)

"""Which of an earlier build's passes count, on the chain a → b → pasted → c → d."""

import duckdb
import pytest

from mortality.warehouse import loading
from mortality.warehouse.inventory import list_files
from mortality.warehouse.models import BuildStopped
from mortality.warehouse.resuming import Build, surroundings

PARENTS = {"a": [], "b": ["a"], "pasted": ["b"], "c": ["pasted"], "d": ["c"]}
SAME = {"the vars": "1"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "data/mortality.duckdb"))
    monkeypatch.setenv("MORTALITY_DATA_DIR", str(tmp_path / "data"))
    (tmp_path / "data").mkdir()


def build(passed, failed="", *, edited=None, start=SAME, end=None, docs=""):
    """None if it would publish."""
    nodes = {
        f"model.mortality.{name}": {
            "checksum": str(name == edited),
            "parents": [f"model.mortality.{parent}" for parent in parents],
            "is_ephemeral": name == "pasted",
            "has_run": name in passed + failed,
            "has_passed": name in passed,
        }
        for name, parents in PARENTS.items()
    }
    return Build.start(start).settle(nodes, end or start, docs)


def test_retries_add_up_until_one_publishes():
    assert build("ab", "cd") == ""
    assert build("c", "d", edited="c") == ""
    assert build("d", edited="c") is None
    assert build("d", edited="c") == ""


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"edited": "a"}, "a"),
        ({"edited": "pasted"}, "c"),
        ({"start": {"the vars": "2"}}, "the vars"),
        ({"end": {"the vars": "2"}}, "the vars"),
        ({"docs": "other"}, "the list of models or their YAML"),
    ],
)
def test_a_change_is_named_and_undoing_it_does_not_help(change, named):
    build("abc", "d")
    assert build("d", **change) == named
    assert build("d") is not None


def test_a_model_built_again_outdates_all_below_it():
    build("abc", "d")
    assert [build(names) for names in ("bd", "c", "d")] == ["", "", None]


def test_a_command_that_never_ends_leaves_nothing_to_resume():
    build("abc", "d")
    Build.start(SAME)
    assert build("d") == ""


@pytest.mark.parametrize(
    ("path", "changed"),
    [
        ("data/deaths.csv", ["the data folder"]),
        ("data/new.csv", ["the data folder"]),
        ("data/mortality.duckdb", []),
        ("macros/one.sql", ["a macro, a seed or the library"]),
        ("seeds/one.csv", ["a macro, a seed or the library"]),
        ("dbt_project.yml", ["a macro, a seed or the library"]),
    ],
)
def test_what_counts_as_a_change(tmp_path, path, changed):
    for file in ("data/deaths.csv", "dbt_project.yml"):
        (tmp_path / file).write_text("1")
    before = surroundings(tmp_path, {})
    (tmp_path / path).parent.mkdir(exist_ok=True)
    (tmp_path / path).write_text("22")
    assert [
        what for what, now in surroundings(tmp_path, {}).items() if now != before[what]
    ] == changed


def test_a_file_mended_after_it_was_listed_is_not_cached_as_the_old_one(tmp_path):
    (tmp_path / "data/deaths.csv").write_text(
        "COD_PROVCOM,CL_ETA,GE,M_20,F_20\n001001,1,0101,1,1\n"
    )
    file = tmp_path / "data/heat.csv"
    file.write_text("province_code,date,temperature\n001,2020-07-01,25\n")
    listed = list_files()
    file.write_text("province_code,date,temperature\n001,2020-07-01,26\n")
    with pytest.raises(BuildStopped, match=r"heat\.csv: it has changed since the build began"):
        loading.optional_table(duckdb.connect(), listed, "temperatures")

"""A build loses nothing of the user's, and deletes only what it knows to be broken."""

import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest
from dbt_common.exceptions import DbtRuntimeError

from mortality.errors import MortalityError
from mortality.warehouse import plugin
from mortality.warehouse.keeping import replace_warehouse

OTHER_PROGRAM = """
import sys, duckdb
with duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "True") as connection:
    for line in sys.stdin:
        connection.execute(line)
        print("done", flush=True)
"""


@contextmanager
def other_program(file, *statements, read_only=False):
    command = [sys.executable, "-c", OTHER_PROGRAM, file, str(read_only)]
    with subprocess.Popen(command, stdin=-1, stdout=subprocess.PIPE, text=True) as process:

        def run(statement):
            print(statement, file=process.stdin, flush=True)
            assert process.stdout.readline() == "done\n"

        process.run = run
        for statement in ("select 1", *statements):
            run(statement)
        yield process


def write(file, build):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{file}' as made (storage_version 'v1.0.0')")
        connection.execute(f"create table made.areas as select {build} as build")
    return file


def ask(file, query):
    with duckdb.connect(file, read_only=True) as connection:
        return connection.sql(query).fetchall()


@pytest.fixture
def old(tmp_path):
    (tmp_path / "work").mkdir()
    return write(tmp_path / "m.duckdb", 1)


def publish(old):
    notes = "\n".join(replace_warehouse(write(old.parent / "work/next.duckdb", 2), old))
    assert ask(old, "from areas") == [(2,)]
    return notes


def beside(old, label=""):
    return sorted(old.parent.glob(f"m.{label}*.duckdb"))


def test_a_program_sees_the_new_file_only_when_it_has_closed_the_old(old):
    """As docs/tables.md warns notebooks."""
    new = write(old.parent / "work/next.duckdb", 2)
    with duckdb.connect(old, read_only=True):
        new.replace(old)
        assert ask(old, "from areas") == [(1,)]
    assert ask(old, "from areas") == [(2,)]


def test_a_file_that_was_only_read_is_not_kept(old):
    with duckdb.connect(old) as connection:
        connection.sql("from areas").fetchall()
    with other_program(old, read_only=True):
        assert (publish(old), beside(old)) == ("", [])


@pytest.mark.parametrize(
    ("work", "query", "named"),
    [
        ("create table mine as select 7", "from mine", "table mine"),
        ("create view mine as select 7", "from mine", "view mine"),
        ("create macro mine() as 7", "select mine()", "macro mine"),
        ("create sequence mine start 7", "select start_value from duckdb_sequences()", "mine"),
        ("create schema my; create table my.areas as select 7", "from my.areas", "my.areas"),
        ("alter table areas add mine integer default 7", "select mine from areas", "changed"),
        ("update areas set build = 7", "from areas", "changed"),
    ],
)
@pytest.mark.parametrize("is_saved", [True, False], ids=["saved", "still in the log"])
def test_the_users_work_is_kept_and_named(old, work, query, named, is_saved):
    with duckdb.connect(old) as connection:
        if not is_saved:
            connection.execute("pragma disable_checkpoint_on_shutdown")
        connection.execute(work)
    assert Path(f"{old}.wal").exists() != is_saved
    notes = publish(old)
    (kept,) = beside(old)
    assert (str(kept) in notes, named in notes, ask(kept, query)) == (True, True, [(7,)])


@pytest.mark.parametrize(("was", "becomes"), [("table", "view"), ("view", "table")])
def test_a_table_that_becomes_a_view_is_not_the_users_work(tmp_path, was, becomes):
    for name, kind in (("m", was), ("next", becomes)):
        with duckdb.connect(tmp_path / f"{name}.duckdb") as connection:
            connection.execute(f"create {kind} signals as select 1")
    notes = replace_warehouse(tmp_path / "next.duckdb", tmp_path / "m.duckdb")
    assert (notes, beside(tmp_path / "m.duckdb")) == ([], [])


def test_a_kept_file_is_never_overwritten(old):
    for number in (7, 8):
        with duckdb.connect(old) as connection:
            connection.execute(f"create table mine as select {number}")
        publish(old)
    assert [ask(kept, "from mine") for kept in beside(old)] == [[(7,)], [(8,)]]


def test_a_file_that_cannot_be_opened_is_kept(old):
    old.write_text("my thesis")
    assert "could not be opened" in publish(old)
    assert [kept.read_text() for kept in beside(old)] == ["my thesis"]


def test_a_writer_loses_nothing_from_before_or_after(old):
    with other_program(old, "create table mine as select 7") as writer:
        notes = publish(old)
        for statement in (
            "insert into mine values (8)",
            "checkpoint",
            "insert into mine values (9)",
        ):
            writer.run(statement)
    (kept,), (live,) = beside(old, "kept"), beside(old, "open")
    assert (str(kept) in notes, str(live) in notes) == (True, True)
    assert (ask(kept, "from mine"), ask(live, "from mine")) == ([(7,)], [(7,), (8,), (9,)])
    assert ask(old, "select table_name from duckdb_tables()") == [("areas",)]


def test_a_refused_rename_leaves_the_file_and_its_log(old, monkeypatch):
    with other_program(old, "create table mine as select 7") as writer:
        writer.kill()
    rename = Path.replace

    def as_on_windows(file, target):
        if target == old:
            raise PermissionError(13, "Access is denied")
        return rename(file, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(MortalityError, match="Close the program"):
        publish(old)
    assert (ask(old, "from areas, mine"), beside(old)) == ([(1, 7)], [])


def start_build(folder):
    plugin._claim(folder, folder / "build.duckdb").release()


@pytest.mark.parametrize(
    "message",
    [
        "The process cannot access the file because it is being used by another process.",
        "Il file è utilizzato da un altro processo.\nFile is already open in dbeaver.exe (PID 1)",
        "Permission denied",
        "Something that nobody has seen before",
    ],
)
def test_the_working_file_is_not_deleted_on_a_doubt(tmp_path, monkeypatch, message):
    def refuse(file):
        raise duckdb.IOException(f'IO Error: Cannot open file "{file}": {message}')

    private = write(tmp_path / "build.duckdb", 1)
    monkeypatch.setattr(duckdb, "connect", refuse)
    with pytest.raises(DbtRuntimeError, match="Close the program"):
        start_build(tmp_path)
    assert private.exists()


def test_nor_while_a_program_has_it_open(tmp_path):
    private = write(tmp_path / "build.duckdb", 1)
    with other_program(private), pytest.raises(DbtRuntimeError, match="Close the program"):
        start_build(tmp_path)
    assert ask(private, "from areas") == [(1,)]


@pytest.mark.parametrize(
    "spoil",
    [lambda _: b"", lambda whole: whole[:9000], lambda whole: whole[:99] + b"x" + whole[100:]],
    ids=["empty", "cut off", "wrong checksum"],
)
def test_a_damaged_working_file_is_cleared_away(tmp_path, spoil):
    (tmp_path / "clock").mkdir()  # holds the word "lock"
    private = write(tmp_path / "clock/build.duckdb", 1)
    private.write_bytes(spoil(private.read_bytes()))
    start_build(private.parent)
    assert not private.exists()


def test_the_last_file_with_other_deaths_is_kept(tmp_path):
    def publish(deaths):
        with duckdb.connect(new := tmp_path / "next.duckdb") as connection:
            connection.execute(
                f"""create table build_info as select date '2024-01-01' as last_date;
                create table deaths_daily as select '016024' as municipality_code, 'male' as sex,
                date '2024-01-01' as death_date, 0 as age_from, {deaths} as deaths"""
            )
        replace_warehouse(new, tmp_path / "mortality.duckdb")
        kept = tmp_path / "mortality.previous.duckdb"
        return ask(kept, "select deaths from deaths_daily")[0][0] if kept.exists() else None

    assert [publish(deaths) for deaths in (1, 1, 2, 2, 3)] == [None, None, 1, 1, 2]

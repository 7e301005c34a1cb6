import csv
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import quote

import polars as pl
import pytest
from adbc_driver_postgresql import dbapi
from building import MARKUP

from mortality.cli import main

PASSWORD = "s3cret/with@marks"
TOTALS = """select (select sum(deaths) from {0}deaths_daily),
    (select sum(deaths) from {0}deaths_weekly),
    (select count(*) from {0}excess_estimates_weekly),
    (select max(excess_deaths) from {0}excess_estimates)"""


@pytest.fixture
def export(hostile, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(hostile.file))

    def run(target, *arguments):
        return main(["export", "--to", str(target), *arguments]), "".join(capsys.readouterr())

    return run


def test_parquet_holds_every_table(export, hostile, tmp_path):
    assert export(tmp_path / "l'età")[0] == 0
    for name, rows in hostile.rows("select table_name, estimated_size from duckdb_tables()"):
        assert pl.read_parquet(tmp_path / f"l'età/{name}.parquet").height == rows


def test_csv_is_safe_in_a_spreadsheet(export, tmp_path):
    assert export(tmp_path, "--format", "csv", "--tables", "areas", "excess_estimates")[0] == 0
    assert (tmp_path / "areas.csv").read_bytes().startswith(b"\xef\xbb\xbfarea_code,")
    with (tmp_path / "areas.csv").open(encoding="utf-8-sig") as file:
        areas = {row["area_code"]: row for row in csv.DictReader(file)}
    assert (areas["017"]["area_name"], areas["016"]["area_name"]) == ("'=1+1", MARKUP)
    assert (areas["098"]["abbreviation"], areas["IT"]["abbreviation"]) == ("NA", "")
    assert (
        pl.read_csv(tmp_path / "excess_estimates.csv", columns=["excess_deaths"]).min().item() < 0
    )


def test_age_labels_have_numeric_bounds_beside_them(demo):
    assert not demo.rows(
        """select table_name from duckdb_columns() group by all
        having list_contains(list(column_name), 'age_group')
            and not list_has_all(list(column_name), ['age_from', 'age_to'])"""
    )


@pytest.fixture(scope="module")
def postgres(program):
    """A real server, which listens only on a socket in a folder of its own."""
    programs = Path(program("pg_ctl", *Path("/usr/lib/postgresql").glob("*/bin"))).parent
    user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(PASSWORD)
        if user:
            shutil.chown(folder, user)

        def run(name, *arguments):
            command = [programs / name, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        run(
            "initdb",
            "-U",
            "owner",
            "-E",
            "UTF8",
            "-A",
            "scram-sha-256",
            f"--pwfile={folder}/password",
        )
        run("pg_ctl", "start", "-w", "-l", f"{folder}/log", "-o", f"-k {folder} -h '' -F")
        yield f"postgresql://owner:{quote(PASSWORD, safe='')}@/postgres?host={folder}"
        run("pg_ctl", "stop", "-m", "immediate")


def ask(connection, query):
    with connection.cursor() as cursor:
        cursor.execute(query)
        return cursor.fetchall() if cursor.description else None


def test_two_exports_under_a_reader_give_equal_totals(export, hostile, postgres):
    expected, totals = hostile.rows(TOTALS.format("")), TOTALS.format("mortality.")
    with dbapi.connect(postgres, autocommit=True) as reader:
        ask(reader, "create table public.areas as select 1 as mine")
        assert export(postgres)[0] == 0
        ask(reader, "create view public.my_view as select * from mortality.areas")
        ask(reader, "begin")
        assert ask(reader, totals) == expected
        assert export(postgres)[0] == 0  # while the reader's transaction holds its locks
        ask(reader, "commit")
        assert ask(reader, totals) == expected
        assert ask(reader, "select area_name from my_view where area_code = '016'") == [(MARKUP,)]
        assert ask(reader, "select * from public.areas") == [(1,)]
        assert ask(
            reader,
            """select col_description(conrelid, 1), pg_get_constraintdef(oid) from pg_constraint
            where conrelid = 'mortality.calendar'::regclass""",
        ) == [("The day.", "PRIMARY KEY (calendar_date)")]


def test_a_failed_export_changes_nothing(export, postgres):
    options = "--schema", 'odd "name', "--tables", "areas", "calendar"
    with dbapi.connect(postgres, autocommit=True) as owner:
        assert export(postgres, *options)[0] == 0
        ask(owner, """delete from "odd ""name".areas where area_code != 'IT'""")
        ask(owner, 'alter table "odd ""name".calendar add check (year < 0) not valid')
        assert "nothing was changed" in export(postgres, *options)[1]
        assert ask(owner, 'select count(*) from "odd ""name".areas') == [(1,)]


def test_somebody_elses_table_is_not_replaced(export, postgres):
    with dbapi.connect(postgres, autocommit=True) as owner:
        ask(owner, "create table public.calendar as select 1 as mine")
    status, output = export(postgres, "--schema", "public", "--tables", "calendar")
    assert (status, "was not made by an export" in output) == (1, True)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda url: url.replace("s3cret", "s3cretX"),
        lambda url: url.replace("s3cret", "s3cret%zz"),
        lambda url: url.replace("postgresql", "mysql"),
        lambda url: "host=nowhere password=s3cret",
    ],
    ids=["wrong", "malformed", "another scheme", "keywords"],
)
def test_a_password_is_never_printed(export, postgres, spoil):
    status, output = export(spoil(postgres))
    assert status == 1
    assert "s3cret" not in output

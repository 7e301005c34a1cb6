import csv
import lzma
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import quote

import duckdb
import polars as pl
import pytest
from adbc_driver_postgresql import dbapi
from helpers.building import MARKUP, PROJECT, Warehouse

from mortality.cli import main
from mortality.export import postgres as exporting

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


def test_parquet_holds_every_table_and_view(export, hostile, tmp_path):
    assert export(tmp_path / "l'età")[0] == 0
    files = (tmp_path / "l'età").glob("*.parquet")
    assert {file.stem: pl.read_parquet(file).height for file in files} == hostile.sizes()


def test_csv_holds_them_too_and_names_those_too_long(export, earlier, tmp_path, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(earlier.file))
    monkeypatch.setattr("mortality.cli.export.SPREADSHEET_ROWS", 500)
    _, output = export(tmp_path / "csv", "--format", "csv")
    files, expected = (tmp_path / "csv").glob("*.csv"), earlier.sizes()
    assert {file.stem: pl.read_csv(file, infer_schema=False).height for file in files} == expected
    too_long = sorted(name for name, rows in expected.items() if rows > 500)
    assert "deaths_weekly" in too_long  # a view
    assert f"would cut these short: {', '.join(too_long)}." in output


def test_a_tier_has_its_views(export, earlier, tmp_path, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(earlier.file))
    assert export(tmp_path / "tier", "--tier", "studies")[0] == 0
    studies = earlier.rows("select table_name from table_guide where tier = 'studies'")
    assert {(file.stem,) for file in tmp_path.glob("tier/*.parquet")} == {("signals",), *studies}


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
        """select table_name from duckdb_columns()
        where table_name not in ('pooled_people', 'pooled_own_shares', 'pooled_unit_errors')
            and table_name != 'pre_pandemic_people'
        group by all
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


@pytest.fixture
def earlier(hostile, tmp_path):
    """The demo, with at most the first rows of each table, but all the labels of the views."""
    copy = Warehouse(tmp_path, None)
    shutil.copy(hostile.file, copy.file)
    with duckdb.connect(copy.file) as connection:
        for (table,) in connection.sql("select table_name from duckdb_tables()").fetchall():
            if table not in ("stored_series", "stored_spans", "stored_cells", "calendar"):
                connection.execute(f"delete from {table} where rowid >= 1000")
    return copy


def test_an_export_under_a_reader_replaces_the_last_one(
    export, earlier, hostile, postgres, monkeypatch
):
    before, expected = (warehouse.rows(TOTALS.format("")) for warehouse in (earlier, hostile))
    totals = TOTALS.format("mortality.")
    tables = "--tables", "areas", "calendar", *re.findall(r"\{0\}(\w+)", TOTALS)
    with dbapi.connect(postgres, autocommit=True) as reader:
        ask(reader, "create table public.areas as select 1 as mine")
        with monkeypatch.context() as patch:
            patch.setenv("MORTALITY_WAREHOUSE", str(earlier.file))
            assert export(postgres, *tables)[0] == 0
        ask(reader, "create view public.my_view as select * from mortality.areas")
        ask(reader, "begin")
        assert ask(reader, totals) == before != expected
        assert export(postgres, *tables)[0] == 0  # while the reader's transaction holds its locks
        ask(reader, "commit")
        assert ask(reader, totals) == expected
        assert ask(reader, "select area_name from my_view where area_code = '016'") == [(MARKUP,)]
        assert ask(reader, "select * from public.areas") == [(1,)]
        assert ask(
            reader,
            """select col_description(conrelid, 1), pg_get_constraintdef(oid) from pg_constraint
            where conrelid = 'mortality.calendar'::regclass""",
        ) == [("The day.", "PRIMARY KEY (calendar_date)")]


def test_postgres_holds_every_table_and_view(export, earlier, postgres, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(earlier.file))
    assert export(postgres, "--schema", "whole")[0] == 0
    with dbapi.connect(postgres, autocommit=True) as reader:
        names = ask(reader, "select tablename::text from pg_tables where schemaname = 'whole'")
        sizes = {name: ask(reader, f"select count(*) from whole.{name}")[0][0] for (name,) in names}
        ((comment, column, key),) = ask(
            reader,
            """select obj_description(conrelid), col_description(conrelid, 1),
                pg_get_constraintdef(oid)
            from pg_constraint
            where conrelid = 'whole.deaths_weekly'::regclass and contype = 'p'""",  # a view
        )
    assert sizes == earlier.sizes()
    assert comment.startswith("One row per province, week")
    assert column == "Province, three digits."
    assert key == "PRIMARY KEY (province_code, year, week, sex, age_from)"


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


@pytest.fixture
def export_own(tmp_path, monkeypatch, capsys):
    """Export a file with one table, `towns`, of these columns."""

    def run(columns, target, *arguments, key=()):
        with duckdb.connect(tmp_path / "own.duckdb") as connection:
            connection.execute(
                f"""create or replace table towns as select {columns};
                comment on table towns is 'Città − Soči';
                create or replace table build_info as
                    select false as is_demo, date '2024-06-30' as last_date;
                create or replace table table_keys
                    (table_name text, position int, column_name text);
                create schema if not exists other; create or replace table other.towns (x int);
                create or replace table other.notes (x int)"""
            )
            for part in enumerate(key):
                connection.execute("insert into table_keys values ('towns', ?, ?)", part)
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "own.duckdb"))
        return main(["export", "--to", str(target), *arguments]), "".join(capsys.readouterr())

    return run


def test_italian_csv(export_own, tmp_path):
    columns = "'S. Alà' as name, -0.858::double as smr, 1.50 as d, 1234 as n, 'a;b' as t, '=1' as f"
    assert export_own(columns, tmp_path, "--format", "csv-it")[0] == 0
    assert (tmp_path / "towns.csv").read_text("utf-8") == (
        '\ufeffname;smr;d;n;t;f\nS. Alà;-0,858;1,50;1234;"a;b";\'=1\n'
    )


def database_in(encoding, name, postgres):
    with dbapi.connect(postgres, autocommit=True) as owner:
        ask(owner, f"create database {name} encoding '{encoding}' locale 'C' template template0")
    return postgres.replace("/postgres?", f"/{name}?")


@pytest.mark.parametrize(
    ("encoding", "client"),
    [("WIN1252", None), ("LATIN1", None), ("LATIN9", None), ("UTF8", "WIN1252")],
)
def test_accents_survive_any_encoding(export_own, postgres, monkeypatch, encoding, client):
    url = database_in(encoding, f"in_{encoding.lower()}", postgres)
    if client:
        monkeypatch.setenv("PGCLIENTENCODING", client)
    for _ in range(2):
        assert export_own("'Alà dei Sardi' as name", url, "--schema", "sanità")[0] == 0
    with dbapi.connect(f"{url}&client_encoding=UTF8") as reader:
        query = "select name, length(name), left(obj_description(tableoid), 5) from sanità.towns"
        assert ask(reader, query) == [("Alà dei Sardi", 13, "Città")]


def test_a_character_that_the_database_lacks_is_named(export_own, postgres):
    url = database_in("LATIN1", "narrow", postgres)
    assert export_own("'Lodi' as name", url)[0] == 0
    status, output = export_own("'Sovodnje ob Soči' as name", url)
    assert status == 1
    assert "table towns has the character č (U+010D), which a database in LATIN1" in output
    with dbapi.connect(url) as reader:
        assert ask(reader, "select name from mortality.towns") == [("Lodi",)]


def test_a_users_table_may_have_types_that_postgres_lacks(export_own, postgres):
    columns = "sum(7) as a, 1.5 as b, 0.5::float as c, [1] as d, timestamp '2020-02-24' as e"
    with dbapi.connect(postgres, autocommit=True) as reader:
        assert export_own(columns, postgres, "--schema", "own")[0] == 0
        ask(reader, "create view own.mine as select concat_ws(' ', a, b, c, d, e) from own.towns")
        assert export_own(columns, postgres, "--schema", "own")[0] == 0
        assert ask(reader, "select * from own.mine") == [("7 1.5 0.5 [1] 2020-02-24 00:00:00",)]


def test_grants_indexes_and_views_survive_an_upgrade(
    export, earlier, postgres, tmp_path, monkeypatch
):
    old = tmp_path / "old.duckdb"
    old.write_bytes(
        lzma.decompress((PROJECT / "tests/releases/da85021/mortality.duckdb.xz").read_bytes())
    )
    with dbapi.connect(postgres, autocommit=True) as owner:
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(old))
        assert export(postgres, "--schema", "up")[0] == 0
        ask(owner, "create role analyst")
        ask(owner, "grant select on all tables in schema up to analyst")
        ask(owner, "create index by_area on up.excess_estimates (area_code)")
        tables = ask(owner, "select tablename::text from pg_tables where schemaname = 'up'")
        for (table,) in tables:
            ask(owner, f"create view up.my_{table} as select * from up.{table}")
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(earlier.file))
        status, output = export(postgres, "--schema", "up")
        assert status == 0, output
        for (table,) in tables:
            query = f"select has_table_privilege('analyst', 'up.{table}', 'select'), count(*)"
            rows = earlier.value(f"select count(*) from {table}")
            assert ask(owner, f"{query} from up.my_{table}") == [(True, rows)]
        assert ask(owner, "select to_regclass('up.by_area') is not null") == [(True,)]
        query = "select area_code, area_name, period_name, excess_deaths from {}excess_estimates"
        assert set(ask(owner, query.format("up."))) == set(earlier.rows(query.format("")))


@pytest.fixture
def again(export_own, postgres, request):
    """Exports `towns` anew, over one that has a grant and an index. Also asks the database."""
    url = database_in("UTF8", f"again_{abs(hash(request.node.name))}", postgres)
    assert export_own("'016' as code, 7 as deaths, 'x' as note", url, key=["code"])[0] == 0
    with dbapi.connect(f"{url}&options=-csearch_path%3Dmortality", autocommit=True) as owner:
        ask(owner, "grant select on towns to public")
        ask(owner, "create index by_deaths on towns (deaths)")
        yield (
            lambda columns, key=("code",): export_own(columns, url, key=key),
            lambda query: ask(owner, query),
        )
        kept = "has_table_privilege('public', 'towns', 'select'), to_regclass('by_deaths')::text"
        assert ask(owner, f"select {kept}") == [(True, "by_deaths")]


def test_columns_may_come_anywhere_and_change_places(again):
    export, ask = again
    ask("create view mine as select * from towns")
    ask("alter table towns add twice integer generated always as (2 * deaths) stored")
    for _ in range(2):
        assert (
            export("'a' as first, 'y' as note, 'b' as middle, 8 as deaths, '098' as code")[0] == 0
        )
        assert ask("select * from mine") == [("098", 8, "y")]
        assert ask("select first, middle, twice from towns") == [("a", "b", 16)]


def test_a_column_may_go_or_change_its_type_and_the_key_may_change(again):
    export, ask = again
    ask("create view mine as select code from towns")
    columns = "null::text as code, date '2020-03-01' as deaths, unnest([1, 2]) as week"
    assert export(columns, key=["week"])[0] == 0
    assert ask("select towns::text from towns") == [("(,2020-03-01,1)",), ("(,2020-03-01,2)",)]
    assert ask("select count(*) from mine") == [(2,)]
    key = "select pg_get_constraintdef(oid) from pg_constraint where conname = 'towns_pkey'"
    assert ask(key) == [("PRIMARY KEY (week)",)]


@pytest.mark.parametrize(
    ("own", "columns", "cause"),
    [
        (
            "create view mine as select note from towns",
            "8 as deaths",
            "loses its column note, which is used by view mortality.mine",
        ),
        (
            "create index mine on towns (deaths, note)",
            "8 as deaths",
            "loses its column note, which is used by index mortality.mine",
        ),
        (
            "create materialized view mine as select deaths from towns",
            "8.5::double as deaths, 'y' as note",
            "deaths from integer to double precision, which is used by materialized view",
        ),
        (
            "create table mine (code text references towns on delete cascade)",
            "8 as deaths, 'y' as note",
            "would set off the ON DELETE action of constraint mine_code_fkey on table",
        ),
    ],
    ids=["view", "index", "type", "cascade"],
)
def test_what_an_export_would_destroy_is_named_and_kept(again, own, columns, cause):
    export, ask = again
    ask(own)
    status, output = export(f"'098' as code, {columns}")
    assert (status, cause in output) == (1, True), output
    assert ask("select * from towns") == [("016", 7, "x")]


def test_a_reader_that_keeps_a_table_from_gaining_a_column_is_blamed(again, monkeypatch):
    export, ask = again
    monkeypatch.setattr(exporting, "LOCK_WAIT", "50ms")
    ask("begin")
    ask("select * from towns")
    status, output = export("'016' as code, 7 as deaths, 'x' as note, 1 as more")
    assert (status, "another session held table towns for over 50ms" in output) == (1, True)


def test_a_deferred_foreign_key_is_no_obstacle(again):
    export, ask = again
    ask("create table mine (code text references towns deferrable initially deferred)")
    ask("insert into mine values ('016')")
    assert export("'016' as code, 8 as deaths, 'x' as note, 1 as more")[0] == 0
    assert ask("select deaths, more from mine join towns using (code)") == [(8, 1)]

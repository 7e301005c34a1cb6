"""Open the published file, read-only."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from mortality import confidence
from mortality.errors import MortalityError
from mortality.messages import Message, refusals
from mortality.system import paths

SYNTHETIC_NOTE = "These figures are synthetic demo data."
SCHEMA_VERSION = 4  # what this release writes into build_info
# How DuckDB says that there is no such table, macro, column or parameter.
_MISSING = "does not exist|not found|does not have a column|does not support the supplied"
# Each is made if the file lacks it, so that the ready queries and the commands still run.
_STAND_INS = {
    "one_of": "(value, choices, what) as value",
    "areas_named": """(wanted, only_level := null) as table (
        from areas where area_level = coalesce(only_level, area_level) and
        lower(strip_accents(wanted::varchar)) in (lower(area_code), lower(strip_accents(area_name)))
    )""",
    "find_area": """(wanted_area, allow_towns := true) as coalesce(
        (select arg_min(area_code, length(area_code)) from areas_named(wanted_area)),
        error('No area in the data is named ' || wanted_area || '. The table areas lists them all.')
    )""",
}
# The same for a file that has excess_for. Its names are keyed by the rule of its own release.
_QUESTION_STAND_INS = {
    "towns_of": """(area) as table (
        select distinct named.area_code, named.area_name, named.area_level, municipality_code
        from (from areas_named(area) union all by name from areas where area is null
            and area_code = 'IT') as named
        join area_towns on named.area_code = area_towns.area_code
    )""",
    "towns_in_period": """(period, baseline, area := null) as table (
        from excess_estimates where method = baseline and period_name = period
            and area_level = 'municipality' and sex = 'all' and age_group = 'all'
            and area_code in (select municipality_code from towns_of(area))
    )""",
    "area_matches": r"""(wanted) as table (
        select asked_as, area_code, area_level, area_name, area_code as member_code,
            null as relation, null as named_name,
            precedence = min(precedence) over (partition by asked_as) as is_meant
        from (select unnest(wanted) as asked_as) join area_names
            on name_key = regexp_replace(lower(strip_accents(asked_as)), '[^\pL\pN]', '', 'g')
        where precedence < 20  -- not a mere part of a name
    )""",
}
CONFIG: dict[str, Any] = {"autoinstall_known_extensions": False}


def existing(file: Path) -> Path:
    if not file.is_file():
        raise MortalityError(
            Message("warehouse-absent", file=str(file), variable=paths.WAREHOUSE_VARIABLE)
        )
    return file


def connect() -> duckdb.DuckDBPyConnection:
    return duckdb.connect(existing(paths.warehouse_file()), read_only=True, config=CONFIG)


def schema_version(connection: duckdb.DuckDBPyConnection) -> int:
    try:
        return int(connection.sql("select schema_version from build_info").fetchall()[0][0])
    except (duckdb.Error, IndexError):  # not a warehouse at all
        return SCHEMA_VERSION


def is_older(connection: duckdb.DuckDBPyConnection) -> bool:
    """True if an earlier release built the file, which may then lack tables, columns or macros."""
    return schema_version(connection) < SCHEMA_VERSION


def build_again(cause: str, file: Path | None = None) -> MortalityError:
    file = file or paths.warehouse_file()
    return MortalityError(Message("warehouse-older", file=str(file), cause=cause))


def _as_stored(name: str) -> str:
    """A macro's parameters and body, as a build of this release stores them."""
    source = (paths.project_dir() / f"macros/stored/{name}.sql").read_text("utf-8")
    for figure, value in (("tail", confidence.LOWER_TAIL), ("z", confidence.Z)):
        source = source.replace(f"{{{{ confidence().{figure} }}}}", str(value))
    return source.split(f"create macro {name}")[1].split("{% endmacro")[0]


def stand_ins(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """The statements that give a connection to an older file the macros that it lacks."""
    if not is_older(connection):
        return []
    stored = "select function_name from duckdb_functions() where database_name = current_database()"
    macros = {name for (name,) in connection.sql(stored).fetchall()}
    wanted = _STAND_INS | (_QUESTION_STAND_INS if "excess_for" in macros else {})
    wanted = {"chance_margin": _as_stored("chance_margin")} | wanted
    return [
        "create temp view iso_episodes as from episodes",
        *(f"create temp macro {name}{text}" for name, text in wanted.items() if name not in macros),
    ]


@contextmanager
def explaining(connection: duckdb.DuckDBPyConnection, file: Path | None = None) -> Iterator[None]:
    """Asking an older file for what it lacks says to build again."""
    try:
        yield
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        cause = str(error).splitlines()[0].split("Error: ", 1)[-1].rstrip("!.")
        if re.search(_MISSING, cause) and is_older(connection):
            raise build_again(cause, file) from None
        raise


def refusal(error: duckdb.InvalidInputException) -> Message:
    """A macro's own message."""
    return refusals.of_macro(error)


@contextmanager
def refusing() -> Iterator[None]:
    """A macro's refusal becomes an error of ours, with its code and values."""
    try:
        yield
    except duckdb.InvalidInputException as error:
        raise MortalityError(refusal(error)) from None


@contextmanager
def reading() -> Iterator[duckdb.DuckDBPyConnection]:
    """The connection for a command."""
    with connect() as connection, explaining(connection):
        for statement in stand_ins(connection):
            connection.execute(statement)
        yield connection


def tables(connection: duckdb.DuckDBPyConnection) -> dict[str, str | None]:
    """Each table and view of the database in use, by name, with its comment."""
    listing = """select table_name, table_comment from information_schema.tables
        where table_catalog = current_database() and table_schema = 'main' order by table_name"""
    return dict(connection.sql(listing).fetchall())


def is_demo(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.sql("select is_demo from build_info").fetchall()[0][0])


def stamp(connection: duckdb.DuckDBPyConnection) -> Message:
    """What to quote beside a figure. A file of an earlier release has only its last day."""
    info = connection.sql("from build_info")
    row = dict(zip(info.columns, info.fetchall()[0], strict=True))
    day = str(row["last_date"])
    return (
        Message("stamp", day=day, stamp=row["stamp"])
        if "stamp" in row
        else Message("stamp-older", day=day)
    )


def quote(name: str) -> str:
    """A name as a quoted SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def for_spreadsheets(
    relation: duckdb.DuckDBPyRelation, *, decimal_comma: bool = False
) -> duckdb.DuckDBPyRelation:
    """Put an apostrophe before any text that a spreadsheet would run as a formula."""
    columns = []
    for position, (name, dtype) in enumerate(zip(relation.columns, relation.types, strict=True), 1):
        value = f"#{position}"  # by position, since a query may use one name twice
        if dtype.id in ("varchar", "enum"):
            value = rf"regexp_replace({value}::varchar, '^(\s*[=+@-]|[\t\r])', '''\1')"
        elif decimal_comma and dtype.id in ("float", "double", "decimal"):
            value = f"replace({value}::varchar, '.', ',')"
        heading = f"'{name}" if name.startswith(("=", "+", "-", "@")) else name
        columns.append(f"{value} as {quote(heading)}")
    return relation.project(", ".join(columns))

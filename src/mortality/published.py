"""Open the published file, read-only."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb

from mortality import paths
from mortality.errors import MortalityError

SYNTHETIC_NOTE = "These figures are synthetic demo data."
SCHEMA_VERSION = 3  # what this release writes into build_info
# How DuckDB says that there is no such table, macro, column or parameter.
_MISSING = "does not exist|not found|does not have a column|does not support the supplied"
# With these, the ready queries still run on a file that has no search by name.
_STAND_INS = """
create temp macro one_of(value, choices, what) as value;
create temp macro areas_named(wanted, only_level := null) as table (
    from areas where area_level = coalesce(only_level, area_level)
    and lower(strip_accents(wanted::varchar)) in (lower(area_code), lower(strip_accents(area_name)))
);
create temp macro find_area(wanted_area, allow_towns := true) as coalesce(
    (select arg_min(area_code, length(area_code)) from areas_named(wanted_area)),
    error('No area in the data is named ' || wanted_area || '. The table areas lists them all.')
)"""


def connect() -> duckdb.DuckDBPyConnection:
    file = paths.warehouse_file()
    if not file.is_file():
        raise MortalityError(
            f"there is no warehouse at {file}. Run `dbt build` or `mortality build` first, "
            f"or set {paths.WAREHOUSE_VARIABLE}."
        )
    return duckdb.connect(file, read_only=True, config={"autoinstall_known_extensions": False})


def is_older(connection: duckdb.DuckDBPyConnection) -> bool:
    """True if an earlier release built the file, which may then lack tables, columns or macros."""
    try:
        versions = connection.sql("select schema_version from build_info").fetchall()
    except duckdb.Error:  # not a warehouse at all
        return False
    return any(version < SCHEMA_VERSION for (version,) in versions)


def build_again(cause: str) -> MortalityError:
    return MortalityError(
        f"{paths.warehouse_file()} was built by an earlier release, and lacks something that this "
        f"asks for ({cause}). To get the newer tables, columns and macros, build again with "
        "`mortality build` or `dbt build`."
    )


@contextmanager
def reading() -> Iterator[duckdb.DuckDBPyConnection]:
    """The connection for a command. Asking an older file for what it lacks says to build again."""
    with connect() as connection:
        try:
            if is_older(connection):
                connection.execute(_STAND_INS)
            yield connection
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            cause = str(error).splitlines()[0].split("Error: ", 1)[-1].rstrip("!.")
            if re.search(_MISSING, cause) and is_older(connection):
                raise build_again(cause) from None
            raise


def is_demo(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.sql("select is_demo from build_info").fetchall()[0][0])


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

"""Open the published file, read-only."""

import duckdb

from mortality import paths
from mortality.errors import MortalityError

SYNTHETIC_NOTE = "These figures are synthetic demo data."


def connect() -> duckdb.DuckDBPyConnection:
    file = paths.warehouse_file()
    if not file.is_file():
        raise MortalityError(
            f"there is no warehouse at {file}. Run `dbt build` or `mortality build` first, "
            f"or set {paths.WAREHOUSE_VARIABLE}."
        )
    return duckdb.connect(file, read_only=True, config={"autoinstall_known_extensions": False})


def is_demo(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.sql("select is_demo from build_info").fetchall()[0][0])


def quote(name: str) -> str:
    """A name as a quoted SQL identifier."""
    return '"' + name.replace('"', '""') + '"'


def for_spreadsheets(relation: duckdb.DuckDBPyRelation) -> duckdb.DuckDBPyRelation:
    """Put an apostrophe before any text that a spreadsheet would run as a formula."""
    columns = []
    for position, (name, dtype) in enumerate(zip(relation.columns, relation.types, strict=True), 1):
        value = f"#{position}"  # by position, since a query may use one name twice
        if dtype.id in ("varchar", "enum"):
            value = rf"regexp_replace({value}::varchar, '^(\s*[=+@-]|[\t\r])', '''\1')"
        heading = f"'{name}" if name.startswith(("=", "+", "-", "@")) else name
        columns.append(f"{value} as {quote(heading)}")
    return relation.project(", ".join(columns))

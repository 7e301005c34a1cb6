"""What can be told about a DuckDB file from outside: its log, its state, and why it is shut."""

import re
import struct
from pathlib import Path

import duckdb

# Windows words its own part in the user's language, so DuckDB's part is matched as well.
_IN_USE = "Could not set lock|Conflicting lock|used by another process|File is already open in"
_DAMAGED = (
    "is not a valid DuckDB database file|Corrupt database file"
    "|Could not read enough bytes|Failure while replaying WAL"
)
_HEADERS = (4096, 8192)  # each opens with a checksum, and then the number of its checkpoint


def log_of(file: Path) -> Path:
    """Where a writer's changes wait until it saves them into the file."""
    return Path(f"{file}.wal")


def remove(file: Path) -> None:
    for path in (file, log_of(file)):
        path.unlink(missing_ok=True)


def _says(error: duckdb.Error, phrases: str) -> bool:
    return bool(re.search(phrases, str(error), re.IGNORECASE))


def is_in_use(error: duckdb.Error) -> bool:
    return _says(error, _IN_USE)


def is_damaged(error: duckdb.Error) -> bool:
    return _says(error, _DAMAGED) and not is_in_use(error)


def times_saved(file: Path) -> int:
    """How often changes were saved into a valid file. Opening or reading it does not count.

    No SQL gives this, so it is read from the header, and a test fails if DuckDB moves it. A
    checksum would take half a second at each end of a build, and earlier releases' files have none.
    """
    with file.open("rb") as stream:
        start = stream.read(max(_HEADERS) + 16)
    return max(struct.unpack_from("<Q", start, at + 8)[0] for at in _HEADERS)


def contents(file: Path) -> set[str]:
    """Each thing in the file by kind and name, such as "table areas"."""
    things = {
        "table": "table_name from duckdb_tables()",
        "view": "view_name from duckdb_views()",
        "macro": "function_name from duckdb_functions()",
        "sequence": "sequence_name from duckdb_sequences()",
        "index": "index_name from duckdb_indexes()",
        "type": "type_name from (from duckdb_types() where not internal)",
    }
    here = "where database_name = current_database()"
    with duckdb.connect(
        file, read_only=True, config={"autoinstall_known_extensions": False}
    ) as connection:
        schemas = connection.sql(f"select schema_name from duckdb_schemas() {here}").fetchall()
        return {f"schema {name}" for (name,) in schemas} | {
            f"{kind} {name}" if schema == "main" else f"{kind} {schema}.{name}"
            for kind, query in things.items()
            for schema, name in connection.sql(f"select schema_name, {query} {here}").fetchall()
        }

"""Export to one schema of a PostgreSQL database, in one transaction.

A table that is already there keeps its identity and has its rows replaced. So readers never see
half an export, and their views, indexes and grants survive. A view of ours arrives as a table.
"""

import codecs
import re
from dataclasses import dataclass
from urllib.parse import unquote

from adbc_driver_postgresql import dbapi
from duckdb import DuckDBPyConnection

from mortality.errors import MortalityError
from mortality.export import reshaping
from mortality.system.streams import PLAIN_LETTERS
from mortality.warehouse.published import quote, stamp, tables

MARK = " Exported by mortality."  # ends the comment of every table that an export may replace
TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}  # the others have the same names
# A user's own table may have types that PostgreSQL lacks, such as the HUGEINT of a sum.
_SHARED_TYPES = re.compile(
    r"VARCHAR|DOUBLE|BOOLEAN|SMALLINT|INTEGER|BIGINT|DATE|DECIMAL\(.*\)|TIMESTAMP( WITH TIME ZONE)?"
)
_UNTRANSLATABLE = "22P05"  # PostgreSQL's code for a character that the database cannot hold
_LOCKED = "55P03"  # and for a wait that ran out
LOCK_WAIT = "60s"


@dataclass(frozen=True)
class _Table:
    name: str
    comment: str
    columns: list[tuple[str, str, str]]  # name, PostgreSQL type, comment
    key: list[str]
    query: str


def without_password(message: str, url: str) -> str:
    """A driver may quote any piece of a URL that it could not parse, so every piece goes."""
    found = re.findall(r"(?s)://[^:/@]*:(.*)@", url) + re.findall(r"(?i)password=([^&]*)", url)
    secrets = {form for secret in found for form in (secret, unquote(secret))}
    pieces = secrets | {piece for secret in secrets for piece in re.split(r"[@/:?&=,]", secret)}
    for piece in sorted(filter(None, pieces), key=len, reverse=True):
        message = message.replace(piece, "***")
    return message


def _literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def _sent_as(kind: str) -> str:
    """The nearest DuckDB type that PostgreSQL also has."""
    if _SHARED_TYPES.fullmatch(kind):
        return kind
    if re.fullmatch(r"U?[A-Z]*INT(EGER)?", kind):
        return "DECIMAL(38,0)"
    return "DOUBLE" if kind == "FLOAT" else "VARCHAR"


def _postgres_type(kind: str) -> str:
    """As `format_type` spells it, so that an unchanged table is recognised."""
    if kind == "TIMESTAMP":
        return "timestamp without time zone"
    return TYPES.get(kind, kind.lower().replace("decimal", "numeric"))


def _storable(comment: str | None, encoding: str) -> str:
    """A comment may lose an accent that the database cannot hold. Data never does."""
    try:
        codec = codecs.lookup(encoding.replace("WIN", "cp").replace("SQL_ASCII", "UTF8")).name
    except LookupError:
        codec = "ascii"
    return (comment or "").encode(codec, PLAIN_LETTERS).decode(codec)


def _describe(source: DuckDBPyConnection, name: str, encoding: str) -> _Table:
    def rows(query: str) -> list[tuple[str, ...]]:
        return source.execute(query, [name]).fetchall()

    comment = f"{tables(source)[name] or ''} {stamp(source)}".lstrip()
    columns = rows(
        """select column_name, data_type, comment from duckdb_columns()
        where table_name = ? and schema_name = 'main' and not internal order by column_index"""
    )
    key = rows("select column_name from table_keys where table_name = ? order by position")
    typed = [
        (column, _postgres_type(_sent_as(kind)), _storable(text, encoding))
        for column, kind, text in columns
    ]
    casts = (f"{quote(column)}::{_sent_as(kind)} as {quote(column)}" for column, kind, _ in columns)
    query = f"select {', '.join(casts)} from {quote(name)}"
    return _Table(name, _storable(comment, encoding), typed, [column for (column,) in key], query)


def _comments(cursor: dbapi.Cursor, schema: str) -> dict[str, str]:
    """Each relation of the schema, with its comment."""
    cursor.execute(
        f"""select relname::text, coalesce(obj_description(pg_class.oid, 'pg_class'), '')
        from pg_class join pg_namespace on relnamespace = pg_namespace.oid
        where nspname = {_literal(schema)}"""
    )
    return dict(cursor.fetchall())


def _replace(source: DuckDBPyConnection, cursor: dbapi.Cursor, schema: str, table: _Table) -> None:
    target = f"{quote(schema)}.{quote(table.name)}"
    columns = {name: kind for name, kind, _ in table.columns}
    has_key = reshaping.empty_to_fit(cursor, target, columns, table.key)
    key = ", ".join(map(quote, table.key))
    rows = source.sql(table.query + (f" order by {key}" if key else ""))
    # The driver copies by name, so the table's columns may stand in another order.
    cursor.adbc_ingest(table.name, rows.to_arrow_reader(100_000), "append", db_schema_name=schema)
    if key and not has_key:
        cursor.execute(f"alter table {target} add primary key ({key})")
    cursor.execute(f"comment on table {target} is {_literal(table.comment + MARK)}")
    for name, _, comment in table.columns:
        cursor.execute(f"comment on column {target}.{quote(name)} is {_literal(comment)}")
    cursor.execute(f"analyze {target}")


def _cannot_hold(error: dbapi.Error, table: str, encoding: str) -> MortalityError:
    """The server gives the character as bytes, among words in its own language."""
    character = bytes.fromhex("".join(re.findall(r"0x([0-9a-f]{2})\b", str(error))[:4]))
    letter = character.decode(errors="ignore")[:1]
    named = f"the character {letter} (U+{ord(letter):04X})" if letter else "a character"
    return MortalityError(
        f"nothing was changed in PostgreSQL: {table} has {named}, which a database in {encoding} "
        "cannot hold. Export to one made with `createdb --encoding UTF8 --template template0`, "
        "or leave that table out with --tables."
    )


def export_postgres(source: DuckDBPyConnection, names: list[str], url: str, schema: str) -> None:
    writing, encoding = f"the name {schema}", "its encoding"
    try:
        with dbapi.connect(url) as connection, connection.cursor() as cursor:
            # The driver sends UTF-8, which the server would take for the database's own encoding.
            cursor.execute("set client_encoding = 'UTF8'")
            cursor.execute("select current_setting('server_encoding')")
            ((encoding,),) = cursor.fetchall()
            cursor.execute(f"set local lock_timeout = '{LOCK_WAIT}'")
            cursor.execute(f"select 1 from pg_advisory_xact_lock(hashtext({_literal(schema)}))")
            cursor.fetchall()
            # Asked first, since "if not exists" needs the right to create one even when it does.
            cursor.execute(f"select 1 from pg_namespace where nspname = {_literal(schema)}")
            if not cursor.fetchall():
                cursor.execute(f"create schema {quote(schema)}")
            existing = _comments(cursor, schema)
            for name in names:
                if name in existing and not existing[name].endswith(MARK):
                    raise MortalityError(
                        f"{schema}.{name} was not made by an export, so it is not replaced. "
                        "Choose another --schema."
                    )
            for name in names:
                writing = f"table {name}"
                _replace(source, cursor, schema, _describe(source, name, encoding))
            connection.commit()
    except dbapi.Error as error:
        if error.sqlstate == _UNTRANSLATABLE:
            raise _cannot_hold(error, writing, encoding) from None
        if error.sqlstate == _LOCKED:
            raise MortalityError(
                f"nothing was changed in PostgreSQL: another session held {writing} for over "
                f"{LOCK_WAIT}. Export again when its transaction has ended."
            ) from None
        cause = without_password(str(error), url).strip()
        raise MortalityError(f"nothing was changed in PostgreSQL: {cause}") from None

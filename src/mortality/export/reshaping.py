"""Bring a PostgreSQL table to a new shape in place, since a drop takes its grants and indexes."""

from typing import Any

from adbc_driver_postgresql import dbapi

from mortality.errors import MortalityError
from mortality.warehouse.published import quote

# In each query, $1 is the table's name.
_EXISTS = "select 1 where to_regclass($1) is not null"
# An export makes no generated column, so such a one is the user's.
_COLUMNS = """select attname::text, format_type(atttypid, atttypmod) from pg_attribute
    where attrelid = to_regclass($1) and attnum > 0 and not attisdropped and attgenerated = ''"""
_KEY = """select conname::text, attname::text from pg_constraint
    join pg_attribute on attrelid = conrelid and attnum = any(conkey)
    where conrelid = to_regclass($1) and contype = 'p' order by array_position(conkey, attnum)"""
_CASCADES = """select pg_describe_object(tableoid, oid, 0) from pg_constraint
    where confrelid = to_regclass($1) and confdeltype in ('c', 'n', 'd') order by 1"""
# A view depends on a column through its rule. From version 18, `not null` is a constraint too.
_DEPENDENTS = """select distinct attname::text, ev_class is not null, coalesce(
        pg_describe_object('pg_class'::regclass, ev_class, 0),
        pg_describe_object(classid, objid, objsubid)
    )
    from pg_depend
    join pg_attribute on attrelid = refobjid and attnum = refobjsubid
    left join pg_rewrite on classid = 'pg_rewrite'::regclass and objid = pg_rewrite.oid
    left join pg_constraint on classid = 'pg_constraint'::regclass and objid = pg_constraint.oid
    where refclassid = 'pg_class'::regclass and refobjid = to_regclass($1)
        and contype is distinct from 'n'
    order by 3"""


def _ask(cursor: dbapi.Cursor, query: str, table: str) -> list[tuple[Any, ...]]:
    cursor.execute(query, [table])
    return cursor.fetchall()


def _refuse_cascades(cursor: dbapi.Cursor, table: str) -> None:
    if found := [name for (name,) in _ask(cursor, _CASCADES, table)]:
        raise MortalityError(
            f"nothing was changed in PostgreSQL: replacing the rows of {table} would set off the "
            f"ON DELETE action of {', '.join(found)}. Make the key DEFERRABLE INITIALLY DEFERRED, "
            "with no action, and export again."
        )


def _refuse_losses(
    cursor: dbapi.Cursor, table: str, old: dict[str, str], new: dict[str, str]
) -> None:
    """PostgreSQL would drop a column's indexes in silence, and cannot retype one under a view."""
    blocked: dict[str, list[str]] = {}
    for column, is_view, dependent in _ask(cursor, _DEPENDENTS, table):
        if column in old and column not in new:
            blocked.setdefault(f"loses its column {column}", []).append(dependent)
        elif column in old and is_view and old[column] != new[column]:
            change = f"changes its column {column} from {old[column]} to {new[column]}"
            blocked.setdefault(change, []).append(dependent)
    if blocked:
        causes = (f"{what}, which is used by {', '.join(by)}" for what, by in blocked.items())
        raise MortalityError(
            f"nothing was changed in PostgreSQL: {table} {'; and '.join(causes)}. "
            "Drop what uses it and export again, or choose another --schema."
        )


def _keeps_key(cursor: dbapi.Cursor, table: str, key: list[str]) -> bool:
    """Drops a primary key that no longer holds. Where we have none, the user's own may stay."""
    found = _ask(cursor, _KEY, table)
    old = [column for _, column in found]
    if not old:
        return False
    if old == key or not key:
        return True
    freed = (f", alter {quote(name)} drop not null" for name in old)
    cursor.execute(f"alter table {table} drop constraint {quote(found[0][0])}{''.join(freed)}")
    return False


def empty_to_fit(cursor: dbapi.Cursor, table: str, columns: dict[str, str], key: list[str]) -> bool:
    """Leave `table` empty, with these columns and types. Returns whether it still has its key."""
    if not _ask(cursor, _EXISTS, table):
        cursor.execute(f"create table {table} ()")
    _refuse_cascades(cursor, table)
    has_key = _keeps_key(cursor, table, key)
    old = dict(_ask(cursor, _COLUMNS, table))
    _refuse_losses(cursor, table, old, columns)
    changes = [f"drop {quote(name)}" for name in old if name not in columns]
    changes += [f"add {quote(name)} {kind}" for name, kind in columns.items() if name not in old]
    # Before the delete, whose deferred checks would forbid it. It locks readers out, so only
    # a table that changes is altered.
    if changes:
        cursor.execute(f"alter table {table} {', '.join(changes)}")
    cursor.execute(f"delete from {table}")
    for name, kind in columns.items():
        if old.get(name, kind) != kind:  # with no rows left, no value needs a cast
            cursor.execute(f"alter table {table} alter {quote(name)} type {kind} using null")
    return has_key

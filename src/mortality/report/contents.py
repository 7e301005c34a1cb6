"""Query the published file, and pack the tables that the page may show."""

import json
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from typing import Any

import duckdb
import polars as pl
from duckdb import DuckDBPyConnection

from mortality.errors import MortalityError
from mortality.report import (
    by_baseline,
    by_group,
    outlines,
    queries,
    recent,
    shapes,
    summers,
    texts,
)
from mortality.report.packing import pack
from mortality.report.query_parts import EVENT_YEAR
from mortality.system import paths
from mortality.warehouse import published

Wanted = Mapping[str, str]
QUERIES = {name: queries.Table(query) for name, query in queries.COMMON.items()} | queries.TABLES
CORRECTED = "late_registration_by_day"  # the same release brought the macro `excess_for`


def _composites(connection: DuckDBPyConnection, _: Wanted) -> pl.DataFrame:
    changes = pl.read_csv(
        paths.project_dir() / "seeds/municipality_changes.csv", infer_schema=False
    )
    split_off = changes.filter(change="split")["new_code"].implode()
    found = connection.sql(queries.COMPOSITES, params=[recent.GROUPS]).pl()
    return found.with_columns(is_split_off=pl.col("area_code").is_in(split_off))


# Tables that are more than a query, each after what it needs of the file.
MADE: dict[str, tuple[str, Callable[[DuckDBPyConnection, Wanted], pl.DataFrame]]] = {
    "notices": ("data_quality", lambda connection, _: texts.notices(connection)),
    "claims": ("areas", lambda *_: texts.claims()),
    "composites": ("table_guide", _composites),
    "recent": (CORRECTED, recent.last_weeks),
    "composed_recent": ("atlas", lambda connection, _: recent.of_composed(connection, "area")),
    "composed_weeks": ("atlas", lambda connection, _: recent.of_composed(connection, "area,week")),
    "composed_levels": ("atlas", recent.composed_levels),
    "baseline_years": ("pre_pandemic_days", by_baseline.years),
    "since_event": ("pre_pandemic_days", by_baseline.running),
    "groupings": ("groupings", by_group.names),
    "group_excess": ("groupings", by_group.excess),
    "group_levels": ("groupings", by_group.levels),
    "waves": ("heat_strength", summers.waves),
    "summer_days": ("heat_strength", summers.days),
    "strength": ("heat_strength", summers.strength),
    "outlook": ("outlook", recent.outlook),
    "province_outlines": ("areas", lambda *_: outlines.provinces()),
    "town_outlines": ("areas", lambda connection, _: outlines.towns(connection)),
}
SPLITS = {name: table.split_by for name, table in QUERIES.items()} | {"recent": ("area_level",)}
ESTIMATES = {*queries.ESTIMATES, "recent", "composed_recent", "composed_weeks"}
ESTIMATES |= {"baseline_years", "since_event", "summer_days"}
SHAPES: dict[str, Callable[[pl.DataFrame], pl.DataFrame]] = {
    **dict.fromkeys(ESTIMATES, shapes.estimates),
    "why": shapes.parts,
    "why_weeks": lambda rows: shapes.parts(rows, digits=0),
    "atlas": shapes.levels,
}
LARGEST = {"estimates", "town_estimates"}  # packed alone, to spare memory
AT_ONCE = {*queries.COMMON, *queries.LOOKUPS, "composites", "notices"}  # what every view needs


def _names(stored: Mapping[str, object]) -> list[str]:
    """A table that the file is too old to have is left out, and the page says so."""
    needs = {name: table.needs or "areas" for name, table in QUERIES.items()}
    needs |= {name: needed for name, (needed, _) in MADE.items()}
    return [name for name, needed in needs.items() if needed in stored]


def _matching(rows: duckdb.DuckDBPyRelation, wanted: Wanted) -> pl.DataFrame:
    for column, value in wanted.items():
        if column not in rows.columns:
            raise MortalityError(f"That table has no column {column}.")
        rows = rows.filter(duckdb.ColumnExpression(column) == duckdb.ConstantExpression(value))
    try:
        return rows.pl()
    except duckdb.ConversionException:
        raise MortalityError("A value does not fit its column.") from None


def _frame(connection: DuckDBPyConnection, name: str, wanted: Wanted, lead: str) -> pl.DataFrame:
    if name not in MADE:
        # As a constant, the year lets the views skip the others.
        ((year,),) = connection.sql(EVENT_YEAR).fetchall()
        query = QUERIES[name].query.replace(EVENT_YEAR, str(year))
        frame = _matching(connection.sql(lead + query), wanted)
    elif (frame := MADE[name][1](connection, wanted)).height and wanted:
        frame = _matching(connection.from_arrow(frame.to_arrow()), wanted)
    return SHAPES[name](frame) if name in SHAPES and frame.width else frame


def _entry(connection: DuckDBPyConnection, name: str, lead: str) -> dict[str, Any]:
    frame, split_by = _frame(connection, name, {}, lead), SPLITS.get(name, ())
    parts = frame.partition_by(split_by, as_dict=True) if split_by and frame.width else {(): frame}
    return {
        "splitBy": split_by if frame.width else (),
        "isEstimates": name in ESTIMATES,
        "parts": [{"key": key, "packed": pack(parts[key])} for key in sorted(parts)],
    }


def unstored_area(connection: DuckDBPyConnection) -> str | None:
    """One of the user's areas, if there are too many for the file to store their estimates."""
    if "pooled_own_shares" not in published.tables(connection):
        return None
    return connection.sql("select min(area_part) from pooled_own_shares").fetchall()[0][0]


def _lead(connection: DuckDBPyConnection, name: str, *, is_served: bool) -> str:
    if CORRECTED not in published.tables(connection):
        return queries.WITHOUT_CORRECTION
    if (area := unstored_area(connection)) and (name in AT_ONCE or not is_served):
        # To say which groups the user's areas have, one stands for all.
        literal = str(duckdb.ConstantExpression(area)) if is_served and name == "groups" else "null"
        return queries.with_only_own_area(literal)
    return "" if is_served else queries.WITHOUT_OWN_DETAIL


def contents(connection: DuckDBPyConnection, pool: Executor) -> str:
    """Every table, as JSON."""
    stored = published.tables(connection)

    def entry(name: str) -> dict[str, Any]:
        with connection.cursor() as cursor:  # a connection serves one thread
            return _entry(cursor, name, _lead(cursor, name, is_served=False))

    names = _names(stored)
    entries = {name: entry(name) for name in names if name in LARGEST}
    others = [name for name in names if name not in entries]
    entries |= zip(others, pool.map(entry, others), strict=True)
    return json.dumps(entries, separators=(",", ":"))


def live_contents(connection: DuckDBPyConnection) -> str:
    """The tables that every view needs. A served page asks for a `part` of the others."""
    stored = published.tables(connection)
    return json.dumps(
        {
            name: _entry(connection, name, _lead(connection, name, is_served=True))
            if name in AT_ONCE
            else {"isEstimates": name in ESTIMATES}
            for name in _names(stored)
        }
    )


def part(connection: DuckDBPyConnection, name: str, wanted: Wanted) -> str:
    """The rows of a table that have these values, packed."""
    stored = published.tables(connection)
    if name not in _names(stored):
        raise MortalityError(f"The report has no table {name}.")
    return pack(_frame(connection, name, wanted, _lead(connection, name, is_served=True)))

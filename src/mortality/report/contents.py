"""Query the published file, and pack every table that the page may show."""

import json
from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from mortality.report import outlines, queries, recent
from mortality.report.packing import pack, shrink_estimates
from mortality.warehouse import published


def _entry(
    frame: pl.DataFrame, split_by: tuple[str, ...] = (), *, is_estimates: bool = False
) -> dict[str, Any]:
    if is_estimates:
        frame = shrink_estimates(frame)
    parts = frame.partition_by(split_by, as_dict=True) if split_by else {(): frame}
    return {
        "splitBy": split_by,
        "isEstimates": is_estimates,
        "parts": [{"key": key, "packed": pack(parts[key])} for key in sorted(parts)],
    }


def _table(
    cursor: DuckDBPyConnection, name: str, table: queries.Table, lead: str
) -> dict[str, Any]:
    frame = cursor.sql(lead + table.query).pl()
    return _entry(frame, table.split_by, is_estimates=name in queries.ESTIMATES)


def contents(connection: DuckDBPyConnection, pool: Executor) -> str:
    """As JSON. A table that the file is too old to have is left out, and the page says so."""

    def with_cursor(work: Callable[..., Any], *arguments: Any) -> Any:
        with connection.cursor() as cursor:  # a connection serves one thread
            return work(cursor, *arguments)

    stored = published.tables(connection)
    is_corrected = "late_registration_by_day" in stored
    lead = "" if is_corrected else queries.WITHOUT_CORRECTION
    tables = {name: queries.Table(query) for name, query in queries.COMMON.items()} | queries.TABLES
    jobs = {
        name: pool.submit(with_cursor, _table, name, table, lead)
        for name, table in tables.items()
        if table.needs is None or table.needs in stored
    }
    entries = {}
    if is_corrected:  # the same release brought the macro
        asked = [
            pool.submit(with_cursor, recent.answer, question, split_by)
            for question, split_by in recent.questions(connection)
        ]
        answers = [rows for job in asked if (rows := job.result()) is not None]
        entries["recent"] = (
            _entry(pl.concat(answers), ("area_level",), is_estimates=True)
            if answers
            else _entry(pl.DataFrame())
        )
    entries["province_outlines"] = _entry(outlines.provinces())
    entries["town_outlines"] = _entry(outlines.towns(connection))
    entries |= {name: job.result() for name, job in jobs.items()}
    return json.dumps(entries, separators=(",", ":"))

"""The last four weeks of every area, from the stored macro `excess_for`."""

from datetime import timedelta

import duckdb
import polars as pl

from mortality.questions.asking import Question, ask, last_day
from mortality.report.queries import FIGURES

DAYS = 28


def questions(connection: duckdb.DuckDBPyConnection) -> list[tuple[Question, str | None]]:
    """Each with what to split it by. The user's own areas may overlap, so each is asked apart."""
    last = last_day(connection)
    nation = Question(last - timedelta(DAYS - 1), last)
    own = connection.sql("select area_code from areas where area_level = 'custom' order by all")
    return [
        *((nation, split) for split in (None, "region", "province", "town")),
        *((nation._replace(areas=area), None) for area in own.fetchall()),
    ]


def answer(
    connection: duckdb.DuckDBPyConnection, question: Question, split_by: str | None
) -> pl.DataFrame | None:
    """None if the macro refuses, as without population. The page then says how to learn why."""
    try:
        rows = ask(connection, question, split_by)
        return rows.project(f"area_level, area_code, start_date, end_date, days, {FIGURES}").pl()
    except duckdb.InvalidInputException:
        return None

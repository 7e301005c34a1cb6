"""For the page: each year by every baseline, and the running total since the event.

The offline file holds these for Italy and its regions. A served page asks for any area.
"""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date

import duckdb
import polars as pl

from mortality.baselines.choices import ALL
from mortality.questions.asking import Question, ask, last_day
from mortality.report import shapes
from mortality.report.query_parts import EVENT_YEAR


def _since_the_event(
    connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str], baseline: str, *splits: str
) -> pl.DataFrame:
    ((year,),) = connection.sql(EVENT_YEAR).fetchall()
    areas = (wanted.get("area_code", "IT"),)
    question = Question(date(year, 1, 1), last_day(connection), areas, baseline=baseline)
    columns, found = ("method", f"{shapes.AGE_GROUP} as age_group"), []
    for place in ("",) if "area_code" in wanted else ("", "region,"):
        for split in splits:
            with suppress(duckdb.InvalidInputException):  # the baseline cannot answer there
                rows = shapes.excess_figures(ask(connection, question, place + split), *columns)
                found.append(rows.with_columns(split=pl.lit(split)))
    return pl.concat(found) if found else pl.DataFrame()


def years(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    rows = _since_the_event(connection, wanted, ALL, "year")
    return shapes.with_agreement(rows) if rows.height else rows


def running(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    return _since_the_event(connection, wanted, "pre_pandemic", "month,running", "age")

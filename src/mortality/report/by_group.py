"""What the offline file holds of the groupings: Italy's years and the atlas's windows, by group.

The rows are those that a served page gets from the route /said, so that one figure draws both.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import date
from functools import partial

import duckdb
import polars as pl

from mortality.questions import verdicts
from mortality.questions.asking import Question, ask, last_day
from mortality.questions.asking_rates import RatesQuestion, ask_rates
from mortality.report.query_parts import EVENT_YEAR, rounded

NAMES = """select groupings.grouping as name, bool_or(is_ranked) as is_ranked from groupings
    group by name having count(distinct group_name) > 1 order by name = 'income' desc, name"""
EXCESS = "corrected_excess_deaths corrected_excess_lower corrected_excess_upper expected_deaths"
RATES = "mortality_ratio mortality_ratio_lower mortality_ratio_upper life_expectancy"


def names(connection: duckdb.DuckDBPyConnection, _: Mapping[str, str]) -> pl.DataFrame:
    return connection.sql(NAMES).pl()


def _each_grouping(
    connection: duckdb.DuckDBPyConnection,
    answer: Callable[[str], duckdb.DuckDBPyRelation],
    labels: str,
    figures: list[str],
    level: int,
) -> list[pl.DataFrame]:
    """The second and the third of the `figures` are the limits."""
    found = []
    for name in names(connection, {}).filter("is_ranked")["name"]:
        with suppress(duckdb.InvalidInputException):  # no population
            exact = answer(name).to_arrow_table()
            limits = zip(*(exact[end].to_pylist() for end in figures[1:3]), strict=True)
            sides = pl.Series([verdicts.of(lower, upper, level) for lower, upper in limits])
            shown = rounded(4, **{figure: figure for figure in figures})
            rows = connection.from_arrow(exact).project(f"area_name, {labels}, {shown}").pl()
            found.append(rows.with_columns(side=sides, by=pl.lit(name)))
    return found


def excess(connection: duckdb.DuckDBPyConnection, _: Mapping[str, str]) -> pl.DataFrame:
    ((year,),) = connection.sql(EVENT_YEAR).fetchall()
    question, labels = Question(date(year, 1, 1), last_day(connection)), "start_date, end_date"
    found = _each_grouping(
        connection,
        lambda name: ask(connection, question, f"{name},year"),
        labels,
        EXCESS.split(),
        0,
    )
    return pl.concat(found) if found else pl.DataFrame()


def levels(connection: duckdb.DuckDBPyConnection, _: Mapping[str, str]) -> pl.DataFrame:
    found = []
    for years in connection.sql("select distinct first_year, last_year from atlas").fetchall():
        answer = partial(ask_rates, connection, RatesQuestion(*years))
        found += _each_grouping(connection, answer, "first_year, last_year", RATES.split(), 1)
    return (
        pl.concat(found).sort("first_year", "last_year", maintain_order=True)
        if found
        else pl.DataFrame()
    )

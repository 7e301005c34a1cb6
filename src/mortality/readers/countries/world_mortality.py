"""Read Karlinsky and Kobak's World Mortality Dataset."""

from dataclasses import replace

import polars as pl

from mortality.readers.formats import values
from mortality.readers.formats.tables import Table

COLUMNS = ("countryname", "year", "time", "timeunit", "deaths")


def is_header(columns: list[str]) -> bool:
    return set(COLUMNS) <= set(columns)


def read(table: Table) -> pl.DataFrame:
    table = replace(table, keys=COLUMNS[:3], decimal_column="deaths")
    rows = table.read(COLUMNS)
    rows = rows.with_columns(
        *(values.integers(table, rows, column) for column in ("year", "time")),
        values.decimals(table, rows, "deaths"),
        pl.col("timeunit").str.to_lowercase(),
    )
    is_known = pl.col("timeunit").is_in(["weekly", "monthly", "quarterly"]).fill_null(False)
    values.refuse(table, rows, ~is_known, "time_unit is {timeunit}, and not weekly or monthly")
    if (others := rows.filter(pl.col("timeunit") != "weekly")).height:
        names = ", ".join(others["countryname"].drop_nulls().unique().sort())
        table.note("warning", f"left out, since they are monthly or quarterly: {names}.")
    return rows.filter(timeunit="weekly").select(
        "deaths", "line", area="countryname", week=pl.format("{}-W{}", "year", "time")
    )

"""Read the Human Mortality Database's Short-term Mortality Fluctuations."""

from dataclasses import replace

import polars as pl

from mortality.readers.formats import values
from mortality.readers.formats.tables import Table

KEYS = ("countrycode", "year", "week", "sex")
AGES = ("0-14", "15-64", "65-74", "75-84", "85+", "total")
OWN_FILE = ("014", "1564", "6574", "7584", "85", "total")  # the rates follow, under the same names
POOLED_FILE = ("d014", "d1564", "d6574", "d7584", "d85p", "dtotal")
ROUNDING = 2.5  # of five classes, if a spreadsheet shows them as whole numbers


def _counts_in(columns: list[str]) -> tuple[str, ...] | None:
    return next((one for one in (OWN_FILE, POOLED_FILE) if {*KEYS, *one} <= set(columns)), None)


def is_header(columns: list[str]) -> bool:
    return _counts_in(columns) is not None


def read(table: Table) -> pl.DataFrame:
    counts = _counts_in(table.columns) or ()
    table = replace(table.without_second_columns(), keys=KEYS)
    rows = table.read([*KEYS, *counts])
    rows = rows.with_columns(values.integers(table, rows, column) for column in ("year", "week"))
    # In one column, so that the fractions of the young show what the 1.117 of the old means.
    rows = rows.rename(dict(zip(counts, AGES, strict=True))).unpivot(
        AGES, index=[*KEYS, "line"], variable_name="age_from", value_name="deaths"
    )
    labelled = replace(table, labels=["a count"], columns=["deaths"])
    rows = rows.with_columns(values.decimals(labelled, rows, "deaths"))
    is_total, deaths = pl.col("age_from") == "total", pl.col("deaths")
    sums = rows.group_by("line").agg(
        summed=deaths.filter(~is_total).fill_null(float("nan")).sum(),
        total=deaths.filter(is_total).first(),
    )
    if sums.height and not (sums["total"] >= 1).any():
        raise table.row_error(table.header_line, "its rates stand where its deaths should")
    is_off = (pl.col("summed") - pl.col("total")).abs().fill_nan(0) > ROUNDING
    cause = "its classes add up to {summed:g}, but Total is {total:g}"
    values.refuse(table, sums.sort("line"), is_off, cause)
    week = pl.format("{}-W{}", "year", "week")
    return rows.filter(~is_total).select(
        "sex", "age_from", "deaths", "line", area="countrycode", week=week
    )

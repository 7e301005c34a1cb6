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
    rows = rows.with_columns(
        *(values.integers(table, rows, column) for column in ("year", "week")),
        *(values.decimals(table, rows, column) for column in counts),
    ).rename(dict(zip(counts, AGES, strict=True)))
    rows = rows.with_columns(summed=pl.sum_horizontal(AGES[:-1], ignore_nulls=False))
    is_off = (pl.col("summed") - pl.col("total")).abs() > ROUNDING
    values.refuse(table, rows, is_off, "its classes add up to {summed:g}, but Total is {total:g}")
    if rows.height and not (rows["total"] >= 1).any():
        raise table.row_error(table.header_line, "its rates stand where its deaths should")
    return rows.unpivot(
        AGES[:-1], index=[*KEYS, "line"], variable_name="age_from", value_name="deaths"
    ).select(
        "sex",
        "age_from",
        "deaths",
        "line",
        area="countrycode",
        week=pl.format("{}-W{}", *KEYS[1:3]),
    )

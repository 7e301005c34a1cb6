"""Read life expectancy by country and year, in Our World in Data's layout."""

from collections.abc import Iterable

import polars as pl

from mortality.readers.formats import decimal_commas, values
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.notices import Notices

SCHEMA = pl.Schema({"country": pl.String, "year": pl.Int32, "life_expectancy": pl.Float64})


def _value_columns(columns: list[str]) -> list[str]:
    return [column for column in columns if "lifeexpectancy" in column]


def value_column(columns: list[str]) -> str:
    return next(iter(_value_columns(columns)), "")


def is_header(columns: list[str]) -> bool:
    return {"entity", "year"} <= set(columns) and len(set(_value_columns(columns))) == 1


def _read_file(table: Table) -> pl.DataFrame:
    value = value_column(table.columns)
    frame = decimal_commas.read(table, ["entity", "year", value])
    frame = frame.with_columns(
        values.integers(table, frame, "year"), values.decimals(table, frame, value, is_small=True)
    ).drop_nulls(value)
    values.warn_if_empty(table, frame)
    values.refuse(table, frame, pl.col("entity").is_null(), "Entity is missing")
    values.refuse_respellings(table, frame, "entity")
    values.refuse_outside(table, frame, "year", 1, 2200)
    values.refuse_outside(table, frame, value, 0, 120)
    values.refuse_repeats(table, frame, ["entity", "year"])
    return frame.select(
        "year", country="entity", life_expectancy=value, file=pl.lit(table.source.name)
    )


def read_long_series(tables: Iterable[Table], _: Notices) -> pl.DataFrame:
    notices = _  # the parameter keeps its released name
    frames = [_read_file(table) for table in reporting_to(notices, tables)]
    return values.agreeing_rows(frames, SCHEMA, ["country", "year"], "life_expectancy")

"""Read live births by municipality, month and sex: ISTAT's D7B files."""

from collections.abc import Iterable

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import values
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.notices import Notices

NUMBERS = ["anno", "mese", "codicecomune", "nativivi"]
KEY = ["area_code", "year", "month", "sex"]
SCHEMA = pl.Schema(
    {
        "area_code": pl.String,
        "area_name": pl.String,
        "year": pl.Int32,
        "month": pl.Int32,
        "sex": pl.String,
        "births": pl.Int32,
    }
)


def is_header(columns: list[str]) -> bool:
    return {*NUMBERS, "sesso"} <= set(columns)


def _read_file(table: Table, notices: Notices) -> pl.DataFrame:
    name = table.first_of("comune", "denominazione")
    frame = table.read([*NUMBERS, "sesso", *([name] if name else [])])
    frame = frame.with_columns(values.integers(table, frame, column) for column in NUMBERS)
    values.warn_if_empty(table, frame.drop_nulls("nativivi"))
    # Rows without a town are totals, and "months" past 12 are sums and adjustments.
    frame = frame.filter(pl.col("codicecomune") > 0, pl.col("mese").fill_null(0) <= 12)
    frame = frame.with_columns(values.sexes(table, frame, "sesso"))
    values.refuse_outside(table, frame, "anno", 1900, 2100)
    values.refuse_outside(table, frame, "mese", 1, 12)
    values.refuse_outside(table, frame.drop_nulls("nativivi"), "nativivi", 0, 10**6)
    values.refuse(table, frame, pl.col("sesso").is_null(), "Sesso is missing")
    values.refuse_repeats(table, frame, ["codicecomune", "anno", "mese", "sesso"])
    is_total = pl.col("sesso") == "all"
    months = frame.group_by("codicecomune", "anno", "mese").agg(
        pl.col("line").max(),
        both=pl.col("nativivi").filter(~is_total).sum(),
        total=pl.col("nativivi").filter(is_total).first(),
        known=pl.col("nativivi").filter(~is_total).count(),
    )
    is_off = (pl.col("known") == 2) & (pl.col("both") != pl.col("total"))
    values.refuse(
        table, months.sort("line"), is_off, "boys + girls is {both} but Totale is {total}"
    )

    frame = frame.filter(~is_total)
    cells_a_year = 2 * pl.col("mese").n_unique().over("anno")
    is_whole = pl.col("nativivi").count().over("codicecomune", "anno") == cells_a_year
    if short := frame.filter(~is_whole)["codicecomune"].n_unique():
        lack = Message("births-lack-months", count=short)
        notices.add("warning", Message("in-file", file=table.source.name, finding=lack))
    return frame.filter(is_whole).select(
        area_code=values.code(pl.col("codicecomune"), 6),
        area_name=pl.col(name) if name else pl.lit(None, pl.String),
        year="anno",
        month="mese",
        sex="sesso",
        births="nativivi",
        file=pl.lit(table.source.name),
    )


def read_births(tables: Iterable[Table], notices: Notices) -> pl.DataFrame:
    frames = [_read_file(table, notices) for table in reporting_to(notices, tables)]
    return values.agreeing_rows(frames, SCHEMA, KEY, "births")

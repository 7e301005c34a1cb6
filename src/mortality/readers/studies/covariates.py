"""Read covariates, in this product's own layout. A value does not vary by a key left empty."""

from collections.abc import Iterable

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import decimal_commas, values
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.notices import Notices

KEYS = {"provincecode": "province_code", "year": "year", "sex": "sex", "weekstart": "week_start"}
SCHEMA = pl.Schema(
    {
        "covariate": pl.String,
        "province_code": pl.String,
        "year": pl.Int32,
        "sex": pl.String,
        "week_start": pl.Date,
        "value": pl.Float64,
    }
)


def is_header(columns: list[str]) -> bool:
    return {"covariate", "value"} <= set(columns)


def _read_file(table: Table, notices: Notices) -> pl.DataFrame:
    keys = [key for key in KEYS if key in table.columns]
    frame = decimal_commas.read(table, ["covariate", "value", *keys])
    frame = frame.with_columns(pl.lit(None, pl.String).alias(k) for k in KEYS if k not in frame)
    frame = frame.with_columns(
        values.integers(table, frame, "provincecode"),
        values.integers(table, frame, "year"),
        values.sexes(table, frame, "sex").replace("all", None),
        values.dates(table, frame, "weekstart", days_apart=7),
        values.decimals(table, frame, "value"),
    )
    values.refuse(table, frame, pl.col("covariate").is_null(), "the covariate has no name")
    values.refuse_respellings(table, frame, "covariate")
    for key, (low, high) in {"provincecode": (1, 999), "year": (1900, 2100)}.items():
        if key in table.columns:
            values.refuse_outside(table, frame.drop_nulls(key), key, low, high)
    for key, label in KEYS.items():
        differs = pl.col(key).is_null() != pl.col(key).is_null().first().over("covariate")
        cause = f"{label} must be filled in every row of {{covariate}}, or in none"
        values.refuse(table, frame, differs, cause)
    is_constant = pl.all_horizontal(pl.col(list(KEYS)).is_null())
    values.refuse(table, frame, is_constant, "{covariate} has no province, year, sex or week")
    values.refuse_repeats(table, frame, ["covariate", *KEYS])
    values.warn_if_empty(table, frame.drop_nulls("value"))
    if empty := frame["value"].null_count():
        notices.add(
            "info",
            Message(
                "in-file",
                file=table.source.name,
                finding=Message("covariate-rows-empty", count=empty),
            ),
        )
    return (
        frame.drop_nulls("value")
        .rename(KEYS)
        .with_columns(values.code(pl.col("province_code"), 3), file=pl.lit(table.source.name))
    )


def read_covariates(tables: Iterable[Table], notices: Notices) -> pl.DataFrame:
    frames = [_read_file(table, notices) for table in reporting_to(notices, tables)]
    return values.agreeing_rows(frames, SCHEMA, ["covariate", *KEYS.values()], "value")

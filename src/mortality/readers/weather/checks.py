"""Tell daily means in °C, as Italy has them, from other units and from codes for a missing value.

The checks take rows of province_code, date and temperature that name their `file` and `line`.
"""

import polars as pl

from mortality.errors import InputError

COLDEST, HOTTEST = -35, 45
# A cold month in Fahrenheit stays within those bounds, so months and steps are checked too.
WINTER, WARMEST_WINTER_MONTH = (11, 12, 1, 2, 3), 25
SUMMER, COLDEST_SUMMER_MONTH, DAYS_TO_JUDGE_SUMMER = (7, 8), 5, 20
LARGEST_STEP = 25
NINES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999)
SENTINELS = [float(sign * number) for number in (*NINES, 32767, 32768) for sign in (1, -1)]
MEND_UNIT = "Give daily means in °C, and leave a missing one empty."
TEMPERATURE = pl.col("temperature")


def _refuse_first(bad: pl.DataFrame, cause: str) -> None:
    if bad.height:
        row = bad.row(0, named=True)
        raise InputError(row["file"], f"{cause.format(**row)} {MEND_UNIT}", line=row["line"])


def refuse_other_units(rows: pl.DataFrame) -> None:
    """Each file, province and month is judged alone, since only some may be in another unit."""
    unit = (
        pl.when(TEMPERATURE.min().over("file", "province_code") > 200)
        .then(pl.lit(" It looks like Kelvin."))
        .when(TEMPERATURE.is_between(HOTTEST, 115))
        .then(pl.lit(" It may be in Fahrenheit, or in tenths of a degree."))
        .when(TEMPERATURE.abs() < 10 * HOTTEST)
        .then(pl.lit(" It may be in Kelvin, or in tenths of a degree."))
        .otherwise(pl.lit(""))
    )
    is_impossible = ~TEMPERATURE.is_between(COLDEST, HOTTEST)
    if rows.select(is_impossible.any()).item():
        _refuse_first(
            rows.with_columns(unit=unit).filter(is_impossible).sort("file", "line"),
            f"the temperature is {{temperature:g}}, but must be from {COLDEST} to {HOTTEST} °C."
            "{unit}",
        )

    months = (
        rows.group_by("file", "province_code", month=pl.col("date").dt.month_start())
        .agg(pl.col("line").min(), median=TEMPERATURE.median(), days=pl.len())
        .sort("file", "line")
    )
    month, median = pl.col("month").dt.month(), pl.col("median")
    typical = "the median of province {province_code} in {month:%B %Y} is {median:g}, "
    _refuse_first(
        months.filter(month.is_in(WINTER), median > WARMEST_WINTER_MONTH),
        typical + "too warm for that month. It may be in Fahrenheit, or in tenths of a degree.",
    )
    _refuse_first(
        months.filter(
            month.is_in(SUMMER),
            median < COLDEST_SUMMER_MONTH,
            pl.col("days") >= DAYS_TO_JUDGE_SUMMER,
        ),
        typical + "too cold for that month. It may be an anomaly, or 0 may stand for missing.",
    )


def refuse_leaps(rows: pl.DataFrame) -> None:
    """`rows` are sorted by province and date."""
    before = pl.col("temperature", "file", "line").shift().name.suffix("_before")
    is_next_day = (pl.col("province_code") == pl.col("province_code").shift()) & (
        pl.col("date").diff().dt.total_days() == 1
    )
    _refuse_first(
        rows.with_columns(before).filter(is_next_day & (TEMPERATURE.diff().abs() > LARGEST_STEP)),
        "the temperature is {temperature:g}, but {temperature_before:g} the day before "
        "({file_before}, line {line_before:,}). One may be in Fahrenheit, or stand for missing.",
    )

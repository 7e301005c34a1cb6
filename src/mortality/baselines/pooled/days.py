"""Spread a week's expected deaths over its days."""

import numpy as np
import polars as pl

from mortality.stats.arrays import Floats

WEEKDAY_SD = 0.02  # pulls a small extract's weekdays towards no difference


def weekday_factors(daily: pl.DataFrame) -> Floats:
    """[Monday to Sunday], from `calendar_date` and `deaths`, against the seven days around each."""
    rows = daily.sort("calendar_date").with_columns(
        around=pl.col("deaths").rolling_mean(7, center=True),
        span=pl.col("calendar_date").shift(-3) - pl.col("calendar_date").shift(3),
    )
    rows = rows.filter(pl.col("span").dt.total_days() == 6)
    weekday = rows["calendar_date"].dt.weekday().to_numpy() - 1
    observed, expected = (
        np.bincount(weekday, rows[name].to_numpy(), 7) for name in ("deaths", "around")
    )
    return (observed + WEEKDAY_SD**-2) / (expected + WEEKDAY_SD**-2)


def day_weights(weeks: pl.DataFrame, weekdays: Floats) -> pl.DataFrame:
    """Each day of one year's `weeks`, which give `year`, `week` and expected `deaths_a_day`.

    A day's weight follows its weekday and the season's slope. A whole week's weights average 1.
    """
    level = np.log(np.maximum(weeks["deaths_a_day"].to_numpy(), 1e-12))
    slope = np.gradient(level, 7.0 * weeks["week"].to_numpy()) if weeks.height > 1 else [0.0]
    first = pl.date("year", 1, 1) + pl.duration(weeks=pl.col("week") - 1)
    is_last = pl.col("week") == 52
    last = pl.when(is_last).then(pl.date("year", 12, 31)).otherwise(first + pl.duration(days=6))
    day = pl.col("calendar_date")
    factor = pl.lit(pl.Series(weekdays)).gather(day.dt.weekday() - 1)
    return (
        weeks.with_columns(slope=pl.Series(slope), calendar_date=pl.date_ranges(first, last))
        .explode("calendar_date")
        .with_columns(weight=factor * (pl.col("slope") * (day - first).dt.total_days()).exp())
        .with_columns(pl.col("weight") / pl.col("weight").mean().over("week"))
        .drop("slope")
    )

"""How much of Italy's weekly excess the weather and influenza explain."""

import duckdb
import numpy as np
import polars as pl

Warehouse = duckdb.DuckDBPyConnection
SUMMER, WINTER = [6, 7, 8], [12, 1, 2, 3]
THURSDAY = pl.col("week_start") + pl.duration(days=3)


def _by_week(days: pl.DataFrame, *columns: str) -> pl.DataFrame:
    """Whole weeks, each column as a share of expected deaths."""
    weeks = days.group_by(week_start=pl.col("death_date").dt.truncate("1w")).agg(
        pl.col(columns).sum() / pl.col("expected_deaths").sum(),
        days=pl.col("death_date").n_unique(),
    )
    return weeks.filter(days=7).with_columns(year=THURSDAY.dt.year(), month=THURSDAY.dt.month())


def root_mean_square(values: pl.Series) -> float:
    return float(np.sqrt(np.mean(values.to_numpy() ** 2)))


def left_over(warehouse: Warehouse, years: list[int], months: list[int]) -> list[float]:
    """The weekly excess, what the weather leaves of it, and what influenza then leaves."""
    days = warehouse.sql(
        """select death_date, expected_deaths, corrected_excess_deaths as excess,
            excess - from_heat - from_cold as after_weather, from_other from daily_mortality"""
    ).pl()
    columns = "excess", "after_weather", "from_other"
    weeks = _by_week(days, *columns).filter(
        pl.col("year").is_in(years), pl.col("month").is_in(months)
    )
    return [root_mean_square(weeks[name]) for name in columns]

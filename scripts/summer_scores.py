"""How well `from_heat` and the outlook follow Italy's real weeks 21 to 36, summer by summer.

uv run scripts/summer_scores.py WAREHOUSE italy_weekly_deaths.csv

The file has the real weeks that a test folder only simulates.
"""

import sys
from pathlib import Path

import duckdb
import polars as pl
from scipy import stats

WEEKS = """select strftime(death_date, '%G-W%V') as label, isoyear(death_date) as year,
        week(death_date) as week, sum(observed_deaths)::double as observed,
        sum(expected_deaths) as expected, sum(from_heat) as from_heat,
        sum(from_heat + from_cold - {unforeseen}) as foretold
    from daily_mortality
    semi join (from calendar where not is_excluded) on death_date = calendar_date
    group by all having count(distinct death_date) = 7"""
ERRORS = {"baseline": 0.0, "with_heat": pl.col("from_heat"), "outlook": pl.col("foretold")}


def scores(warehouse: duckdb.DuckDBPyConnection, real: Path) -> pl.DataFrame:
    """For each whole summer: root mean square errors in percent, and the outlook's weeks covered.

    An interval is made as `outlook_for` makes it, from the earlier years alone.
    """
    has_strength = "unforeseen_from_weather" in warehouse.table("daily_mortality").columns
    weeks = warehouse.sql(WEEKS.format(unforeseen="unforeseen_from_weather" * has_strength or 0))
    counted = pl.read_csv(real).rename({"week": "label"})
    rows = weeks.pl().join(counted, "label", "left")
    excess = pl.coalesce("deaths", "observed") - pl.col("expected")
    rows = rows.with_columns(
        **{x: 100 * (excess - y) / pl.col("expected") for x, y in ERRORS.items()}
    )
    summers = rows.filter(pl.col("week").is_between(21, 36)).filter(pl.len().over("year") == 16)
    apart = pl.col("week") - pl.col("week_right")
    earlier = summers.join(rows, how="cross").filter(
        pl.col("year_right") < pl.col("year"), apart.abs() <= 4, apart % 2 == 0
    )
    spreads = earlier.group_by("label").agg(
        spread=(pl.col("outlook_right") ** 2).mean().sqrt(), years=pl.col("year_right").n_unique()
    )
    spreads = spreads.filter(pl.col("years") >= 2)
    spreads = spreads.with_columns(t=stats.t.ppf(0.975, spreads["years"]))
    is_covered = pl.col("outlook").abs() <= pl.col("t") * pl.col("spread")
    return (
        summers.join(spreads, "label", "left")
        .group_by("year")
        .agg((pl.col(*ERRORS) ** 2).mean().sqrt(), covered=100 * is_covered.mean())
        .sort("year")
    )


if __name__ == "__main__":
    with duckdb.connect(sys.argv[1], read_only=True) as connection:
        print(scores(connection, Path(sys.argv[2])))

"""How much of Italy's weekly excess the weather and influenza explain, and foretell."""

import duckdb
import numpy as np
import polars as pl
from scipy import stats

from mortality.baselines.pooled.years import MOST_YEARS
from mortality.heat import spread
from mortality.heat.curves import fit_curves
from mortality.heat.days import Days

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


def outlook_errors(warehouse: Warehouse, year: int) -> tuple[float, float]:
    """Of `pooled` alone and of the outlook, for that summer's weeks, from deaths to 30 April.

    `pooled` has seen nothing of a year that it predicts. The heat curves are fitted again.
    """
    rows = warehouse.sql(
        """select province_code, death_date as calendar_date, temperature,
            coalesce(deaths, 0) as deaths_0
        from heat_deaths_daily
        left join (select province_code, death_date, sum(deaths)::integer as deaths
            from deaths_daily group by all) using (province_code, death_date)"""
    ).pl()
    calendar = warehouse.sql(
        f"""select calendar_date, is_covered and not is_excluded as is_ordinary,
            is_ordinary and calendar_date <= '{year}-04-30'
            and year <= (select max(year) from calendar where is_reference_year) as is_fitted
        from calendar order by all"""
    ).pl()
    shares = spread.against_usual(fit_curves(Days.of(calendar, rows)), rows, calendar, MOST_YEARS)
    days = warehouse.sql(f"from daily_mortality where year(death_date) = {year}").pl()
    days = days.join(
        shares.rename({"calendar_date": "death_date"}), ["province_code", "death_date"]
    )
    weather = pl.col("expected_deaths") * (pl.col("heat_share") + pl.col("cold_share"))
    days = days.with_columns(error=pl.col("corrected_excess_deaths") - weather)
    weeks = _by_week(days, "corrected_excess_deaths", "error").filter(pl.col("month").is_in(SUMMER))
    return root_mean_square(weeks["corrected_excess_deaths"]), root_mean_square(weeks["error"])


def outlook_coverage(warehouse: Warehouse, area: str) -> float:
    """The share of ordinary weeks inside an interval that is made, as `outlook_for` makes it, from
    the errors of the other years."""
    days = warehouse.sql(
        """select death_date, expected_deaths, excess_deaths - from_heat - from_cold as error
        from daily_mortality semi join (from calendar where not is_excluded and not is_provisional)
            on death_date = calendar_date
        where $1 in ('IT', province_code)""",
        params=[area],
    ).pl()
    weeks = _by_week(days, "error").with_columns(week=pl.col("week_start").dt.week().cast(int))
    apart = (pl.col("week") - pl.col("week_right") + 4) % 52
    others = weeks.join(weeks, how="cross").filter(
        pl.col("year") != pl.col("year_right"), apart <= 8, apart % 2 == 0
    )
    found = others.group_by("week_start", "error").agg(
        spread=(pl.col("error_right") ** 2).mean().sqrt(), years=pl.col("year_right").n_unique()
    )
    limits = stats.t.ppf(0.975, found["years"]) * found["spread"].to_numpy()
    return float(np.mean(found["error"].abs().to_numpy() <= limits))

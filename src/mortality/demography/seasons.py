"""Deaths and person-years for each season and scenario: what a life table is made from."""

from datetime import date

import numpy as np
import polars as pl

from mortality.demography.exposure import Register
from mortality.demography.scenarios import scenario_exposure
from mortality.stats.arrays import long

SCHEMA = pl.Schema(
    {
        "province_code": pl.String,
        "reported_through": pl.Date,
        "municipalities": pl.Int32,
        "year": pl.Int32,
        "season": pl.String,
        "scenario": pl.String,
        "sex": pl.String,
        "age_from": pl.Int32,
        "population": pl.Float64,
        "deaths": pl.Float64,
        "person_years": pl.Float64,
        "completed_deaths": pl.Float64,
        "exposure_method": pl.String,
        "needs_reports_through": pl.Date,
        "cutoff_date": pl.Date,
        "null_reason": pl.String,
    }
)


def _observed(register: Register, number: int, seasons: pl.DataFrame) -> list[pl.DataFrame]:
    year = register.year(number)
    daily = year.person_years()
    mid_year = sum(register.people(at, projected=False) for at in (number, number + 1)) / 2
    frames = []
    for season, first_day, last_day in seasons.select("season", "first_day", "last_day").rows():
        days = np.flatnonzero(year.days["month_day"].is_between(first_day, last_day))
        if len(days) == 0:
            continue
        span = slice(days[0], days[-1] + 1)
        on_mid_year = ~np.isnan(mid_year) & (len(days) == len(daily))
        rows = long(
            [register.groups, *register.strata.axes],
            population=year.start,
            deaths=year.deaths[span].sum(axis=0),
            person_years=np.where(on_mid_year, mid_year, daily[span].sum(axis=0)),
            on_mid_year=on_mid_year,
            is_finished=(year.known_days >= span.stop)[:, None, None],
        )
        frames.append(
            rows.filter("is_finished").with_columns(
                year=number,
                season=pl.lit(season),
                scenario=pl.lit("observed"),
                exposure_method=pl.when("on_mid_year")
                .then(pl.lit("mid_year"))
                .otherwise(pl.lit("recursion")),
                needs_reports_through=year.days["calendar_date"][int(days[-1])],
                completed_deaths=0.0,
                cutoff_date=None,
                null_reason=None,
            )
        )
    return frames


def season_exposure(register: Register, seasons: pl.DataFrame, cutoff: date) -> pl.DataFrame:
    """One row per group, year, season, scenario, sex and class. `seasons` has days as MMDD."""
    frames = [frame for year in register.years for frame in _observed(register, year, seasons)]
    frames += scenario_exposure(register, cutoff)
    schema = pl.Schema(register.groups.select("^group_number$").schema | SCHEMA)
    typed = [frame.select(schema.names()).cast(schema) for frame in frames]
    return pl.concat([pl.DataFrame(schema=schema), *typed]).drop_nulls("population")

"""The inputs of a baseline, simulated directly."""

from datetime import date

import numpy as np
import polars as pl

from mortality.italy.ages import AGE_FROM, STRATA
from mortality.readers.studies.covariates import SCHEMA
from mortality.settings import Settings
from mortality.stats.arrays import axis, long
from mortality.warehouse.baselines.inputs import Inputs

SETTINGS = Settings(
    2015, 2019, date(2020, 2, 26), 200, 1, date(2020, 4, 30), None, 2, "province_and_age", []
)
LAST_DAY = date(2020, 12, 31)


def inputs(provinces=4, first_year=2011, seed=1):
    rng = np.random.default_rng(seed)
    days = pl.date_range(date(first_year, 1, 1), LAST_DAY, eager=True).to_frame("day")
    weeks = (
        days.group_by(
            year=pl.col("day").dt.year(),
            week=((pl.col("day").dt.ordinal_day() + 6) // 7).clip(1, 52).cast(pl.Int32),
        )
        .agg(
            week_start=pl.col("day").min(),
            end_date=pl.col("day").max(),
            days=pl.len().cast(pl.Int32),
        )
        .with_columns(is_partial=False, is_excluded=pl.col("end_date") >= SETTINGS.event_start)
        .sort("year", "week")
    )
    codes = [f"{number + 1:03}" for number in range(provinces)]
    keys = axis("province_code", codes).with_columns(reported_through=LAST_DAY)
    people = np.full(22, 20_000.0) * np.exp(-((AGE_FROM / 88) ** 8))
    season = (
        weeks["days"].to_numpy() / 365 * np.exp(0.1 * np.cos(weeks["week"].to_numpy() * np.pi / 26))
    )
    mean = (people * (3e-4 + 1.5e-5 * np.exp(0.1 * AGE_FROM)))[:, None] * season
    counts = rng.poisson(mean * rng.lognormal(0, 0.1, (provinces, 2, 1, 1)))
    deaths = long([keys, *STRATA, weeks.select("year", "week")], deaths=counts)
    spring = weeks.filter(pl.col("week").is_between(9, 21), year=2020)
    return Inputs(
        settings=SETTINGS,
        groups=keys.with_columns(
            region_code=pl.lit("01"), unit_code="province_code", municipalities=5
        ),
        weeks=weeks,
        deaths=deaths.with_columns(leftover_deaths=pl.col("deaths") // 8 * (pl.col("week") == 52)),
        population=long([keys, axis("year", range(first_year, 2021)), *STRATA], population=people),
        neighbours=pl.DataFrame({"unit_code": codes[:-1], "neighbour_code": codes[1:]}),
        covariates=pl.DataFrame(schema={**SCHEMA, "region_code": pl.String}),
        period_weeks=pl.concat(
            [
                spring.select("year", "week", "days", period_name=pl.lit("spring")),
                spring[:1].select("year", "week", days=pl.lit(1), period_name=pl.lit("one_day")),
                weeks.filter(year=2020).select("year", "week", "days", period_name=pl.lit("year")),
            ]
        ),
        backtest_weeks=pl.DataFrame(),
        period_deaths=deaths.clear().with_columns(period_name=pl.lit("")),
    )

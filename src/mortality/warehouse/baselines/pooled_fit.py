"""Fit `pooled` down to days, as the factors that the published file stores."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import polars as pl
from threadpoolctl import threadpool_limits

from mortality.baselines.common.interface import TooLittleData
from mortality.baselines.pooled import factors, model
from mortality.baselines.pooled.days import day_weights, weekday_factors
from mortality.baselines.pooled.shocks.process import SCOPES
from mortality.baselines.pooled.years import DAYS_A_YEAR, fit_years
from mortality.warehouse.baselines.backtests import backtest_rows
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import DIAGNOSTIC_COLUMNS, as_schema, notice_rows

NUMBERS = ["rate", "factor", "share_of_year", "people", "growth", "level", "level_variance"]
NUMBERS += ["class_variance", "sensitivity", "weight", "deaths_a_day", "years_learned"]
SCHEMA = pl.Schema(
    dict.fromkeys(["unit_code", "region_code"], pl.String)
    | dict.fromkeys(["earlier_year", "earlier_week"], pl.Int32)
    | dict.fromkeys([*NUMBERS, *SCOPES], pl.Float64)
    | dict.fromkeys(["calendar_date", "towns_through"], pl.Date)
)


def _days(daily_deaths: pl.DataFrame, weeks: pl.DataFrame, year: int) -> pl.DataFrame:
    before = daily_deaths.filter(pl.col("calendar_date") < date(year, 1, 1))
    days = day_weights(weeks.filter(year=year), weekday_factors(before))
    return days.with_columns(years_learned=before.height / DAYS_A_YEAR)


def _fitted(inputs: Inputs, daily_deaths: pl.DataFrame) -> Iterator[pl.DataFrame]:
    history = inputs.history()
    folds = history.reported_part(model.plan(history.weeks, inputs.settings))
    units, fits = fit_years(history, folds)
    weekly = factors.of_units(history, units, fits)
    days = pl.concat(_days(daily_deaths, weekly.days, fit.year) for fit in fits)
    for name, part in replace(weekly, days=days).parts().items():
        if name != "towns":
            yield part.with_columns(row_kind=pl.lit(name))
    rows = [row for fit in fits for row in fit.diagnostics()]
    diagnostics = pl.DataFrame(rows, DIAGNOSTIC_COLUMNS, orient="row")
    yield as_schema(
        [diagnostics.with_columns(row_kind=pl.lit("diagnostic"), year=history.years[0])]
    )
    if failed := ", ".join(str(fit.year) for fit in fits if not fit.mean.converged):
        message = f"{model.METHOD} did not converge for {failed}. Do not rely on those years."
        yield notice_rows([("warning", message)])


def fit(inputs: Inputs, daily_deaths: pl.DataFrame) -> pl.DataFrame:
    """The rows that `results.run` gives, but with the parts of `Factors` in place of estimates.

    `daily_deaths` has calendar_date and deaths, for the days that are not excluded. The towns'
    part is left to `shares.by_year`.
    """
    threadpool_limits(1, "blas")  # as in `results.run`
    try:
        frames = list(_fitted(inputs, daily_deaths))
    except TooLittleData as reason:
        frames = [notice_rows([("warning", f"{model.METHOD} is left out: {reason}.")])]
    typed = [as_schema(list(backtest_rows(model, inputs))), pl.DataFrame(schema=SCHEMA), *frames]
    return pl.concat(typed, how="diagonal_relaxed").with_columns(method=pl.lit(model.METHOD))

"""Fit `pooled` down to days, as the factors that the published file stores."""

from dataclasses import replace
from datetime import date

import polars as pl
from threadpoolctl import threadpool_limits

from mortality.baselines.common.backtests import backtest_rows
from mortality.baselines.common.inputs import Inputs
from mortality.baselines.common.interface import TooLittleData
from mortality.baselines.common.layout import DIAGNOSTIC_COLUMNS, as_schema, notice_rows
from mortality.baselines.pooled import factors, model
from mortality.baselines.pooled.days import day_weights, weekday_factors
from mortality.baselines.pooled.factors import Factors
from mortality.baselines.pooled.shocks.process import SCOPES
from mortality.baselines.pooled.years import fit_years

NUMBERS = ["rate", "factor", "share_of_year", "people", "growth", "level", "level_variance"]
NUMBERS += ["class_variance", "sensitivity", "weight", "deaths_a_day"]
SCHEMA = pl.Schema(
    dict.fromkeys(["unit_code", "region_code"], pl.String)
    | dict.fromkeys(["earlier_year", "earlier_week"], pl.Int32)
    | dict.fromkeys([*NUMBERS, *SCOPES], pl.Float64)
    | dict.fromkeys(["calendar_date", "towns_through"], pl.Date)
)


def _days(daily_deaths: pl.DataFrame, weeks: pl.DataFrame, year: int) -> pl.DataFrame:
    before = daily_deaths.filter(pl.col("calendar_date") < date(year, 1, 1))
    return day_weights(weeks.filter(year=year), weekday_factors(before))


def _for_towns(
    inputs: Inputs, daily_deaths: pl.DataFrame, towns_through: date, wanted: list[int]
) -> tuple[Factors, pl.DataFrame]:
    """The factors and the diagnostics of the `wanted` years, from one set of towns."""
    history = inputs.history(towns_through)
    folds = history.reported_part(model.plan(history.weeks, inputs.settings))
    units, fits = fit_years(history, folds)
    years = [fit.year for fit in fits if fit.year in wanted]
    if not years:
        raise TooLittleData("no year has enough years before it")
    weekly = factors.of_units(history, units, fits)
    weekly = weekly.map(lambda part: part.filter(pl.col("year").is_in(years)))
    days = pl.concat(_days(daily_deaths, weekly.days, year) for year in years)
    rows = [row for fit in fits if fit.year in years for row in fit.diagnostics()]
    diagnostics = pl.DataFrame(rows, DIAGNOSTIC_COLUMNS, orient="row")
    return (
        replace(weekly, days=days.with_columns(towns_through=towns_through)),
        diagnostics.with_columns(row_kind=pl.lit("diagnostic"), year=wanted[0]),
    )


def fit(inputs: Inputs, daily_deaths: pl.DataFrame) -> pl.DataFrame:
    """The rows that `results.run` gives, but with the parts of `Factors` in place of estimates.

    `daily_deaths` has calendar_date and deaths, for the days that are not excluded. The towns'
    part is left to `shares.by_year`.
    """
    threadpool_limits(1, "blas")  # as in `results.run`
    found, frames, reasons = [], [], []
    years = inputs.weeks.filter(pl.col("days") > 0)["year"]
    for towns_through, wanted in inputs.years_by_towns(years).items():
        try:
            stored, diagnostics = _for_towns(inputs, daily_deaths, towns_through, wanted)
        except TooLittleData as reason:
            reasons.append(("warning", f"{model.METHOD} is left out: {reason}."))
            continue
        found.append(stored)
        frames.append(diagnostics)
    frames += [notice_rows([] if found else reasons[-1:]), *backtest_rows(model, inputs)]
    parts = Factors.joined(found).parts() if found else {}
    rows = [
        part.with_columns(row_kind=pl.lit(name)) for name, part in parts.items() if name != "towns"
    ]
    typed = [as_schema(frames), pl.DataFrame(schema=SCHEMA), *rows]
    return pl.concat(typed, how="diagonal_relaxed").with_columns(method=pl.lit(model.METHOD))

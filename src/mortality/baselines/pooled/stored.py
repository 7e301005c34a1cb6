"""Fit `pooled` down to towns and days, as the factors that the published file stores."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.ages import STRATA
from mortality.arrays import axis, dense, long
from mortality.baselines.common.backtests import backtest_rows
from mortality.baselines.common.inputs import Inputs
from mortality.baselines.common.interface import TooLittleData
from mortality.baselines.common.layout import DIAGNOSTIC_COLUMNS, as_schema, notice_rows
from mortality.baselines.pooled import factors, model
from mortality.baselines.pooled.days import day_weights, weekday_factors
from mortality.baselines.pooled.factors import GROUPS, Factors
from mortality.baselines.pooled.shares import town_shares
from mortality.baselines.pooled.shocks.process import SCOPES
from mortality.baselines.pooled.years import MOST_YEARS, fit_years

NUMBERS = ["rate", "factor", "share_of_year", "people", "growth", "level", "level_variance"]
NUMBERS += ["class_variance", "sensitivity", "weight", "deaths_a_day"]
NUMBERS += ["share", "town_variance", "own_variance"]
SCHEMA = pl.Schema(
    dict.fromkeys(["unit_code", "region_code", "municipality_code"], pl.String)
    | dict.fromkeys(["earlier_year", "earlier_week"], pl.Int32)
    | dict.fromkeys([*NUMBERS, *SCOPES], pl.Float64)
    | {"calendar_date": pl.Date}
)


@dataclass(frozen=True)
class Detail:
    """What `pooled` needs beside the weekly inputs. Deaths are those of days not excluded."""

    towns: pl.DataFrame  # municipality_code, unit_code, reported_through
    town_deaths: pl.DataFrame  # municipality_code, year, sex, age_group, deaths
    daily_deaths: pl.DataFrame  # calendar_date, deaths


def _shares(detail: Detail, towns: pl.DataFrame, years: list[int]) -> pl.DataFrame:
    known = np.unique(detail.daily_deaths["calendar_date"].dt.year())
    axes = [towns.select("municipality_code"), STRATA[0], GROUPS, axis("year", known)]
    deaths = dense(detail.town_deaths, axes, "deaths").reshape(towns.height, -1, len(known))
    units, shape = np.unique(towns["unit_code"], return_inverse=True)[1], (towns.height, 2, -1)
    frames = []
    for year in years:
        used = np.flatnonzero(known < year)[-MOST_YEARS:]
        shares = town_shares(deaths[..., used], year - known[used], units)
        columns = {name: values.reshape(shape) for name, values in vars(shares).items()}
        frames.append(long([towns, STRATA[0], GROUPS], **columns).with_columns(year=year))
    return pl.concat(frames)


def _days(detail: Detail, weeks: pl.DataFrame, year: int) -> pl.DataFrame:
    before = detail.daily_deaths.filter(pl.col("calendar_date") < date(year, 1, 1))
    return day_weights(weeks.filter(year=year), weekday_factors(before))


def _for_towns(
    inputs: Inputs, detail: Detail, towns_through: date, wanted: list[int]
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
    towns = detail.towns.filter(
        pl.col("reported_through") >= towns_through, pl.col("unit_code").is_in(units.codes)
    )
    towns = towns.select("municipality_code", "unit_code").sort("municipality_code")
    days = pl.concat(_days(detail, weekly.days, year) for year in years)
    rows = [row for fit in fits if fit.year in years for row in fit.diagnostics()]
    diagnostics = pl.DataFrame(rows, DIAGNOSTIC_COLUMNS, orient="row")
    return (
        replace(weekly, days=days, towns=_shares(detail, towns, years)),
        diagnostics.with_columns(row_kind=pl.lit("diagnostic"), year=wanted[0]),
    )


def fit(inputs: Inputs, detail: Detail) -> pl.DataFrame:
    """The rows that `results.run` gives, but with each part of `Factors` in place of estimates."""
    threadpool_limits(1, "blas")  # as in `results.run`
    found, frames, reasons = [], [], []
    years = inputs.weeks.filter(pl.col("days") > 0)["year"]
    for towns_through, wanted in inputs.years_by_towns(years).items():
        try:
            stored, diagnostics = _for_towns(inputs, detail, towns_through, wanted)
        except TooLittleData as reason:
            reasons.append(("warning", f"{model.METHOD} is left out: {reason}."))
            continue
        found.append(stored)
        frames.append(diagnostics)
    frames += [notice_rows([] if found else reasons[-1:]), *backtest_rows(model, inputs)]
    parts = Factors.joined(found).parts() if found else {}
    rows = [part.with_columns(row_kind=pl.lit(name)) for name, part in parts.items()]
    typed = [as_schema(frames), pl.DataFrame(schema=SCHEMA), *rows]
    return pl.concat(typed, how="diagonal_relaxed").with_columns(method=pl.lit(model.METHOD))

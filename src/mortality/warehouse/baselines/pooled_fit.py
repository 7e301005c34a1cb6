"""Fit `pooled` down to days, as the factors that the published file stores."""

from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl

from mortality.baselines.common.interface import Fold, History, TooLittleData
from mortality.baselines.pooled import factors, model, pre_pandemic
from mortality.baselines.pooled.days import day_weights, weekday_factors
from mortality.baselines.pooled.factors import Factors
from mortality.baselines.pooled.shocks.process import SCOPES
from mortality.baselines.pooled.years import DAYS_A_YEAR, Units, YearFit, fit_years
from mortality.messages import Message
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import diagnostic_rows, notice_rows
from mortality.warehouse.baselines.results import left_out, planned

KEYS: dict[str, pl.DataType] = dict.fromkeys(
    ["year", "week", "age_from", "earlier_year", "earlier_week"], pl.Int32()
)
KEYS |= dict.fromkeys(["unit_code", "region_code", "sex", "age_group"], pl.String())
KEYS["calendar_date"] = pl.Date()
COLUMNS = {
    "rates": "year week sex age_from rate",
    "weeks": "year week unit_code factor share_of_year",
    "people": "year unit_code sex age_from region_code age_group people growth level "
    "level_variance class_variance sensitivity",
    "covariances": f"year week earlier_year earlier_week {' '.join(SCOPES)}",
    "days": "calendar_date year week weight deaths_a_day years_learned",
}
SCHEMAS = {
    part: pl.Schema({name: KEYS.get(name, pl.Float64()) for name in names.split()})
    for part, names in COLUMNS.items()
}


def _days(
    daily_deaths: pl.DataFrame, weeks: pl.DataFrame, year: int, unseen_from: date
) -> pl.DataFrame:
    before = daily_deaths.filter(pl.col("calendar_date") < min(date(year, 1, 1), unseen_from))
    days = day_weights(weeks.filter(year=year), weekday_factors(before))
    return days.with_columns(years_learned=before.height / DAYS_A_YEAR)


def _stored(
    weekly: Factors, daily_deaths: pl.DataFrame, unseen_from: date = date.max
) -> dict[str, pl.DataFrame]:
    years = weekly.days["year"].unique().sort()
    days = pl.concat(_days(daily_deaths, weekly.days, year, unseen_from) for year in years)
    # Far finer than they are known, and half the size.
    covariances = weekly.covariances.with_columns(pl.col(SCOPES).round(11))
    fitted = replace(weekly, days=days, covariances=covariances).parts()
    return {name: fitted[name].select(*own).cast(own) for name, own in SCHEMAS.items()}


def _pre_pandemic(
    inputs: Inputs, history: History, units: Units, fits: list[YearFit], daily_deaths: pl.DataFrame
) -> tuple[list[int], dict[str, pl.DataFrame]]:
    """The years in which it is `pooled`, and its factors for the others."""
    event_start = inputs.settings.event_start
    same, later = pre_pandemic.fits_of(history, units, fits, event_start)
    years = [fit.year for fit in same]
    if not later:
        return years, {}
    weekly = factors.of_units(history, units, [later], earlier=same)
    return years, _stored(weekly, daily_deaths, event_start)


def _to_the_end_of_the_year(folds: list[Fold], history: History) -> list[Fold]:
    """The outlook needs the weeks after the data."""
    *earlier, last = folds
    later = np.arange(last.weeks[-1] + 1, history.weeks.height)
    return [*earlier, replace(last, weeks=np.r_[last.weeks, later])]


def parts(inputs: Inputs, daily_deaths: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """The units' part of `Factors`, with `diagnostics` and `notices`. The towns' is in `shares`.

    `pre_pandemic` has the same parts, for the years in which it differs.
    `daily_deaths` has calendar_date and deaths, for the days that are not excluded.
    """
    history = inputs.history()
    empty = {name: pl.DataFrame(schema=schema) for name, schema in SCHEMAS.items()}
    found, same, before = empty, list[int](), empty
    try:
        units, fits = fit_years(history, _to_the_end_of_the_year(planned(model, inputs), history))
    except TooLittleData as reason:
        fits, notices = [], [left_out(model.METHOD, reason)]
    else:
        found = _stored(factors.of_units(history, units, fits), daily_deaths)
        same, before = _pre_pandemic(inputs, history, units, fits, daily_deaths)
        failed = [str(fit.year) for fit in fits if not fit.mean.converged]
        message = Message("model-not-converged", method=model.METHOD, years=failed)
        notices = [("warning", message)] if failed else []
    diagnostics = [row for fit in fits for row in fit.diagnostics()]
    return found | {
        **{f"{pre_pandemic.METHOD}_{name}": rows for name, rows in (empty | before).items()},
        "years_before_learning": pl.DataFrame({"year": same}, {"year": pl.Int32}),
        "diagnostics": diagnostic_rows(diagnostics, int(history.years[0])),
        "notices": notice_rows(notices).drop("row_kind"),
    }

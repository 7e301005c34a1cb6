"""Fit `pooled` down to days, as the factors that the published file stores."""

from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl

from mortality.baselines.common.interface import Fold, History, TooLittleData
from mortality.baselines.pooled import factors, model
from mortality.baselines.pooled.days import day_weights, weekday_factors
from mortality.baselines.pooled.shocks.process import SCOPES
from mortality.baselines.pooled.years import DAYS_A_YEAR, fit_years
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


def _days(daily_deaths: pl.DataFrame, weeks: pl.DataFrame, year: int) -> pl.DataFrame:
    before = daily_deaths.filter(pl.col("calendar_date") < date(year, 1, 1))
    days = day_weights(weeks.filter(year=year), weekday_factors(before))
    return days.with_columns(years_learned=before.height / DAYS_A_YEAR)


def _to_the_end_of_the_year(folds: list[Fold], history: History) -> list[Fold]:
    """The outlook needs the weeks after the data."""
    *earlier, last = folds
    later = np.arange(last.weeks[-1] + 1, history.weeks.height)
    return [*earlier, replace(last, weeks=np.r_[last.weeks, later])]


def parts(inputs: Inputs, daily_deaths: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """The units' part of `Factors`, with `diagnostics` and `notices`. The towns' is in `shares`.

    `daily_deaths` has calendar_date and deaths, for the days that are not excluded.
    """
    history = inputs.history()
    found = {name: pl.DataFrame(schema=schema) for name, schema in SCHEMAS.items()}
    try:
        units, fits = fit_years(history, _to_the_end_of_the_year(planned(model, inputs), history))
    except TooLittleData as reason:
        fits, notices = [], [left_out(model.METHOD, reason)]
    else:
        weekly = factors.of_units(history, units, fits)
        days = pl.concat(_days(daily_deaths, weekly.days, fit.year) for fit in fits)
        fitted = replace(weekly, days=days).parts()
        found = {name: fitted[name].select(*own).cast(own) for name, own in SCHEMAS.items()}
        failed = [str(fit.year) for fit in fits if not fit.mean.converged]
        message = Message("model-not-converged", method=model.METHOD, years=failed)
        notices = [("warning", message)] if failed else []
    diagnostics = [row for fit in fits for row in fit.diagnostics()]
    return found | {
        "diagnostics": diagnostic_rows(diagnostics, int(history.years[0])),
        "notices": notice_rows(notices).drop("row_kind"),
    }

"""`pooled` behind the interface of all baselines, which the backtests use."""

import math

import numpy as np
import polars as pl

from mortality.baselines.common.interface import (
    Estimate,
    Fold,
    History,
    Prediction,
    Task,
    with_totals,
)
from mortality.baselines.pooled import factors
from mortality.baselines.pooled.mean import age_groups
from mortality.baselines.pooled.totals import Expectation
from mortality.baselines.pooled.years import fit_years
from mortality.settings import Settings
from mortality.stats import counts
from mortality.stats.arrays import Floats, axis, long

METHOD = "pooled"


def plan(weeks: pl.DataFrame, settings: Settings | None = None) -> list[Fold]:
    year, has_days = weeks["year"].to_numpy(), weeks["days"].to_numpy() > 0
    is_ordinary = ~weeks["is_excluded"].to_numpy()
    return [
        Fold(is_ordinary & (year < target), np.flatnonzero(has_days & (year == target)))
        for target in np.unique(year)
    ]


def _each_cell(history: History) -> Floats:
    """[sex, class, cell], of 0 and 1."""
    return np.eye(math.prod(history.strata.shape)).reshape(*history.strata.shape, -1)


def _spans(weeks: pl.DataFrame, days: Floats) -> pl.DataFrame:
    """From days [span, week]."""
    return long([axis("span", range(len(days))), weeks], days=days).filter(pl.col("days") > 0)


def _estimates(
    expectation: Expectation, codes: list[str], history: History, task: Task
) -> list[Estimate]:
    weeks = history.weeks[task.weeks].select("year", "week")
    days = task.over_spans(np.diag(history.days[task.weeks])).T
    lacks_fit = weeks.join(
        expectation.factors.days, ["year", "week"], "left", maintain_order="left"
    )
    is_served = ~days[:, lacks_fit["deaths_a_day"].is_null().to_numpy()].any(axis=1)
    labels = age_groups(history.strata)
    groups = with_totals(history.strata.in_groups(_each_cell(history), labels))
    people = groups.reshape(-1, *history.strata.shape)
    mean, shock_variance = expectation.totals(people, _spans(weeks, days[is_served]))
    figures = {"expected_deaths": mean, **counts.intervals(mean, shock_variance)}
    filled = {name: np.full((len(codes), *groups.shape[:2], len(days)), np.nan) for name in figures}
    for name, values in figures.items():
        filled[name][..., is_served] = values.reshape(len(codes), *groups.shape[:2], -1)
    return [
        Estimate(code, labels, **{name: values[place] for name, values in filled.items()})
        for place, code in enumerate(codes)
    ]


def _yearly_by_class(
    expectation: Expectation, codes: list[str], history: History, task: Task
) -> pl.DataFrame:
    weeks = history.weeks[task.weeks].select("year", "week")
    years = np.unique(expectation.factors.days["year"])
    days = (weeks["year"].to_numpy() == years[:, None]) * history.days[task.weeks]
    yearly = expectation.means(np.moveaxis(_each_cell(history), -1, 0), _spans(weeks, days))
    yearly = yearly.reshape(len(codes), *history.strata.shape, len(years))
    return long(
        [axis("area_code", codes), *history.strata.axes, axis("year", years)],
        expected_deaths=yearly,
    )


def predict(history: History, task: Task) -> Prediction:
    """For whole units and weeks."""
    units, fits = fit_years(history, task.folds)
    stored = factors.of_units(history, units, fits)
    members = {unit: [unit] for unit in units.codes} | history.roll_ups(units.codes)
    places = pl.DataFrame({"unit_code": list(members.values())}).with_row_index("place")
    asked = Expectation(stored, places.explode("unit_code")), list(members), history, task
    return Prediction(
        estimates=_estimates(*asked),
        diagnostics=[row for fit in fits for row in fit.diagnostics()],
        by_class=_yearly_by_class(*asked),
    )

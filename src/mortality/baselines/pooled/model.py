"""`pooled` behind the interface of all baselines, which the backtests use."""

import numpy as np
import polars as pl

from mortality.baselines.common.interface import (
    WEEKS,
    Estimate,
    Fold,
    History,
    Prediction,
    Task,
    in_age_groups,
    with_totals,
)
from mortality.baselines.pooled import factors
from mortality.baselines.pooled.mean import AGE_GROUPS
from mortality.baselines.pooled.totals import Expectation
from mortality.baselines.pooled.years import fit_years
from mortality.italy.ages import AGE_FROM, SEXES, STRATA
from mortality.settings import Settings
from mortality.stats import counts
from mortality.stats.arrays import Floats, axis, long

METHOD = "pooled"
CELLS = len(SEXES) * len(AGE_FROM)


def plan(weeks: pl.DataFrame, settings: Settings) -> list[Fold]:
    year, has_days = weeks["year"].to_numpy(), weeks["days"].to_numpy() > 0
    is_ordinary = ~weeks["is_excluded"].to_numpy()
    return [
        Fold(is_ordinary & (year < target), np.flatnonzero(has_days & (year == target)))
        for target in np.unique(year)
    ]


def _each_cell() -> Floats:
    """[sex, class, cell], of 0 and 1."""
    return np.eye(CELLS).reshape(len(SEXES), len(AGE_FROM), CELLS)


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
    groups = with_totals(in_age_groups(_each_cell(), AGE_GROUPS))
    people = groups.reshape(-1, len(SEXES), len(AGE_FROM))
    mean, shock_variance = expectation.totals(people, _spans(weeks, days[is_served]))
    figures = {"expected_deaths": mean, **counts.intervals(mean, shock_variance)}
    filled = {name: np.full((len(codes), *groups.shape[:2], len(days)), np.nan) for name in figures}
    for name, values in figures.items():
        filled[name][..., is_served] = values.reshape(len(codes), *groups.shape[:2], -1)
    return [
        Estimate(code, AGE_GROUPS, **{name: values[place] for name, values in filled.items()})
        for place, code in enumerate(codes)
    ]


def _yearly_by_class(
    expectation: Expectation, codes: list[str], history: History, task: Task
) -> pl.DataFrame:
    weeks = history.weeks[task.weeks].select("year", "week")
    years = np.unique(expectation.factors.days["year"])
    days = (history.years[task.weeks // WEEKS] == years[:, None]) * history.days[task.weeks]
    yearly = expectation.means(np.moveaxis(_each_cell(), -1, 0), _spans(weeks, days))
    yearly = yearly.reshape(len(codes), len(SEXES), -1, len(years))
    return long([axis("area_code", codes), *STRATA, axis("year", years)], expected_deaths=yearly)


def predict(history: History, task: Task) -> Prediction:
    """For whole units and weeks. `stored.fit` adds the towns and the days."""
    units, fits = fit_years(history, task.folds)
    stored = factors.of_units(history, units, fits)
    members = {unit: [unit] for unit in units.codes} | history.roll_ups(units.codes)
    places = pl.DataFrame({"municipality_code": list(members.values())}).with_row_index("place")
    asked = Expectation(stored, places.explode("municipality_code")), list(members), history, task
    return Prediction(
        estimates=_estimates(*asked),
        diagnostics=[row for fit in fits for row in fit.diagnostics()],
        by_class=_yearly_by_class(*asked),
    )

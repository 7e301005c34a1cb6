"""The baseline's two steps: plan a fit for each year, and turn the fits into estimates."""

import numpy as np
import polars as pl

from mortality.ages import STRATA
from mortality.arrays import Floats, axis, in_parallel, long
from mortality.baselines.common import counts
from mortality.baselines.common.interface import (
    Estimate,
    Fold,
    History,
    Prediction,
    Task,
    with_totals,
)
from mortality.baselines.pooled.mean import AGE_GROUPS
from mortality.baselines.pooled.shocks import forecast_variance
from mortality.baselines.pooled.years import Units, YearFit, by_stratum, fit_years
from mortality.settings import Settings

METHOD = "pooled"


def plan(weeks: pl.DataFrame, settings: Settings) -> list[Fold]:
    year, has_days = weeks["year"].to_numpy(), weeks["days"].to_numpy() > 0
    is_ordinary = ~weeks["is_excluded"].to_numpy()
    return [
        Fold(is_ordinary & (year < target), np.flatnonzero(has_days & (year == target)))
        for target in np.unique(year)
    ]


def _expected(fits: list[YearFit], task: Task, areas: Floats) -> Floats:
    """[sex, age group, area, span], with NaN for a span that has a week without a fit."""
    is_predicted = np.isin(task.weeks, np.concatenate([fit.weeks for fit in fits]))
    predicted = by_stratum(np.concatenate([fit.expected for fit in fits], axis=-1))
    weekly = np.zeros((*predicted.shape[:-1], len(task.weeks)))
    weekly[..., is_predicted] = predicted
    expected = with_totals(areas @ task.over_spans(weekly))
    expected[..., task.over_spans((~is_predicted).astype(float)) > 0] = np.nan
    return expected


def _shock_sd(fit: YearFit, task: Task, units: Units, areas: Floats) -> Floats:
    """[sex, age group, area, span], from this year's part of each span."""
    weeks = np.flatnonzero(np.isin(task.weeks, fit.weeks))
    periods = np.flatnonzero(task.period_weights[:, weeks].any(axis=1))
    variance = forecast_variance(
        by_stratum(fit.expected),
        np.moveaxis(fit.level_variance, 0, 2),
        fit.shocks,
        fit.timeline,
        task.period_weights[periods][:, weeks],
        areas,
        units.regions,
    )
    sd = np.zeros((*variance.shape[:-1], len(task.weeks) + len(task.period_weights)))
    sd[..., np.concatenate([weeks, len(task.weeks) + periods])] = np.sqrt(variance)
    return sd


def _estimate(code: str, mean: Floats, shock_sd: Floats) -> Estimate:
    variance = mean + shock_sd**2
    spread = np.exp(1.959964 * shock_sd / np.maximum(mean, 1e-12))
    lower, upper = (counts.quantile(probability, mean, variance) for probability in (0.025, 0.975))
    return Estimate(code, AGE_GROUPS, mean, mean / spread, mean * spread, lower, upper, variance)


def _yearly_by_class(fits: list[YearFit], codes: list[str], areas: Floats) -> pl.DataFrame:
    yearly = np.stack([fit.expected.sum(axis=-1) for fit in fits], axis=-1)
    axes = [axis("area_code", codes), *STRATA, axis("year", [fit.year for fit in fits])]
    return long(axes, expected_deaths=np.tensordot(areas, yearly, axes=1))


def predict(history: History, task: Task) -> Prediction:
    units, fits = fit_years(history, task.folds)
    members = {unit: [unit] for unit in units.codes} | history.roll_ups(units.codes)
    codes = list(members)
    areas = np.array([np.isin(units.codes, inside) for inside in members.values()], dtype=float)
    expected = _expected(fits, task, areas)
    # A period over several years adds their errors as if they moved together, to be safe.
    shock_sd = _shock_sd(fits[0], task, units, areas)
    for fit in fits[1:]:
        shock_sd += _shock_sd(fit, task, units, areas)
    return Prediction(
        estimates=in_parallel(
            lambda k: _estimate(codes[k], expected[:, :, k], shock_sd[:, :, k]), range(len(codes))
        ),
        diagnostics=[row for fit in fits for row in fit.diagnostics()],
        by_class=_yearly_by_class(fits, codes, areas),
    )

"""The pooled baseline: each year is predicted from the ordinary years before it."""

from collections.abc import Iterator
from dataclasses import asdict

import numpy as np
import polars as pl

from mortality.ages import STRATA
from mortality.arrays import Flags, Floats, axis, in_parallel, long
from mortality.baselines import counts
from mortality.baselines.interface import (
    WEEKS,
    Diagnostic,
    Estimate,
    Fold,
    History,
    Prediction,
    Task,
    TooLittleData,
    in_age_groups,
    with_totals,
)
from mortality.baselines.pooled_mean import AGE_GROUPS, Timeline, expected_deaths
from mortality.baselines.pooled_shocks import Shocks, estimate_shocks, forecast_variance
from mortality.settings import Settings

METHOD = "pooled"
FEWEST_YEARS = 5
MOST_YEARS = 10  # a straight trend does not hold for longer


def plan(weeks: pl.DataFrame, settings: Settings) -> list[Fold]:
    year, has_days = weeks["year"].to_numpy(), weeks["days"].to_numpy() > 0
    is_ordinary = ~weeks["is_excluded"].to_numpy()
    return [
        Fold(is_ordinary & (year < target), np.flatnonzero(has_days & (year == target)))
        for target in np.unique(year)
    ]


def _timeline(history: History, fold: Fold, has_population: Flags) -> Timeline | None:
    is_usable = (history.days > 0) & np.repeat(has_population, WEEKS)
    training = np.flatnonzero(fold.is_training & is_usable)
    years = np.unique(training // WEEKS)
    if len(years) < FEWEST_YEARS or not is_usable[fold.weeks].all():
        return None
    training = training[training // WEEKS >= years[-MOST_YEARS:][0]]
    return Timeline(np.concatenate([training, fold.weeks]), len(training))


def _by_stratum(values: Floats) -> Floats:
    """[unit, sex, class, time] to [sex, age group, unit, time]."""
    return np.moveaxis(in_age_groups(values, AGE_GROUPS), 0, 2)


def _diagnostics(shocks: Shocks, year: int) -> Iterator[Diagnostic]:
    for scope, shock in shocks.by_scope.items():
        for name, value in asdict(shock).items():
            label, value = (name, value) if name == "persistence" else (f"{name}_sd", value**0.5)
            yield "IT", "all", "all", f"{year} {scope} {label}", float(value), True


def _estimate(code: str, mean: Floats, shock_sd: Floats) -> Estimate:
    variance = mean + shock_sd**2
    spread = np.exp(1.959964 * shock_sd / np.maximum(mean, 1e-12))
    lower, upper = (counts.quantile(probability, mean, variance) for probability in (0.025, 0.975))
    return Estimate(code, AGE_GROUPS, mean, mean / spread, mean * spread, lower, upper, variance)


def predict(history: History, task: Task) -> Prediction:
    is_known = np.isfinite(history.population.sum(axis=(1, 2)))
    has_population = 2 * is_known.sum(axis=0) > is_known.any(axis=1).sum()  # for most provinces
    units = history.units_with_population(np.flatnonzero(has_population))
    timelines = [_timeline(history, fold, has_population) for fold in task.folds]
    if not units or not any(timelines):
        raise TooLittleData(f"it needs {FEWEST_YEARS} earlier years of deaths and population")
    members = {unit: [unit] for unit in units} | history.roll_ups(units)
    areas = np.array([np.isin(units, inside) for inside in members.values()], dtype=float)
    region_of = np.array([history.units[unit] for unit in units])
    regions = (np.unique(region_of)[:, None] == region_of).astype(float)
    deaths, people = (history.of_areas(x, units) for x in (history.deaths, history.population))

    weeks = task.weeks
    expected = np.zeros((*deaths.shape[:3], len(weeks)))
    shock_sd = with_totals(
        np.zeros((2, len(AGE_GROUPS), len(areas), len(weeks) + len(task.period_weights)))
    )
    is_predicted = np.zeros(len(weeks), dtype=bool)
    diagnostics: list[Diagnostic] = []
    for timeline in filter(None, timelines):
        times, seen = timeline.times, timeline.seen
        at = np.flatnonzero(np.isin(weeks, times[seen:]))
        exposure = people[..., times // WEEKS] * history.days[times] / 365.25
        past = deaths[..., times[:seen]]
        means, level_variance = expected_deaths(past, exposure, timeline)
        expected[..., at], is_predicted[at] = means[..., seen:], True

        grouped = _by_stratum(means)
        shocks = estimate_shocks(_by_stratum(past), grouped[..., :seen], times[:seen], regions)
        periods = np.flatnonzero(task.period_weights[:, at].any(axis=1))
        variance = forecast_variance(
            grouped[..., seen:],
            np.moveaxis(level_variance, 0, 2),
            shocks,
            timeline,
            task.period_weights[periods][:, at],
            areas,
            regions,
        )
        # A period over several years adds their errors as if they moved together, to be safe.
        shock_sd[..., np.concatenate([at, len(weeks) + periods])] += np.sqrt(variance)
        diagnostics += _diagnostics(shocks, history.years[times[seen] // WEEKS])

    mean = with_totals(areas @ task.over_spans(_by_stratum(expected)))
    mean[..., task.over_spans((~is_predicted).astype(float)) > 0] = np.nan
    codes = list(members)
    years = np.unique(weeks[is_predicted] // WEEKS)
    yearly = expected @ (weeks[:, None] // WEEKS == years)
    return Prediction(
        estimates=in_parallel(
            lambda k: _estimate(codes[k], mean[:, :, k], shock_sd[:, :, k]), range(len(codes))
        ),
        diagnostics=diagnostics,
        by_class=long(
            [axis("area_code", codes), *STRATA, axis("year", history.years[years])],
            expected_deaths=np.tensordot(areas, yearly, axes=1),
        ),
    )

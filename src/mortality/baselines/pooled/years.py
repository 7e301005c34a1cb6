"""Fit each predicted year on the ordinary years before it."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from mortality.baselines.common.interface import (
    WEEKS,
    Diagnostic,
    Fold,
    History,
    TooLittleData,
    in_age_groups,
)
from mortality.baselines.pooled.mean import AGE_GROUPS, Mean, Timeline, fit_mean
from mortality.baselines.pooled.people import yearly_growth
from mortality.baselines.pooled.shocks import Shocks, estimate_shocks
from mortality.stats.arrays import Flags, Floats, Integers, in_parallel

FEWEST_YEARS = 5
MOST_YEARS = 10  # a straight trend does not hold for longer
DAYS_A_YEAR = 365.25


@dataclass(frozen=True)
class Units:
    """The smallest areas that have a population."""

    codes: list[str]
    regions: Floats  # [region, unit], of 0 and 1
    deaths: Floats  # [unit, sex, class, time]
    people: Floats  # [unit, sex, class, year], on 1 January
    in_last_age: Floats
    reported: Floats | None = None  # as `deaths`: the share of them that is known, if not all


@dataclass(frozen=True)
class YearFit:
    year: int
    timeline: Timeline
    growth: Floats  # [unit, sex, class, year], of the population
    mean: Mean
    shocks: Shocks

    @property
    def weeks(self) -> Integers:
        return self.timeline.times[self.timeline.seen :]

    def diagnostics(self) -> Iterator[Diagnostic]:
        converged = self.mean.converged
        for scope, shock in self.shocks.by_scope.items():
            for name, value in asdict(shock).items():
                label, size = (name, value) if name == "persistence" else (f"{name}_sd", value**0.5)
                yield "IT", "all", "all", f"{self.year} {scope} {label}", float(size), converged


def by_stratum(values: Floats) -> Floats:
    """[unit, sex, class, time] to [sex, age group, unit, time]."""
    return np.moveaxis(in_age_groups(values, AGE_GROUPS), 0, 2)


def _timeline(history: History, fold: Fold, has_population: Flags) -> Timeline | None:
    is_usable = (history.days > 0) & np.repeat(has_population, WEEKS)
    training = np.flatnonzero(fold.is_training & is_usable)
    years = np.unique(training // WEEKS)
    if len(years) < FEWEST_YEARS or not is_usable[fold.weeks].all():
        return None
    training = training[training // WEEKS >= years[-MOST_YEARS:][0]]
    return Timeline(np.concatenate([training, fold.weeks]), len(training))


def _units(history: History, codes: list[str]) -> Units:
    region_of = np.array([history.units[unit] for unit in codes])
    leaving = 0 * history.population if history.in_last_age is None else history.in_last_age
    return Units(
        codes=codes,
        regions=(np.unique(region_of)[:, None] == region_of).astype(float),
        deaths=history.of_areas(history.deaths, codes),
        people=history.of_areas(history.population, codes),
        in_last_age=history.of_areas(leaving, codes),
        reported=history.share_reported(lambda x: history.of_areas(x, codes))
        if history.reporting
        else None,
    )


def _ordinary_years(history: History, units: Units, timeline: Timeline) -> Integers:
    """The training years whose whole change of population was known when the prediction starts."""
    years = np.unique(timeline.times[: timeline.seen] // WEEKS)
    years = years[years < timeline.times[timeline.seen] // WEEKS]
    is_excluded = history.weeks["is_excluded"].to_numpy().reshape(-1, WEEKS)
    return years[
        ~is_excluded[years].any(axis=1)
        & np.isfinite(units.people[..., years + 1].sum(axis=(0, 1, 2)))
    ]


def _fit_year(history: History, units: Units, timeline: Timeline) -> YearFit:
    training, years = timeline.times[: timeline.seen], timeline.times // WEEKS
    deaths = units.deaths[..., training]
    ordinary = _ordinary_years(history, units, timeline)
    growth = yearly_growth(units.people, units.in_last_age, ordinary)
    people = units.people[..., years] + growth[..., years] * timeline.share_of_year
    exposure = people * (history.days[timeline.times] / DAYS_A_YEAR)
    if units.reported is not None:
        exposure[..., : timeline.seen] *= units.reported[..., training]
    mean = fit_mean(deaths, exposure, timeline)
    fitted = mean.expected(exposure)[..., : timeline.seen]
    shocks = estimate_shocks(by_stratum(deaths), by_stratum(fitted), training, units.regions)
    return YearFit(int(history.years[years[timeline.seen]]), timeline, growth, mean, shocks)


def fit_years(history: History, folds: Sequence[Fold]) -> tuple[Units, list[YearFit]]:
    """A fold with too few years before it gets no fit."""
    is_known = np.isfinite(history.population.sum(axis=(1, 2)))  # [province, year]
    has_population = 2 * is_known.sum(axis=0) > is_known.any(axis=1).sum()  # for most provinces
    codes = history.units_with_population(np.flatnonzero(has_population))
    timelines = [line for fold in folds if (line := _timeline(history, fold, has_population))]
    if not codes or not timelines:
        raise TooLittleData(f"it needs {FEWEST_YEARS} earlier years of deaths and population")
    units = _units(history, codes)
    return units, in_parallel(lambda timeline: _fit_year(history, units, timeline), timelines)

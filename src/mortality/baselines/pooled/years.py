"""Fit each predicted year on the ordinary years before it."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from mortality.baselines.common.interface import (
    Diagnostic,
    Fold,
    History,
    TooLittleData,
)
from mortality.baselines.pooled.drift import jumps_after
from mortality.baselines.pooled.mean import Mean, Timeline, age_groups, fit_mean
from mortality.baselines.pooled.people import yearly_growth
from mortality.baselines.pooled.places import adder
from mortality.baselines.pooled.shocks import Shocks, estimate_shocks
from mortality.messages import Message
from mortality.stats.arrays import Flags, Floats, Integers, in_parallel
from mortality.stats.strata import ABRIDGED, Strata
from mortality.stats.weeks import WEEKS

FEWEST_YEARS = 5
MOST_YEARS = 10  # a straight trend does not hold for longer
DAYS_A_YEAR = 365.25


@dataclass(frozen=True)
class Units:
    """The smallest areas that have a population."""

    codes: list[str]
    regions: Floats  # [region, unit], of 0 and 1, and sparse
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
    area_code: str = ""  # of all the units together

    @property
    def weeks(self) -> Integers:
        return self.timeline.times[self.timeline.seen :]

    def diagnostics(self) -> Iterator[Diagnostic]:
        converged = self.mean.converged
        for scope, shock in self.shocks.by_scope.items():
            for name, value in asdict(shock).items():
                label, size = (name, value) if name == "persistence" else (f"{name}_sd", value**0.5)
                yield (
                    self.area_code,
                    "all",
                    "all",
                    f"{self.year} {scope} {label}",
                    float(size),
                    converged,
                )


def by_stratum(values: Floats, strata: Strata = ABRIDGED) -> Floats:
    """[unit, sex, class, time] to [sex, age group, unit, time]."""
    return np.moveaxis(strata.in_groups(values, age_groups(strata)), 0, 2)


def _timeline(history: History, fold: Fold, has_population: Flags) -> Timeline | None:
    year = history.calendar.year
    is_usable = (history.days > 0) & has_population[year]
    training = np.flatnonzero(fold.is_training & is_usable)
    years = np.unique(year[training])
    if len(years) < FEWEST_YEARS or not has_population[year[fold.weeks]].all():
        return None
    training = training[year[training] >= years[-MOST_YEARS:][0]]
    has_own_trends = history.population is None and len(history.units) > 1
    times = np.concatenate([training, fold.weeks])
    return Timeline(
        times,
        len(training),
        history.calendar,
        has_own_trends,
        has_population=history.population is not None,
        deaths_a_week=max(np.nansum(history.deaths, axis=(0, 1, 2))[training].mean(), 1e-3),
        jumps=jumps_after(history.weeks["is_excluded"].to_numpy()),
    )


def _stand_in_people(deaths: Floats, years: int) -> Floats:
    """A constant for each cell, in proportion to its earliest deaths, which every fit may see.

    Then an area that reports late, or not at all for a while, does not move the common rates.
    """
    is_early = np.cumsum(np.isfinite(deaths), axis=-1) <= (FEWEST_YEARS - 1) * WEEKS
    is_early &= np.isfinite(deaths)
    weekly = (deaths.sum(axis=-1, where=is_early) + 0.5) / np.maximum(is_early.sum(axis=-1), 1)
    return np.repeat(1e4 * weekly[..., None], years, axis=-1)


def _units(history: History, codes: list[str]) -> Units:
    regions, region_of = np.unique([history.units[unit] for unit in codes], return_inverse=True)
    deaths, reported = history.of_areas(history.deaths, codes), None
    is_unknown = np.isnan(deaths)
    if history.reporting or is_unknown[..., history.days > 0].any():
        reported = history.share_reported(lambda x: history.of_areas(x, codes)) * ~is_unknown
    if history.population is None:
        people = _stand_in_people(deaths, len(history.years))
    else:
        people = history.of_areas(history.population, codes)
    leaving = history.in_last_age
    return Units(
        codes=codes,
        regions=adder(region_of, len(regions)),
        deaths=np.where(is_unknown, 0, deaths),
        people=people,
        in_last_age=0 * people if leaving is None else history.of_areas(leaving, codes),
        reported=reported,
    )


def _ordinary_years(history: History, units: Units, timeline: Timeline) -> Integers:
    """The training years whose whole change of population was known when the prediction starts."""
    years = np.unique(timeline.year[: timeline.seen])
    years = years[years < timeline.year[timeline.seen]]
    excluded = history.calendar.year[history.weeks["is_excluded"].to_numpy()]
    is_known = np.isfinite(units.people[..., years + 1].sum(axis=(0, 1, 2)))
    return years[~np.isin(years, excluded) & is_known]


def _fit_year(history: History, units: Units, timeline: Timeline) -> YearFit:
    training, years, strata = timeline.times[: timeline.seen], timeline.year, history.strata
    deaths = units.deaths[..., training]
    ordinary = _ordinary_years(history, units, timeline)
    growth = yearly_growth(units.people, units.in_last_age, ordinary)
    people = units.people[..., years] + growth[..., years] * timeline.share_of_year
    exposure = people * (history.days[timeline.times] / DAYS_A_YEAR)
    if units.reported is not None:
        exposure[..., : timeline.seen] *= units.reported[..., training]
    mean = fit_mean(deaths, exposure, timeline, strata)
    fitted = by_stratum(mean.expected(exposure)[..., : timeline.seen], strata)
    observed = by_stratum(deaths, strata)
    shocks = estimate_shocks(
        observed, fitted, training, units.regions, history.calendar, timeline.drift.sd**2
    )
    year = int(history.years[years[timeline.seen]])
    return YearFit(year, timeline, growth, mean, shocks, history.whole)


def _has_population(history: History) -> Flags:
    """[year], for most provinces."""
    if history.population is None:
        return np.ones(len(history.years), bool)
    is_known = np.isfinite(history.population.sum(axis=(1, 2)))  # [province, year]
    return 2 * is_known.sum(axis=0) > is_known.any(axis=1).sum()


def fit_fold(history: History, units: Units, fold: Fold) -> YearFit | None:
    """One more fit of the same units, if it has enough years."""
    timeline = _timeline(history, fold, _has_population(history))
    return _fit_year(history, units, timeline) if timeline else None


def fit_years(history: History, folds: Sequence[Fold]) -> tuple[Units, list[YearFit]]:
    """A fold with too few years before it gets no fit."""
    codes, has_population = list(history.units), _has_population(history)
    if history.population is not None:
        codes = history.units_with_population(np.flatnonzero(has_population))
    timelines = [line for fold in folds if (line := _timeline(history, fold, has_population))]
    if not codes or not timelines:
        needs = "needs-deaths" if history.population is None else "needs-population"
        raise TooLittleData(Message(needs, count=FEWEST_YEARS))
    units = _units(history, codes)
    return units, in_parallel(lambda timeline: _fit_year(history, units, timeline), timelines)

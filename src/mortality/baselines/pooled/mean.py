"""The pooled baseline's expected deaths, as a chain of small Poisson regressions.

    expected = person-years × national rate by sex and class × national trend and season by age
               × the nation's drift × the province's level and season
               × the province's level by sex and age group

Each step refines the one before, and is pulled towards no change unless the data insists.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mortality.baselines.common.interface import HENRY_AGE_GROUPS, harmonics
from mortality.baselines.pooled.drift import Drift
from mortality.stats.arrays import Floats, Integers
from mortality.stats.strata import ABRIDGED, AgeGroups, Strata
from mortality.stats.weeks import WEEKS, Calendar

AGE_GROUPS = HENRY_AGE_GROUPS  # or the nearest that the classes allow

# The tuned choices. docs/baselines.md lists them, and how they were chosen.
NATIONAL_HARMONICS = 4
PROVINCE_HARMONICS = 2
WINTER_WEEKS = [*range(10), 50, 51]
WINTER_WEIGHT = 0.25  # flu makes a winter week say less about the trend
HALF_LIFE_YEARS = 3  # of a week's weight in a province's level
CLASS_TREND_SD = 0.01  # a year, around its age group's trend
PROVINCE_SEASON_SD = 0.02
CELL_LEVEL_SD = 0.05

# Loose priors that matter only for a handful of towns, or a file with part of each year.
LEVEL_SD, TREND_SD, SEASON_SD = 1.0, 0.03, 0.1
MOST_STEPS = 50


def age_groups(strata: Strata) -> AgeGroups:
    return strata.groups_near(AGE_GROUPS.values())


@dataclass(frozen=True)
class Timeline:
    """The training weeks, followed by the predicted ones."""

    times: Integers
    seen: int
    calendar: Calendar | None = None  # which `times` count along. By default, 52 weeks a year
    has_own_trends: bool = False  # each area's, which stand in for a population that is not known
    has_population: bool = True
    deaths_a_week: float = np.inf  # the fewer, the less a few recent years can say
    jumps: tuple[int, ...] = ()  # the times at which the level may jump

    @property
    def _calendar(self) -> Calendar:
        return self.calendar or Calendar.of_blocks(self.times.max() + 1)

    @property
    def year(self) -> Integers:
        return self._calendar.year[self.times]

    @property
    def week(self) -> Integers:
        """Of the 52 of a season."""
        return self._calendar.season[self.times]

    @property
    def share_of_year(self) -> Floats:
        """How much of the year has passed in the middle of each week."""
        return self._calendar.share_of_year[self.times]

    @property
    def national_weights(self) -> Floats:
        return np.where(np.isin(self.week[: self.seen], WINTER_WEEKS), WINTER_WEIGHT, 1)

    @property
    def province_weights(self) -> Floats:
        distance = np.abs(self.times[: self.seen, None] - self.times[self.seen :]).min(axis=1)
        return 0.5 ** ((distance - distance.min()) / WEEKS / HALF_LIFE_YEARS)

    def design(self, *, trend: bool, pairs: int) -> Floats:
        years = self.year + self.share_of_year
        years -= years[: self.seen].mean()
        waves = harmonics(pairs, self.share_of_year)
        return np.column_stack([np.ones(len(years)), *[years] * trend, waves])

    @cached_property
    def drift(self) -> Drift:
        design = self.design(trend=True, pairs=NATIONAL_HARMONICS)
        has_jumped = self.times[:, None] >= np.array(self.jumps, int)
        weights, seen = self.national_weights, self.year[: self.seen]
        if not self.has_population:  # then a whole year's level is its plain total
            weights = np.where(np.bincount(seen)[seen] > WEEKS / 2, 1, weights)
        weights = weights / weights.mean()
        return Drift(
            self.year, has_jumped, design, weights, self.deaths_a_week, self.has_population
        )


def _correction(
    deaths: Floats, expected: Floats, design: Floats, weights: Floats, prior_sd: list[float]
) -> tuple[Floats, bool]:
    """The factor [..., time] by which a penalised Poisson regression corrects `expected`, and
    whether it converged."""
    seen, precision = len(weights), np.array(prior_sd) ** -2.0
    expected, columns = expected[..., :seen], design[:seen]
    coefficients = np.zeros((*deaths.shape[:-1], design.shape[1]))
    for _ in range(MOST_STEPS):
        mean = expected * np.exp(coefficients @ columns.T)
        information = (columns.T * (mean * weights)[..., None, :]) @ columns + np.diag(precision)
        score = ((deaths - mean) * weights) @ columns - precision * coefficients
        step = np.linalg.solve(information, score[..., None])[..., 0]
        coefficients += np.clip(step, -1, 1)
        if converged := bool(np.abs(step).max() < 1e-9):
            break
    return np.exp(coefficients @ design.T), converged


def _national_rates(
    deaths: Floats, exposure: Floats, timeline: Timeline, strata: Strata
) -> tuple[Floats, bool]:
    """[sex, class, time], and whether its last steps converged."""
    weights, groups = timeline.national_weights, age_groups(strata)
    # Half a death keeps a class that had none from being expected never to have one.
    level = (deaths @ weights + 0.5) / np.maximum(exposure[..., : timeline.seen] @ weights, 1)
    rates = level[..., None] * np.ones(len(timeline.times))
    by_group = timeline.design(trend=True, pairs=NATIONAL_HARMONICS)
    group_priors = [LEVEL_SD, TREND_SD, *[SEASON_SD] * 2 * NATIONAL_HARMONICS]
    for _ in range(2):  # the second pass lets each step see what the other found
        observed, expected = (
            strata.in_groups(x, groups).sum(axis=0) for x in (deaths, rates * exposure)
        )
        factor, groups_converged = _correction(observed, expected, by_group, weights, group_priors)
        rates *= factor[strata.group_of_class(groups)]
        by_class = timeline.design(trend=True, pairs=0)
        factor, classes_converged = _correction(
            deaths, rates * exposure, by_class, weights, [LEVEL_SD, CLASS_TREND_SD]
        )
        rates *= factor
    rates[..., timeline.seen :] *= _drifted(deaths, exposure, rates, timeline)
    return rates, groups_converged and classes_converged


def _drifted(deaths: Floats, exposure: Floats, rates: Floats, timeline: Timeline) -> Floats:
    """The factor by which the level of the predicted weeks leaves the straight trend."""
    seen, drift = timeline.seen, timeline.drift
    fitted = (rates * exposure)[..., :seen]
    # The trend of all the deaths, if the people stayed as they were on average.
    standing = np.einsum("sct,sc->t", rates[..., :seen], exposure[..., :seen].mean(axis=-1))
    slope = np.linalg.lstsq(drift.design[:seen], np.log(np.maximum(standing, 1e-300)))[0][1]
    return drift.factor(deaths.sum(axis=(0, 1)), fitted.sum(axis=(0, 1)), slope)


@dataclass(frozen=True)
class Mean:
    """The factors that turn person-years into expected deaths."""

    national_rate: Floats  # [sex, class, time]
    province_factor: Floats  # [area, time]
    level: Floats  # [area, sex, age group]
    level_variance: Floats  # of its log
    converged: bool = True
    strata: Strata = ABRIDGED

    @property
    def group_of_class(self) -> Integers:
        return self.strata.group_of_class(age_groups(self.strata))

    def expected(self, exposure: Floats) -> Floats:
        """[area, sex, class, time]"""
        by_province = exposure * self.national_rate * self.province_factor[:, None, None]
        return by_province * self.level[:, :, self.group_of_class, None]


def fit_mean(
    deaths: Floats, exposure: Floats, timeline: Timeline, strata: Strata = ABRIDGED
) -> Mean:
    """`deaths` [area, sex, class, time] covers the training weeks, and `exposure` the timeline."""
    seen, weights, groups = timeline.seen, timeline.province_weights, age_groups(strata)
    rate, nation_converged = _national_rates(deaths.sum(0), exposure.sum(0), timeline, strata)
    at_national_rates = strata.in_groups(exposure[..., :seen] * rate[..., :seen], groups)

    # Provinces are measured against the nation's observed deaths, so its flu is not theirs.
    shock = (deaths.sum(axis=(0, 1, 2)) + 1) / (at_national_rates.sum(axis=(0, 1, 2)) + 1)
    province, converged = _correction(
        deaths.sum(axis=(1, 2)),
        at_national_rates.sum(axis=(1, 2)) * shock,
        timeline.design(trend=timeline.has_own_trends, pairs=PROVINCE_HARMONICS),
        weights,
        [
            LEVEL_SD,
            *[TREND_SD] * timeline.has_own_trends,
            *[PROVINCE_SEASON_SD] * 2 * PROVINCE_HARMONICS,
        ],
    )

    observed = strata.in_groups(deaths, groups) @ weights
    expected = (at_national_rates * province[:, None, None, :seen]) @ (weights * shock)
    prior = CELL_LEVEL_SD**-2
    level = (observed + prior) / (expected + prior)
    level /= np.average(level, axis=(1, 2), weights=expected + 1e-300, keepdims=True)
    variance = 1 / (expected + prior)
    return Mean(rate, province, level, variance, nation_converged and converged, strata)

"""The pooled baseline's expected deaths, as a chain of small Poisson regressions.

    expected = person-years × national rate by sex and class × national trend and season by age
               × the province's level and season × the province's level by sex and age group

Each step refines the one before, and is pulled towards no change unless the data insists.
"""

from dataclasses import dataclass

import numpy as np

from mortality.baselines.common.interface import HENRY_AGE_GROUPS, WEEKS, harmonics, in_age_groups
from mortality.italy.ages import AGE_FROM
from mortality.released.moved import retired_from
from mortality.stats.arrays import Floats, Integers

AGE_GROUPS = HENRY_AGE_GROUPS
GROUP_OF_CLASS = np.searchsorted(list(AGE_GROUPS.values()), AGE_FROM, side="right") - 1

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


@dataclass(frozen=True)
class Timeline:
    """The training weeks, followed by the predicted ones."""

    times: Integers
    seen: int

    @property
    def week(self) -> Integers:
        return self.times % WEEKS

    @property
    def share_of_year(self) -> Floats:
        """How much of the year has passed in the middle of each week."""
        return (self.week + 0.5) / WEEKS

    @property
    def national_weights(self) -> Floats:
        return np.where(np.isin(self.week[: self.seen], WINTER_WEEKS), WINTER_WEIGHT, 1)

    @property
    def province_weights(self) -> Floats:
        distance = np.abs(self.times[: self.seen, None] - self.times[self.seen :]).min(axis=1)
        return 0.5 ** ((distance - distance.min()) / WEEKS / HALF_LIFE_YEARS)

    def design(self, *, trend: bool, pairs: int) -> Floats:
        years = (self.times - self.times[: self.seen].mean()) / WEEKS
        return np.column_stack([np.ones(len(years)), *[years] * trend, harmonics(pairs)[self.week]])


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


def _national_rates(deaths: Floats, exposure: Floats, timeline: Timeline) -> tuple[Floats, bool]:
    """[sex, class, time], and whether its last steps converged."""
    weights = timeline.national_weights
    # Half a death keeps a class that had none from being expected never to have one.
    level = (deaths @ weights + 0.5) / np.maximum(exposure[..., : timeline.seen] @ weights, 1)
    rates = level[..., None] * np.ones(len(timeline.times))
    by_group = timeline.design(trend=True, pairs=NATIONAL_HARMONICS)
    group_priors = [LEVEL_SD, TREND_SD, *[SEASON_SD] * 2 * NATIONAL_HARMONICS]
    for _ in range(2):  # the second pass lets each step see what the other found
        had, usual = (in_age_groups(x, AGE_GROUPS).sum(axis=0) for x in (deaths, rates * exposure))
        factor, groups_converged = _correction(had, usual, by_group, weights, group_priors)
        rates *= factor[GROUP_OF_CLASS]
        by_class = timeline.design(trend=True, pairs=0)
        factor, classes_converged = _correction(
            deaths, rates * exposure, by_class, weights, [LEVEL_SD, CLASS_TREND_SD]
        )
        rates *= factor
    return rates, groups_converged and classes_converged


@dataclass(frozen=True)
class Mean:
    """The factors that turn person-years into expected deaths."""

    national_rate: Floats  # [sex, class, time]
    province_factor: Floats  # [area, time]
    level: Floats  # [area, sex, age group]
    level_variance: Floats  # of its log
    converged: bool = True

    def expected(self, exposure: Floats) -> Floats:
        """[area, sex, class, time]"""
        by_province = exposure * self.national_rate * self.province_factor[:, None, None]
        return by_province * self.level[:, :, GROUP_OF_CLASS, None]


def fit_mean(deaths: Floats, exposure: Floats, timeline: Timeline) -> Mean:
    """`deaths` [area, sex, class, time] covers the training weeks, and `exposure` the timeline."""
    seen, weights = timeline.seen, timeline.province_weights
    rate, nation_converged = _national_rates(deaths.sum(axis=0), exposure.sum(axis=0), timeline)
    usual = in_age_groups(exposure[..., :seen] * rate[..., :seen], AGE_GROUPS)

    # Provinces are measured against what the nation really had, so its flu is not theirs.
    shock = (deaths.sum(axis=(0, 1, 2)) + 1) / (usual.sum(axis=(0, 1, 2)) + 1)
    province, converged = _correction(
        deaths.sum(axis=(1, 2)),
        usual.sum(axis=(1, 2)) * shock,
        timeline.design(trend=False, pairs=PROVINCE_HARMONICS),
        weights,
        [LEVEL_SD, *[PROVINCE_SEASON_SD] * 2 * PROVINCE_HARMONICS],
    )

    had = in_age_groups(deaths, AGE_GROUPS) @ weights
    usual = (usual * province[:, None, None, :seen]) @ (weights * shock)
    prior = CELL_LEVEL_SD**-2
    level = (had + prior) / (usual + prior)
    level /= np.average(level, axis=(1, 2), weights=usual + 1e-300, keepdims=True)
    return Mean(rate, province, level, 1 / (usual + prior), nation_converged and converged)


__getattr__ = retired_from(__name__)

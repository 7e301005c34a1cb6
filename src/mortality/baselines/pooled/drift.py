"""Let the national level wander from its straight trend, so that recent years weigh more.

    log of the death rate = level + slope × time + season + walk + noise

The walk takes a step each year, and a jump after a long excluded period. A predicted week gets
its best linear prediction from the training weeks, as a Kalman filter would give it.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mortality.stats.arrays import Flags, Floats, Integers
from mortality.stats.weeks import WEEKS

# docs/baselines.md lists these, and how they were chosen.
DRIFT_SD, JUMP_SD = 0.005, 0.02  # of death rates: over a year, and across the gap
WITHOUT_POPULATION = 2  # both are so many times larger, since the people then move the level too
YEAR_SD = 0.018  # of a whole year's deaths around the walk
LONG_SHOCK_SD = 0.012  # the part of that which lasts too long for the weekly shocks to show it
COUNT_SLOPE_SD = 0.005  # a year. Ageing and falling rates nearly cancel in a count of deaths
PLAIN_SLOPE = 3 * COUNT_SLOPE_SD  # what a slope has beyond this is taken as real
LOOSE_SD = 1.0
LARGEST_ERROR = 10


def jumps_after(is_excluded: Flags) -> tuple[int, ...]:
    """The first week after each excluded period of more than a year."""
    starts, ends = np.flatnonzero(np.diff(np.r_[0, is_excluded, 0])).reshape(-1, 2).T
    return tuple(ends[ends - starts > WEEKS + 1].tolist())


@dataclass(frozen=True)
class Drift:
    """The arrays run over the training weeks, and then over the predicted ones."""

    years: Integers
    has_jumped: Flags  # [time, jump]
    design: Floats  # [time, term]: the level, the slope and the season
    weights: Floats  # of the training weeks alone
    deaths_a_week: float
    has_population: bool

    @property
    def sd(self) -> float:
        return DRIFT_SD * (1 if self.has_population else WITHOUT_POPULATION)

    @property
    def _jump_sd(self) -> float:
        return JUMP_SD * self.sd / DRIFT_SD

    @cached_property
    def carried(self) -> Floats:
        """[predicted week, training week]: how much of a week's error is taken for the level."""
        seen, spreads = len(self.weights), np.full(self.design.shape[1], LOOSE_SD)
        spreads[1] = LOOSE_SD if self.has_population else COUNT_SLOPE_SD
        walked = self.sd**2 * self.years + self._jump_sd**2 * self.has_jumped.sum(axis=1)
        covariance = np.minimum.outer(walked, walked) + (self.design * spreads**2) @ self.design.T
        noise = YEAR_SD**2 * WEEKS / self.weights + 1 / self.deaths_a_week
        among_seen = covariance[:seen, :seen] + np.diag(noise)
        return np.linalg.solve(among_seen, covariance[:seen, seen:]).T

    def factor(self, observed: Floats, fitted: Floats, slope: float) -> Floats:
        """By which each predicted week departs from a straight trend of this yearly `slope`.

        `observed` and `fitted` are the deaths of the training weeks.
        """
        held_back = np.clip(slope, -PLAIN_SLOPE, PLAIN_SLOPE)
        seen, line = len(self.weights), held_back * self.design[:, 1]
        # A week in which next to nothing is expected can be any multiple of that.
        errors = np.minimum((observed - fitted) / np.maximum(fitted, 1e-9), LARGEST_ERROR)
        return np.exp(self.carried @ (errors + line[:seen]) - line[seen:])

    def error_loadings(self, years: int) -> Floats:
        """[predicted week, draw], beside the nation's `Shock`: each jump, the long shock of each
        of the data's `years`, and the part of a slope that its prior holds back."""
        slope = self.design[:, 1] * COUNT_SLOPE_SD * (not self.has_population)
        in_year = self.years[:, None] == np.arange(years)
        draws = np.column_stack([self._jump_sd * self.has_jumped, LONG_SHOCK_SD * in_year, slope])
        return draws[len(self.weights) :] - self.carried @ draws[: len(self.weights)]

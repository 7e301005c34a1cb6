"""How a shock runs over time, and how much of it ends up in a prediction's error."""

from dataclasses import dataclass

import numpy as np

from mortality.baselines.pooled.mean import NATIONAL_HARMONICS, Timeline
from mortality.stats.arrays import Floats
from mortality.stats.weeks import WEEKS

SCOPES = ("nation", "stratum", "region", "province", "cell")
# Large and small birth cohorts pass through a class, and move its rate against its age group's.
CLASS_SD = 0.025
# The correlation of a town's errors in two years, after one more year was learnt between them.
SHARE_ERROR_KEPT = 0.01


@dataclass(frozen=True)
class Shock:
    """Variances of the relative error."""

    passing: float
    persistence: float  # the passing part's correlation from one week to the next
    drift: float  # added each year

    def error_loadings(self, timeline: Timeline, season: Floats, fit: Floats, weeks: int) -> Floats:
        """[predicted week, draw]: the forecast's error, as weights on standard normal draws.

        `fit` says how much of each past shock is carried into each predicted week.

        There is one draw a week for the passing part and one for the drift, over all `weeks` of
        the data. The fits of different years share the draws, which is what ties their errors.
        """
        error = np.hstack([-fit, np.eye(len(fit))])
        since = timeline.times[:, None] - np.arange(weeks)
        fading = np.where(since >= 0, (self.persistence ** np.arange(weeks))[np.abs(since)], 0)
        fading[:, 1:] *= np.sqrt(1 - self.persistence**2)  # the first draw holds all the past
        passing = (error * np.sqrt(self.passing * season[timeline.week])) @ fading
        return np.hstack([passing, np.sqrt(self.drift / WEEKS) * error @ (since >= 0)])


@dataclass(frozen=True)
class Shocks:
    by_scope: dict[str, Shock]
    season: Floats  # [week of the year]: the passing variance there, relative to its mean
    sensitivity: Floats  # [sex, age group]: how much of a national shock each feels


def carried_forward(scope: str, timeline: Timeline) -> Floats:
    """[predicted week, training week]: how much of a past shock the fit takes for the baseline.

    The nation's fit has a trend, a season and a drift. A smaller area's is a mean of recent weeks,
    or a line through them.
    """

    def projection(pairs: int, weights: Floats) -> Floats:
        design = timeline.design(trend=True, pairs=pairs)
        seen, ahead = design[: timeline.seen], design[timeline.seen :]
        weighted = seen.T * weights
        return ahead @ np.linalg.pinv(weighted @ seen, 1e-10, hermitian=True) @ weighted

    if scope == "nation":
        return timeline.drift.carried
    if scope == "stratum":
        return projection(NATIONAL_HARMONICS, timeline.national_weights)
    if timeline.has_own_trends and scope != "cell":
        return projection(0, timeline.province_weights)
    recent = timeline.province_weights
    return np.tile(recent / recent.sum(), (len(timeline.times) - timeline.seen, 1))

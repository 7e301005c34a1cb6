"""How a shock runs over time, and how much of it ends up in a prediction's error."""

from dataclasses import dataclass

import numpy as np

from mortality.baselines.pooled.mean import NATIONAL_HARMONICS, PROVINCE_HARMONICS, Timeline
from mortality.stats.arrays import Floats
from mortality.stats.weeks import WEEKS

SCOPES = ("nation", "stratum", "region", "province", "cell")
# Large and small birth cohorts pass through a class, and move its rate against its age group's.
CLASS_SD = 0.025
# The correlation of a town's errors in two years, after one more year was learnt between them.
SHARE_ERROR_KEPT = 0.01
SUMMER_WEEKS = range(22, 35)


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
    local_season: Floats | None = None  # as `season`. Heat is more local than flu
    summer_sd: float = 0  # of a region's shock that lasts a whole summer

    def season_of(self, scope: str) -> Floats:
        if scope in ("nation", "stratum") or self.local_season is None:
            return self.season
        return self.local_season

    def error_loadings(self, scope: str, timeline: Timeline, weeks: int, years: int) -> Floats:
        """As a `Shock` gives them, with the draws that only the nation or a region has."""
        carried, shock = carried_forward(scope, timeline), self.by_scope[scope]
        found = [shock.error_loadings(timeline, self.season_of(scope), carried, weeks)]
        if scope == "nation" and shock.drift:
            found.append(timeline.drift.error_loadings(years))
        if scope == "region" and self.summer_sd:
            is_summer = np.isin(timeline.week, SUMMER_WEEKS)[:, None]
            draws = self.summer_sd * is_summer * (timeline.year[:, None] == np.arange(years))
            found.append(draws[timeline.seen :] - carried @ draws[: timeline.seen])
        return np.hstack(found)


def carried_forward(scope: str, timeline: Timeline) -> Floats:
    """[predicted week, training week]: how much of a past shock the fit takes for the baseline.

    The nation's fit has a trend, a season and a drift. A smaller area's has a level and a season
    from recent weeks, and perhaps a trend. A cell's has a level alone.
    """

    def projection(pairs: int, weights: Floats, *, trend: bool = True) -> Floats:
        design = timeline.design(trend=trend, pairs=pairs)
        seen, ahead = design[: timeline.seen], design[timeline.seen :]
        weighted = seen.T * weights
        return ahead @ np.linalg.pinv(weighted @ seen, 1e-10, hermitian=True) @ weighted

    if scope == "nation":
        return timeline.drift.carried
    if scope == "stratum":
        return projection(NATIONAL_HARMONICS, timeline.national_weights)
    if scope != "cell":
        trend = timeline.has_own_trends
        return projection(PROVINCE_HARMONICS, timeline.province_weights, trend=trend)
    recent = timeline.province_weights
    return np.tile(recent / recent.sum(), (len(timeline.times) - timeline.seen, 1))

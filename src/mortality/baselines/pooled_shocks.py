"""What moves deaths away from the pooled baseline besides counting noise.

Shocks act at five scopes: the nation, a sex and age group nationwide, a region, a province and a
cell. At each there is a passing part (flu, heat), which fades from week to week, and a drift,
which walks away over the years. Their sizes are read off the training residuals, by moments.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter1d

from mortality.arrays import Floats, Integers
from mortality.baselines.interface import WEEKS, with_totals
from mortality.baselines.pooled_mean import NATIONAL_HARMONICS, Timeline

SEASON_SMOOTHING_WEEKS = 3
MOST_PERSISTENCE = 0.9
# One short series cannot tell a bend in the trend from a run of flu winters, so this is set.
NATIONAL_DRIFT = 0.005**2


@dataclass(frozen=True)
class Shock:
    """Variances of the relative error."""

    passing: float
    persistence: float  # the passing part's correlation from one week to the next
    drift: float  # added each year

    def forecast_covariance(self, timeline: Timeline, season: Floats, fit: Floats) -> Floats:
        """Of the error in the predicted weeks, given that `fit` carries past shocks into them."""
        gap = np.abs(timeline.times[:, None] - timeline.times)
        scale = np.sqrt(season[timeline.week])
        fading = (self.persistence ** np.arange(gap.max() + 1))[gap]
        # A random walk's covariance is minus half its variogram, for errors that ignore its level.
        shocks = self.passing * np.outer(scale, scale) * fading - self.drift * gap / WEEKS / 2
        error = np.hstack([-fit, np.eye(len(fit))])
        return error @ shocks @ error.T


def _moments(
    deaths: Floats, expected: Floats, times: Integers, members: Floats, season: Floats
) -> Floats:
    """Sums of products of residuals over all pairs of cells that share a row of `members`.

    Rows: the same week, consecutive weeks, and the change between consecutive years.
    Columns: the sum, less counting noise, and what it would be for a shared shock of variance 1.
    """
    size = np.sqrt(np.maximum(expected, 1e-9))
    residual, weight = members @ ((deaths - expected) / size), members @ size
    residual /= np.sqrt(season)  # or long flu waves would set the persistence of every season
    follows, noise = np.diff(times) == 1, members.sum() * (1 / season).sum()

    def consecutive(values: Floats) -> float:
        return float((values[:, 1:] * values[:, :-1])[:, follows].sum())

    years, counts = np.unique(times // WEEKS, return_counts=True)
    years = years[counts == counts.max()]
    in_year = times[:, None] // WEEKS == years
    had, usual = deaths @ in_year, np.maximum(expected @ in_year, 1e-9)
    is_next = np.diff(years) == 1
    error = np.sqrt(1 / usual[:, 1:] + 1 / usual[:, :-1])[:, is_next]
    change = np.diff(had / usual)[:, is_next] / error
    return np.array(
        [
            [(residual**2).sum() - noise, (weight**2).sum()],
            [consecutive(residual), consecutive(weight)],
            [
                ((members @ change) ** 2).sum() - members.sum() * is_next.sum(),
                ((members @ (1 / error)) ** 2).sum(),
            ],
        ]
    )


def _per_unit(moments: Floats, otherwise: Floats) -> Floats:
    return np.divide(moments[:, 0], moments[:, 1], out=otherwise.copy(), where=moments[:, 1] > 1e-6)


def _shock(covariances: Floats) -> Shock:
    same_week, next_week, yearly_change = np.maximum(covariances, 0)
    persistence = min(next_week / max(same_week, 1e-12), MOST_PERSISTENCE)
    passing_in_a_year = same_week * (1 + persistence) / (1 - persistence) / WEEKS
    # Consecutive yearly means of a random walk differ by two thirds of a year's variance.
    drift = 1.5 * (yearly_change - 2 * passing_in_a_year)
    return Shock(same_week, persistence, max(drift, 0))


@dataclass(frozen=True)
class Shocks:
    by_scope: dict[str, Shock]
    season: Floats  # [week of the year]: the passing variance there, relative to its mean
    sensitivity: Floats  # [sex, age group]: how much of a national shock each feels


def _season(relative: Floats, noise: Floats, week: Integers) -> Floats:
    variance, weeks = (
        gaussian_filter1d(np.bincount(week, x, WEEKS), SEASON_SMOOTHING_WEEKS, mode="wrap")
        for x in (relative**2 - noise, np.ones(len(week)))
    )
    # Each week of the year has been seen only a few times, so a quarter of the mean stands in.
    variance = np.maximum(variance, 0) / np.maximum(weeks, 1e-9) + 1e-12
    return 0.25 + 0.75 * variance / variance[week].mean()


def estimate_shocks(deaths: Floats, expected: Floats, times: Integers, regions: Floats) -> Shocks:
    """From training weeks [sex, age group, area, time]. `regions` is [region, area], of 0 and 1."""
    had, usual = deaths.sum(axis=2), np.maximum(expected.sum(axis=2), 1e-9)
    total = usual.sum(axis=(0, 1))
    national = had.sum(axis=(0, 1)) / total - 1
    # Counting noise in `national` pulls these towards 1, as it should where deaths are few.
    sensitivity = (had - usual) @ national / np.maximum(usual @ national**2, 1e-12)
    strata, none = had.shape[0] * had.shape[1], np.zeros(3)

    season = _season(national, 1 / total, times % WEEKS)

    def moments(actual: Floats, mean: Floats, members: Floats) -> Floats:
        cells = actual.reshape(-1, len(times)), mean.reshape(-1, len(times))
        return _moments(*cells, times, members, season[times % WEEKS])

    covariances = {"nation": _per_unit(moments(had.sum(axis=(0, 1)), total, np.eye(1)), none)}
    felt = usual * np.maximum(1 + sensitivity[..., None] * national, 0.1)
    covariances["stratum"] = _per_unit(moments(had, felt, np.eye(strata)), none)

    # Pairs of cells in one province, but not the same cell, share the region's and the province's
    # shocks; and so on outwards. Each scope's own shock is what it adds to the one around it.
    local = expected * (had + 1)[:, :, None] / (usual + 1)[:, :, None]
    areas = deaths.shape[2]
    nested = [np.tile(regions, strata), np.tile(np.eye(areas), strata), np.eye(strata * areas)]
    sums = [moments(deaths, local, members) for members in nested] + [np.zeros((3, 2))]
    around = none
    for scope, own, inner in zip(("region", "province", "cell"), sums, sums[1:], strict=False):
        shared = np.maximum(_per_unit(own - inner, around), around)
        covariances[scope], around = shared - around, shared
    by_scope = {scope: _shock(values) for scope, values in covariances.items()}
    by_scope["nation"] = replace(by_scope["nation"], drift=NATIONAL_DRIFT)
    return Shocks(by_scope, season, sensitivity)


def forecast_variance(
    expected: Floats,
    level_variance: Floats,
    shocks: Shocks,
    timeline: Timeline,
    period_weights: Floats,
    areas: Floats,
    regions: Floats,
) -> Floats:
    """The shocks' variance in deaths, [sex, age group, area, span], with totals.

    `expected` is [sex, age group, unit, predicted week]. `areas` and `regions` are [row, unit].
    """
    design = timeline.design(trend=True, pairs=NATIONAL_HARMONICS)
    seen, ahead = design[: timeline.seen], design[timeline.seen :]
    weighted = seen.T * timeline.national_weights
    trend_fit = ahead @ np.linalg.pinv(weighted @ seen, 1e-10, hermitian=True) @ weighted
    recent = timeline.province_weights
    level_fit = np.tile(recent / recent.sum(), (len(ahead), 1))

    def variance(deaths: Floats, covariance: Floats) -> Floats:
        by_period = [((deaths * row) @ covariance * deaths) @ row for row in period_weights]
        return np.concatenate(
            [deaths**2 * covariance.diagonal(), *(x[..., None] for x in by_period)], -1
        )

    def of(scope: str, deaths: Floats) -> Floats:
        fit = trend_fit if scope in ("nation", "stratum") else level_fit
        return variance(
            deaths, shocks.by_scope[scope].forecast_covariance(timeline, shocks.season, fit)
        )

    by_area = areas @ expected
    area, region = np.nonzero(areas @ regions.T)  # each area's part in each region
    parts = with_totals((areas[area] * regions[region]) @ expected)
    lasting = level_variance[..., None] * variance(expected, np.ones((len(ahead), len(ahead))))
    total = (
        of("nation", with_totals(by_area * shocks.sensitivity[..., None, None]))
        + with_totals(of("stratum", by_area))
        + np.eye(len(areas))[:, area] @ of("region", parts)
        + areas @ of("province", with_totals(expected))
        + areas @ with_totals(of("cell", expected) + lasting)
    )
    return np.maximum(total, 0)

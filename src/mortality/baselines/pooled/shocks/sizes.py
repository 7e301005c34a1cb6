"""Read the size of each scope's shocks off the training residuals, by moments.

Two cells' residuals move together by the shocks that they share. So the mean product of residuals,
over the pairs of cells within a scope, gives the variance of that scope and those around it.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.ndimage import gaussian_filter1d

from mortality.baselines.pooled.drift import DRIFT_SD
from mortality.baselines.pooled.shocks.process import Shock, Shocks
from mortality.stats.arrays import Floats, Integers
from mortality.stats.weeks import WEEKS, Calendar

SEASON_SMOOTHING_WEEKS = 3
MOST_PERSISTENCE = 0.9
FEWEST_AREAS_FOR_A_SEASON = 20
# Few summers are seen, and the rare very hot one sets regions apart for months. So this is set.
SUMMER_SD = 0.023
# One short series cannot tell a bend in the trend from a run of flu winters, so this is set.
NATIONAL_DRIFT = DRIFT_SD**2


@dataclass(frozen=True)
class _Products:
    """Sums over pairs of cells, at three lags: the same week, the next week, the next year."""

    observed: Floats  # of residuals, less what counting noise gives
    per_unit: Floats  # what a shared shock of variance 1 would give

    def without(self, inner: "_Products") -> "_Products":
        return _Products(self.observed - inner.observed, self.per_unit - inner.per_unit)

    def covariances(self, otherwise: Floats) -> Floats:
        has_pairs = self.per_unit > 1e-6
        return np.divide(self.observed, self.per_unit, out=otherwise.copy(), where=has_pairs)


NO_COVARIANCE = np.zeros(3)


@dataclass(frozen=True)
class _Weeks:
    """The training weeks, with the relative variance of passing shocks in each."""

    times: Integers
    years: Integers
    season: Floats

    def products(self, deaths: Floats, expected: Floats, members: Floats) -> _Products:
        """Of cells [..., time], paired within each row of `members` [scope, cell]."""
        cells = deaths.reshape(-1, len(self.times)), expected.reshape(-1, len(self.times))
        pairs = [*self._weekly(*cells, members), self._yearly(*cells, members)]
        return _Products(*np.array(pairs).T)

    def _weekly(self, deaths: Floats, expected: Floats, members: Floats) -> list[list[float]]:
        size = np.sqrt(np.maximum(expected, 1e-9))
        residual, weight = members @ ((deaths - expected) / size), members @ size
        residual /= np.sqrt(self.season)  # or flu waves would set the persistence of every season
        # A cell that was not reported has no counting noise either.
        noise = (members.sum(axis=0) @ (expected > 1e-9) / self.season).sum()
        follows = np.diff(self.times) == 1
        return [
            [(residual**2).sum() - noise, (weight**2).sum()],
            [(x[:, 1:] * x[:, :-1])[:, follows].sum() for x in (residual, weight)],
        ]

    def _yearly(self, deaths: Floats, expected: Floats, members: Floats) -> list[float]:
        years, weeks_in_year = np.unique(self.years, return_counts=True)
        years = years[weeks_in_year >= min(weeks_in_year.max(), WEEKS)]
        in_year, is_next = self.years[:, None] == years, np.diff(years) == 1
        observed, expected = deaths @ in_year, np.maximum(expected @ in_year, 1e-9)
        error = np.sqrt(1 / expected[:, 1:] + 1 / expected[:, :-1])[:, is_next]
        change = np.diff(observed / expected)[:, is_next] / error
        noise = (members.sum(axis=0) @ (error < 1e4)).sum()
        return [((members @ change) ** 2).sum() - noise, ((members @ (1 / error)) ** 2).sum()]


def _shock(covariances: Floats) -> Shock:
    same_week, next_week, yearly_change = np.maximum(covariances, 0)
    persistence = min(next_week / max(same_week, 1e-12), MOST_PERSISTENCE)
    passing_in_a_year = same_week * (1 + persistence) / (1 - persistence) / WEEKS
    # Consecutive yearly means of a random walk differ by two thirds of a year's variance.
    drift = 1.5 * (yearly_change - 2 * passing_in_a_year)
    return Shock(same_week, persistence, max(drift, 0))


def _season(squares: Floats, week: Integers) -> Floats:
    """From each week's squared relative error, less what counting noise gives."""
    variance, weeks = (
        gaussian_filter1d(np.bincount(week, x, WEEKS), SEASON_SMOOTHING_WEEKS, mode="wrap")
        for x in (squares, np.ones(len(week)))
    )
    # Each week of the year has been seen only a few times, so a quarter of the mean stands in.
    variance = np.maximum(variance, 0) / np.maximum(weeks, 1e-9) + 1e-12
    return 0.25 + 0.75 * variance / variance[week].mean()


def _local_season(deaths: Floats, expected: Floats, week: Integers, national: Floats) -> Floats:
    """The seasons in which areas differ. A few areas cannot tell, and keep the nation's."""
    observed, expected = deaths.sum(axis=(0, 1)), expected.sum(axis=(0, 1))  # [area, time]
    if len(observed) < FEWEST_AREAS_FOR_A_SEASON:
        return national
    squares = ((observed - expected) ** 2 / np.maximum(expected, 1e-9) - 1) * (expected > 1e-9)
    return _season(squares.sum(axis=0) / np.maximum(expected.sum(axis=0), 1e-9), week)


def _local_covariances(
    weeks: _Weeks, deaths: Floats, expected: Floats, regions: Floats
) -> dict[str, Floats]:
    """From cells [sex, age group, area, time], whose `expected` allows for the national shocks.

    Cells of one province share the region's and the province's shocks; and so on outwards. Each
    scope's own shock is what it adds to the one around it.
    """
    sexes, age_groups, areas, _ = deaths.shape
    strata = sexes * age_groups
    in_region, in_province, in_cell = (
        weeks.products(deaths, expected, members)
        for members in (
            # Sparse, or thousands of areas would cost the square of their number.
            sparse.hstack([sparse.csr_array(regions)] * strata, "csr"),
            sparse.hstack([sparse.eye_array(areas)] * strata, "csr"),
            sparse.eye_array(strata * areas, format="csr"),
        )
    )
    region = np.maximum(in_region.without(in_province).covariances(NO_COVARIANCE), 0)
    province = np.maximum(in_province.without(in_cell).covariances(region), region)
    cell = np.maximum(in_cell.covariances(province), province)
    return {"region": region, "province": province - region, "cell": cell - province}


def estimate_shocks(
    deaths: Floats,
    expected: Floats,
    times: Integers,
    regions: Floats,
    calendar: Calendar | None = None,
    national_drift: float = NATIONAL_DRIFT,
) -> Shocks:
    """From training weeks [sex, age group, area, time]. `regions` is [region, area], of 0 and 1."""
    calendar = calendar or Calendar.of_blocks(times.max() + 1)
    stratum_observed, stratum_expected = deaths.sum(axis=2), np.maximum(expected.sum(axis=2), 1e-9)
    nation_observed, nation_expected = (
        stratum_observed.sum(axis=(0, 1)),
        stratum_expected.sum(axis=(0, 1)),
    )

    # 1. The nation: its shocks, and the seasons in which they are large.
    national = nation_observed / nation_expected - 1
    season = _season(national**2 - 1 / nation_expected, calendar.season[times])
    weeks = _Weeks(times, calendar.year[times], season[calendar.season[times]])
    nation = weeks.products(nation_observed, nation_expected, np.eye(1)).covariances(NO_COVARIANCE)

    # 2. Each sex and age group: how much of them it feels, and what is left over.
    # Counting noise in `national` pulls the sensitivity towards 1, as it should if deaths are few.
    response = (stratum_observed - stratum_expected) @ national
    sensitivity = response / np.maximum(stratum_expected @ national**2, 1e-12)
    with_national_shock = stratum_expected * np.maximum(1 + sensitivity[..., None] * national, 0.1)
    stratum = weeks.products(
        stratum_observed, with_national_shock, np.eye(sensitivity.size)
    ).covariances(NO_COVARIANCE)

    # 3. Regions, provinces and cells, against what their sex and age group was observed to have.
    local = expected * (stratum_observed + 1)[:, :, None] / (stratum_expected + 1)[:, :, None]
    covariances = {"nation": nation, "stratum": stratum}
    local_season = _local_season(deaths, local, calendar.season[times], season)
    weeks = replace(weeks, season=local_season[calendar.season[times]])
    covariances |= _local_covariances(weeks, deaths, local, regions)

    by_scope = {scope: _shock(values) for scope, values in covariances.items()}
    by_scope["nation"] = replace(by_scope["nation"], drift=national_drift)
    summer_sd = SUMMER_SD * (deaths.shape[2] >= FEWEST_AREAS_FOR_A_SEASON)
    return Shocks(by_scope, season, sensitivity, local_season, summer_sd)

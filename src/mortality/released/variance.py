"""Add up the shocks' variance for totals over areas, sexes, ages and weeks of one year."""

from typing import Any

import numpy as np

from mortality.baselines.common.interface import with_totals
from mortality.baselines.pooled.mean import Timeline
from mortality.baselines.pooled.shocks.process import Shocks, carried_forward
from mortality.stats.arrays import Floats


def _over_spans(deaths: Floats, covariance: Floats, period_weights: Floats) -> Floats:
    """The variance [..., span] of deaths [..., week] whose relative errors have this covariance."""
    by_period = [((deaths * row) @ covariance * deaths) @ row for row in period_weights]
    weekly = deaths**2 * covariance.diagonal()
    return np.concatenate([weekly, *(period[..., None] for period in by_period)], axis=-1)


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
    Deaths that share a shock are summed before it is applied, and the variances summed after.
    """

    def of(scope: str, deaths: Floats) -> Floats:
        fit = carried_forward(scope, timeline)
        shock: Any = shocks.by_scope[scope]  # `moved` gives it the method
        covariance = shock.forecast_covariance(timeline, shocks.season_of(scope), fit)
        return _over_spans(deaths, covariance, period_weights)

    by_area = areas @ expected
    nation = of("nation", with_totals(by_area * shocks.sensitivity[..., None, None]))
    stratum = with_totals(of("stratum", by_area))

    area_of_part, region_of_part = np.nonzero(areas @ regions.T)  # each area's part in each region
    parts = with_totals((areas[area_of_part] * regions[region_of_part]) @ expected)
    region = np.eye(len(areas))[:, area_of_part] @ of("region", parts)
    province = areas @ of("province", with_totals(expected))

    every_week_alike = np.ones((expected.shape[-1],) * 2)
    level = level_variance[..., None] * _over_spans(expected, every_week_alike, period_weights)
    cell = areas @ with_totals(of("cell", expected) + level)
    return np.maximum(nation + stratum + region + province + cell, 0)

"""Move each day's risk from the day of the temperature to the days on which the deaths fall."""

import numpy as np
import polars as pl

from mortality.heat.attribution import Curve
from mortality.heat.cross_basis import LONGEST_LAG
from mortality.stats.arrays import Floats, dense, long
from mortality.stats.usual import usual

_LAGS = np.arange(LONGEST_LAG + 1)
# Heat kills within days, and cold over weeks.
HEAT_WEIGHTS, COLD_WEIGHTS = (one / one.sum() for one in (0.8**_LAGS, _LAGS * np.exp(-_LAGS / 5)))
GRID_POINTS = 400  # of a curve, between which it is taken as straight


def spread(curve: Curve, temperature: Floats) -> Floats:
    """The log relative risks [heat and cold, day] of consecutive days. A day needs all its lags."""
    result = np.full((2, len(temperature)), np.nan)
    if np.isfinite(temperature).sum() <= LONGEST_LAG:
        return result
    ends = np.nanmin(temperature), np.nanmax(temperature)
    grid = np.sort(np.r_[np.linspace(*ends, GRID_POINTS), curve.minimum])
    risk = np.interp(temperature, grid, curve.log_risk(grid, curve.coefficients[:, None])[:, 0])
    is_hot = temperature > curve.minimum
    for side, (chosen, weights) in enumerate([(is_hot, HEAT_WEIGHTS), (~is_hot, COLD_WEIGHTS)]):
        result[side, LONGEST_LAG:] = np.convolve(risk * chosen, weights, "valid")
    return result


def of_provinces(curves: pl.DataFrame, temperatures: pl.DataFrame, days: pl.DataFrame) -> Floats:
    """[heat and cold, row of `curves`, day]. `temperatures` has province_code and calendar_date."""
    axes = [
        curves.select("province_code").unique(maintain_order=True),
        days.select("calendar_date"),
    ]
    degrees = dict(
        zip(axes[0].to_series(), dense(temperatures, axes, "temperature", fill=np.nan), strict=True)
    )
    result = np.empty((2, curves.height, days.height))
    rows = curves.select("province_code", "percentiles", "coefficients").rows()
    for at, (code, percentiles, coefficients) in enumerate(rows):
        result[:, at] = spread(Curve(np.array(percentiles), np.array(coefficients)), degrees[code])
    return result


def against_usual(
    curves: pl.DataFrame, temperatures: pl.DataFrame, days: pl.DataFrame, most_years: int
) -> pl.DataFrame:
    """What each day's heat and cold add, as shares of the deaths expected in usual weather.

    For the curves of one series, and consecutive `days` as `usual` takes them.
    """
    risks = of_provinces(curves, temperatures, days)
    heat, cold = np.exp(risks - usual(risks, days, most_years))
    axes = [curves.select("province_code"), days.select("calendar_date")]
    return long(axes, heat_share=heat - 1, cold_share=heat * (cold - 1)).drop_nulls()

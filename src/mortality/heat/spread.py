"""Move each day's risk from the day of the temperature to the days on which the deaths fall."""

import numpy as np
import polars as pl

from mortality.heat import strength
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


def strengths(
    curves: pl.DataFrame,
    temperatures: pl.DataFrame,
    days: pl.DataFrame,
    deaths: pl.DataFrame,
    most_years: int,
) -> pl.DataFrame:
    """Of each summer. `deaths` has province_code, calendar_date, `observed` and `expected`."""
    risks = of_provinces(curves, temperatures, days)
    axes = [curves.select("province_code"), days.select("calendar_date")]
    observed, expected = (dense(deaths, axes, x, fill=np.nan) for x in ("observed", "expected"))
    return strength.by_year(days, observed, expected, risks, usual(risks, days, most_years))


def against_usual(
    curves: pl.DataFrame,
    temperatures: pl.DataFrame,
    days: pl.DataFrame,
    most_years: int,
    summers: pl.DataFrame | None = None,
) -> pl.DataFrame:
    """What each day's heat and cold add, as shares of the deaths expected in usual weather.

    For the curves of one series, and consecutive `days` as `usual` takes them. With the `strengths`
    of the `summers`, the shares that were foretold take those that earlier summers predicted.
    """
    risks = of_provinces(curves, temperatures, days)
    ordinary, shares = usual(risks, days, most_years), dict[str, Floats]()
    year, cold = days["calendar_date"].dt.year(), np.exp(risks[1] - ordinary[1])
    for prefix, name in (("", "strength"), ("foretold_", "predicted_strength")):
        of_year = {} if summers is None else dict(summers.select("year", name).rows())
        heat = np.exp(np.array([of_year.get(one, 1) for one in year]) * risks[0] - ordinary[0])
        shares |= {f"{prefix}heat_share": heat - 1, f"{prefix}cold_share": heat * (cold - 1)}
    axes = [curves.select("province_code"), days.select("calendar_date")]
    return long(axes, **shares).drop_nulls()

"""Fit both stages, to one curve for each province and series that has data enough."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.heat import poisson
from mortality.heat.attribution import Curve
from mortality.heat.cross_basis import KNOT_PERCENTILES, OVER_ALL_LAGS, TERMS, cross_basis
from mortality.heat.days import Days
from mortality.heat.meta_regression import Pooled, matrix_root, pool
from mortality.stats.arrays import Floats, in_parallel

# Below these, a curve is noise. docs/why.md lists them.
FEWEST_DAYS = 1000  # three years, less the first lags and a gap or two
LEAST_REPORTED = 0.5  # of a province, for a day to be learnt from
FEWEST_DEATHS_FOR_A_FIT = 500
FEWEST_DEATHS_FOR_A_CURVE = 5000  # in all the provinces that it is pooled over
FEWEST_PROVINCES_FOR_PREDICTORS = 10

LISTS = ["percentiles", "coefficients", "shared_error", "own_error", "first_stage"]
SCHEMA = pl.Schema(
    {"series": pl.Int32, "province_code": pl.String, "pooled_over": pl.Int32}
    | {"minimum_percentile": pl.Int32, "minimum_temperature": pl.Float64, "dispersion": pl.Float64}
    | dict.fromkeys(LISTS, pl.List(pl.Float64))
)


@dataclass(frozen=True)
class _Province:
    code: str
    percentiles: Floats
    mean_temperature: float
    deaths: Floats  # [series], on the fitted days
    fits: list[poisson.Fit | None]  # summed over the lags


def _over_all_lags(fit: poisson.Fit | None) -> poisson.Fit | None:
    if fit is None:
        return None
    covariance = OVER_ALL_LAGS @ fit.covariance @ OVER_ALL_LAGS.T
    return poisson.Fit(OVER_ALL_LAGS @ fit.coefficients, covariance, fit.dispersion)


def _first_stage(
    days: Days, province: int, span: slice, time: poisson.TimeTerms
) -> _Province | None:
    temperature, deaths = days.temperature[province, span], days.of_all_towns(province)[:, span]
    is_known = days.is_fitted[span] & np.isfinite(temperature + deaths[0])
    is_known &= days.share_reported(province)[span] >= LEAST_REPORTED
    if is_known.sum() < FEWEST_DAYS:
        return None
    percentiles = np.percentile(temperature[is_known], range(101))
    knots = percentiles[KNOT_PERCENTILES]
    if (np.diff(knots) == 0).any():
        return None
    columns = cross_basis(temperature, knots)
    is_used = is_known & np.isfinite(columns[:, 0])
    months = days.calendar["calendar_date"][span].filter(is_used).dt.month()
    if is_used.sum() < FEWEST_DAYS or months.n_unique() < 12:
        return None
    totals = np.nan_to_num(deaths[:, is_used].sum(axis=1))
    fits = [
        poisson.fit(counts, columns, time, is_used) if total >= FEWEST_DEATHS_FOR_A_FIT else None
        for counts, total in zip(deaths, totals, strict=True)
    ]
    mean = float(temperature[is_known].mean())
    return _Province(
        days.provinces[province], percentiles, mean, totals, [*map(_over_all_lags, fits)]
    )


def _predictors(provinces: list[_Province], has_fit: list[bool]) -> Floats:
    """A constant, with each province's mean and range of temperature if they can be told apart."""
    climate = np.array([[1, one.mean_temperature, np.ptp(one.percentiles)] for one in provinces])
    climate[:, 1:] -= climate[has_fit, 1:].mean(axis=0)
    is_varied = np.linalg.matrix_rank(climate[has_fit], tol=1e-3) == 3
    return (
        climate if is_varied and sum(has_fit) >= FEWEST_PROVINCES_FOR_PREDICTORS else climate[:, :1]
    )


def _second_stage(provinces: list[_Province], series: int) -> Iterator[dict[str, Any]]:
    fitted = [one for one in provinces if one.fits[series]]
    if sum(one.deaths[series] for one in fitted) < FEWEST_DEATHS_FOR_A_CURVE:
        return
    served = provinces if len(fitted) > 1 else fitted
    none = poisson.Fit(np.full(TERMS, np.nan), np.full((TERMS, TERMS), np.nan), np.nan)
    fits = [one.fits[series] or none for one in served]
    estimates = np.array([fit.coefficients for fit in fits])
    within = np.array([fit.covariance for fit in fits])
    if len(fitted) > 1:
        pooled = pool(estimates, within, _predictors(served, [fit is not none for fit in fits]))
    else:
        pooled = Pooled(estimates, np.zeros_like(within), matrix_root(within))
    for at, (province, fit) in enumerate(zip(served, fits, strict=True)):
        curve = Curve(province.percentiles, pooled.coefficients[at])
        yield {
            "series": series,
            "province_code": province.code,
            "pooled_over": len(fitted),
            "minimum_percentile": curve.minimum_percentile,
            "minimum_temperature": curve.minimum,
            "dispersion": None if fit is none else fit.dispersion,
            "percentiles": curve.percentiles.tolist(),
            "first_stage": None if fit is none else fit.coefficients.tolist(),
            **{name: values[at].ravel().tolist() for name, values in vars(pooled).items()},
        }


def fit_curves(days: Days) -> pl.DataFrame:
    threadpool_limits(1, "blas")  # the matrices are small, and provinces run side by side
    has_data = days.is_fitted & np.isfinite(days.temperature + days.deaths[0]).any(axis=0)
    if has_data.sum() < FEWEST_DAYS:
        return pl.DataFrame(schema=SCHEMA)
    first, last = np.flatnonzero(has_data)[[0, -1]]
    span, time = slice(first, last + 1), poisson.TimeTerms(last + 1 - first)
    found = in_parallel(lambda at: _first_stage(days, at, span, time), range(len(days.provinces)))
    provinces = [one for one in found if one]
    rows = [row for series in range(len(days.deaths)) for row in _second_stage(provinces, series)]
    return pl.DataFrame(rows, SCHEMA)

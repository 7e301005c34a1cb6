"""Apply the fitted curves: to each day, to periods with their intervals, and to each percentile."""

from collections import defaultdict
from typing import Any

import numpy as np
import polars as pl
from scipy import sparse, special

from mortality.confidence import UPPER_TAIL
from mortality.heat.attribution import Curve, attributable, deaths_ahead, drawn_totals
from mortality.heat.cross_basis import TERMS
from mortality.heat.days import Days
from mortality.settings import Settings
from mortality.stats.arrays import Floats, axis, in_parallel, interval, long, stream

Row = dict[str, Any]  # of `curves.fit_curves`
PERCENTILES = np.arange(1, 100)
TOTALS = ["province_days", "days_hotter_than_fit", "observed_deaths", "heat_deaths", "cold_deaths"]
LIMITS = ["heat_lower", "heat_upper", "cold_lower", "cold_upper"]


def _curve(row: Row) -> Curve:
    return Curve(np.array(row["percentiles"]), np.array(row["coefficients"]))


def _errors(row: Row) -> tuple[Floats, Floats]:
    return np.reshape(row["shared_error"], (TERMS, -1)), np.reshape(row["own_error"], (TERMS, -1))


def _together(frames: list[pl.DataFrame], keys: dict[str, Any], figures: list[str]) -> pl.DataFrame:
    empty = pl.DataFrame(schema=keys | dict.fromkeys(figures, pl.Float64))
    return pl.concat([empty, *frames], how="diagonal_relaxed")


class _Attributed:
    """One province and series, on the days that have both a temperature and deaths."""

    def __init__(self, days: Days, row: Row) -> None:
        province = days.provinces.index(row["province_code"])
        self.curve, self.temperature = _curve(row), days.temperature[province]
        deaths = days.deaths[row["series"], province]
        self.is_known = np.isfinite(self.temperature + deaths)
        self.ahead = deaths_ahead(days.of_all_towns(province)[row["series"]])
        self.ahead *= days.share_reported(province)
        self.is_hot = self.is_known & (self.temperature > self.curve.minimum)
        self.is_cold = self.is_known & ~self.is_hot
        due = attributable(self.curve, self.temperature, self.ahead)
        self.columns = {
            "province_days": self.is_known,
            "days_hotter_than_fit": self.is_hot & (self.temperature > self.curve.percentiles[-1]),
            "observed_deaths": np.where(self.is_known, deaths, 0),
            "heat_deaths": np.where(self.is_hot, due, 0),
            "cold_deaths": np.where(self.is_cold, due, 0),
        }

    def drawn(self, draws: Floats, periods: sparse.csc_array) -> list[Floats]:
        return [
            drawn_totals(self.curve, draws, self.temperature, self.ahead, periods, chosen)
            for chosen in (self.is_hot, self.is_cold)
        ]


def by_day(days: Days, curves: pl.DataFrame) -> pl.DataFrame:
    """For the curves of one series."""
    frames = []
    for row in curves.iter_rows(named=True):
        one = _Attributed(days, row)
        rows = days.calendar.select("calendar_date", province_code=pl.lit(row["province_code"]))
        frames.append(rows.with_columns(**one.columns).filter(one.is_known))
    return _together(frames, {"province_code": pl.String, "calendar_date": pl.Date}, TOTALS)


def by_period(
    days: Days, curves: pl.DataFrame, periods: pl.DataFrame, areas: pl.DataFrame, settings: Settings
) -> pl.DataFrame:
    """`periods` has period_name, start_date and end_date, and `areas` province_code and area_code.

    An area is summed within each draw. The minimum stays where the estimate puts it.
    """
    periods = periods.sort("period_name")  # a matrix product rounds its last rows differently
    dates = days.calendar["calendar_date"].to_numpy()
    first, last = (periods[end].to_numpy()[:, None] for end in ("start_date", "end_date"))
    in_period = sparse.csc_array((first <= dates) & (dates <= last), dtype=float)
    areas_of = dict(areas.group_by("province_code").agg("area_code").rows())

    def of_series(rows: pl.DataFrame) -> list[pl.DataFrame]:
        series, frames = rows["series"][0], []
        totals: dict[str, Any] = defaultdict(int)
        drawn: dict[str, Any] = defaultdict(int)
        left = areas.join(rows, "province_code", "semi").group_by("area_code").len()
        provinces_left = dict(left.rows())
        for row in rows.sort("province_code").iter_rows(named=True):
            one, province = _Attributed(days, row), row["province_code"]
            draws = one.curve.coefficients[:, None]
            for error, owner in zip(_errors(row), ("all", province), strict=True):
                rng = stream(settings.random_seed, "heat", series, owner)
                draws = draws + error @ rng.standard_normal((error.shape[1], settings.draws))
            own_draws = np.stack(one.drawn(draws, in_period))
            own_totals = in_period @ np.column_stack([one.columns[name] for name in TOTALS])
            for area in areas_of[province]:
                totals[area] += own_totals
                drawn[area] += own_draws
                provinces_left[area] -= 1
                if not provinces_left[area]:  # so that few areas' draws are held at once
                    limits = np.stack(interval(drawn.pop(area)), axis=1).reshape(4, -1)
                    figures = zip([*TOTALS, *LIMITS], [*totals[area].T, *limits], strict=True)
                    keys = periods.select("period_name", series=series, area_code=pl.lit(area))
                    frames.append(keys.with_columns(**dict(figures)))
        return frames

    found = in_parallel(of_series, curves.sort("series").partition_by("series"))
    keys = {"series": pl.Int32, "area_code": pl.String, "period_name": pl.String}
    rows = _together([frame for frames in found for frame in frames], keys, [*TOTALS, *LIMITS])
    return rows.filter(pl.col("province_days") > 0)


def by_percentile(curves: pl.DataFrame) -> pl.DataFrame:
    """For the curves of one series. The log of a risk is normal, so this needs no draws."""
    frames = []
    for row in curves.iter_rows(named=True):
        curve = _curve(row)
        basis = curve.against_minimum(curve.percentiles[PERCENTILES])
        risk = basis @ curve.coefficients
        half = special.ndtri(UPPER_TAIL) * np.linalg.norm(basis @ np.hstack(_errors(row)), axis=1)
        frames.append(
            long(
                [axis("province_code", [row["province_code"]]), axis("percentile", PERCENTILES)],
                temperature=curve.percentiles[PERCENTILES],
                relative_risk=np.exp(risk),
                relative_risk_lower=np.exp(risk - half),
                relative_risk_upper=np.exp(risk + half),
            )
        )
    figures = ["temperature", "relative_risk", "relative_risk_lower", "relative_risk_upper"]
    return _together(frames, {"province_code": pl.String, "percentile": pl.Int32}, figures)

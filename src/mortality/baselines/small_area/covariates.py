"""Lay covariates out by area, sex and week."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

import numpy as np
import polars as pl

from mortality.messages import Message
from mortality.stats.arrays import Floats, Integers, axis, dense
from mortality.stats.strata import BOTH_SEXES
from mortality.stats.weeks import WEEKS


def _by_model_week(rows: pl.DataFrame) -> pl.DataFrame:
    """A weekly value holds for its seven days, which need not be one of our weeks."""
    day = pl.date_ranges("week_start", pl.col("week_start") + timedelta(6))
    return (
        rows.with_columns(day=day)
        .explode("day")
        .with_columns(
            year=pl.col("day").dt.year(),
            week=((pl.col("day").dt.ordinal_day() + 6) // 7).clip(1, WEEKS).cast(pl.Int32),
        )
    )


def _from_nearest_year(values: Floats) -> Floats:
    """Fill NaN in [..., year, week] from the same week of the nearest year, the earlier first."""
    filled = values.copy()
    for distance in range(1, values.shape[-2]):
        for target, source in (
            (slice(distance, None), slice(-distance)),
            (slice(-distance), slice(distance, None)),
        ):
            part = filled[..., target, :]
            np.copyto(part, values[..., source, :], where=np.isnan(part))
    return filled


def _grid(rows: pl.DataFrame, area: pl.DataFrame, years: Integers, sexes: Sequence[str]) -> Floats:
    """The mean value [area, sex, year, week]. A key that the rows leave empty does not vary."""
    axes = [area, axis("sex", sexes), axis("year", years), axis("week", range(1, WEEKS + 1))]
    varies = [
        one.columns[0] in rows.columns and not rows[one.columns[0]].has_nulls() for one in axes
    ]
    used = [one for one, is_key in zip(axes, varies, strict=True) if is_key]
    counts = dense(rows.with_columns(one=1), used, "one", fill=np.nan)
    shape = [one.height if is_key else 1 for one, is_key in zip(axes, varies, strict=True)]
    means = (dense(rows, used, "value") / counts).reshape(shape)
    return np.broadcast_to(means, [one.height for one in axes])


def lay_out(
    covariates: pl.DataFrame,
    regions: Mapping[str, str],
    years: Integers,
    weeks: Integers,
    names: Mapping[str, str] | None = None,
    sexes: Sequence[str] = BOTH_SEXES,
) -> tuple[dict[str, Floats], list[tuple[str, str]]]:
    """Each covariate as [area, sex, week], for the areas that `regions` maps, with notices.

    `weeks` are positions among the 52 weeks of each of `years`.
    """
    grids: dict[str, Floats] = {}
    notices: list[tuple[str, str]] = []
    if covariates.is_empty():
        return grids, notices

    def called(area: str) -> str:
        return (names or {}).get(area, Message("area-coded", area=area))

    for (name,), rows in covariates.sort("covariate", maintain_order=True).group_by(
        "covariate", maintain_order=True
    ):
        rows = rows if rows["week_start"].has_nulls() else _by_model_week(rows)
        given = np.concatenate([rows["year"].drop_nulls(), years])
        all_years = np.arange(given.min(), given.max() + 1)
        at = (slice(None), slice(None), years[weeks // WEEKS] - all_years[0], weeks % WEEKS)
        own = _grid(rows, axis("province_code", regions), all_years, sexes)
        lacking = np.isfinite(own).sum(axis=(1, 2, 3)) == 0
        if lacking.any():
            codes = sorted(set(regions.values()))
            regional = _grid(rows, axis("region_code", codes), all_years, sexes)
            regional = regional[np.searchsorted(codes, list(regions.values()))]
            own = np.where(lacking[:, None, None, None], regional, own)
        values = _from_nearest_year(own)[at]
        if np.isnan(values).any():
            area = list(regions)[int(np.isnan(values).any(axis=(1, 2)).argmax())]
            notices.append(
                ("warning", Message("covariate-unused", name=name, place=[called(area)]))
            )
            continue
        grids[str(name)] = values
        if lacking.any():
            areas = map(called, np.array(list(regions))[lacking].tolist())
            notices.append(("info", Message("covariate-of-region", name=name, places=areas)))
        if len(gaps := np.unique(years[weeks // WEEKS][np.isnan(own[at]).any(axis=(0, 1))])):
            notices.append(
                ("info", Message("covariate-of-nearest-year", name=name, years=map(str, gaps)))
            )
    return grids, notices

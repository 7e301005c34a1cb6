"""Fill in population and births for years that no file gives."""

import calendar

import numpy as np
import polars as pl

from mortality.stats.arrays import Axis, Flags, Floats, axis, dense, long
from mortality.stats.strata import Strata

YEARS_IN_TREND = 5
GROUP = ["province_code", "reported_through"]
MONTHS = axis("month", range(1, 13))


def _groups(rows: pl.DataFrame) -> Axis:
    """The reporting groups, by whichever of their keys the rows have."""
    keys = [key for key in (*GROUP, "group_number") if key in rows]
    return rows.select(keys).unique().sort(keys)


def extrapolate(values: Floats, *, force: int | None = None) -> tuple[Floats, Flags]:
    """Fill each NaN along the last axis from a line through the five known values before it.

    Also gives where that was done. Position `force` is projected even if it is known.
    Nothing falls below zero, and a NaN with nothing known before it stays.
    """
    filled, is_projected = values.copy(), np.zeros(values.shape, dtype=bool)
    is_known = ~np.isnan(values)
    for target in range(1, values.shape[-1]):
        wanted = (~is_known[..., target] | (target == force)) & is_known[..., :target].any(axis=-1)
        known = is_known[wanted][:, :target]
        used = known & (np.cumsum(known[:, ::-1], axis=1)[:, ::-1] <= YEARS_IN_TREND)
        past, time = np.where(used, values[wanted][:, :target], 0), np.arange(target)
        count = used.sum(axis=1)
        middle = (used * time).sum(axis=1) / count
        offsets = used * (time - middle[:, None])
        slope = (offsets * past).sum(axis=1) / np.maximum((offsets**2).sum(axis=1), 1e-9)
        line = past.sum(axis=1) / count + slope * (target - middle)
        filled[..., target][wanted] = np.maximum(line, 0)
        is_projected[..., target] = wanted
    return filled, is_projected


def _years(first: int, last: int, force_year: int | None) -> tuple[Axis, int | None]:
    return axis("year", range(first, last + 1)), None if force_year is None else force_year - first


def project_population(
    known: pl.DataFrame, *, last_year: int, force_year: int | None = None
) -> pl.DataFrame:
    """Each group's population on 1 January, from its first known year to `last_year` at least."""
    if known.is_empty():
        return known.with_columns(is_projected=pl.lit(False))
    known_years = known["year"].to_numpy()
    years, force = _years(known_years.min(), max(known_years.max(), last_year), force_year)
    axes = [_groups(known), *Strata.of(known).axes, years]
    (people, is_projected), (in_last_age, _) = (
        extrapolate(dense(known, axes, column, fill=np.nan), force=force)
        for column in ("population", "population_in_last_age")
    )
    return long(
        axes,
        population=people,
        population_in_last_age=np.minimum(in_last_age, people),
        is_projected=is_projected,
    ).drop_nulls("population")


def days_in_months(year: int) -> Floats:
    return np.array([calendar.monthrange(year, month)[1] for month in range(1, 13)], dtype=float)


def project_births(
    known: pl.DataFrame, population: pl.DataFrame, *, force_year: int | None = None
) -> pl.DataFrame:
    """Monthly births for every group and year of `population`.

    Before a group's first known year, a year's births are its population aged 0.
    """
    if population.is_empty():
        return known.clear().with_columns(source=pl.lit("reported"))
    all_years = np.concatenate([population["year"], known["year"]])
    years, force = _years(all_years.min(), population["year"].to_numpy().max(), force_year)
    groups, sexes = _groups(population), Strata.of(population).axes[0]
    axes = [groups, sexes, MONTHS, years]
    births, is_projected = extrapolate(dense(known, axes, "births", fill=np.nan), force=force)
    infants = dense(
        population.filter(age_from=0), [groups, sexes, years], "population", fill=np.nan
    )
    days = np.array([days_in_months(year) for year in years["year"]]).T
    is_unknown = np.isnan(births)
    return (
        long(
            axes,
            births=np.where(is_unknown, infants[:, :, None] * days / days.sum(axis=0), births),
            source=is_projected + 2 * is_unknown,
        )
        .with_columns(
            pl.col("source").replace_strict({0: "reported", 1: "projected", 2: "population_aged_0"})
        )
        .drop_nulls("births")
    )

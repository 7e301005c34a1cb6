"""From deaths and population to the `History` that `pooled` is fitted on."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from mortality.baselines.common.interface import History
from mortality.errors import InputError
from mortality.library import doubts, population
from mortality.library.counts import KEYS, Counts
from mortality.stats.arrays import Floats, axis, dense
from mortality.stats.strata import Strata
from mortality.stats.weeks import iso_weeks


def _refuse_other_classes(deaths: Counts) -> None:
    """An area that never has a class may have it inside a wider one, or may never have a death."""
    cells = deaths.rows.select(KEYS).unique()
    every = cells.select("area").unique()
    for key in KEYS[1:]:
        every = every.join(cells.select(key).unique(), how="cross")
    if (lacking := every.join(cells, KEYS, "anti").sort(KEYS)).height:
        area, sex, age = lacking.row(0)
        raise InputError(
            deaths.given.name,
            f"area {area} has no row for sex {sex} and age_from {age}, which others have. Give "
            "every area the same sexes and classes, with 0 where nobody died, or fit it apart.",
        )


def _with_days(weeks: pl.DataFrame, deaths: Floats) -> pl.DataFrame:
    return weeks.with_columns(
        days=7 * pl.Series(np.isfinite(deaths).sum(axis=(0, 1, 2)) > 0).cast(int)
    )


def only(history: History, areas: Sequence[int]) -> History:
    """Of the areas at these positions."""
    names = np.array(list(history.units))[areas].tolist()
    by_area = ("deaths", "leftover_deaths", "population", "in_last_age")
    arrays = {x: own[areas] for x in by_area if (own := getattr(history, x)) is not None}
    return replace(
        history,
        weeks=_with_days(history.weeks, arrays["deaths"]),
        areas={area: [at] for at, area in enumerate(names)},
        units={area: area for area in names},
        **arrays,
    )


def history_of(deaths: Counts, people: Counts | None, is_excluded: pl.Expr) -> History:
    deaths.rows = doubts.without_empty_sexes(deaths.given, deaths.rows)
    _refuse_other_classes(deaths)
    if people is not None:
        population.align(people, deaths)
    years = deaths.rows["time"].dt.iso_year().unique().sort()
    weeks = iso_weeks(years[0], years[-1]).with_columns(is_excluded=is_excluded)
    areas, strata = deaths.areas, Strata.of(deaths.rows)
    axes = [axis("area", areas), *strata.axes, weeks.select(time="week_start")]
    counts = dense(deaths.rows, axes, "value", fill=np.nan)
    doubts.warn_of_dropped_zeros(deaths.given, counts)
    counts = doubts.without_impossible_zeros(deaths.given, counts, axes)
    doubts.warn_of_low_counts(deaths.given, counts, axes)
    _, firsts, year = np.unique(weeks["year"], return_index=True, return_inverse=True)
    residents = leaving = None
    if people is not None:
        yearly = np.add.reduceat(np.nan_to_num(counts), firsts, axis=-1)
        yearly[~np.logical_or.reduceat(np.isfinite(counts), firsts, axis=-1)] = np.nan
        by_year = [*axes[:3], weeks.select("year")[firsts]]
        residents, leaving, is_unknown = population.arrays(people, by_year, yearly)
        counts = np.where(is_unknown[:, None, None, year], np.nan, counts)
    return History(
        weeks=_with_days(weeks, counts),
        deaths=counts,
        leftover_deaths=np.zeros((*counts.shape[:3], len(firsts))),
        population=residents,
        in_last_age=leaving,
        areas={area: [at] for at, area in enumerate(areas)},
        units={area: area for area in areas},  # each is its own region
        strata=strata,
    )

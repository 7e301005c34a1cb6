"""From plain frames of deaths and population to the `History` that `pooled` is fitted on."""

import warnings
from collections.abc import Iterable
from datetime import date, datetime, timedelta

import numpy as np
import polars as pl

from mortality.baselines.common.interface import History
from mortality.errors import InputError, MortalityError
from mortality.library.frames import A_WEEK, Checked, Frame, monday
from mortality.stats.arrays import Floats, axis, dense
from mortality.stats.strata import Strata
from mortality.stats.weeks import iso_weeks

KEYS = ("area", "sex", "age_from")
WHOLE = {"area": pl.lit("all"), "sex": pl.lit("all"), "age_from": pl.lit(0, pl.Int32)}
Period = tuple[str | date, str | date]


def _with_every_key(rows: Checked) -> pl.DataFrame:
    if "sex" in rows.keys and rows.rows["sex"].n_unique() > 1:
        rows.refuse(pl.col("sex") == "all", "it is a total of other rows. Leave the totals out.")
    return rows.rows.with_columns(**{key: WHOLE[key] for key in KEYS if key not in rows.keys})


def _deaths(given: Frame) -> tuple[pl.DataFrame, list[str]]:
    rows = Checked("deaths", given, ("week", "deaths"), KEYS)
    rows.convert("week", monday, pl.Date, A_WEEK)
    rows.convert_keys()
    rows.amounts("deaths")
    rows.refuse(~pl.col("week").dt.year().is_between(1700, 2200), "its year cannot be meant.")
    rows.refuse_repeats("week")
    known = _with_every_key(rows).drop_nulls("deaths").rename({"week": "week_start"})
    if known.is_empty():
        raise InputError("deaths", "every count is missing.")
    return known, rows.keys


def _refuse_other_classes(deaths: pl.DataFrame) -> None:
    """An area that never has a class may have it inside a wider one, or may never have a death."""
    cells = deaths.select(KEYS).unique()
    every = cells.select("area").unique()
    for key in KEYS[1:]:
        every = every.join(cells.select(key).unique(), how="cross")
    if (lacking := every.join(cells, KEYS, "anti").sort(KEYS)).height:
        area, sex, age = lacking.row(0)
        raise InputError(
            "deaths",
            f"area {area} has no row for sex {sex} and age_from {age}, which others have. Give "
            "every area the same sexes and classes, with 0 where nobody died, or fit it apart.",
        )


def _warn_of_dropped_zeros(deaths: Floats) -> None:
    """Counts made from a list of deaths lack their zeros, and unknown is not zero."""
    is_inside = np.maximum.accumulate(np.isfinite(deaths), axis=-1)
    is_inside &= np.maximum.accumulate(np.isfinite(deaths)[..., ::-1], axis=-1)[..., ::-1]
    is_suspect = (deaths == 1).any(axis=-1, keepdims=True) & is_inside & np.isnan(deaths)
    if is_suspect.any() and not (deaths == 0).any():
        warnings.warn(
            f"deaths has no count of 0, and {is_suspect.sum():,} rows of small series are missing. "
            "They are taken as unknown. If nobody died there, add them with 0.",
            stacklevel=4,
        )


def _population(
    given: Frame, keys: list[str], deaths: pl.DataFrame, axes: list[pl.DataFrame]
) -> tuple[Floats, Floats]:
    """In the deaths' classes, which may be wider, and those in each one's last year of age."""
    rows = Checked("population", given, ("year", "population"), KEYS)
    if lacking := [key for key in keys if key not in rows.keys and deaths[key].n_unique() > 1]:
        raise InputError("population", f"it needs the column {lacking[0]}, as deaths has.")
    rows.whole_numbers("year", 1700, 2200, "a year such as 2019")
    rows.convert_keys()
    rows.amounts("population")
    rows.refuse_repeats("year")
    people = _with_every_key(rows)
    classes, own = axes[2]["age_from"], people["age_from"].unique().sort()
    if uncut := sorted(set(classes) - set(own)) if "age_from" in rows.keys else []:
        raise InputError("population", f"no class starts at age {uncut[0]}, as one of deaths does.")
    # A key that the deaths lack, or that this lacks and they have one value of, is summed over.
    merged = [key for key in ("area", "sex") if key not in rows.keys or deaths[key][0] == "all"]
    parts = people.select(KEYS).unique().with_columns(is_last=False)
    if "age_from" in rows.keys:
        is_last = (pl.col("age_from") + 1).is_in(classes.implode()) & pl.lit(
            len(own) > len(classes)
        )
        parts = parts.with_columns(is_last=is_last).filter(pl.col("age_from") >= classes[0])
    # Every part of every year, so that one that is missing leaves its sum unknown.
    people = parts.join(people.select("year").unique(), how="cross").join(
        people, [*KEYS, "year"], "left"
    )
    people = people.with_columns(
        *(pl.lit(deaths[key][0]).alias(key) for key in merged),
        age_from=classes.gather(
            (classes.search_sorted(people["age_from"], "right").cast(int) - 1).clip(0)
        ),
        population=pl.col("population").fill_null(np.nan),
    )
    people = people.group_by(*KEYS, "year").agg(
        pl.sum("population"), leaving=(pl.col("population") * pl.col("is_last")).sum()
    )
    for one in axes:
        people = people.join(one, one.columns, "semi")
    return dense(people, axes, "population", fill=np.nan), dense(people, axes, "leaving")


def _with_every_area(
    population: Floats, deaths: Floats, history_years: Floats, axes: list[pl.DataFrame]
) -> Floats:
    """A year has the population of all areas that have deaths in it, or of none."""
    is_known = np.isfinite(population).all(axis=(1, 2))  # [area, year]
    has_deaths = np.isfinite(deaths).any(axis=(1, 2)) @ (
        history_years[:, None] == axes[3]["year"].to_numpy()
    )
    is_wanted = np.isfinite(population).any(axis=(0, 1, 2))
    if not is_wanted.any():
        raise InputError("population", "it has none of the areas and years of deaths.")
    for area, year in np.argwhere(has_deaths & is_wanted & ~is_known)[:1]:
        raise InputError(
            "population",
            f"area {axes[0].item(area, 0)} lacks {axes[3].item(year, 0)}, or a sex or class of it. "
            "Add it, or take that area's deaths of that year out.",
        )
    return np.where(is_wanted, np.nan_to_num(population), np.nan)


def _day(given: str | date, *, is_end: bool) -> date:
    try:
        if isinstance(given, date) or "w" not in given.lower():
            return datetime.fromisoformat(str(given)).date()
        return monday(given) + timedelta(6 * is_end)
    except (ValueError, AttributeError):
        raise MortalityError(f"exclude has {given!r}, which is not {A_WEEK}.") from None


def _is_excluded(periods: Iterable[Period] | None) -> pl.Expr:
    touches = [pl.lit(False)]
    for period in periods or ():
        if isinstance(period, str | date) or len(period) != 2:
            raise MortalityError(
                'exclude is a list of pairs, such as [("2020-03-01", "2022-12-31")].'
            )
        start, end = _day(period[0], is_end=False), _day(period[1], is_end=True)
        if start > end:
            raise MortalityError(f"exclude has {start} to {end}, which runs backwards. Swap them.")
        touches.append((pl.col("week_start") <= end) & (pl.col("end_date") >= start))
    return pl.any_horizontal(touches)


def history_of(
    deaths: Frame, population: Frame | None, exclude: Iterable[Period] | None
) -> History:
    rows, keys = _deaths(deaths)
    _refuse_other_classes(rows)
    years = rows["week_start"].dt.iso_year()
    weeks = iso_weeks(years.sort()[0], years.sort()[-1]).with_columns(
        days=7 * pl.col("week_start").is_in(rows["week_start"].unique().implode()),
        is_excluded=_is_excluded(exclude),
    )
    areas, strata = rows["area"].unique().sort().to_list(), Strata.of(rows)
    axes = [axis("area", areas), *strata.axes]
    counts = dense(rows, [*axes, weeks.select("week_start")], "deaths", fill=np.nan)
    _warn_of_dropped_zeros(counts)
    axes.append(weeks.select("year").unique().sort("year"))
    people = leaving = None
    if population is not None:
        people, leaving = _population(population, keys, rows, axes)
        people = _with_every_area(people, counts, weeks["year"].to_numpy(), axes)
    return History(
        weeks=weeks,
        deaths=counts,
        leftover_deaths=np.zeros((*counts.shape[:3], axes[3].height)),
        population=people,
        in_last_age=None if leaving is None else np.nan_to_num(leaving),
        areas={area: [at] for at, area in enumerate(areas)},
        units={area: area for area in areas},  # each is its own region
        strata=strata,
    )

"""A population, in the areas, sexes and classes of the deaths."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from mortality.errors import InputError
from mortality.library import age_classes
from mortality.library.counts import KEYS, Counts
from mortality.library.frames import some
from mortality.readers.countries import codes
from mortality.stats import silences
from mortality.stats.arrays import Flags, Floats, dense

HIGHEST_RATE = 0.5  # of deaths a year, which only the very oldest reach


def _owners(people: Counts, deaths: Counts) -> dict[str, str]:
    """Each area's area of deaths: one of the same name, the same country, or one that holds it."""
    own, wanted = people.areas, deaths.areas
    if "area" not in people.given.keys or (wanted == ["all"] and "all" not in own):
        return dict.fromkeys(own, wanted[0])
    owners = {area: area for area in set(own) & set(wanted)}
    left = {codes.code_of(area): area for area in wanted if area not in owners}
    for area in own:
        if area not in owners and codes.code_of(area) in left:
            owners[area] = left.pop(codes.code_of(area))
    for area in own:
        holder = next((left[code] for code in codes.around(area) if code in left), None)
        if holder and codes.code_of(area) == area:
            owners.setdefault(area, holder)
    if not owners:
        raise InputError(
            people.given.name,
            f"it has none of the areas of deaths. Its own are {some(own)}, and theirs are "
            f"{some(wanted)}. Give both the same names.",
        )
    return owners


def align(people: Counts, deaths: Counts) -> None:
    """Give its rows an `owner`, and widen the classes of deaths that it cannot follow."""
    name, keys = people.given.name, people.given.keys
    if lacking := [key for key in KEYS if key not in keys and deaths.rows[key].n_unique() > 1]:
        raise InputError(name, f"it needs the column {lacking[0]}, as deaths has.")
    owners = _owners(people, deaths)
    people.rows = people.rows.filter(pl.col("area").is_in(list(owners)))
    is_alone = pl.Series(list(owners.values())).is_unique()
    people.tidy(distinct=[area for area, alone in zip(owners, is_alone, strict=True) if alone])
    people.rows = people.rows.with_columns(owner=pl.col("area").replace_strict(owners))
    summed = {
        owner for area, owner in owners.items() if codes.code_of(area) != codes.code_of(owner)
    }
    if summed - {"all"} and "area" in keys:
        people.given.warn(f"that of {some(sorted(summed))} is the sum of its regions in the frame.")
    if "age_from" not in keys:
        return
    own, classes = (sorted(one.rows["age_from"].unique()) for one in (people, deaths))
    uncut, skipped = sorted(set(classes) - set(own)), age_classes.skipped(own)
    for age in uncut:
        if age == classes[0] or (skipped and skipped[0] <= age <= skipped[1]):
            raise InputError(name, f"no class starts at age {age}, as one of deaths does.")
    if uncut:
        deaths.rows = age_classes.merged(deaths.rows, [age for age in classes if age in own])
        people.given.warn(
            f"no class starts at age {some([*map(str, uncut)])} in all its years, as one of deaths "
            "does. The classes that both share are used: "
            f"{age_classes.in_words(age_classes.classes_of(deaths.rows))}."
        )


def _on_axes(people: Counts, axes: Sequence[pl.DataFrame]) -> tuple[Floats, Floats, Flags]:
    """The people, those in a class's last year of age, and where a part is 0 but cannot be."""
    rows, classes, sexes = people.rows, axes[2]["age_from"], axes[1]["sex"]
    has_ages = "age_from" in people.given.keys
    rows = rows.filter(pl.col("age_from") >= classes[0]) if has_ages else rows
    is_last = (pl.col("age_from") + 1).is_in(classes.implode())
    is_last &= people.rows["age_from"].n_unique() > len(classes)
    # Every part of every year, so that one that is missing leaves its sum unknown.
    years = rows.select("time").unique()
    rows = (
        rows.select(*KEYS, "owner")
        .unique()
        .join(years, how="cross")
        .join(rows, [*KEYS, "owner", "time"], "left")
        .with_columns(usual=pl.col("value").filter(pl.col("value") > 0).median().over(KEYS))
    )
    is_impossible = silences.is_all_but_impossible(1, 1, rows["usual"].fill_null(0).to_numpy())
    is_summed = "sex" not in people.given.keys or sexes[0] == "all"
    rows = rows.select(
        area="owner",
        sex=pl.lit(sexes[0]) if is_summed else "sex",
        age_from=classes.gather(
            (classes.search_sorted(rows["age_from"], "right").cast(int) - 1).clip(0)
        ),
        year="time",
        people=pl.col("value").fill_null(np.nan),
        leaving=pl.col("value") * is_last,
        lost=(pl.col("value") == 0) & pl.Series(is_impossible),
    )
    lost = dense(rows, axes, "lost") > 0
    return dense(rows, axes, "people", fill=np.nan), dense(rows, axes, "leaving"), lost


def _filled(values: Floats, is_known: Flags) -> Floats:
    """An area's unknown years take its nearest known one, or they would pass for growth."""
    years = np.arange(is_known.shape[1])
    nearest = np.where(is_known[:, None], np.abs(years[:, None] - years), np.inf).argmin(axis=2)
    return np.nan_to_num(np.take_along_axis(values, nearest[:, None, None], axis=3))


def arrays(
    people: Counts, axes: Sequence[pl.DataFrame], deaths: Floats
) -> tuple[Floats, Floats, Flags]:
    """The population and those who leave their class, and the [area, year] whose zeros are false.

    `deaths` is [area, sex, class, year], with NaN for a year that has none known. A year has the
    population of all areas, or of none.
    """
    population, leaving, is_lost = _on_axes(people, axes)
    is_lost |= (population == 0) & silences.is_all_but_impossible(1, 1, np.nan_to_num(deaths))
    is_given, is_false = np.isfinite(population).all(axis=(1, 2)), is_lost.any(axis=(1, 2))
    is_wanted = np.isfinite(population).any(axis=(0, 1, 2))
    if not is_wanted.any():
        raise InputError(people.given.name, "it has none of the areas and years of deaths.")
    for area, year in np.argwhere(np.isfinite(deaths).any(axis=(1, 2)) & is_wanted & ~is_given)[:1]:
        raise InputError(
            people.given.name,
            f"area {axes[0].item(area, 0)} lacks {axes[3].item(year, 0)}, or a sex or class of it. "
            "Add it, or take that area's deaths of that year out.",
        )
    if is_false.any():
        places = [
            f"area {axes[0].item(a, 0)} in {axes[3].item(y, 0)}" for a, y in np.argwhere(is_false)
        ]
        people.given.warn(
            f"it is 0, or a class of it is, for {some(places)}. That cannot be true, so those "
            "years are taken as unknown: they are not learnt from, and get no figures."
        )
    is_known = np.asarray(is_given & ~is_false)
    died, lived = (np.nansum(x, axis=(1, 2))[is_known].sum() for x in (deaths, population))
    if died > HIGHEST_RATE * lived:
        people.given.warn(
            f"{died / lived:.0%} of it would die each year. Is it residents, and not thousands?"
        )
    population = np.where(is_known.any(axis=0), _filled(population, is_known), np.nan)
    return population, _filled(leaving, is_known), np.asarray(is_false)

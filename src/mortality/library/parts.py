"""The places, people and weeks of a question to a `Baseline`, each cut into the parts asked for."""

from collections.abc import Collection
from difflib import get_close_matches

import polars as pl

from mortality.errors import MortalityError
from mortality.library.arguments import Names, listed
from mortality.library.frames import sex_of, week_name
from mortality.library.periods import Spelling, Time
from mortality.readers.formats.ages import AN_AGE, OPEN, age_range
from mortality.stats.arrays import Flags
from mortality.stats.strata import Strata
from mortality.stats.weeks import iso_weeks

SPLITS = ("area", "week", "year", "sex", "age")


def check_splits(splits: list[str]) -> None:
    for word in splits:
        if word not in SPLITS:
            raise MortalityError(f"There is no split '{word}'. There are: {', '.join(SPLITS)}.")
    if {"week", "year"} <= set(splits):
        raise MortalityError("A question cannot be split by week and year at once. Give one.")


def named(area: Names, known: Collection[str]) -> list[str]:
    asked = list(dict.fromkeys(listed(area)))
    if not asked:
        raise MortalityError("the list of areas is empty. Leave it out for all of them.")
    for name in sorted(set(asked) - set(known))[:1]:
        nearest = ", ".join(get_close_matches(name, known, cutoff=0))
        raise MortalityError(f"No area in the data is named '{name}'. The nearest are: {nearest}.")
    return asked


def age_limits(ages: str | int | None, min_age: int, max_age: int | None) -> tuple[int, int | None]:
    if ages is None:
        return min_age, max_age
    if min_age or max_age is not None:
        raise MortalityError("Give either ages, or min_age and max_age.")
    try:
        first, last = age_range(str(ages))
    except ValueError:
        raise MortalityError(f"ages {ages} is not {AN_AGE}.") from None
    return first, None if last == OPEN else first if last is None else last


def people(
    strata: Strata, sex: str, min_age: int, max_age: int | None, splits: list[str]
) -> tuple[pl.DataFrame, Flags]:
    """Their labels, and their cells [group, sex, class]."""
    asked = sex_of(sex)
    if asked not in (*strata.sexes, "all"):
        there = ", ".join(dict.fromkeys(["all", *strata.sexes]))
        raise MortalityError(f"There is no sex '{sex}' in the data. There are: {there}.")
    starts = strata.classes
    ends = [*(start - 1 for start in starts[1:]), None]
    youngest = min_age or starts[0]
    for name, age, limits, verb in (
        ("min_age", youngest, starts, "starts"),
        ("max_age", max_age, ends, "ends"),
    ):
        if age not in limits:
            choices = ", ".join(map(str, limits))
            raise MortalityError(
                f"Ages come in classes, and none {verb} at {age!r}. Use {name} {choices}."
            )
    inside = slice(starts.index(youngest), ends.index(max_age) + 1)
    if not starts[inside]:
        raise MortalityError("min_age must not be above max_age.")
    ages = (
        list(zip(starts[inside], ends[inside], strict=True))
        if "age" in splits
        else [(youngest, max_age)]
    )
    is_each = asked == "all" and ("sex" in splits or len(strata.sexes) == 1)
    groups = pl.DataFrame(
        [(one, *limits) for one in (strata.sexes if is_each else [asked]) for limits in ages],
        {"sex": pl.String, "age_from": pl.Int32, "age_to": pl.Int32},
        orient="row",
    )
    return groups.rename({"age_from": "min_age", "age_to": "max_age"}), strata.people_in(groups) > 0


def weeks(
    calendar: pl.DataFrame,
    predicted: pl.Series,
    ends: tuple[Time | None, Time | None],
    spelling: Spelling,
    splits: list[str],
    needs: str,
) -> pl.DataFrame:
    """The weeks asked for, each with the number of its `span`, and its `time` if it has one."""
    start, end = spelling.span(("start", "end"), *ends)
    first, last = start[0] if start else predicted[0], end[1] if end else predicted[-1]
    if first < predicted[0] or first > predicted[-1] or last < predicted[0]:
        raise MortalityError(
            f"The baseline runs from {week_name(predicted[0])} to {week_name(predicted[-1])}. "
            f"{needs}"
        )
    if first > last:
        raise MortalityError(f"The first week, {week_name(first)}, is after the last. Swap them.")
    asked = (
        iso_weeks(first.isocalendar().year, last.isocalendar().year)
        .filter(pl.col("week_start").is_between(first, last))
        .join(
            calendar.select("week_start").with_row_index("time"),
            "week_start",
            "left",
            maintain_order="left",
        )
    )
    key = pl.col("week_start" if "week" in splits else "year")
    return asked.with_columns(span=key.rank("dense") - 1 if {"week", "year"} & {*splits} else 0)


def spans(weeks: pl.DataFrame, splits: list[str]) -> pl.DataFrame:
    labels = {
        "week": pl.col("week_start").first().dt.strftime("%G-W%V"),
        "year": pl.col("year").first(),
    }
    return (
        weeks.group_by("span")
        .agg(
            **{name: label for name, label in labels.items() if name in splits},
            start_date=pl.min("week_start"),
            end_date=pl.max("end_date"),
        )
        .sort("span")
        .drop("span")
    )

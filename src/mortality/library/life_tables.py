"""The warehouse's life table, from any deaths and person-years by age."""

from collections import defaultdict
from numbers import Real

import numpy as np
import polars as pl

from mortality.confidence import Z
from mortality.demography import life_table as method
from mortality.demography.area_tables import RADIX, REASONS, REPORTED_AGES
from mortality.errors import InputError, MortalityError
from mortality.library import age_classes
from mortality.library.frames import Checked, Frame, sex_of, some, warning_of
from mortality.readers.formats.ages import OPEN, label_of
from mortality.stats.arrays import Floats, Integers
from mortality.stats.strata import BOTH_SEXES

WIDEST_CLASS = 10  # years. Those who die in a class are taken to live half of it
EARLIEST_OPEN_AGE = 85  # closing there overstates e0 by up to 0.4 years, and earlier by far more
FIGURES = "death_rate", "years_lived_by_dying", "death_probability"


def _doubts(ages: Integers, years: Floats, closed_at: int, has_labels: bool) -> list[str]:
    widths, found = np.diff(ages), []
    for age in ages[:-1][widths > WIDEST_CLASS][:1]:
        found.append(
            f"the class from age {age} is over {WIDEST_CLASS} years wide, or the next is missing. "
            "Life expectancy is rough, and too low."
        )
    if not found and not has_labels and len(widths) > 1:
        # A class that has swallowed the next one's ages has too few people for its width.
        density = years[:-1] / widths
        beside = np.minimum(np.r_[density[1] / 2, density[:-2]], density[1:])
        is_thin = (density[:-1] < 0.65 * beside) & (years[1:-1] > 1000) & (widths[:-1] > 1)
        for age in ages[:-2][is_thin & ((widths[:-1] > widths[1:]) | (ages[:-2] == 0))][:1]:
            found.append(
                f"the class from age {age} has few people for its width, as if the row of the next "
                "were missing. If it is, life expectancy is wrong."
            )
    if closed_at < EARLIEST_OPEN_AGE:
        found.append(
            f"the open class starts at {closed_at}, which is too early to trust. Life expectancy "
            f"is too high, by years if it starts before 80. Give classes to {EARLIEST_OPEN_AGE}+."
        )
    return found


def _table(
    rows: pl.DataFrame, keys: list[str], place: str, sex: str, open_age: int
) -> tuple[pl.DataFrame, list[str]]:
    """With the doubts about it."""
    ages, deaths, years = (rows[name].to_numpy() for name in ("age_from", "deaths", "person_years"))
    has_labels = bool(rows["has_label"].all())
    age_classes.refuse_holes(place, age_classes.classes_of(rows))
    if (skipped := age_classes.skipped(ages.tolist())) and not has_labels:
        raise InputError(
            place,
            f"it has no row for ages {label_of(*skipped)}. Add it or, if the class before it holds "
            'them, give every age as a label such as "80-89".',
        )
    if not deaths.sum():
        raise InputError(place, "nobody died, so there is no life expectancy.")
    infant_rate = np.asarray(deaths[0] / max(years[0], 1e-9))
    sexes = [sex] if sex in BOTH_SEXES else BOTH_SEXES
    lived = np.mean([method.years_lived_by_dying(ages, infant_rate, one) for one in sexes], axis=0)
    table = method.life_table(deaths, years, ages, lived_by_dying=lived, open_age=open_age)
    margin = Z * method.chiang_standard_error(table)
    given = rows.select(*keys, "age_from", is_open=pl.col("age_to") == OPEN).hstack(
        rows.select("deaths", "person_years")
    )
    figures = {name: getattr(table, name) for name in FIGURES} | {
        "survivors": RADIX * table.survivors,
        "life_expectancy": table.life_expectancy,
        "life_expectancy_lower": table.life_expectancy - margin,
        "life_expectancy_upper": table.life_expectancy + margin,
    }
    closed_at = int(ages[table.open_class])
    if closed_at < min(REPORTED_AGES[-1], ages[ages <= open_age].max(initial=0)):
        unknown = dict.fromkeys(figures, pl.lit(None, pl.Float64))
        doubt = f"it gets no figures, since {REASONS[2]}."
        return given.with_columns(**unknown, null_reason=pl.lit(REASONS[2])), [doubt]
    made = given.with_columns(
        is_open=table.is_open,
        deaths=table.deaths,
        person_years=table.person_years,
        **figures,
        null_reason=pl.lit(None, pl.String),
    )
    return made.head(int(table.open_class) + 1), _doubts(ages, years, closed_at, has_labels)


def _without_totals(given: Checked) -> pl.DataFrame:
    rows = age_classes.without_overlaps(given.rows, given.keys)
    # A total that is coded as a number holds half of all the people and deaths.
    halves = [
        (2 * pl.col(x) - pl.sum(x)).abs() <= 1e-6 * pl.sum(x) for x in ("deaths", "person_years")
    ]
    is_total = pl.all_horizontal(halves) & (pl.len() > 2)
    is_last = pl.col("age_from") == pl.max("age_from")
    is_total, is_last = (x.over(given.keys) if given.keys else x for x in (is_total, is_last))
    rows = rows.filter(~is_total).with_columns(
        age_to=pl.when(is_last & ~pl.col("has_label")).then(OPEN).otherwise("age_to")
    )
    if gone := age_classes.classes_of(given.rows.join(rows, "row", "anti")):
        given.warn(age_classes.overlapping(gone))
    return rows


def life_table(rows: Frame, *, sex: str = "all", open_age: int | None = 95) -> pl.DataFrame:
    """An abridged or complete life table, with Chiang's 95% interval for life expectancy.

    `rows` is a polars, pandas or Arrow frame with `age_from`, `deaths` and `person_years`. With
    `area`, `year` or `sex` it holds several tables. Sex matters only for when infants die.

    The last class is open. It starts at `open_age` at the latest, and earlier if nobody died in it.
    With `open_age=None` it is the last that is given. A table that would have to close before 65,
    for lack of people or of deaths, has null figures and a `null_reason`.

    >>> rows = pl.DataFrame({"age_from": range(0, 91, 5), "deaths": 20, "person_years": 1000})
    >>> round(life_table(rows)["life_expectancy"][0], 6)
    50.0
    """
    if (asked := sex_of(sex)) is None:
        raise MortalityError(f"There is no sex '{sex}'. There are: all, female, male.")
    if not isinstance(open_age, Real | None):
        raise MortalityError(f"open_age {open_age!r} is not an age such as 90, or None.")
    with warning_of() as notices:
        needed = "age_from", "deaths", "person_years"
        given = Checked("rows", rows, needed, ("area", "year", "sex"), notices)
        for column in needed[1:]:
            given.amounts(column)
        given.leave_out_unknown("deaths")
        given.convert_keys(*given.keys)
        for column in needed[1:]:
            given.refuse(
                pl.col(column).is_null(), f"{column} is missing, and a life table needs it."
            )
        given.refuse(
            (pl.col("person_years") == 0) & (pl.col("deaths") > 0),
            "it has deaths, but no person_years.",
        )
        given.refuse_repeats("age_from")
        ordered = _without_totals(given).sort(*given.keys, "age_from")
        tables, doubted = [], defaultdict(list)
        for one in ordered.partition_by(given.keys) if given.keys else [ordered]:
            place = "rows" + "".join(f", {name} {one[name][0]}" for name in given.keys)
            own = one["sex"][0] if "sex" in one else asked
            table, doubts = _table(
                one, given.keys, place, own, OPEN if open_age is None else open_age
            )
            tables.append(table)
            for doubt in doubts:
                doubted[doubt].append(place)
        for doubt, places in doubted.items():
            notices.add("warning", f"{some(places, '; ')}: {doubt}")
    return pl.concat(tables)

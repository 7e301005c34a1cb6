"""The warehouse's life table, from any deaths and person-years by age."""

import warnings

import numpy as np
import polars as pl

from mortality.demography import life_table as method
from mortality.demography.area_tables import RADIX
from mortality.demography.small_areas import Z
from mortality.errors import InputError, MortalityError
from mortality.library.frames import SEXES, Checked, Frame
from mortality.stats.strata import BOTH_SEXES

WIDEST_CLASS = 10  # years. Those who die in a class are taken to live half of it


def _table(rows: pl.DataFrame, keys: dict[str, object], sex: str, open_age: int) -> pl.DataFrame:
    ages, deaths, years = (rows[name].to_numpy() for name in ("age_from", "deaths", "person_years"))
    place = "".join(f", {name} {value}" for name, value in keys.items())
    if not deaths.sum():
        raise InputError(f"rows{place}", "nobody died, so there is no life expectancy.")
    for age in ages[:-1][np.diff(ages) > WIDEST_CLASS][:1]:
        warnings.warn(
            f"rows{place}: the class from age {age} is over {WIDEST_CLASS} years wide, or the "
            "next is missing. Life expectancy is rough, and too low.",
            stacklevel=3,
        )
    infant_rate = np.asarray(deaths[0] / max(years[0], 1e-9))
    sexes = [sex] if sex in BOTH_SEXES else BOTH_SEXES
    lived = np.mean([method.years_lived_by_dying(ages, infant_rate, one) for one in sexes], axis=0)
    table = method.life_table(deaths, years, ages, lived_by_dying=lived, open_age=open_age)
    margin = Z * method.chiang_standard_error(table)
    figures = "deaths", "person_years", "death_rate", "years_lived_by_dying", "death_probability"
    return (
        rows.select(*keys, "age_from")
        .with_columns(
            is_open=table.is_open,
            **{name: getattr(table, name) for name in figures},
            survivors=RADIX * table.survivors,
            life_expectancy=table.life_expectancy,
            life_expectancy_lower=table.life_expectancy - margin,
            life_expectancy_upper=table.life_expectancy + margin,
        )
        .head(int(table.open_class) + 1)
    )


def life_table(rows: Frame, *, sex: str = "all", open_age: int = 95) -> pl.DataFrame:
    """An abridged or complete life table, with Chiang's 95% interval for life expectancy.

    `rows` is a polars, pandas or Arrow frame with `age_from`, `deaths` and `person_years`. With
    `area`, `year` or `sex` it holds several tables. Sex matters only for when infants die.

    The last class is open. It starts at `open_age` at the latest, and earlier if nobody died in it.

    >>> rows = pl.DataFrame({"age_from": [0, 5, 10], "deaths": [0, 0, 20], "person_years": 1000})
    >>> life_table(rows)["life_expectancy"].to_list()
    [60.0, 55.0, 50.0]
    """
    if str(sex).lower() not in SEXES:
        raise MortalityError(f"There is no sex '{sex}'. There are: all, female, male.")
    given = Checked("rows", rows, ("age_from", "deaths", "person_years"), ("area", "year", "sex"))
    given.convert_keys()
    for column in ("deaths", "person_years"):
        given.amounts(column)
        given.refuse(pl.col(column).is_null(), f"{column} is missing, and a life table needs it.")
    given.refuse(
        (pl.col("person_years") == 0) & (pl.col("deaths") > 0),
        "it has deaths, but no person_years.",
    )
    given.refuse_repeats("age_from")
    ordered = given.rows.sort(*given.keys, "age_from")
    tables = []
    for one in ordered.partition_by(given.keys) if given.keys else [ordered]:
        keys = {name: one[name][0] for name in given.keys}
        tables.append(_table(one, keys, str(keys.get("sex") or SEXES[sex.lower()]), open_age))
    return pl.concat(tables)

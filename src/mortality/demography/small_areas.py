"""Life expectancy for thousands of areas, with Chiang's interval in place of a bootstrap.

The tables close as any other does. docs/levels.md has the simulation that chose that.
"""

import numpy as np
import polars as pl

from mortality.confidence import Z
from mortality.demography.area_tables import (
    REASONS,
    REPORTED_AGES,
    THREE_SEXES,
    WIDEST_INTERVAL_YEARS,
    tables_by_sex,
    with_both_sexes,
)
from mortality.demography.life_table import chiang_standard_error
from mortality.stats.arrays import dense_columns, long
from mortality.stats.strata import Strata

FEWEST_PERSON_YEARS = 5_000
WITHHELD = REASONS | {1: f"there are under {FEWEST_PERSON_YEARS:,} person-years"}


def life_expectancy_rows(cells: pl.DataFrame, age: int = 0) -> pl.DataFrame:
    """From rows of table_number, sex, age_from, deaths and person_years."""
    index = cells.select("table_number").unique().sort("table_number")
    strata = Strata(Strata.of(cells).classes)
    by_sex = dense_columns(cells, [index, *strata.axes], ("deaths", "person_years"))
    deaths, exposure = map(with_both_sexes, by_sex)
    table = tables_by_sex(deaths, exposure, strata.age_from)
    at = strata.classes.index(age) if age else 0
    margin = Z * chiang_standard_error(table)[..., at]
    faults = [
        exposure.sum(axis=-1) < FEWEST_PERSON_YEARS,
        strata.age_from[table.open_class] < REPORTED_AGES[-1],
        2 * margin > WIDEST_INTERVAL_YEARS,
    ]
    reason = np.select(faults, list(WITHHELD))
    years = np.where(reason > 0, np.nan, table.life_expectancy[..., at])
    return long(
        [index, THREE_SEXES],
        life_expectancy=years,
        life_expectancy_lower=years - margin,
        life_expectancy_upper=years + margin,
        null_reason=reason,
    ).with_columns(
        pl.col("null_reason").replace_strict(WITHHELD, default=None, return_dtype=pl.String)
    )

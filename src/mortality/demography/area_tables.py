"""Life tables, intervals, changes and decompositions for a frame of many areas.

The input has one row per `table_number` and class, with both sexes' deaths and person-years.
Tables are numbered from 0, and name those that they are compared with.
"""

from dataclasses import dataclass, fields

import numpy as np
import polars as pl

from mortality.confidence import Z
from mortality.demography.life_table import (
    LifeTable,
    arriaga,
    bootstrap,
    chiang_standard_error,
    life_table,
    years_lived_by_dying,
)
from mortality.stats.arrays import (
    Floats,
    Integers,
    axis,
    dense_columns,
    in_parallel,
    interval,
    long,
    stream,
)
from mortality.stats.strata import BOTH_SEXES, Strata

RADIX = 100_000
REPORTED_AGES = np.array([0, 65])
SMALLEST_POPULATION = 5_000
WIDEST_INTERVAL_YEARS = 20
THREE_SEXES = axis("sex", [*BOTH_SEXES, "all"])
REASONS = {
    1: f"the population is under {SMALLEST_POPULATION:,}",
    2: "there are no deaths from age 65 up, or a younger class has nobody in it",
    3: f"the interval is wider than {WIDEST_INTERVAL_YEARS} years",
}


@dataclass(frozen=True)
class _Tables:
    index: pl.DataFrame
    table: LifeTable  # [table, sex, class]
    reason: Integers  # [table, sex]: 0 or a key of REASONS
    previous: Integers  # [table]: itself where there is none
    strata: Strata

    @property
    def axes(self) -> list[pl.DataFrame]:
        return [self.index.select("table_number"), THREE_SEXES]


def with_both_sexes(values: Floats) -> Floats:
    """[table, sex, class], with the total as a third sex."""
    return np.concatenate([values, values.sum(1, keepdims=True)], 1)


def tables_by_sex(deaths: Floats, exposure: Floats, ages: Integers) -> LifeTable:
    """From arrays [table, men and women and both, class]."""
    infant_rate = deaths[..., 0] / np.maximum(exposure[..., 0], 1e-9)
    men, women = (
        years_lived_by_dying(ages, infant_rate[:, k], s) for k, s in enumerate(BOTH_SEXES)
    )
    male_share = np.divide(
        deaths[:, 0], deaths[:, 2], out=np.full_like(men, 0.5), where=deaths[:, 2] > 0
    )
    lived = np.stack([men, women, male_share * men + (1 - male_share) * women], axis=1)
    return life_table(deaths, exposure, ages, lived_by_dying=lived)


def _build(index: pl.DataFrame, cells: pl.DataFrame) -> _Tables:
    index, strata = index.sort("table_number"), Strata(Strata.of(cells).classes)
    by_sex = dense_columns(
        cells,
        [index.select("table_number"), *strata.axes],
        ("deaths", "person_years", "population"),
    )
    deaths, exposure, people = map(with_both_sexes, by_sex)
    table = tables_by_sex(deaths, exposure, strata.age_from)
    reason = np.select(
        [
            people.sum(axis=-1) < SMALLEST_POPULATION,
            strata.age_from[table.open_class] < REPORTED_AGES[-1],
        ],
        [1, 2],
    )
    previous = index["previous_table"].fill_null(index["table_number"]).to_numpy()
    return _Tables(index, table, reason, previous, strata)


def life_table_rows(index: pl.DataFrame, cells: pl.DataFrame) -> pl.DataFrame:
    """Every column of every table, and each class's part of the change from the year before."""
    tables = _build(index, cells)
    table, before = tables.table, tables.previous
    classes = np.arange(len(tables.strata.age_from))
    shared_open = np.minimum(table.open_class, table.open_class[before])[..., None]
    parts = arriaga(
        table.survivors[before],
        table.life_expectancy[before],
        table.survivors,
        table.life_expectancy,
    )
    rows = long(
        [*tables.axes, tables.strata.axes[1]],
        is_open=table.is_open,
        deaths=table.deaths,
        person_years=table.person_years,
        death_rate=table.death_rate,
        years_lived_by_dying=table.years_lived_by_dying,
        death_probability=table.death_probability,
        survivors=RADIX * table.survivors,
        life_expectancy=table.life_expectancy,
        contribution_years=np.where(classes <= shared_open, parts, np.nan),
        is_open_in_decomposition=classes == shared_open,
        exists=classes <= table.open_class[..., None],
    )
    return rows.filter("exists").drop("exists")


def _area_estimates(
    tables: _Tables, rows: Integers, errors: Floats, draws: int, rng: np.random.Generator
) -> dict[str, Floats]:
    """Columns [table, sex, age] for `rows`, which hold every table that they are compared with."""
    arrays = {field.name: getattr(tables.table, field.name) for field in fields(LifeTable)}
    table = LifeTable(**{k: x if k == "ages" else x[rows] for k, x in arrays.items()})
    drawn = bootstrap(table, at_ages=REPORTED_AGES, draws=draws, rng=rng)
    estimate = table.life_expectancy[..., np.searchsorted(tables.strata.age_from, REPORTED_AGES)]
    lower, upper = interval(drawn)
    # The bootstrap holds the open class fixed, so Chiang's width is heeded too.
    width = np.maximum(upper - lower, 2 * Z * errors[rows]).max(axis=-1)
    reason = np.where(
        tables.reason[rows] > 0, tables.reason[rows], 3 * (width > WIDEST_INTERVAL_YEARS)
    )
    blank = np.where(reason > 0, np.nan, 0)[..., None]
    estimate = estimate + blank
    columns = {
        "life_expectancy": estimate,
        "life_expectancy_lower": lower + blank,
        "life_expectancy_upper": upper + blank,
        "standard_error": drawn.std(axis=-1, ddof=1, dtype=float) + blank,
        "chiang_standard_error": errors[rows] + blank,
        "reason": np.broadcast_to(reason[..., None], estimate.shape),
    }
    comparisons = tables.index[rows].select(
        change_from_reference="reference_tables",
        change_from_previous_year=pl.concat_list("previous_table").list.drop_nulls(),
    )
    for compared in comparisons:
        change, drawn_change = np.full_like(estimate, np.nan), np.zeros_like(drawn)
        for row, others in enumerate(compared.to_list()):
            if others:
                at = np.searchsorted(rows, others)
                change[row] = estimate[row] - estimate[at].mean(axis=0)
                drawn_change[row] = drawn[row] - drawn[at].mean(axis=0)
        columns[compared.name] = change
        for end, bound in zip(("lower", "upper"), interval(drawn_change), strict=True):
            columns[f"{compared.name}_{end}"] = np.where(np.isnan(change), np.nan, bound)
    return columns


def life_expectancy_rows(
    index: pl.DataFrame, cells: pl.DataFrame, *, draws: int, seed: int
) -> pl.DataFrame:
    """Life expectancy at birth and at 65, and its changes, with bootstrap intervals."""
    tables = _build(index, cells)
    errors = chiang_standard_error(tables.table)[
        ..., np.searchsorted(tables.strata.age_from, REPORTED_AGES)
    ]
    areas = tables.index.group_by("area_code", maintain_order=True).agg("table_number").rows()

    def estimate(area: tuple[str, list[int]]) -> pl.DataFrame:
        rows = np.array(area[1], dtype=int)
        columns = _area_estimates(tables, rows, errors, draws, stream(seed, "bootstrap", area[0]))
        axes = [tables.axes[0][rows], THREE_SEXES, axis("age", REPORTED_AGES)]
        return long(axes, **columns)

    result = pl.concat(in_parallel(estimate, areas or [("", [])]))
    reason = pl.col("reason").replace_strict(REASONS, default=None, return_dtype=pl.String)
    return result.with_columns(null_reason=reason).drop("reason")

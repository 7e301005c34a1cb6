"""Call `rates_for`, and add life expectancy from the one life table."""

from typing import NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.warehouse import published

IN_ATLAS = "smoothed_ratio", "life_expectancy"  # for all ages, in its windows of years


class RatesQuestion(NamedTuple):
    first_year: int
    last_year: int
    areas: tuple[str, ...] = ("IT",)
    sex: str = "all"
    min_age: int = 0
    max_age: int | None = None
    reference: tuple[str, ...] = ("IT",)


def last_year(connection: DuckDBPyConnection) -> int:
    """The last whole one. Without any, the macro says so."""
    latest = "select coalesce(max(year), (select year(last_date) from build_info)) from level_years"
    return int(connection.sql(latest).fetchall()[0][0])


def ask_rates(
    connection: DuckDBPyConnection, question: RatesQuestion, split_by: str | None = None
) -> DuckDBPyRelation:
    lists = {"areas": list(question.areas), "reference": list(question.reference)}
    limits = ("", "_lower", "_upper")
    of_atlas = (f"atlas.{name}{end}" for name in IN_ATLAS for end in limits)
    rows = connection.sql(
        f"""select
            rates.* exclude (position)
                replace (coalesce(rates.null_reason, atlas.null_reason) as null_reason),
            {", ".join(of_atlas)}
        from (select *, row_number() over () as position from rates_for(
            $first_year, $last_year, area := $areas, sex := $sex, min_age := $min_age,
            max_age := $max_age::integer, split_by := $split_by::varchar, reference := $reference
        )) as rates
        left join (select *, 0 as min_age, -1 as max_age from atlas) as atlas
            on (rates.area_code, rates.area_level, rates.sex, rates.first_year, rates.last_year,
                rates.min_age, coalesce(rates.max_age, -1), rates.municipalities)
            = (atlas.area_code, atlas.area_level, atlas.sex, atlas.first_year, atlas.last_year,
                atlas.min_age, atlas.max_age, atlas.municipalities)
        order by rates.position""",
        params=question._asdict() | lists | {"split_by": split_by},
    )
    if published.schema_version(connection) < 4:  # which has life expectancy in its atlas alone
        return rows
    return _with_life_expectancy(connection, rows, question, split_by)


def _with_life_expectancy(
    connection: DuckDBPyConnection,
    rates: DuckDBPyRelation,
    question: RatesQuestion,
    split_by: str | None,
) -> DuckDBPyRelation:
    """At birth for a row of all ages, and at 65 for any that has all ages from there."""
    import polars as pl  # which a build must not load before its threads are set

    from mortality.demography.small_areas import life_expectancy_rows
    from mortality.italy.ages import AGE_FROM

    rows, keys = pl.DataFrame(rates.to_arrow_table()), ["area_code", "area_name", "first_year"]
    cells = connection.sql(
        """select *, dense_rank() over (order by area_code, area_name, first_year) as table_number
        from life_cells_for(?, ?, area := ?, split_by := ?::varchar)
        -- A life table needs every class, which a file that was cut by age lacks.
        where (select count(distinct age_from) from coverage_by_stratum where is_covered) = ?""",
        params=[*question[:2], list(question.areas), split_by, len(AGE_FROM)],
    ).pl()
    for age, name in ((0, "life_expectancy"), (65, "life_expectancy_65")):
        names = [name, f"{name}_lower", f"{name}_upper"]
        rows = rows.drop(names, strict=False)
        if cells.is_empty():
            rows = rows.with_columns(pl.lit(None, pl.Float64).alias(one) for one in names)
            continue
        found = life_expectancy_rows(cells, age).join(
            cells.select("table_number", *keys).unique(), "table_number"
        )
        figures = (
            pl.col(f"life_expectancy{x.removeprefix(name)}").round(4).alias(x) for x in names
        )
        found = found.select(*keys, "sex", *figures, reason="null_reason")
        rows = rows.join(found, [*keys, "sex"], "left", nulls_equal=True, maintain_order="left")
        applies = (pl.col("min_age") <= age) & pl.col("max_age").is_null()
        reason = pl.coalesce("null_reason", pl.when(applies & (age == 0)).then("reason"))
        rows = rows.with_columns(pl.when(applies).then(pl.col(names)), null_reason=reason).drop(
            "reason"
        )
    return connection.from_arrow(rows.to_arrow())

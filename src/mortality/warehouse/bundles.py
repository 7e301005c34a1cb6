"""Several frames as the one row of a dbt model, which can return only one table.

Each is a column that holds a list. SQL reads it with `unnest(column, recursive := true)`.
"""

import polars as pl

from mortality.warehouse.models import Relation


def bundle(**frames: pl.DataFrame) -> pl.DataFrame:
    return pl.DataFrame([frame.to_struct(name).implode() for name, frame in frames.items()])


def part_of(row: Relation, name: str) -> Relation:
    return row.select(f"unnest({name}, recursive := true)")

"""A query's result as plain Python values, a batch at a time."""

import math
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from duckdb import DuckDBPyRelation


def rows(result: DuckDBPyRelation) -> Iterator[tuple[Any, ...]]:
    for batch in result.to_arrow_reader(10_000):
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


def records(result: DuckDBPyRelation) -> Iterator[dict[str, Any]]:
    """For JSON, which has no infinity. Dates are left for the writer to turn into text."""
    names = result.columns
    return (dict(zip(names, map(_json_value, row), strict=True)) for row in rows(result))

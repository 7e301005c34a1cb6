"""Print a query's result as a table, CSV or JSON."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import duckdb

from mortality.system import streams
from mortality.warehouse import published

FORMATS = ("table", "csv", "csv-it", "json")
SHOWN_ROWS = 200


def _rows(result: duckdb.DuckDBPyRelation) -> Iterator[tuple[Any, ...]]:
    for batch in result.to_arrow_reader(10_000):
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


def print_result(result: duckdb.DuckDBPyRelation, output_format: str) -> None:
    if output_format != "table":
        streams.print_utf8()
    if output_format in ("csv", "csv-it"):
        is_italian = output_format == "csv-it"
        result = published.for_spreadsheets(result, decimal_comma=is_italian)
        print("\ufeff" * is_italian, end="")  # by which Excel knows UTF-8
        writer = csv.writer(sys.stdout, delimiter=";" if is_italian else ",", lineterminator="\n")
        writer.writerow(result.columns)
        writer.writerows(_rows(result))
    elif output_format == "json":
        print("[", end="")
        for number, row in enumerate(_rows(result)):
            record = dict(zip(result.columns, map(_json_value, row), strict=True))
            print("," * bool(number) + "\n" + json.dumps(record, default=str), end="")
        print("\n]")
    else:
        result.show(max_rows=SHOWN_ROWS, max_width=10_000, max_col_width=1_000)

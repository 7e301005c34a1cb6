"""Print a query's result as a table, CSV or JSON."""

import csv
import json
import sys

import duckdb

from mortality.system import streams
from mortality.warehouse import published, results

FORMATS = ("table", "csv", "csv-it", "json")
SHOWN_ROWS = 200
WIDEST_LABEL = 26


def print_result(result: duckdb.DuckDBPyRelation, output_format: str) -> None:
    if output_format != "table":
        streams.print_utf8()
    if output_format in ("csv", "csv-it"):
        is_italian = output_format == "csv-it"
        result = published.for_spreadsheets(result, decimal_comma=is_italian)
        print("\ufeff" * is_italian, end="")  # by which Excel knows UTF-8
        writer = csv.writer(sys.stdout, delimiter=";" if is_italian else ",", lineterminator="\n")
        writer.writerow(result.columns)
        writer.writerows(results.rows(result))
    elif output_format == "json":
        print("[", end="")
        for number, record in enumerate(results.records(result)):
            print("," * bool(number) + "\n" + json.dumps(record, default=str), end="")
        print("\n]")
    else:
        result.show(max_rows=SHOWN_ROWS, max_width=10_000, max_col_width=1_000)


def print_table(columns: dict[str, list[str]]) -> None:
    """Words stand to the left, and figures to the right."""
    laid_out: list[list[str]] = []
    for header, cells in columns.items():
        has_words = any(cell[:1].isalpha() for cell in cells) or not all(cells)
        if not laid_out and has_words:
            cells = [x if len(x) <= WIDEST_LABEL else f"{x[: WIDEST_LABEL - 1]}…" for x in cells]
        width = max(map(len, [header, *cells]))
        align = str.ljust if has_words or not laid_out else str.rjust
        laid_out.append([align(cell, width) for cell in (header, "-" * width, *cells)])
    print()
    for line in zip(*laid_out, strict=True):
        print("  ".join(line).rstrip())

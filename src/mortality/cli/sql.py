"""Run a query, or a ready one from analyses/, on the warehouse. With no query, list them."""

import argparse
import codecs
import csv
import json
import math
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb

from mortality import paths, published, streams
from mortality.errors import MortalityError

SHOWN_ROWS = 200


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("query", nargs="?", help="SQL, a ready query's name, or a .sql file")
    parser.add_argument(
        "--format",
        choices=("table", "csv", "csv-it", "json"),
        default="table",
        help="csv-it suits a spreadsheet set to Italian",
    )
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a value for getvariable('NAME'), such as town=Codogno; may be repeated",
    )
    parser.add_argument("--list", action="store_true", help="list the ready queries")


def ready_queries() -> dict[str, Path]:
    return {file.stem: file for file in sorted((paths.project_dir() / "analyses").rglob("*.sql"))}


def _read(file: Path) -> str:
    """Editors and shells on Windows also save as UTF-16 and as cp1252."""
    content = file.read_bytes()
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", "cp1252"):
        with suppress(UnicodeDecodeError):
            return file.read_text(encoding=encoding)
    raise MortalityError(f"{file} is not text in a known encoding. Save it as UTF-8.")


def _query_text(query: str) -> str:
    if re.fullmatch(r"[^\n]{1,250}\.sql", query) and paths.expanded(query).is_file():
        file = paths.expanded(query)
    elif re.fullmatch(r"[\w/]+(\.sql)?", query):
        if Path(query).stem not in ready_queries():
            raise MortalityError(f"there is no query named {query}. `mortality sql` lists them.")
        file = ready_queries()[Path(query).stem]
    else:
        return query
    return re.sub(r"\{\{\s*ref\('(\w+)'\)\s*\}\}", r"\1", _read(file))


def _rows(result: duckdb.DuckDBPyRelation) -> Iterator[tuple[Any, ...]]:
    for batch in result.to_arrow_reader(10_000):
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


def _print(result: duckdb.DuckDBPyRelation, output_format: str) -> None:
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


def run(options: argparse.Namespace) -> None:
    if options.list or options.query is None:
        for name, file in ready_queries().items():
            print(f"{name:32} {file.read_text(encoding='utf-8').splitlines()[0].lstrip('- ')}")
        return
    query = _query_text(options.query)
    with published.reading() as connection:
        if published.is_demo(connection):
            print(published.SYNTHETIC_NOTE, file=sys.stderr)
        for assignment in options.set:
            name, equals, value = assignment.partition("=")
            if not equals:
                raise MortalityError(f"--set {assignment} must have the form NAME=VALUE.")
            known = re.findall(r"getvariable\('(\w+)'\)", query)
            if name not in known:
                takes = ", ".join(sorted(set(known))) or "none"
                raise MortalityError(f"this query has no variable {name}. It takes: {takes}.")
            connection.execute(f"set variable {name} = ?", [value])
        result = connection.sql(query)
        if result is not None:
            _print(result, options.format)

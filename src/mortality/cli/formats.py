"""Give a query's result as a table, CSV, JSON or a workbook."""

import argparse
import csv
import json
import sys
from contextlib import redirect_stdout
from itertools import islice
from typing import NamedTuple

import duckdb

from mortality.errors import MortalityError
from mortality.messages import ENGLISH, Language, Message
from mortality.system import paths, streams
from mortality.system.files import replacing
from mortality.warehouse import published, results

FORMATS = ("table", "csv", "csv-it", "json")
WITH_WORKBOOK = (*FORMATS, "xlsx")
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


class About(NamedTuple):
    """What a workbook says beside its rows."""

    asked: str
    said: list[str]
    language: Language = ENGLISH


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output", type=paths.expanded, metavar="FILE", help="write the rows there; xlsx needs it"
    )


def deliver(
    connection: duckdb.DuckDBPyConnection,
    result: duckdb.DuckDBPyRelation,
    options: argparse.Namespace,
    about: About,
) -> None:
    """In the `format` of the options. Without one, the ending of their `output` says which."""
    output, chosen = getattr(options, "output", None), options.format
    if output and chosen in (None, "table"):
        chosen, endings = output.suffix[1:].lower(), [".csv", ".json", ".xlsx"]
        if f".{chosen}" not in endings:
            raise MortalityError(Message("bad-output", file=str(output), choices=endings))
    if not output:
        if chosen == "xlsx":
            raise MortalityError(Message("bad-workbook"))
        print_result(result, chosen)
    elif chosen == "xlsx":
        from mortality.export import workbook  # its library is slow to load

        rows = [*islice(results.rows(result), workbook.MOST_ROWS + 1)]
        comments = "select column_name, min(comment) from duckdb_columns() group by all"
        described = {name: text or "" for name, text in connection.sql(comments).fetchall()}
        said = [about.asked, *map(about.language.say, about.said)]
        content = workbook.of_answer(result.columns, rows, said, described, about.language)
        with replacing(output) as draft:
            draft.write_bytes(content)
    else:
        with (
            replacing(output) as draft,
            draft.open("w", encoding="utf-8") as file,
            redirect_stdout(file),
        ):
            print_result(result, chosen)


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

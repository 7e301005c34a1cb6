"""Run a query, or a ready one from analyses/, on the warehouse. With no query, list them."""

import argparse
import codecs
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from duckdb import DuckDBPyConnection

from mortality.cli import formats
from mortality.errors import MortalityError
from mortality.messages import ENGLISH
from mortality.questions.baselines import meaning
from mortality.system import paths
from mortality.warehouse import published

NO_ROWS = "this file has no such figures. Its table data_quality says what is missing."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("query", nargs="?", help="SQL, a ready query's name, or a .sql file")
    parser.add_argument(
        "--format",
        choices=formats.WITH_WORKBOOK,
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
    formats.add_output(parser)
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


def without_refs(query: str) -> str:
    """In the published file, a table has the name of its dbt model."""
    return re.sub(r"\{\{\s*ref\('(\w+)'\)\s*\}\}", r"\1", query)


def _query_text(query: str) -> str:
    if re.fullmatch(r"[^\n]{1,250}\.sql", query) and paths.expanded(query).is_file():
        file = paths.expanded(query)
    elif re.fullmatch(r"[\w/]+(\.sql)?", query):
        if Path(query).stem not in ready_queries():
            raise MortalityError(f"there is no query named {query}. `mortality sql` lists them.")
        file = ready_queries()[Path(query).stem]
    else:
        return query
    return without_refs(_read(file))


def _baselines_in_words(connection: DuckDBPyConnection) -> Iterator[str]:
    """Two baselines give two figures for one question, so a ready query says which it used."""
    result = connection.table("ready_result")
    if "method" not in result.columns or not any("excess" in name for name in result.columns):
        return
    methods = sorted(name for (name,) in result.select("method").distinct().fetchall() if name)
    for method in methods:
        yield f"By {method}, {meaning(connection, method, ENGLISH)}."
    also = "also " * (methods == ["pooled"])
    yield f"The everyday answer is `mortality excess`, {also}by pooled, the main baseline."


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
        if options.query in ready_queries():
            connection.execute(f"create temp table ready_result as {query}")
            if not connection.sql("from ready_result limit 1").fetchall():
                reason = re.search("(?m)^-- If empty: (.*)", query)
                print(f"No rows: {reason[1] if reason else NO_ROWS}", file=sys.stderr)
            else:
                for note in re.findall("(?m)^-- (Note: .*)", query):
                    print(note, file=sys.stderr)
                sys.stderr.writelines(f"{line}\n" for line in _baselines_in_words(connection))
                print(published.stamp(connection), file=sys.stderr)
            query = "from ready_result"
        result = connection.sql(query)
        if result is not None:
            about = formats.About(f"mortality sql {options.query}", [published.stamp(connection)])
            formats.deliver(connection, result, options, about)

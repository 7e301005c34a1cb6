"""Say what moved since an earlier warehouse, and why."""

import argparse
import sys

import duckdb

from mortality.cli import formats
from mortality.errors import MortalityError
from mortality.messages import LANGUAGES, Language, Message
from mortality.system import paths
from mortality.warehouse import published


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "old",
        nargs="?",
        type=paths.expanded,
        metavar="OLD",
        help="the earlier file; by default the one that the last build with other deaths replaced",
    )
    parser.add_argument(
        "--format",
        choices=formats.WITH_WORKBOOK,
        help="each month's observed and expected deaths, before and now, for regions and Italy",
    )
    formats.add_output(parser)
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of all the words")


def run(options: argparse.Namespace) -> None:
    from mortality.changes import comparing  # brings in polars
    from mortality.changes.release import Release

    file, language = published.existing(paths.warehouse_file()), Language(options.language)
    if not (earlier := options.old or paths.previous_file(file)).is_file():
        raise MortalityError(Message("warehouse-without-earlier", file=str(earlier)))
    old, new = Release.of(earlier), Release.of(file)
    said = comparing.in_words(old, new, language)
    said += [language.text("sentence.synthetic")] * (old.info["is_demo"] or new.info["is_demo"])
    if not (options.format or options.output):
        print(*said, sep="\n")
        return
    sys.stderr.writelines(f"{line}\n" for line in said)
    with duckdb.connect() as connection:
        rows = connection.from_arrow(comparing.by_month(old, new).to_arrow())
        formats.deliver(
            connection, rows, options, formats.About("mortality changes", said, language)
        )

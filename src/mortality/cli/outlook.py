"""Estimate what the weather has added since the last day of deaths. Nothing here is counted."""

import argparse
import sys

from mortality.cli import formats, questions, tables
from mortality.questions import caveats, why
from mortality.questions.asking import require_macro
from mortality.questions.language import Language
from mortality.warehouse import published

SPLITS = "region", "province", "area", "day", "week", "month"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    questions.add_arguments(parser, SPLITS, by_people=False)


def run(options: argparse.Namespace) -> None:
    areas, language = options.area or ["IT"], Language(options.language)
    splits = questions.splits_of(options) or ["week"]
    with questions.asking() as connection:
        require_macro(connection, "outlook_for")
        rows = why.ask_outlook(connection, areas, ",".join(splits)).to_arrow_table()
        lines = [why.outlook_in_words(connection, areas, language)]
        lines += caveats.extracts(connection, areas, language)
        lines += caveats.namesakes(connection, areas, language)
        lines += [language.text("sentence.synthetic")] * published.is_demo(connection)
        print("\n".join(lines), file=sys.stderr if options.format else sys.stdout)
        parts = connection.from_arrow(rows)
        if options.format:
            formats.print_result(parts, options.format)
        else:
            tables.print_table(tables.of_outlook(rows.to_pylist(), splits, language))

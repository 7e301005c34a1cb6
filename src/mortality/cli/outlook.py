"""Estimate what the weather has added since the last day of deaths. Nothing here is counted."""

import argparse
import sys

from mortality.cli import formats, questions
from mortality.questions import caveats, why
from mortality.questions.asking import require_macro
from mortality.questions.language import Language
from mortality.warehouse import published

SPLITS = dict.fromkeys(("region", "province", "area"), "area_name") | {"day": "start_date"}
SPLITS |= dict.fromkeys(("week", "month"), "start_date, end_date")
FIGURES = "expected_deaths from_heat from_cold from_weather excess_lower excess_upper"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    questions.add_arguments(parser, SPLITS, by_people=False)


def run(options: argparse.Namespace) -> None:
    areas, language = options.area or ["IT"], Language(options.language)
    splits = questions.splits_of(options) or ["week"]
    with questions.asking() as connection:
        require_macro(connection, "outlook_for")
        rows = why.ask_outlook(connection, areas, ",".join(splits)).to_arrow_table()
        lines = [why.outlook_in_words(connection, areas, language)]
        lines += caveats.namesakes(connection, areas, language)
        lines += [language.text("sentence.synthetic")] * published.is_demo(connection)
        print("\n".join(lines), file=sys.stderr if options.format else sys.stdout)
        parts = connection.from_arrow(rows)
        if not options.format:
            rounded = (f"round({name}, 1) as {name}" for name in FIGURES.split())
            parts = parts.project(", ".join([*(SPLITS[one] for one in splits), *rounded]))
        formats.print_result(parts, options.format or "table")

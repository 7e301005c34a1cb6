"""Say how high mortality is, allowing for age, for any whole years, place, sex and ages."""

import argparse
import sys

from mortality.cli import formats, questions, tables
from mortality.questions import caveats, ranking, rates, typed
from mortality.questions.asking import require_macro
from mortality.questions.language import Language
from mortality.warehouse import published

SPLITS = (*questions.SPLITS, "year")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--years", help="such as 2021-2025 or 2024; by default the last five")
    parser.add_argument("--from", dest="first", metavar="YEAR", help="in place of --years")
    parser.add_argument("--to", dest="last", metavar="YEAR", help="in place of --years")
    parser.add_argument(
        "--reference",
        action="append",
        metavar="NAME",
        help="the area to compare with; by default all the data",
    )
    questions.add_arguments(parser, SPLITS)
    questions.add_ranking(parser, ranking.RATES_ORDERS)


def run(options: argparse.Namespace) -> None:
    ages, splits = typed.ages(options.ages), questions.splits_of(options)
    language = Language(options.language)
    with questions.asking() as connection:
        require_macro(connection, "rates_for")
        years = typed.years(options.years, options.first, options.last, rates.last_year(connection))
        areas, reference = (tuple(names or ["IT"]) for names in (options.area, options.reference))
        question = rates.RatesQuestion(*years, areas, options.sex, *ages, reference)
        answer, notes = rates.in_words(connection, question, language)
        notes += caveats.extracts(connection, [*areas, *reference], language)
        notes += caveats.namesakes(connection, [*areas, *reference], language)
        notes += [language.text("sentence.synthetic")] * published.is_demo(connection)
        if not (splits or options.format):
            print("\n".join([answer, *notes]))
            return
        asked = rates.ask_rates(connection, question, ",".join(splits) or None)
        rows = ranking.of_rates(connection, asked.pl(), questions.ranking_of(options, splits))
        if options.format:
            sys.stderr.writelines(f"{note}\n" for note in notes)
            formats.print_result(connection.from_arrow(rows.shown.to_arrow()), options.format)
        else:
            print("\n".join([answer, *notes]))
            tables.print_table(tables.of_rates(rows.shown.to_dicts(), splits, language))
            print(*rows.notes(language), sep="\n", end="\n" * bool(rows.notes(language)))

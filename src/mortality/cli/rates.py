"""Say how high mortality is, allowing for age, for any whole years, place, sex and ages."""

import argparse
import sys

from mortality.cli import formats, questions
from mortality.questions import caveats, rates, typed
from mortality.questions.asking import require_macro
from mortality.questions.language import Language
from mortality.warehouse import published

SPLITS = questions.SPLITS | {"year": "first_year as year"}
BRIEF = [
    "deaths",
    *(
        f"round(standardised_rate{end}, 1) as standardised_rate{end}"
        for end in ("", "_lower", "_upper")
    ),
    *(
        f"round(mortality_ratio{end}, 2) as mortality_ratio{end}"
        for end in ("", "_lower", "_upper")
    ),
]
# Each is shown if some row has it.
MARKS = {
    "is_projected": "is_projected",
    "is_provisional": "is_provisional",
    "has_all_municipalities": "not has_all_municipalities",
    "null_reason": "null_reason is not null",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--years", help="such as 2021-2025 or 2024; by default the last five")
    parser.add_argument("--from", dest="first", metavar="YEAR", help="in place of --years")
    parser.add_argument("--to", dest="last", metavar="YEAR", help="in place of --years")
    parser.add_argument(
        "--reference",
        action="append",
        metavar="NAME",
        help="the area to compare with; by default Italy",
    )
    questions.add_arguments(parser, SPLITS)


def run(options: argparse.Namespace) -> None:
    ages, splits = typed.ages(options.ages), questions.splits_of(options)
    language = Language(options.language)
    with questions.asking() as connection:
        require_macro(connection, "rates_for")
        years = typed.years(options.years, options.first, options.last, rates.last_year(connection))
        areas, reference = (tuple(names or ["IT"]) for names in (options.area, options.reference))
        question = rates.RatesQuestion(*years, areas, options.sex, *ages, reference)
        answer, notes = rates.in_words(connection, question, language)
        notes += caveats.namesakes(connection, [*areas, *reference], language)
        notes += [language.text("sentence.synthetic")] * published.is_demo(connection)
        if not (splits or options.format):
            print("\n".join([answer, *notes]))
            return
        asked = rates.ask_rates(connection, question, ",".join(splits) or None)
        parts = connection.from_arrow(asked.to_arrow_table())
        if options.format:
            sys.stderr.writelines(f"{note}\n" for note in notes)
        else:
            print("\n".join([answer, *notes]))
            marks = [name for name, holds in MARKS.items() if len(parts.filter(holds))]
            parts = parts.project(", ".join([*(SPLITS[one] for one in splits), *BRIEF, *marks]))
        formats.print_result(parts, options.format or "table")

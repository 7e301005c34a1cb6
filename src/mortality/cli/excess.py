"""Say how many more people died than expected, for any dates, place, sex and ages."""

import argparse
import sys

import duckdb

from mortality.cli import formats, questions
from mortality.questions import caveats, typed, wording
from mortality.questions.asking import Answer, Question, ask, last_day, require_macro, total
from mortality.warehouse import published

SPLITS = questions.SPLITS | {"day": "start_date"}
SPLITS |= dict.fromkeys(("week", "month", "year"), "start_date, end_date")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--from",
        dest="first_day",
        metavar="DATE",
        help="the first day, such as 2023-07-16; by default four weeks are covered",
    )
    parser.add_argument(
        "--to", dest="last_day", metavar="DATE", help="the last day; by default that of the data"
    )
    questions.add_arguments(parser, SPLITS)


def _brief(
    parts: duckdb.DuckDBPyRelation, splits: list[str], answer: Answer
) -> duckdb.DuckDBPyRelation:
    """The columns that a reader of the sentence needs, in its order."""
    excess = ["excess_deaths", "excess_lower", "excess_upper"]
    figures = ["expected_deaths", *excess, "p_score"]
    if answer.late_deaths > 0:
        figures = [
            "late_deaths",
            figures[0],
            *(f"corrected_{name}" for name in excess),
            *figures[1:],
        ]
    columns = [
        *map(SPLITS.get, splits),
        "observed_deaths",
        *(f"round({x}, 1) as {x}" for x in figures),
    ]
    lacking = [] if answer.has_all_municipalities else ["has_all_municipalities"]
    return parts.project(", ".join(map(str, [*columns, *lacking])))


def _answer(
    connection: duckdb.DuckDBPyConnection, question: Question, options: argparse.Namespace
) -> None:
    splits = questions.splits_of(options)
    if published.is_older(connection) and (splits[1:] or {*splits} & {"area", "day", "year"}):
        raise published.build_again(f"the split by {' and '.join(splits)}")
    answer = total(connection, question)
    notes = caveats.caveats(connection, question, answer)
    split_by = ",".join(splits) or None
    if options.format:
        for note in [published.SYNTHETIC_NOTE] * answer.is_demo + notes:
            print(note, file=sys.stderr)
        formats.print_result(ask(connection, question, split_by), options.format)
        return
    # Asked first, so that a split that cannot be made leaves no half answer.
    parts = splits and _brief(ask(connection, question, split_by), splits, answer).to_arrow_table()
    print("\n".join([wording.sentence(answer), *notes]))
    if splits:
        formats.print_result(connection.from_arrow(parts), "table")


def run(options: argparse.Namespace) -> None:
    ages = typed.ages(options.ages)
    with questions.asking() as connection:
        require_macro(connection)
        days = typed.days(options.first_day, options.last_day, last_day(connection))
        _answer(
            connection, Question(*days, tuple(options.area or ["IT"]), options.sex, *ages), options
        )

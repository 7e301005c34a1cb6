"""Say how many more people died than expected, for any dates, place, sex and ages."""

import argparse
import sys

import duckdb

from mortality.cli import formats, questions
from mortality.questions import caveats, typed, why, wording
from mortality.questions.asking import Answer, Question, ask, last_day, require_macro, total
from mortality.questions.language import Language
from mortality.warehouse import published

SPLITS = questions.SPLITS | {"day": "start_date"}
SPLITS |= dict.fromkeys(("week", "month", "year", "earlier_years"), "start_date, end_date")
SPLITS |= {"running": "end_date"}
OLDER_SPLITS = {"region", "province", "town", "sex", "age", "week", "month"}  # of schema_version 2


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
    parser.add_argument(
        "--why",
        action="store_true",
        help="split the excess into heat, cold, influenza and the rest",
    )


def _brief(
    parts: duckdb.DuckDBPyRelation, splits: list[str], answer: Answer, reasons: list[str]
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
        *(SPLITS[one] for one in splits if one != "running" or "day" in splits),
        "observed_deaths",
        *(f"round({x}, 1) as {x}" for x in figures + reasons),
    ]
    lacking = [] if answer.has_all_municipalities else ["has_all_municipalities"]
    return parts.project(", ".join(map(str, [*columns, *lacking])))


def _has_own_parts(
    connection: duckdb.DuckDBPyConnection, question: Question, splits: list[str]
) -> bool:
    """Whether each row is of whole provinces and all their people, as the parts are."""
    if not why.is_of_everybody(question) or {*splits} & {
        "town",
        "sex",
        "age",
        "running",
        "earlier_years",
    }:
        return False
    by_area = why.ask_why(connection, question, "area" if "area" in splits else None)
    return not len(by_area.filter("not is_whole_provinces"))


def _with_reasons(
    connection: duckdb.DuckDBPyConnection,
    parts: duckdb.DuckDBPyRelation,
    question: Question,
    split_by: str | None,
) -> duckdb.DuckDBPyRelation:
    keys = ["area_level", "area_name", "start_date"]
    reasons = why.ask_why(connection, question, split_by).pl().select(*keys, *why.PARTS)
    return connection.from_arrow(
        parts.pl().join(reasons, keys, "left", maintain_order="left").to_arrow()
    )


def _answer(
    connection: duckdb.DuckDBPyConnection, question: Question, options: argparse.Namespace
) -> None:
    splits = questions.splits_of(options)
    if published.is_older(connection) and (splits[1:] or {*splits} - OLDER_SPLITS):
        raise published.build_again(f"the split by {' and '.join(splits)}")
    # A caller of an earlier release has neither option.
    language, wants_why = (
        Language(getattr(options, "language", "en")),
        getattr(options, "why", False),
    )
    answer, split_by = total(connection, question), ",".join(splits) or None
    notes = caveats.caveats(connection, question, answer, language)
    parts, reasons = ask(connection, question, split_by), []
    if wants_why:
        require_macro(connection, "why_for")
        notes.insert(0, why.why_in_words(connection, question, language))
        if _has_own_parts(connection, question, splits):
            parts, reasons = _with_reasons(connection, parts, question, split_by), list(why.PARTS)
    if options.format:
        for note in [language.text("sentence.synthetic")] * answer.is_demo + notes:
            print(note, file=sys.stderr)
        formats.print_result(parts, options.format)
        return
    # Asked first, so that a split that cannot be made leaves no half answer.
    brief = splits and _brief(parts, splits, answer, reasons).to_arrow_table()
    print("\n".join([wording.sentence(answer, language), *notes]))
    if splits:
        formats.print_result(connection.from_arrow(brief), "table")


def run(options: argparse.Namespace) -> None:
    ages = typed.ages(options.ages)
    with questions.asking() as connection:
        require_macro(connection)
        days = typed.days(options.first_day, options.last_day, last_day(connection))
        _answer(
            connection, Question(*days, tuple(options.area or ["IT"]), options.sex, *ages), options
        )

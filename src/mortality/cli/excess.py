"""Say how many more people died than expected, for any dates, place, sex and ages."""

import argparse
import sys

import duckdb

from mortality.cli import formats, questions, tables
from mortality.questions import caveats, ranking, typed, why, wording
from mortality.questions.asking import Question, ask, days_asked, require_macro, total
from mortality.questions.language import Language
from mortality.warehouse import published

SPLITS = (*questions.SPLITS, "day", "week", "month", "year", "earlier_years", "running")
OLDER_SPLITS = {"region", "province", "town", "sex", "age", "week", "month"}  # of schema_version 2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--from",
        dest="first_day",
        metavar="DATE",
        help="the first day, such as 2023-07-16, or a month or year; by default four weeks back",
    )
    parser.add_argument(
        "--to", dest="last_day", metavar="DATE", help="the last day; by default that of the data"
    )
    parser.add_argument(
        "--period", help="in place of the days: such as 2022, 2026-06, summer_2022 or first_wave"
    )
    questions.add_arguments(parser, SPLITS)
    questions.add_ranking(parser, ranking.EXCESS_ORDERS)
    parser.add_argument(
        "--why",
        action="store_true",
        help="split the excess into heat, cold, influenza and the rest",
    )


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
    reasons = why.ask_why(connection, question, split_by).pl().select(*keys, *why.FIGURES)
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
    parts = ask(connection, question, split_by)
    if wants_why:
        require_macro(connection, "why_for")
        notes.insert(0, why.why_in_words(connection, question, language))
        if _has_own_parts(connection, question, splits):
            parts = _with_reasons(connection, parts, question, split_by)
    rows = ranking.of_excess(connection, parts.pl(), questions.ranking_of(options, splits))
    if options.format:
        for note in [language.text("sentence.synthetic")] * answer.is_demo + notes:
            print(note, file=sys.stderr)
        formats.print_result(connection.from_arrow(rows.shown.to_arrow()), options.format)
        return
    print("\n".join([wording.sentence(answer, language), *notes]))
    if splits:
        tables.print_table(tables.of_excess(rows.shown.to_dicts(), splits, language))
        for note in rows.notes(language):
            print(note)


def run(options: argparse.Namespace) -> None:
    ages = typed.ages(options.ages)
    with questions.asking() as connection:
        require_macro(connection)
        period = getattr(options, "period", None)
        days = days_asked(connection, options.first_day, options.last_day, period)
        _answer(
            connection, Question(*days, tuple(options.area or ["IT"]), options.sex, *ages), options
        )

"""Say how many more people died than expected, for any dates, place, sex and ages."""

import argparse
import re
import sys
from datetime import date, timedelta

import duckdb

from mortality.cli import formats
from mortality.errors import MortalityError
from mortality.questions import caveats, wording
from mortality.questions.asking import Answer, Question, ask, last_day, require_macro, total
from mortality.warehouse import published

DEFAULT_DAYS = 28
# The columns that tell the parts of a question apart.
SPLITS = {
    "region": "area_name",
    "province": "area_name",
    "town": "area_code, area_name",
    "area": "area_name",
    "day": "start_date",
    "week": "start_date, end_date",
    "month": "start_date, end_date",
    "year": "start_date, end_date",
    "sex": "sex",
    "age": "min_age || coalesce('-' || max_age, '+') as ages",
}
# The macro's messages name its parameters and its sibling.
REWORDINGS = {
    "Use min_age": "Start --ages at",
    "Use max_age": "End --ages at",
    "or leave it out": "or leave the end open, as in 85+",
    "There is no sex": "There is no --sex",
    "Give one of their codes": "Give --area one of their codes",
    "Swap them": "Swap --from and --to",
    "excess_between(first day, last day)": "`mortality sql date_range`",
}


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
    parser.add_argument(
        "--area",
        action="append",
        metavar="NAME",
        help="a region, province, town or area of your own, by name or code; may be repeated",
    )
    parser.add_argument("--sex", default="all", help="male, female or all")
    parser.add_argument("--ages", default="all", help="such as 65+, 65-84, 0-14 or all")
    parser.add_argument(
        "--by",
        choices=SPLITS,
        action="append",
        help="also give each part of the question; may be repeated, as for region and month",
    )
    parser.add_argument(
        "--format",
        choices=formats.FORMATS,
        help="every column, in place of the sentence; csv-it suits a spreadsheet set to Italian",
    )


def _ages(text: str) -> tuple[int, int | None]:
    plain = "".join(text.lower().split()).replace("\u2013", "-")
    if plain == "all":
        return 0, None
    if plain == "0":  # the one class of a single year
        return 0, 0
    match = re.fullmatch(r"([0-9]{1,3})(?:\+|-([0-9]{1,3}))", plain)
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise MortalityError(f"--ages {text} is not a range such as 65+, 65-84, 0-14 or all.")
    return int(match[1]), int(match[2]) if match[2] else None


def _dates(options: argparse.Namespace, end_of_data: date) -> tuple[date, date]:
    from mortality.readers.formats.date_orders import UnclearDate
    from mortality.readers.formats.values import date_parser  # brings in polars

    texts = {"--from": options.first_day, "--to": options.last_day}
    given = {flag: text for flag, text in texts.items() if text is not None}
    parse, expected = date_parser(given.values())
    days = {}
    for flag, text in given.items():
        try:
            days[flag] = parse(text)
            if days[flag].year < 1900:
                raise ValueError(text)
        except ValueError as error:
            lack = error if isinstance(error, UnclearDate) else expected
            raise MortalityError(f"{flag} {text} is not {lack}.") from None
    last = days.get("--to") or max(end_of_data, days.get("--from", end_of_data))
    return days.get("--from") or min(last, end_of_data) - timedelta(DEFAULT_DAYS - 1), last


def _reworded(error: duckdb.Error) -> MortalityError:
    message = str(error).removeprefix("Invalid Input Error: ")
    for macros_words, own_words in REWORDINGS.items():
        message = message.replace(macros_words, own_words)
    return MortalityError(message)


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
    splits = list(dict.fromkeys([options.by] if isinstance(options.by, str) else options.by or []))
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
    ages = _ages(options.ages)
    with published.reading() as connection:
        require_macro(connection)
        days = _dates(options, last_day(connection))
        question = Question(*days, tuple(options.area or ["IT"]), options.sex, *ages)
        try:
            _answer(connection, question, options)
        except duckdb.InvalidInputException as error:
            raise _reworded(error) from None

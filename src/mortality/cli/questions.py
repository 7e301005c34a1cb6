"""What the commands that ask a question share."""

import argparse
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import duckdb

from mortality.cli import formats
from mortality.errors import MortalityError
from mortality.questions.language import LANGUAGES
from mortality.questions.ranking import Ranking
from mortality.warehouse import published

SPLITS = "region", "province", "town", "area", "sex", "age"  # besides those of time
TOWNS_SHOWN = 20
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


def add_arguments(
    parser: argparse.ArgumentParser, splits: Iterable[str], *, by_people: bool = True
) -> None:
    parser.add_argument(
        "--area",
        action="append",
        metavar="NAME",
        help="a region, province, town or area of your own, by name or code; may be repeated",
    )
    if by_people:
        parser.add_argument("--sex", default="all", help="male, female or all")
        parser.add_argument("--ages", default="all", help="such as 65+, 65-84, 0-14 or all")
    parser.add_argument(
        "--by",
        choices=list(splits),
        action="append",
        help="also give each part of the question; may be repeated, as for region and sex",
    )
    parser.add_argument(
        "--format",
        choices=formats.FORMATS,
        help="every column, in place of the sentence; csv-it suits a spreadsheet set to Italian",
    )
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="of the sentence")


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text} is not a whole number from 0 up")
    return int(text)


def add_ranking(parser: argparse.ArgumentParser, orders: Iterable[str]) -> None:
    parser.add_argument(
        "--sort",
        choices=list(orders),
        help="rank the rows of --by; `sure` allows for chance, and is the default for towns",
    )
    parser.add_argument(
        "--top", type=_count, metavar="N", help=f"only the first; 0 is all. {TOWNS_SHOWN} for towns"
    )
    parser.add_argument(
        "--min-deaths", type=_count, metavar="N", help="only the rows with at least so many deaths"
    )


def ranking_of(options: argparse.Namespace, splits: list[str]) -> Ranking:
    """A program that reads `--format` gets every row, in the macro's order, unless it asks."""
    order, top, fewest = (getattr(options, name, None) for name in ("sort", "top", "min_deaths"))
    if not splits and (order or top or fewest):
        raise MortalityError("--sort, --top and --min-deaths rank the rows of --by. Add it.")
    if splits == ["town"] and not options.format:
        return Ranking(order or "sure", TOWNS_SHOWN if top is None else top, fewest or 0)
    return Ranking(order or ("sure" if top else None), top or 0, fewest or 0)


def splits_of(options: argparse.Namespace) -> list[str]:
    return list(dict.fromkeys([options.by] if isinstance(options.by, str) else options.by or []))


@contextmanager
def asking() -> Iterator[duckdb.DuckDBPyConnection]:
    """The connection, with a macro's refusal put in terms of the flags."""
    with published.reading() as connection:
        try:
            yield connection
        except duckdb.InvalidInputException as error:
            message = published.refusal(error)
            for macros_words, own_words in REWORDINGS.items():
                message = message.replace(macros_words, own_words)
            raise MortalityError(message) from None

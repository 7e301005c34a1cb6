"""The command for a question, made from its definition."""

import argparse
import shlex
import sys
from collections.abc import Iterable
from typing import Any

from mortality.cli import formats
from mortality.errors import MortalityError
from mortality.messages import LANGUAGES, Language, Message
from mortality.questions.definition import Definition
from mortality.questions.given import BY, GROUPINGS, Given
from mortality.questions.ranking import Ranking, ranked
from mortality.warehouse import published

TOWNS_SHOWN = 20
DESTINATIONS = {"from": "first_day", "to": "last_day"}  # as a release's callers name them


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(Message("bad-count", text=text))
    return int(text)


def _add_ranking(parser: argparse.ArgumentParser, orders: list[str]) -> None:
    parser.add_argument(
        "--sort",
        choices=orders,
        help="rank the rows of --by; `sure` allows for chance, and is the default for towns",
    )
    parser.add_argument(
        "--top", type=_count, metavar="N", help=f"only the first; 0 is all. {TOWNS_SHOWN} for towns"
    )
    parser.add_argument(
        "--min-deaths", type=_count, metavar="N", help="only the rows with at least so many deaths"
    )


class _OrAnyGrouping(tuple[str, ...]):
    """Only the warehouse knows the user's own groupings, so it is left to refuse other words."""

    def __contains__(self, word: object) -> bool:
        return True


class QuestionCommand:
    def __init__(self, definition: Definition[Any]) -> None:
        self.definition, self.__doc__ = definition, definition.summary

    def _splits(self) -> Iterable[str]:
        splits = self.definition.splits
        return _OrAnyGrouping((*splits, *GROUPINGS)) if self.definition.takes_groupings else splits

    def add_arguments(self, parser: argparse.ArgumentParser) -> None:
        for one in self.definition.parameters:
            how: dict[str, Any] = {
                "action": "append" if one.repeats else "store",
                "default": one.default,
                "choices": self._splits() if one is BY else None,
                "metavar": one.metavar or (None if one is BY else one.name.upper()),
            }
            parser.add_argument(
                f"--{one.name}",
                dest=DESTINATIONS.get(one.name, one.name),
                help=one.help,
                **({"action": "store_true"} if one.is_switch else how),
            )
        parser.add_argument(
            "--format",
            choices=formats.WITH_WORKBOOK,
            help="every column, in place of the sentence; csv-it suits an Italian spreadsheet",
        )
        formats.add_output(parser)
        parser.add_argument("--language", choices=LANGUAGES, default="en", help="of all the words")
        if self.definition.orders:
            _add_ranking(parser, list(self.definition.orders))

    def _ranking(self, flags: dict[str, Any], splits: list[str], orders: list[str]) -> Ranking:
        """A program that reads `--format` gets every row, in the macro's order, unless it asks."""
        order, top, fewest = map(flags.get, ("sort", "top", "min_deaths"))
        if order and order not in orders:
            raise MortalityError(Message("bad-choice", name="--sort", choices=orders))
        if not splits and (order or top or fewest):
            raise MortalityError(Message("bad-ranking"))
        if splits == ["town"] and not (flags.get("format") or flags.get("output")):
            return Ranking(order or "sure", TOWNS_SHOWN if top is None else top, fewest or 0)
        return Ranking(order or ("sure" if top else None), top or 0, fewest or 0)

    def _as_typed(self, values: dict[str, Any]) -> str:
        words, given = ["mortality", self.definition.name], Given(values)
        for one in self.definition.parameters:
            if one.is_switch:
                words += [f"--{one.name}"] * given.is_on(one.name)
            else:
                words += [
                    x
                    for text in given.all(one.name)
                    if text != one.default
                    for x in (f"--{one.name}", text)
                ]
        return shlex.join(words)

    def run(self, options: argparse.Namespace) -> None:
        definition, flags = self.definition, vars(options)
        values = flags | {name: flags.get(dest) for name, dest in DESTINATIONS.items()}
        given = Given(values | {"by": flags.get("by") or definition.splits_shown})
        definition = definition.as_asked(given)
        language = Language(flags.get("language", "en"))
        ranking = self._ranking(flags, given.splits, list(definition.orders))
        with published.reading() as connection, published.refusing():
            reply = definition.reply(connection, given, language)
            rows = ranked(
                connection, reply.rows, ranking, definition.orders, definition.ranked_columns
            )
            if flags.get("format") or flags.get("output"):
                synthetic = [language.text("sentence.synthetic")] * published.is_demo(connection)
                # A table that comes unasked stands for no sentence, so that is still said.
                said = [reply.sentence] if definition.splits_shown else synthetic
                sys.stderr.writelines(f"{line}\n" for line in [*said, *reply.notes])
                about = formats.About(
                    self._as_typed(values), [reply.sentence, *reply.notes], language
                )
                formats.deliver(
                    connection, connection.from_arrow(rows.shown.to_arrow()), options, about
                )
                return
        print(reply.sentence, *reply.notes, sep="\n")
        if definition.table and (given.splits or reply.rows.height > 1):
            formats.print_table(definition.table(rows.shown.to_dicts(), given.splits, language))
            sys.stdout.writelines(f"{note}\n" for note in rows.notes(language))

"""The `mortality` command. Each subcommand has `add_arguments` and `run`."""

import argparse
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version
from typing import Any

import duckdb

from mortality.cli import build, bulletin, changes, export, fetch, report, serve, sql
from mortality.cli.flags import Parser, language_of
from mortality.cli.questions import QuestionCommand
from mortality.errors import MortalityError
from mortality.messages.refusals import without_codes
from mortality.questions.every import QUESTIONS
from mortality.system import paths, streams
from mortality.warehouse import published

COMMANDS: dict[str, Any] = {
    "fetch": fetch,
    "build": build,
    **{name: QuestionCommand(one) for name, one in QUESTIONS.items() if one.has_command},
    "bulletin": bulletin,
    "changes": changes,
    "sql": sql,
    "serve": serve,
    "report": report,
    "export": export,
}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        print(f"mortality {version('mortality')}")
        with suppress(MortalityError, duckdb.Error), published.connect() as connection:
            print(f"{paths.warehouse_file()}: {published.stamp(connection)}")
        parser.exit()


def main(arguments: Sequence[str] | None = None) -> int:
    streams.print_any_text()
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    language = language_of(arguments)
    parser = Parser(
        prog="mortality",
        description="Excess deaths and life expectancy for Italy.",
        language=language,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="with the warehouse's stamp")
    subparsers = parser.add_subparsers(dest="command", required=True)
    for name, command in COMMANDS.items():
        words = {"help": command.__doc__, "description": command.__doc__, "language": language}
        command.add_arguments(subparsers.add_parser(name, **words))
    try:
        if arguments[:1] == ["build"]:  # argparse would refuse dbt's flags
            options = argparse.Namespace(command="build", dbt_arguments=arguments[1:])
        else:
            options = parser.read(arguments)
        COMMANDS[options.command].run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (MortalityError, OSError, duckdb.Error) as error:
        said = error.message if isinstance(error, MortalityError) else without_codes(error)
        print(f"mortality: {language.say(said)}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0

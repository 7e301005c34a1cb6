"""The `mortality` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

import duckdb

from mortality.cli import build, excess, export, fetch, outlook, rates, report, serve, sql
from mortality.errors import MortalityError
from mortality.system import streams

COMMANDS = {
    "fetch": fetch,
    "build": build,
    "excess": excess,
    "rates": rates,
    "outlook": outlook,
    "sql": sql,
    "serve": serve,
    "report": report,
    "export": export,
}


def main(arguments: Sequence[str] | None = None) -> int:
    streams.print_any_text()
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    parser = argparse.ArgumentParser(
        prog="mortality", description="Excess deaths and life expectancy for Italy."
    )
    parser.add_argument("--version", action="version", version=f"mortality {version('mortality')}")
    subparsers = parser.add_subparsers(dest="command", required=True)
    for name, command in COMMANDS.items():
        summary = command.__doc__
        command.add_arguments(subparsers.add_parser(name, help=summary, description=summary))
    try:
        if arguments[:1] == ["build"]:  # argparse would refuse dbt's flags
            options = argparse.Namespace(command="build", dbt_arguments=arguments[1:])
        else:
            options = parser.parse_args(arguments)
        COMMANDS[options.command].run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (MortalityError, OSError, duckdb.Error) as error:
        print(f"mortality: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0

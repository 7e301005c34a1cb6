"""Run `dbt build` from any folder. Every further argument goes to dbt."""

import argparse
import os
import platform
import re
import sys
from importlib import metadata

from packaging.specifiers import SpecifierSet

from mortality.cli.build_display import build_with_bar
from mortality.errors import MortalityError
from mortality.system import machine, paths, progress

_OUTPUT_FLAG = re.compile(
    r"--(no-)?(debug|quiet|log-.*|print.*|use-colors.*|show.*|help|version)(=.*)?|-[xf]*[dqhvV].*"
)
_OUTPUT_VARIABLE = re.compile(r"DBT_(ENGINE_)?(DEBUG|QUIET|LOG_(FORMAT|LEVEL).*|(NO_)?PRINT)")


def asks_for_dbts_output(dbt_arguments: list[str]) -> bool:
    variables = (name for name, value in os.environ.items() if value)
    return any(map(_OUTPUT_FLAG.fullmatch, dbt_arguments)) or any(
        map(_OUTPUT_VARIABLE.fullmatch, variables)
    )


def _check_python() -> None:
    """uv installs a package past its upper bound on Python, where dbt then fails to load."""
    allowed = SpecifierSet(metadata.metadata("mortality")["Requires-Python"])
    major, minor, _ = platform.python_version_tuple()
    if f"{major}.{minor}" not in allowed:
        versions = list(allowed.filter(f"3.{number}" for number in range(100)))
        raise MortalityError(
            f"a build needs Python {versions[0]} to {versions[-1]}, and this is {major}.{minor}. "
            f"Install again with `uv tool install --python {versions[-1]} ...`."
        )


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dbt_arguments", nargs="*")


def run(options: argparse.Namespace) -> None:
    _check_python()
    # dbt would write these into the project, which here lies inside the installed package.
    work = paths.work_dir().resolve()
    os.environ.update(
        DBT_PROJECT_DIR=str(paths.project_dir()),
        DBT_PROFILES_DIR=str(paths.project_dir()),
        DBT_TARGET_PATH=str(work / "target"),
        DBT_LOG_PATH=str(work / "logs"),
    )
    os.environ["MORTALITY_WORKERS"] = str(machine.workers())  # the profile cannot count cores
    if progress.is_terminal() and not asks_for_dbts_output(options.dbt_arguments):
        sys.exit(build_with_bar(options.dbt_arguments))
    from dbt.cli.main import cli  # takes seconds to load

    cli(["build", *options.dbt_arguments], prog_name="mortality")

"""Run `dbt build` from any folder. Every further argument goes to dbt."""

import argparse
import os

from mortality import paths


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("dbt_arguments", nargs="*")


def run(options: argparse.Namespace) -> None:
    # dbt would write these into the project, which here lies inside the installed package.
    work = paths.work_dir().resolve()
    os.environ.update(
        DBT_PROJECT_DIR=str(paths.project_dir()),
        DBT_PROFILES_DIR=str(paths.project_dir()),
        DBT_TARGET_PATH=str(work / "target"),
        DBT_LOG_PATH=str(work / "logs"),
    )
    from dbt.cli.main import cli  # takes seconds to load

    cli(["build", *options.dbt_arguments], prog_name="mortality")

"""`mortality.cli.excess`, which is now made from the question's definition."""

import argparse

from mortality.cli import COMMANDS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    COMMANDS["excess"].add_arguments(parser)


def run(options: argparse.Namespace) -> None:
    COMMANDS["excess"].run(options)

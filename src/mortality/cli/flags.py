"""Read the flags. argparse speaks English only, so in Italian its errors are worded here."""

import argparse
import re
import sys
from collections.abc import Sequence
from typing import Any

from mortality.messages import ENGLISH, Language, Message


def language_of(arguments: Sequence[str]) -> Language:
    """Known before the rest is read, so that a fault in the rest can be told in it."""
    is_italian = re.search(r"\0--l[a-z]*[=\0]it\0", "\0".join(["", *arguments, ""]))
    return Language("it") if is_italian else ENGLISH


class Parser(argparse.ArgumentParser):
    def __init__(self, *, language: Language, **options: Any) -> None:
        self._language, self._choices = language, dict[str, list[str]]()
        super().__init__(exit_on_error=language is ENGLISH, **options)
        self._commands: Any = None

    def add_subparsers(self, **options: Any) -> Any:
        self._commands = super().add_subparsers(**options)
        return self._commands

    def add_argument(self, *names: Any, **options: Any) -> argparse.Action:
        self._choices[names[-1]] = list(options.get("choices") or ())
        return super().add_argument(*names, **options)

    def read(self, arguments: Sequence[str]) -> argparse.Namespace:
        if self._language is ENGLISH:
            return self.parse_args(arguments)
        try:
            options, unknown = self.parse_known_args(arguments)
            if not unknown:
                return options
            fault = Message("bad-flags", texts=unknown)
        except argparse.ArgumentError as error:
            name, commands = error.argument_name or "", self._commands.choices
            command = commands.get(arguments[0])
            choices = command._choices.get(name) if command else list(commands)
            fault = Message(
                "bad-choice" if choices else "bad-value", name=name, choices=choices or []
            )
        print(f"mortality: {self._language.say(fault)}", file=sys.stderr)
        raise SystemExit(2)

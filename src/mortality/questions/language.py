"""Words, numbers and dates in a language. The page reads the same texts, in its language.js."""

import json
import re
from collections.abc import Sequence
from datetime import date
from functools import cache
from pathlib import Path

from mortality.errors import MortalityError

LANGUAGES = ("en", "it")
TEXTS = Path(__file__).parents[1] / "report/assets/text"
PLACEHOLDER = re.compile(r"((\w+) )?\{(\w+)\}")  # with the word before it
# An Italian article follows the sound of its number: otto, undici, uno, and zero.
SOUNDS = {"vowel": r"8|11(?!\d)|1(?![\d.°])", "zero": "0"}


@cache
def texts_of(code: str) -> dict[str, str]:
    return dict(json.loads((TEXTS / f"{code}.json").read_text(encoding="utf-8")))


class Language:
    def __init__(self, code: str = "en") -> None:
        if code not in LANGUAGES:
            raise MortalityError(f"there is no language {code}. Use {' or '.join(LANGUAGES)}.")
        self.code, self._texts = code, texts_of(code)

    def text(self, *keys: str, **values: object) -> str:
        """The first of the keys that the language has words for."""

        def fill(match: re.Match[str]) -> str:
            value = str(values[match[3]])
            sound = next((name for name, start in SOUNDS.items() if re.match(start, value)), None)
            return (self._texts.get(f"before.{sound}.{match[2]}") or match[1] or "") + value

        return PLACEHOLDER.sub(fill, next(filter(None, map(self._texts.get, keys))))

    def known(self, phrase: str) -> str:
        """A phrase that the warehouse holds in English, translated if the project ships it."""
        return self._texts.get(f"known.{phrase}", phrase)

    def counted(self, key: str, count: int, **values: object) -> str:
        form = "one" if count == 1 else "many"
        return self.text(f"{key}.{form}", count=self.number(count), **values)

    def number(self, value: float, digits: int = 0, sign: str = "") -> str:
        marks = {ord(","): self._texts["thousands"], ord("."): self._texts["csv.decimal"]}
        is_zero = not round(value, digits)
        return f"{0 if is_zero else value:{'' if is_zero else sign},.{digits}f}".translate(marks)

    def between(self, lower: float, upper: float, digits: int = 0, sign: str = "") -> str:
        ends = (self.number(end, digits, sign) for end in (lower, upper))
        return self.text("between", lower=next(ends), upper=next(ends))

    def listed(self, items: Sequence[str]) -> str:
        *others, last = items
        return self.text("list", others=", ".join(others), last=last) if others else last

    def day(self, when: date, parts: int = 3) -> str:
        """With its month and year, or only the first `parts` of the three."""
        number = self._texts["firstOfMonth"] if when.day == 1 else str(when.day)
        month = self._texts["months"].split()[when.month - 1]
        return " ".join([number, month, str(when.year)][:parts])

    def dates(self, start: date, end: date) -> str:
        if start == end:
            return self.text("when.day", day=self.day(end))
        parts = 3 if start.year != end.year else 2 if start.month != end.month else 1
        return self.text("when.days", first=self.day(start, parts), last=self.day(end))


ENGLISH = Language()


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]

"""Words, numbers and dates in a language. The page's language.js fills the same entries."""

import math
import re
import threading
from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import Any

from fluent.runtime import FluentBundle
from fluent.runtime.types import FluentType

from mortality.confidence import PERCENT
from mortality.errors import MortalityError
from mortality.messages import catalogue
from mortality.messages.message import Message

LANGUAGES = ("en", "it")
MOST_LISTED = 8
# An Italian article follows the sound of its number: otto, undici, uno, and zero.
SOUNDS = {"vowel": r"8|11(?!\d)|1(?![\d.°])", "zero": "0"}
# Fluent sets each value between these two marks, which shows where the catalogue's words end.
OPENS, CLOSES = "\u2068", "\u2069"
BEFORE_NUMBER = re.compile(rf"\b(\w{{2,3}}){CLOSES}* {OPENS}+(?=(\d.?))")
LONG = 200  # Fluent refuses a part of thousands of characters, so long values are put in last


class _Items(list[str], FluentType):
    def format(self, locale: object) -> str:
        return Language(str(locale)).few(self)


class _Bundle:
    """A language's entries, of which each file is read when it is first needed."""

    def __init__(self, language: "Language") -> None:
        functions: dict[str, Any] = {
            "AND": language.listed,
            "CLAUSES": "; ".join,
            "COUNT": len,
            "DATES": lambda first, last: language.dates(*map(date.fromisoformat, (first, last))),
            "DAY": language.day_as_written,
            "FEW": language.few,
            "MONTH": language.month,
        }
        self.entries = FluentBundle([language.code], functions)
        self._code, self._unread = language.code, list(catalogue.PARTS)
        self._lock = threading.Lock()

    def first_of(self, codes: Sequence[str]) -> str | None:
        """Of codes that stand in one file."""
        with self._lock:
            while not (found := next(filter(self.entries.has_message, codes), None)):
                if not self._unread:
                    break
                self.entries.add_resource(catalogue.resource(self._code, self._unread.pop(0)))
        return found


@cache
def _bundle(code: str) -> _Bundle:
    return _Bundle(Language(code))


class Language:
    """`face` is what the reader uses, since a refusal names a flag, an argument or a field."""

    def __init__(self, code: str = "en", face: str = "command") -> None:
        if code not in LANGUAGES:
            raise MortalityError(Message("bad-language", text=code, choices=LANGUAGES))
        self.code, self.face = code, face

    def text(self, *keys: str, **values: object) -> str:
        """The first of the keys that the language has words for."""
        bundle, long = _bundle(self.code), list[str]()
        if not (code := bundle.first_of([*map(catalogue.code_of, keys)])):
            raise LookupError(f"the catalogue {self.code} has no {keys[-1]}")

        def prepared(value: object) -> object:
            if isinstance(value, list):
                return _Items(str(prepared(item)) for item in value)
            value = self.say(value) if isinstance(value, str) else value
            if isinstance(value, str) and len(value) > LONG:
                long.append(value)
                return f"\0{len(long) - 1}\0"
            return value

        given = {name: prepared(value) for name, value in values.items()}
        pattern = bundle.entries.get_message(code).value
        assert pattern is not None
        words, faults = bundle.entries.format_pattern(
            pattern, {"level": PERCENT, "face": self.face} | given
        )
        if faults:
            raise LookupError(f"{code} in the catalogue {self.code}: {faults[0]!r}")
        plain = BEFORE_NUMBER.sub(self._article, str(words)).replace(OPENS, "").replace(CLOSES, "")
        return re.sub(r"\0(\d+)\0", lambda at: long[int(at[1])], plain) if long else plain

    def say(self, message: str) -> str:
        """Text that is no message stays as it is."""
        if not isinstance(message, Message):
            return message
        is_as_made = (self.code, self.face) == ("en", "command")
        return str(message) if is_as_made else self.text(message.code, **message.values)

    def _article(self, match: re.Match[str]) -> str:
        after = match.string[match.end() :]
        sound = next((name for name, start in SOUNDS.items() if re.match(start, after)), None)
        return self._word(f"before.{sound}.{match[1]}") or match[0]

    def _word(self, key: str) -> str | None:
        """One of words.ftl that a language may do without."""
        bundle = _bundle(self.code)
        bundle.first_of(["language"])
        return self.text(key) if bundle.entries.has_message(catalogue.code_of(key)) else None

    def if_known(self, key: str) -> str | None:
        return self.text(key) if _bundle(self.code).first_of([catalogue.code_of(key)]) else None

    def known(self, phrase: str) -> str:
        """A value that the warehouse holds in English, translated if the project ships it."""
        return self._word(f"known.{phrase}") or phrase

    def counted(self, key: str, count: int, **values: object) -> str:
        return self.text(key, count=count, **values)

    def number(self, value: float, digits: int = 0, sign: str = "") -> str:
        value = rounded(value, digits)
        written = f"{value or 0:{sign if value else ''},.{digits}f}"
        return written.translate(_marks(self.code))

    def between(self, lower: float, upper: float, digits: int = 0, sign: str = "") -> str:
        ends = (self.number(end, digits, sign) for end in (lower, upper))
        return self.text("between", lower=next(ends), upper=next(ends))

    def listed(self, items: Sequence[str], joint: str = "list") -> str:
        *others, last = items
        return self.text(joint, others=", ".join(others), last=last) if others else last

    def few(
        self, items: Sequence[str], most: int = MOST_LISTED, rest: str = "more", each: str = ""
    ) -> str:
        """The first few, and how many more. `each` is an entry that words one `item`."""
        shown = [self.text(f"{each}.{x}", each, item=x) if each else x for x in items[:most]]
        if items[most:]:
            return self.listed([*shown, self.counted(rest, len(items) - most)])
        return self.listed(shown, "few") if shown else ""

    def day(self, when: date, parts: int = 3) -> str:
        """With its month and year, or only the first `parts` of the three."""
        number = self.text("firstOfMonth") if when.day == 1 else str(when.day)
        return " ".join([number, self.month(when.month), str(when.year)][:parts])

    def month(self, number: int) -> str:
        return self.text("months").split()[number - 1]

    def day_as_written(self, text: str, parts: int = 3) -> str:
        """From 2020-03-01, or from what was typed in its place."""
        try:
            return self.day(date.fromisoformat(text), parts)
        except ValueError:
            return text

    def dates(self, start: date, end: date) -> str:
        if start == end:
            return self.text("when.day", day=self.day(end))
        parts = 3 if start.year != end.year else 2 if start.month != end.month else 1
        return self.text("when.days", first=self.day(start, parts), last=self.day(end))


@cache
def _marks(code: str) -> dict[int, str]:
    return {
        ord(","): Language(code).text("thousands"),
        ord("."): Language(code).text("csv.decimal"),
    }


ENGLISH = Language()


def rounded(value: float, digits: int = 0) -> float:
    """A half goes away from zero, as on the page. Python's `round` would take it to the even."""
    return math.copysign(math.floor(abs(value) * 10**digits + 0.5), value) / 10.0**digits


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]

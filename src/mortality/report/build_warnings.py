"""The build's warnings in Italian. assets/warnings.it.toml has the templates, and their syntax."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from mortality.questions.language import SOUNDS, Language, texts_of

CATALOGUE = Path(__file__).parent / "assets" / "warnings.it.toml"
SLOT = re.compile(r"\{(?:(\w+):)?(\w+)\}")  # {kind} or {name:kind}
# {name} or {name|one|many}, with any article before it
FILLED = re.compile(r"(\b(\w{2,3}) )?\{(\w+)(?:\|([^|}]*)\|([^|}]*))?\}")
# A message can be cut into slots in very many ways. Real ones take a few hundred tries.
MOST_CHARACTERS, MOST_TRIES = 10_000, 10_000

ITALIAN = Language("it")
MONTHS = dict(zip(*(texts_of(code)["months"].split() for code in ("en", "it")), strict=True))


def _decimal(text: str) -> str:
    return ITALIAN.number(float(text), len(f"{Decimal(text):f}".partition(".")[2]))


def _iso_day(text: str) -> str:
    try:
        return ITALIAN.day(date.fromisoformat(text))
    except ValueError:
        return text


# The kinds of slot that hold no other: what each looks like, and how Italian writes it.
VALUES: dict[str, tuple[str, Callable[[str], str]]] = {
    "text": (r"(?s).+", str),
    "name": (r"[^,]+", str),
    "file": (r".+\.\w{2,7}\)*", str),  # or one in an archive: a.zip (b.csv)
    "quoted": (r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\"""", str),
    "word": (r"\w+", str),
    "any_year": (r"\{year\}", str),  # as in POSAS_{year}_it_Comuni.zip, where it is no slot
    "digits": (r"[0-9]+", str),
    "count": (r"[0-9]{1,12}(,[0-9]{3}){0,4}", lambda x: ITALIAN.number(int(x.replace(",", "")))),
    "decimal": (r"-?[0-9]{1,12}(\.[0-9]{1,12})?(e[-+][0-9]{2})?", _decimal),
    "iso": (r"[0-9]{4}-[0-9]{2}-[0-9]{2}", _iso_day),
    "month": ("|".join(MONTHS), MONTHS.__getitem__),
}


@dataclass(frozen=True)
class _Words:
    text: str
    is_plural: bool


class _TooManyTries(Exception):
    pass


@cache
def catalogue() -> dict[str, Any]:
    return tomllib.loads(CATALOGUE.read_text(encoding="utf-8"))


def _filled(template: str, slots: Mapping[str, _Words]) -> str:
    def fill(match: re.Match[str]) -> str:
        before, article, name, one, many = match.groups()
        value = slots[name].text
        if one is not None:
            value = (many if slots[name].is_plural else one).replace("#", value)
        sound = next((sound for sound, start in SOUNDS.items() if re.match(start, value)), None)
        return (texts_of("it").get(f"before.{sound}.{article}") or before or "") + value

    return FILLED.sub(fill, template)


def _places_of(part: str, text: str) -> Iterator[int]:
    at = -1
    while (at := text.find(part, at + 1)) >= 0:
        yield at


class _Reading:
    """Of one message. Each method gives None if the whole of its text does not fit."""

    def __init__(self) -> None:
        self._tries = 0

    def template(self, english: str, italian: str, text: str) -> _Words | None:
        if not text.endswith(english.rpartition("}")[2]):
            return None
        if (slots := self._slots(english, text)) is None:
            return None
        return _Words(_filled(italian, slots), any(slot.is_plural for slot in slots.values()))

    def _slots(self, english: str, text: str) -> dict[str, _Words] | None:
        if not (slot := SLOT.search(english)):
            return {} if text == english else None
        if not text.startswith(english[: slot.start()]):
            return None
        text, rest = text[slot.start() :], english[slot.end() :]
        for end in _places_of(rest.partition("{")[0], text) if rest else [len(text)]:
            words = self._kind(slot[2], text[:end])
            if words and (others := self._slots(rest, text[end:])) is not None:
                return {slot[1] or slot[2]: words, **others}
        return None

    def _kind(self, kind: str, text: str) -> _Words | None:
        self._tries += 1
        if self._tries > MOST_TRIES:
            raise _TooManyTries
        if kind in VALUES:
            pattern, write = VALUES[kind]
            is_plural = kind == "count" and text != "1"
            return _Words(write(text), is_plural) if re.fullmatch(pattern, text) else None
        if kind in catalogue()["lists"]:
            return self._list(text, **catalogue()["lists"][kind])
        forms = catalogue()["phrases"][kind].items()
        return next(filter(None, (self.template(en, it, text) for en, it in forms)), None)

    def _list(self, text: str, of: str, by: str = ", ", rest: str = "others") -> _Words | None:
        named, _, tail = text.rpartition(" and ")
        others = self._kind(rest, tail) if named else None
        items: list[str] = []
        pending: list[str] = []  # an item may hold the separator
        for piece in (named if others else text).split(by):
            pending.append(piece)
            if words := self._kind(of, by.join(pending)):
                items.append(words.text)
                pending = []
        if pending:
            return None
        items += [others.text] if others else []
        return _Words(by.join(items) if by == "; " else ITALIAN.listed(items), len(items) > 1)


def in_italian(message: str) -> str | None:
    """None if no template fits the whole message, as may be with an older release's warehouse."""
    if len(message) > MOST_CHARACTERS:
        return None
    reading = _Reading()
    with suppress(_TooManyTries):
        for warning in (*catalogue()["warnings"], *catalogue()["refusals"]):
            if words := reading.template(warning["en"], warning["it"], message):
                return words.text
    return None

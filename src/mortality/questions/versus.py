"""The second side of a comparison, as it is typed: an area, a sex, ages, a year or a period."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.questions import asking, typed
from mortality.questions.given import Given, Parameter

VERSUS = Parameter(
    "versus",
    "compare with an area, `rest`, a sex, ages, a year, a period or FROM..TO; may be repeated",
    "X",
    repeats=True,
)
REST = ("rest", "resto")
SEXES = r"(fe)?males?|(wo)?men|maschi|femmine|uomini|donne"
AGES = r"\d{1,3} ?(\+|[-\u2013] ?\d{1,3})"
YEARS = r"((?:19|20)\d\d)(?: ?(?:[-\u2013]|\.\.) ?((?:19|20)\d\d))?"


class Versus(NamedTuple):
    """What is None is the same as on the first side."""

    areas: tuple[str, ...] | None = None
    sex: str | None = None
    ages: tuple[int, int | None] | None = None
    days: tuple[date, date] | None = None

    @property
    def is_rest(self) -> bool:
        return any(area.strip().lower() in REST for area in self.areas or ())


def _days(
    connection: DuckDBPyConnection, text: str, in_year: Callable[[int], tuple[date, date]]
) -> tuple[date, date] | None:
    if years := re.fullmatch(YEARS, text):
        first, last = int(years[1]), years[2]
        return (date(first, 1, 1), date(int(last), 12, 31)) if last else in_year(first)
    if text.isdecimal():  # an area's code
        return None
    if ".." in text or re.match(r"\d{4}-\d", text):
        return asking.days_asked(connection, None, None, text)
    with suppress(MortalityError):
        return asking.days_asked(connection, None, None, text)
    return None


def read(
    connection: DuckDBPyConnection, given: Given, in_year: Callable[[int], tuple[date, date]]
) -> Versus:
    """`in_year` gives the days that a bare year means."""
    areas, found = [], dict[str, object]()
    for text in map(str.strip, given.all("versus")):
        kind: str = "areas"
        value: object = None
        if re.fullmatch(SEXES, text.lower()):
            kind, value = "sex", text.lower().removesuffix("s")
        elif re.fullmatch(AGES, text):
            kind, value = "ages", typed.ages(text)
        elif days := _days(connection, text, in_year):
            kind, value = "days", days
        if kind == "areas":
            areas.append(text)
        elif found.setdefault(kind, value) != value:
            raise MortalityError(Message("bad-versus-twice", text=text))
    versus = Versus(tuple(areas) or None, **found)  # type: ignore[arg-type]
    if versus.is_rest and areas[1:]:
        raise MortalityError(Message("bad-versus-twice", text=areas[-1]))
    return versus

"""A question's parameters, and their values as a command, an address or a call gave them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from mortality.questions import typed


@dataclass(frozen=True)
class Parameter:
    name: str  # of the flag, and in an address
    help: str
    metavar: str | None = None
    repeats: bool = False
    is_switch: bool = False
    default: str | None = None
    keyword: str | None = None  # in the library, if `name` will not do


FROM = Parameter(
    "from",
    "the first day, such as 2023-07-16, or a month or year; by default four weeks back",
    "DATE",
    keyword="start_date",
)
TO = Parameter("to", "the last day; by default that of the data", "DATE", keyword="end_date")
PERIOD = Parameter(
    "period", "in place of the days: such as 2022, 2026-06, summer_2022 or first_wave"
)
AREA = Parameter(
    "area",
    "a region, province, town or area of your own, by name or code; may be repeated",
    "NAME",
    repeats=True,
)
SEX = Parameter("sex", "male, female or all", default="all")
AGES = Parameter("ages", "such as 65+, 65-84, 0-14 or all", default="all")
BY = Parameter(
    "by",
    "also give each part of the question; may be repeated, as for region and sex. "
    "A grouping of your own will do too",
    repeats=True,
)
BASELINE = Parameter(
    "baseline",
    "what to expect: pooled, the default; pre_pandemic; historical_mean; eurostat; recent_mean; "
    "or all, side by side",
    "NAME",
)
DAYS, PEOPLE = (FROM, TO, PERIOD), (SEX, AGES)
PLACE_SPLITS, PEOPLE_SPLITS = ("region", "province", "town", "area"), ("sex", "age")
GROUPINGS = "town_size", "asl", "income", "inner_area", "urbanisation", "terrain"


class Given:
    """By each parameter's name: text, a list of texts, or None. `ages` may be a pair of numbers."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values
        words = (word.strip().lower() for by in self.all("by") for word in by.split(","))
        self.splits = list(dict.fromkeys(filter(None, words)))

    def all(self, name: str) -> list[str]:
        value = self._values.get(name)
        return [] if value is None else [value] if isinstance(value, str) else list(value)

    def one(self, name: str) -> str | None:
        return next(iter(self.all(name)), None)

    def is_on(self, name: str) -> bool:
        return bool(self._values.get(name))

    def areas(self, name: str = "area") -> tuple[str, ...]:
        return tuple(self.all(name) or ["IT"])

    def people(self) -> tuple[str, int, int | None]:
        ages = self._values.get("ages")
        bounds = ages if isinstance(ages, tuple) else typed.ages(self.one("ages") or "all")
        return self.one("sex") or "all", *bounds

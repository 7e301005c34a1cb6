"""From an address to a question, and its size. Values are only ever bound, never made into SQL."""

import re
from datetime import date
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection
from starlette.datastructures import QueryParams

from mortality.baselines.choices import ALL, BASELINES, as_named
from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.questions.definition import Definition
from mortality.questions.given import Given

MOST_ROWS = 20_000
MOST_SECONDS = 20
LIGHT_ROWS, LIGHT_DAYS = 1_500, 800  # past either, a question takes seconds
DAYS_OF = {"day": 1, "week": 7, "month": 31, "year": 366}
PARTS_OF = {"sex": 2, "age": 7}
PLACES = {
    "region": "region_code",
    "province": "province_code",
    "town": "municipality_code",
    "area": "area_code",
}


class Size(NamedTuple):
    rows: int  # at least
    days: int

    @property
    def is_heavy(self) -> bool:
        return self.rows > LIGHT_ROWS or self.days > LIGHT_DAYS


def too_large(limit: str, count: float = 0) -> MortalityError:
    return MortalityError(Message("past-by-limit", limit=limit, count=count))


def given_in(address: QueryParams, definition: Definition[Any]) -> Given:
    known = {one.name: one for one in definition.parameters if not one.is_switch}
    for name in address:
        if name not in known:
            raise MortalityError(Message("bad-parameter", name=name, choices=known))
        if not known[name].repeats and address.getlist(name)[1:]:
            raise MortalityError(Message("bad-repeat", name=name))
    # A form sends its empty fields too, and an address reads + as a space.
    values = {name: list(filter(None, address.getlist(name))) for name in address}
    for name in {"ages", "versus", "versus_ages"} & {*values}:
        values[name] = [re.sub(r"^(\d+) $", r"\1+", text) for text in values[name]]
    return Given(values)


def size_of(connection: DuckDBPyConnection, definition: Definition[Any], given: Given) -> Size:
    """Counted first, so that too many rows are refused at once, and a heavy question is known."""
    definition = definition.as_asked(given)
    question, rows = definition.question(connection, given), 1
    ((first, last),) = connection.sql("select first_date, last_date from build_info").fetchall()
    start, end = definition.days(question) if definition.days else (date.max, date.max)
    days = max((min(end, last) - max(start, first)).days + 1, 1)
    if "earlier_years" in given.splits:
        rows = max(start.year - first.year - 4, 1)  # the first five years have no baseline
        days *= rows
    if as_named(given.one("baseline")) == ALL:
        rows *= len(BASELINES)
    for split in given.splits:
        if split in DAYS_OF:
            rows *= max(days // DAYS_OF[split], 1)
        elif split in PLACES:
            count = f"""select count(distinct {PLACES[split]})
                from towns_of(?) join coverage using (municipality_code)"""
            rows *= connection.execute(count, [list(question.areas)]).fetchall()[0][0]
        elif split in PARTS_OF and given.one("ages" if split == "age" else split) in (None, "all"):
            rows *= PARTS_OF[split]
    if rows > MOST_ROWS:
        raise too_large("rows", MOST_ROWS)
    return Size(rows, days)

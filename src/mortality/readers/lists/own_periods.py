"""Read the user's own periods: a name, and a first and a last day."""

import re
from collections.abc import Iterable, Iterator
from datetime import date, timedelta

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import limits, values
from mortality.readers.formats.tables import Table
from mortality.readers.lists import typed_lists
from mortality.readers.lists.names import name_key
from mortality.readers.lists.typed_lists import MEND
from mortality.readers.notices import Notices

SCHEMA = pl.Schema({"period_name": pl.String, "start_date": pl.Date, "end_date": pl.Date})
ENDS = ("startdate", "enddate")
YEARS = range(1900, 2101)
DAY = r"(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d? [^\W\d]{3,9}\.? \d{4}|\b(?:\d{8}|[34]\d{4})\b)"
# A note may say when the list was made. Only a row has two days.
ROW_VALUES = rf"{DAY}.{{1,20}}?{DAY}"
Days = tuple[date, date]


def is_header(columns: list[str]) -> bool:
    # A table of estimates that was exported into the data folder has these columns too.
    return {"periodname", *ENDS} <= set(columns) and "areacode" not in columns


def _automatic(name: str) -> Days | None:
    """The days of a period that comes by itself, as the model int_periods names them."""
    match = re.fullmatch(r"(year|summer|month|winter)((?:19|20)\d\d) ?(\d\d)?", name_key(name))
    if not match:
        return None
    kind, year, part = match[1], int(match[2]), int(match[3] or -1)
    if kind == "month" and 1 <= part <= 12:
        return date(year, part, 1), date(year + part // 12, part % 12 + 1, 1) - timedelta(1)
    return {
        ("year", -1): (date(year, 1, 1), date(year, 12, 31)),
        ("summer", -1): (date(year, 6, 1), date(year, 8, 31)),
        ("winter", (year + 1) % 100): (date(year, 12, 1), date(year + 1, 3, 31)),
    }.get((kind, part))


def _rows(table: Table, notices: Notices) -> Iterator[tuple[int, str | None, Days]]:
    frame = typed_lists.read_rows(table, ["periodname", *ENDS], notices, ROW_VALUES)
    frame = frame.with_columns(values.dates(table, frame, end, spelled_like=ENDS) for end in ENDS)
    for name, start, end, line in frame.rows():
        for column, day in zip(ENDS, (start, end), strict=True):
            if day is None or day.year not in YEARS:
                cause = f"{table.label(column)} is {day or 'missing'}, but must be a day from "
                raise table.error(line, f"{cause}{YEARS[0]} to {YEARS[-1]}. {MEND}")
        if start > end:
            raise table.error(line, f"the period starts on {start}, after its end, {end}. {MEND}")
        yield line, name, (start, end)


def read_periods(tables: Iterable[Table], built_in: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """Each period once. One that repeats a row of `built_in` exactly is left out."""
    seeded = set(built_in.select(*SCHEMA).rows())
    taken = {name_key(name): (start, end) for name, start, end in seeded}
    names = typed_lists.Names("period", limits.MAX_OWN_PERIODS)
    periods: dict[str, tuple[Days, str]] = {}
    for table in tables:
        rows = list(_rows(table, notices))
        if not rows:
            notices.add("warning", Message("list-without-periods", file=table.source.name))
        for line, written, days in rows:
            name = names.checked(table, line, written)
            if (fixed := taken.get(name_key(name)) or _automatic(name) or days) != days:
                cause = f"{name!r} is the name of a built-in period, {fixed[0]} to {fixed[1]}."
                raise table.error(line, f"{cause} Give yours another name.")
            first, place = periods.setdefault(name, (days, typed_lists.place_of(table, line)))
            if first != days:
                cause = (
                    f"{name!r} runs from {days[0]} to {days[1]} here, but from {first[0]} to "
                    f"{first[1]} in {place}. A period is one run of days: give each its own name."
                )
                raise table.error(line, cause)
    own = {(name, *days) for name, (days, _) in periods.items()} - seeded
    return pl.DataFrame(sorted(own), SCHEMA, orient="row")

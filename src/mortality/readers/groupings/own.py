"""The user's own groupings: a row for each town, and a column grouping_NAME for each grouping."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

import polars as pl

from mortality.readers.formats import values
from mortality.readers.formats.tables import Table
from mortality.readers.groupings.sorting import FIFTHS, Listing
from mortality.readers.lists import own_areas, typed_lists
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.notices import Notices

PREFIX = "grouping"
A_NUMBER = r"^[-+\u2212]?(\d[\d., ]*|[.,]\d+)([eE][-+]?\d+)?$"
# `split_by` gives these a meaning of their own.
TAKEN = (
    "region province town area sex age day week month year earlier_years running null asl town_size"
)
UNCLASSIFIED = "unclassified"


def _groupings(columns: list[str]) -> list[str]:
    return [name for name in columns if name.startswith(PREFIX) and name != PREFIX]


def is_header(columns: list[str]) -> bool:
    return bool(_groupings(columns)) and (own_areas.CODE in columns or own_areas.NAME in columns)


def _name(table: Table, column: str) -> str:
    plain = unicodedata.normalize("NFKD", table.label(column)).encode("ascii", "ignore").decode()
    name = "_".join(re.findall("[a-z0-9]+", plain.lower().partition(PREFIX)[2]))
    if not name or name in TAKEN.split():
        cause = (
            f"{table.label(column)} cannot name a grouping, since --by {name} means something else."
        )
        raise table.error(table.header_line, f"{cause} Rename the column.")
    return name


def _listing(
    table: Table, frame: pl.DataFrame, column: str, people: Mapping[str, float]
) -> Listing:
    name, file = _name(table, column), table.source.name
    is_given = [
        x is not None and not values.is_missing(x) and x != UNCLASSIFIED for x in frame[column]
    ]
    frame = frame.filter(pl.Series(is_given, dtype=pl.Boolean))
    is_number = frame[column].str.contains(A_NUMBER)
    # One slip among numbers must not make a group of each number.
    if 2 * is_number.sum() > frame.height:
        numbers = values.decimals(table, frame, column)
        weights = [people.get(town) or 1 for town in frame["town"]]
        rows = zip(frame["town"], numbers, weights, strict=True)
        return Listing(name, file, FIFTHS, numbers={x: (y * size, size) for x, y, size in rows})
    names = typed_lists.Names("group")
    rows_of_text = frame.select("line", "town", column).rows()
    labels = {town: names.checked(table, line, text) for line, town, text in rows_of_text}
    return Listing(name, file, [*dict.fromkeys(labels.values())], labels)


def listings(
    table: Table, known: Gazetteer, people: Mapping[str, float], notices: Notices
) -> Iterator[Listing]:
    if "areaname" in table.columns:
        cause = "it has both areas and groupings. Keep area_name in a file of its own."
        raise table.error(table.header_line, cause)
    columns = _groupings(table.columns)
    frame = own_areas.typed_rows(table, notices, columns).with_columns(areaname=None)
    towns = [town for *_, town in own_areas.with_towns(table, frame, known, {})]
    frame = frame.with_columns(town=pl.Series(towns, dtype=pl.String))
    frame = frame.unique(["town", *columns], keep="first", maintain_order=True)
    values.refuse_repeats(table, frame, ["town"], why=", whose town it puts in another group")
    for column in columns:
        yield _listing(table, frame, column, people)

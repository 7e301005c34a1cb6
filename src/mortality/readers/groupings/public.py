"""The tax file, ISTAT's inner areas and ISTAT's classifications of towns, as they are published."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

import polars as pl

from mortality.readers.formats import values
from mortality.readers.formats.tables import Table
from mortality.readers.groupings.sorting import FIFTHS, Listing
from mortality.readers.lists.gazetteer import Gazetteer

CODES = (
    "codiceistatcomune",
    "procomt",
    "procomn",
    "codiceistatdelcomunealfanumerico",
    "codiceistatdelcomunenumerico",
)
NAMES = "denominazionecomune", "denominazioneitalianaestraniera"
YEAR, TAXPAYERS = "annodiimposta", "redditoimponibilefrequenza"
INCOMES = "redditoimponibileammontareineuro", "redditoimponibileammontare"
INCOME_FIFTHS = ("Poorest fifth", *FIFTHS[1:-1], "Richest fifth")
# For each grouping: how its column's heading opens, and the group of each class, in their order.
CLASSES = {
    "inner_area": (
        "descrizioneareeinterne20212027",
        {"A": "Hub", "B": "Joint hub", "C": "Belt", "D": "Intermediate", "E": "Remote"}
        | {"F": "Most remote"},
    ),
    "urbanisation": ("gradodiurbanizzazione", {"1": "City", "2": "Town", "3": "Rural"}),
    "terrain": (
        "zonaaltimetrica",
        {"1": "Mountain", "2": "Mountain", "3": "Hill", "4": "Hill", "5": "Plain"},
    ),
}


def _column(columns: list[str], opening: str) -> str | None:
    return max((name for name in columns if name.startswith(opening)), default=None)


def is_header(columns: list[str]) -> bool:
    has_income = TAXPAYERS in columns and any(name in columns for name in INCOMES)
    has_class = any(_column(columns, opening) for opening, _ in CLASSES.values())
    return any(name in columns for name in CODES) and (has_income or has_class)


def _rows(table: Table, columns: list[str], known: Gazetteer) -> pl.DataFrame:
    """These columns, with `town`. A row whose town nobody knows is left out."""
    code, name = table.first_of(*CODES) or "", table.first_of(*NAMES)
    frame = replace(table, keys=(code,)).read([code, *filter(None, [name]), *columns])
    frame = frame.with_columns(values.integers(table, frame, code))
    values.refuse(table, frame, pl.col(code).is_null(), "the town's code is missing")
    frame = frame.filter(pl.col(code) > 0).with_columns(values.code(pl.col(code), 6))
    values.refuse_repeats(table, frame, [code, *(x for x in columns if x == YEAR)])

    def town(code: str, name: str | None) -> str | None:
        if known.knows(code):
            return known.identity(code)
        namesakes = known.namesakes_in_region(code, name or "")
        return namesakes.pop() if len(namesakes) == 1 and known.is_in_latest_list(code) else None

    towns = [town(*row) for row in frame.select(code, name=name or pl.lit(None)).rows()]
    return frame.with_columns(town=pl.Series(towns, dtype=pl.String)).drop_nulls("town")


def _large_counts(table: Table, frame: pl.DataFrame, column: str) -> pl.Series:
    return values.convert(table, frame, column, _whole, pl.Int64, "a whole number")


def _whole(text: str) -> int:
    """Rome's income is past what `values.whole_number` takes for a count."""
    digits = values.bare(text).removesuffix(".0").removesuffix(",00").removesuffix(".00")
    if not re.fullmatch(r"\d+|\d{1,3}([., ]\d{3})+", digits):
        raise ValueError(text)
    return int(re.sub(r"\D", "", digits))


def _incomes(table: Table, known: Gazetteer) -> Iterator[tuple[int, Listing]]:
    income, years = table.first_of(*INCOMES) or "", [YEAR] * (YEAR in table.columns)
    frame = _rows(table, [income, TAXPAYERS, *years], known)
    frame = frame.with_columns(_large_counts(table, frame, x) for x in (income, TAXPAYERS, *years))
    frame = frame.with_columns(year=pl.col(YEAR).fill_null(0) if years else 0)
    # Small counts are blank, and then the town's income is not known.
    frame = frame.filter(pl.col(income) > 0, pl.col(TAXPAYERS) > 0)
    for (year,), rows in frame.partition_by("year", as_dict=True).items():
        numbers = {town: (x, y) for town, x, y in rows.select("town", income, TAXPAYERS).rows()}
        yield year, Listing("income", table.source.name, INCOME_FIFTHS, numbers=numbers)


def _labels(table: Table, frame: pl.DataFrame, column: str, groups: Mapping[str, str]) -> pl.Series:
    def group(text: str) -> str:
        return groups[re.split(r"[\s.,-]", values.bare(text))[0].upper()]

    return values.convert(table, frame, column, group, pl.String, f"one of {', '.join(groups)}")


def listings(table: Table, known: Gazetteer) -> Iterator[tuple[int, Listing]]:
    """Each with the year that it is of, or 0 if the file does not say."""
    if TAXPAYERS in table.columns and table.first_of(*INCOMES):
        yield from _incomes(table, known)
    columns = {name: _column(table.columns, opening) for name, (opening, _) in CLASSES.items()}
    present = {name: column for name, column in columns.items() if column}
    frame = _rows(table, [*present.values()], known) if present else pl.DataFrame()
    for name, column in present.items():
        groups, year = CLASSES[name][1], re.search(r"\d{4}$", column)
        rows = frame.select("town", _labels(table, frame, column, groups)).drop_nulls()
        listing = Listing(
            name, table.source.name, [*dict.fromkeys(groups.values())], dict(rows.rows())
        )
        yield int(year[0]) if year else 0, listing

"""Read a short list that a person typed, in which any text may be a name.

`footers` tells a note from a row by the numbers in the rows. These lists have too few, and a last
row with a slip in it would pass for a note. So here only what is marked as a note is one.
"""

import re
import unicodedata
from collections.abc import Sequence

import polars as pl

from mortality.readers import footers
from mortality.readers.tables import Table

LABELLED_NOTE = re.compile(r"\W*(not[ae]s?|font[ei]|sources?)\s*:", re.IGNORECASE)
LONE_NOTE = re.compile(r"^[#*(]|[:©]|\.$")
MOST_WORDS_IN_A_NAME = 8
MEND = "Correct that row, or remove it."


def name_key(name: str) -> str:
    """A name without case, accents or punctuation, as the stored macros compare names."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def _is_note(cells: list[str]) -> bool:
    first, *others = filter(None, cells)
    if others:
        return bool(LABELLED_NOTE.match(first))
    is_long = len(first.split()) > MOST_WORDS_IN_A_NAME
    return is_long or bool(LONE_NOTE.search(first) or footers.TOTAL.fullmatch(first))


def read_rows(table: Table, columns: Sequence[str]) -> pl.DataFrame:
    """The named columns as text, and `line`."""
    for column in columns:
        if table.columns.count(column) > 1:
            cause = f"column {table.label(column)} appears twice. Remove one of them."
            raise table.error(table.header_line, cause)
    rows = [(line, cells) for line, cells in table.rows() if line > table.header_line]
    while rows and _is_note(rows[-1][1]):
        rows.pop()
    width = len(table.columns)
    positions = [table.columns.index(column) for column in columns]
    found = []
    for line, cells in rows:
        if cells[0].startswith("#") and not any(cells[1:]):
            continue
        if any(cells[width:]):
            cause = f"the row has {len(cells)} fields and the header has {width}."
            raise table.error(line, f"{cause} Put quotes around a name that holds the separator.")
        # A spreadsheet may leave off the empty cells that end a row.
        padded = [" ".join(cell.split()) or None for cell in cells] + [None] * width
        found.append([*(padded[position] for position in positions), line])
    schema = {**dict.fromkeys(columns, pl.String), "line": pl.Int64}
    return pl.DataFrame(found, schema=schema, orient="row")


class Names:
    """The names of one kind of thing, across files. Each must have one spelling."""

    def __init__(self, thing: str) -> None:
        self.thing = thing
        self.first: dict[str, tuple[str, str]] = {}

    def checked(self, table: Table, line: int, name: str | None) -> str:
        if name is None or not name_key(name):
            cause = f"the {self.thing} has no name with a letter or a digit in it."
            raise table.error(line, f"{cause} {MEND}")
        if any(unicodedata.category(letter) == "Cc" for letter in name):
            raise table.error(line, f"the name {name!r} holds a control character. {MEND}")
        name = unicodedata.normalize("NFC", name)
        spelling, place = self.first.setdefault(name_key(name), (name, place_of(table, line)))
        if spelling != name:
            cause = (
                f"{name!r} differs from {spelling!r} ({place}) only in case, accents or "
                "punctuation. Use one spelling, or names that differ in a letter or a digit."
            )
            raise table.error(line, cause)
        return name


def place_of(table: Table, line: int) -> str:
    return f"{table.source.name}, line {line:,}"

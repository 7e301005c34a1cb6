"""Read a short list that a person typed, in which any text may be a name.

`footers` tells a note from a row by the numbers in the rows. These lists have too few, and a last
row with a slip in it would pass for a note. So here a line that holds a row's values is never a
note unless it opens with #, and every line that is passed over is named in a notice.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence

import polars as pl

from mortality.errors import MEND_OWN_ROW
from mortality.messages import ENGLISH, Message
from mortality.readers.formats import footers, text
from mortality.readers.formats.tables import DELIMITERS, Table
from mortality.readers.lists.names import name_key
from mortality.readers.notices import Notices

Row = tuple[int, list[str]]

LABELLED_NOTE = re.compile(r"\W*(not[ae]s?|font[ei]|sources?)\s*:", re.IGNORECASE)
LONE_NOTE = re.compile(r"^[#*(]|[:©]|\.$")
OTHER_SEPARATOR = re.compile(r"[\t|]|[,;](?! )")  # in prose, a space follows
MOST_WORDS_IN_A_NAME = 8
MEND = MEND_OWN_ROW
QUOTE = "Put quotes around a name that holds the separator."


def few(labels: Iterable[str]) -> str:
    """The first of them, and the number of the rest."""
    return ENGLISH.few(list(labels))


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("#") and not any(cells[1:])


def _is_note(cells: list[str]) -> bool:
    first, *others = filter(None, cells)
    if others:
        return bool(LABELLED_NOTE.match(first))
    is_long = len(first.split()) > MOST_WORDS_IN_A_NAME
    return is_long or bool(LONE_NOTE.search(first) or footers.TOTAL.fullmatch(first))


def _as_typed(table: Table, cells: list[str]) -> str:
    return table.delimiter.join(filter(None, cells))


def _refuse_lost_row(table: Table, line: int, cells: list[str], row_values: str) -> None:
    typed, is_title = _as_typed(table, cells), line < table.header_line
    if is_title or LABELLED_NOTE.match(typed):
        is_row = bool(re.search(rf"(?:^|[{DELIMITERS}])\s*(?:{row_values})", typed))
    else:
        is_row = bool(re.search(row_values, typed) or OTHER_SEPARATOR.search(typed))
    if is_row and not typed.startswith("#"):
        if is_title:
            fault = "stands above the header. Move it below"
        else:
            fault = f"is not written like the others. Part its fields with {table.delimiter!r}"
        cause = f"{typed[:80]!r} looks like a row, but {fault}, or open it with # if it is a note."
        raise table.error(line, cause)


def _tell_of_notes(table: Table, notes: list[Row], notices: Notices) -> None:
    def is_plainly_a_note(line: int, cells: list[str]) -> bool:
        is_title = line < table.header_line and not any(cells[1:])
        return is_title or _is_comment(cells) or bool(LABELLED_NOTE.match(cells[0]))

    # Those in doubt come first, since only a few are quoted.
    notes = sorted(notes, key=lambda note: is_plainly_a_note(*note))
    quoted = (
        Message("list-line", line=line, text=repr(_as_typed(table, cells)[:60]))
        for line, cells in notes
    )
    notices.add(
        "info" if is_plainly_a_note(*notes[0]) else "warning",
        Message("list-notes", file=table.source.name, lines=quoted),
    )


def _refuse_false_row_numbers(table: Table, rows: list[Row]) -> None:
    """A first column without a heading may hold row numbers, but not the start of a name.

    R and pandas give each row a number of its own, and put no space after it.
    """
    content = b"".join(block for _, _, block in text.blocks(table.source))
    typed = text.as_utf8(content).decode().split("\n")
    has_blank_heading = re.match(rf'["\s]*[{table.delimiter}]', typed[table.header_line - 1])
    seen = set()
    for line, (number, *_) in rows:
        is_spaced = typed[line - 1].lstrip().startswith(f"{number}{table.delimiter} ")
        if re.search(r"\D", number) or (not has_blank_heading and (is_spaced or number in seen)):
            raise table.error(line, f"the row has more fields than the header. {QUOTE}")
        seen.add(number)


def read_rows(
    table: Table, columns: Sequence[str], notices: Notices | None = None, row_values: str = "(?!)"
) -> pl.DataFrame:
    """The named columns as text, and `line`. `row_values` is a pattern for what only rows hold."""
    for column in columns:
        if table.columns.count(column) > 1:
            cause = f"column {table.label(column)} appears twice. Remove one of them."
            raise table.error(table.header_line, cause)
    rows: list[Row] = []
    notes: list[Row] = []
    for line, cells in table.rows():
        if line != table.header_line:
            (notes if line < table.header_line or _is_comment(cells) else rows).append(
                (line, cells)
            )
    while rows and _is_note(rows[-1][1]):
        notes.append(rows.pop())
    for line, cells in sorted(notes):
        _refuse_lost_row(table, line, cells, row_values)
    if notes and notices is not None:
        _tell_of_notes(table, sorted(notes), notices)
    if not table.labels[0]:
        _refuse_false_row_numbers(table, rows)
    width = len(table.columns)
    positions = [table.columns.index(column) for column in columns]
    found = []
    for line, cells in rows:
        if any(cells[width:]):
            raise table.error(line, f"the row has more fields than the header. {QUOTE}")
        # A spreadsheet may leave off the empty cells that end a row.
        padded = [" ".join(cell.split()) or None for cell in cells] + [None] * width
        found.append([*(padded[position] for position in positions), line])
    schema = {**dict.fromkeys(columns, pl.String), "line": pl.Int64}
    return pl.DataFrame(found, schema=schema, orient="row")


class Names:
    """The names of one kind of thing, across files. Each must have one spelling."""

    def __init__(self, thing: str, most: int | None = None) -> None:
        self.thing, self.most = thing, most
        self.first: dict[str, tuple[str, str]] = {}

    def checked(self, table: Table, line: int, name: str | None) -> str:
        if name is None or not name_key(name):
            cause = f"the {self.thing} has no name with a letter or a digit in it."
            raise table.error(line, f"{cause} {MEND}")
        if any(unicodedata.category(letter) == "Cc" for letter in name):
            raise table.error(line, f"the name {name!r} holds a control character. {MEND}")
        name = unicodedata.normalize("NFC", name)
        spelling, place = self.first.setdefault(name_key(name), (name, place_of(table, line)))
        if self.most and len(self.first) > self.most:
            cause = f"{name!r} is past the limit of {self.most:,} {self.thing}s of your own."
            raise table.error(line, f"{cause} List fewer: `excess_for` takes any towns and dates.")
        if spelling != name:
            cause = (
                f"{name!r} differs from {spelling!r} ({place}) only in case, accents or "
                "punctuation. Use one spelling, or names that differ in a letter or a digit."
            )
            raise table.error(line, cause)
        return name


def place_of(table: Table, line: int) -> str:
    return f"{table.source.name}, line {line:,}"

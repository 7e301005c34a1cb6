"""Find numbers that a decimal comma has split, where a spare column took the fraction."""

import re
from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from mortality.messages import Message
from mortality.readers.formats.tables import MEND_COMMA, SPLIT_NUMBER, Table

HEADING_OF_WORDS = re.compile(r"|not[ae]s?|comment[ios]?|remarks?|sources?|font[ei]|unit[as]?")


def _spare_positions(table: Table, columns: Sequence[str]) -> range:
    """The columns between the decimal one and the next that is read."""
    if table.delimiter != "," or table.decimal_column is None:
        return range(0)
    start = table.columns.index(table.decimal_column) + 1
    later = (at for at in range(start, len(table.columns)) if table.columns[at] in columns)
    return range(start, next(later, len(table.columns)))


def _check(table: Table, frame: pl.DataFrame, column: str, spare: dict[str, int]) -> None:
    """A split row has a whole number, and pushes a number into a column that otherwise has none."""
    joined = pl.concat_str(column, next(iter(spare)), separator=",")
    suspects = frame.filter(~pl.col(column).str.contains(".", literal=True)).filter(
        joined.str.contains(f"^{SPLIT_NUMBER}$"), ~joined.str.contains(",0+$")
    )
    if suspects.is_empty():
        return
    sound = frame.filter(pl.col(column).str.contains(r"[.,]\d"))
    for name, position in spare.items():
        is_number = pl.col(name).str.contains(r"^-?\d").fill_null(False)
        with_number = sound.filter(is_number).height
        if 2 * with_number > sound.height:
            continue  # a column of numbers, such as humidity
        if (split := suspects.filter(is_number)).is_empty():
            return
        line, number = split.select("line", joined).row(0)
        cause = f"{number} seems to be one {table.label(column)} with a decimal comma"
        holds_words = sound.height or HEADING_OF_WORDS.fullmatch(table.columns[position])
        if holds_words and not with_number:
            way_out = f"{MEND_COMMA} If they are two numbers, write the first with a point."
            raise table.error(line, f"{cause}, split over two columns. {way_out}")
        table.note(
            "warning",
            Message(
                "decimal-comma",
                line=line,
                number=number,
                column=table.label(column),
                whole=split[column][0],
                spare=table.labels[position] or Message("column-unnamed"),
                count=split.height,
            ),
        )
        return


def read(table: Table, columns: Sequence[str]) -> pl.DataFrame:
    """As `Table.read`, but a split number is an error, or a warning if that is not certain."""
    # Spare columns may have no heading, or the same one.
    spare = {f"spare {position}": position for position in _spare_positions(table, columns)}
    if not spare or table.decimal_column is None:
        return table.read(columns)
    names = {position: name for name, position in spare.items()}
    renamed = [names.get(position, name) for position, name in enumerate(table.columns)]
    frame = replace(table, columns=renamed).read([*columns, *spare])
    _check(table, frame, table.decimal_column, spare)
    return frame.drop(*spare)

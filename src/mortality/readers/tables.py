"""Find the header of a delimited file, and stream its rows with their line numbers."""

import csv
import functools
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from mortality.errors import MEND_ROW, InputError
from mortality.readers import footers, limits, text
from mortality.readers.archives import Source

Block = tuple[int, int, bytes]  # first line, number of lines, content

DELIMITERS = ",;\t|"
NOTE = footers.NOTE
END_MARK = "\ue000"  # of private use, so in no file
csv.field_size_limit(limits.MAX_LINE_BYTES)


@functools.lru_cache(maxsize=256)  # thousands of files share a header
def simplify(label: str) -> str:
    """A label without case, accents, spaces or punctuation: "Totale.Maschi" is "totalemaschi"."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", label).lower())


def _cells(line: str, delimiter: str) -> list[str]:
    return [cell.strip() for cell in next(csv.reader([line], _dialect(delimiter)), [])]


@functools.cache
def _dialect(delimiter: str) -> type[csv.Dialect]:
    return type("Dialect", (csv.excel,), {"delimiter": delimiter, "skipinitialspace": True})


@dataclass(frozen=True)
class Table:
    source: Source
    delimiter: str
    header_line: int
    labels: list[str]  # as written
    columns: list[str]  # simplified
    title: str  # whatever stands above the header
    keys: tuple[str, ...] = ()  # the columns that identify a row, which a row of totals lacks

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.source.name, cause, line=line)

    def label(self, column: str) -> str:
        return self.labels[self.columns.index(column)]

    def first_of(self, *spellings: str) -> str | None:
        return next((column for column in spellings if column in self.columns), None)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Every row of the file that is not empty, title and header included."""
        for first_line, _, block in text.blocks(self.source):
            yield from self._split(first_line, block)

    def blocks(self) -> Iterator[Block]:
        """The text between the header and any notes or totals, as `text.blocks` gives it."""
        keys = [self.columns.index(key) for key in self.keys if key in self.columns]
        split = functools.partial(_cells, delimiter=self.delimiter)
        return footers.without_footer(self._below_header(), self._named_width(), keys, split)

    def _named_width(self) -> int:
        return max(position for position, label in enumerate(self.labels) if label) + 1

    def _below_header(self) -> Iterator[tuple[Block, bool]]:
        for (first_line, count, block), is_ended in text.blocks_and_endings(self.source):
            skip = min(max(self.header_line + 1 - first_line, 0), count)
            if skip < count:
                yield (first_line + skip, count - skip, block.split(b"\n", skip)[-1]), is_ended

    def read(self, columns: Sequence[str]) -> pl.DataFrame:
        """The named columns as text, and `line`."""
        empty = self._parse_by_row(0, b"", columns)
        return pl.concat([empty, *(self.parse(block, columns) for block in self.blocks())])

    def parse(
        self, block: Block, columns: Sequence[str], *, integers: bool = False
    ) -> pl.DataFrame:
        """One block's columns as text, and `line`. With `integers`, tidy numbers come typed."""
        for column in columns:
            if self.columns.count(column) > 1:
                cause = f"column {self.label(column)} appears twice. Remove one of them."
                raise self.error(self.header_line, cause)
        first_line, count, content = block
        # polars pads a short row with nulls, so the fields are counted first.
        if text.count_byte(content, self.delimiter.encode()) == count * (len(self.columns) - 1):
            for typed in (True, False) if integers else (False,):
                frame = self._parse_at_once(content, columns, typed)
                # A null in the first column may be an empty row or a note.
                if frame is not None and frame.height == count and not frame[:, 0].has_nulls():
                    return frame.with_columns(line=pl.int_range(first_line, first_line + count))
        return self._parse_by_row(first_line, content, columns)

    def parse_some(
        self, block: Block, lines: pl.Series, rows: pl.Series, columns: Sequence[str]
    ) -> pl.DataFrame:
        """A few `rows` of a block that `parse` found on these `lines`."""
        first_line, _, content = block
        line_ends = np.flatnonzero(np.frombuffer(content, np.uint8) == ord("\n")) + 1
        starts = np.append(np.append(0, line_ends)[lines.to_numpy() - first_line], len(content))
        chosen = b"".join(content[starts[row] : starts[row + 1]] for row in rows)
        return self._parse_by_row(first_line, chosen, columns).select(columns)

    def _parse_at_once(
        self, content: bytes, columns: Sequence[str], integers: bool
    ) -> pl.DataFrame | None:
        wanted = pl.Int32 if integers else pl.String
        schema = {
            name if name in columns else f"_{position}": wanted if name in columns else pl.String
            for position, name in enumerate(self.columns)
        }
        try:
            frame = pl.read_csv(
                content if integers else text.as_utf8(content),
                has_header=False,
                separator=self.delimiter,
                schema=schema,
                columns=sorted(map(self.columns.index, columns)),
                encoding="utf8-lossy",
                null_values="n.d." if integers else "",  # other spellings are read as text
            )
        except pl.exceptions.PolarsError:
            return None
        frame = frame.select(columns).rechunk()
        if integers:
            return frame
        bare = pl.all().str.strip_chars()
        if frame.select(pl.any_horizontal(bare.str.starts_with('"').any())).item():
            return None  # a space before a quoted field
        return frame.select(bare.replace("", None))

    def _split(self, first_line: int, content: bytes) -> Iterator[tuple[int, list[str]]]:
        # The mark ends up inside a field if a quote is left open, which would swallow rows.
        lines = io.StringIO(text.as_utf8(content).decode() + END_MARK)
        reader = csv.reader(lines, _dialect(self.delimiter))
        line, empty = first_line, 0
        try:
            for row in reader:
                if row == [END_MARK]:
                    continue
                if row and row[-1].endswith(END_MARK):
                    raise csv.Error
                cells = [cell.strip() for cell in row]
                if any(cells):
                    yield line, cells
                elif (empty := empty + 1) > limits.MAX_EMPTY_LINES:
                    raise self.error(line, "millions of its lines are empty. Remove them.")
                line = first_line + reader.line_num
        except csv.Error:
            cause = "the row is cut off, or a quote opens here and never closes"
            raise self.error(line, f"{cause}. {MEND_ROW}") from None

    def _parse_by_row(
        self, first_line: int, content: bytes, columns: Sequence[str]
    ) -> pl.DataFrame:
        width = len(self.columns)
        named = self._named_width()
        positions = [self.columns.index(column) for column in columns]
        rows = []
        for line, cells in self._split(first_line, content):
            if NOTE.match(cells[0]) and not any(cells[1:]):
                continue
            if len(cells) < named or any(cells[width:]):
                hint = "is cut off" if len(cells) < named else "has a stray separator"
                cause = f"the row {hint}: it has {len(cells)} fields and the header has {named}."
                raise self.error(line, f"{cause} {MEND_ROW}")
            rows.append([*(cells[position] or None for position in positions), line])
        schema = {**dict.fromkeys(columns, pl.String), "line": pl.Int64}
        return pl.DataFrame(rows, schema=schema, orient="row")


def find_table(
    source: Source, lines: list[str], is_header: Callable[[list[str]], bool]
) -> Table | None:
    """The table whose header is the first of `lines` that `is_header` accepts."""
    for index, line in enumerate(lines):
        delimiter = max(DELIMITERS, key=line.count)
        if delimiter not in line or not re.search("[A-Za-z]", line):
            continue
        labels = _cells(line, delimiter)
        if is_header([simplify(label) for label in labels]):
            below = [_cells(row, delimiter) for row in lines[index + 1 : index + 3] if row]
            if below and all(len(row) == len(labels) + 1 and row[-1] for row in below):
                labels = ["", *labels]  # R's write.table gives row names no heading
            columns = [simplify(label) for label in labels]
            return Table(source, delimiter, index + 1, labels, columns, "\n".join(lines[:index]))
    return None

"""Find the header of a delimited file, and stream its rows with their line numbers."""

import csv
import functools
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import polars as pl

from mortality.errors import MEND_ROW, InputError
from mortality.messages import Message
from mortality.readers.formats import footers, limits, text
from mortality.readers.formats.archives import Source
from mortality.readers.notices import Notices, Severity

Block = tuple[int, int, bytes]  # first line, number of lines, content

DELIMITERS = ",;\t|"
NOTE = footers.NOTE
# "28,4", "28,4 °C" or "1,234.5", in a file where the comma also separates the columns.
SPLIT_NUMBER = r"[-+\u2212]?\d+,(\d+( ?°?C?)|\d{3}\.\d+)"
MEND_COMMA = "Write numbers as 1234.5, or separate the columns with semicolons."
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
    way_out: str = MEND_ROW  # of a bad row
    decimal_column: str | None = None  # the one whose numbers have fractions
    notices: Notices | None = field(default=None, compare=False)  # see `reporting_to`

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(self.source.name, cause, line=line)

    def row_error(self, line: int, cause: str) -> InputError:
        return self.error(line, f"{cause}. {self.way_out}")

    def note(self, severity: Severity, message: str) -> None:
        """Say what was guessed or passed over, once however often the table is read."""
        message = Message("in-file", file=self.source.name, finding=message)
        if self.notices and all(message != said for *_, said in self.notices.rows):
            self.notices.add(severity, message)

    def label(self, column: str) -> str:
        return self.labels[self.columns.index(column)]

    def first_of(self, *spellings: str) -> str | None:
        return next((column for column in spellings if column in self.columns), None)

    def without_second_columns(self) -> "Table":
        """For a format that repeats its headings: each name then means its first column."""
        names = [f"{x} again" if x in self.columns[:at] else x for at, x in enumerate(self.columns)]
        return replace(self, columns=names)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Every row of the file that is not empty, title and header included."""
        for first_line, _, block in text.blocks(self.source):
            yield from self._split(first_line, block)

    def blocks(self) -> Iterator[Block]:
        """The text between the header and any notes or totals, as `text.blocks` gives it."""
        keys = [self.columns.index(key) for key in self.keys if key in self.columns]
        split = functools.partial(_cells, delimiter=self.delimiter)
        return footers.without_footer(
            self._below_header(), self._named_width(), keys, split, self._name_passed_over
        )

    def _name_passed_over(self, lines: list[footers.PassedOver]) -> None:
        for severity, message in footers.notices_of(lines):
            self.note(severity, message)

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
            raise self.row_error(line, cause) from None

    def _parse_by_row(
        self, first_line: int, content: bytes, columns: Sequence[str]
    ) -> pl.DataFrame:
        named = self._named_width()
        positions = [self.columns.index(column) for column in columns]
        rows, notes = [], []
        for line, cells in self._split(first_line, content):
            if NOTE.match(cells[0]) and not any(cells[1:]):
                notes.append(footers.PassedOver.among_rows(line, cells[0], named))
                continue
            cells = self.of_full_width(line, cells)
            rows.append([*(cells[position] or None for position in positions), line])
        self._name_passed_over(notes)
        schema = {**dict.fromkeys(columns, pl.String), "line": pl.Int64}
        return pl.DataFrame(rows, schema=schema, orient="row")

    def of_full_width(self, line: int, cells: list[str]) -> list[str]:
        """A row's cells, one for each column. A row with too few or too many is refused."""
        width = len(self.columns)
        if any(cells[width:]) or (len(cells) < width and len(cells) < self._named_width()):
            raise self._width_error(line, cells)
        return cells + [""] * (width - len(cells))

    def _width_error(self, line: int, cells: list[str]) -> InputError:
        named = self._named_width()
        count = f"it has {len(cells)} fields and the header has {named}"
        if len(cells) < named:
            other = max(DELIMITERS.replace(self.delimiter, ""), key="".join(cells).count)
            if "".join(cells).count(other) >= named - 1:
                cause = f"the row is separated by {other!r}, but the header by {self.delimiter!r}"
                return self.row_error(line, cause)
            return self.row_error(line, f"the row is cut off: {count}")
        if number := self.split_number(cells):
            cause = f"{count}, so {number} seems to be one number with a decimal comma"
            return self.error(line, f"{cause}. {MEND_COMMA}")
        return self.row_error(line, f"the row has a stray separator: {count}")

    def split_number(self, cells: list[str]) -> str | None:
        """The number that a row would hold, if a decimal comma was taken for a separator."""
        if self.delimiter != "," or self.decimal_column is None:
            return None
        position = self.columns.index(self.decimal_column)
        number = ",".join(cells[position : position + 2])
        return number if re.fullmatch(SPLIT_NUMBER, number) else None


def reporting_to(notices: Notices, tables: Iterable[Table]) -> Iterator[Table]:
    """The same tables, which now tell `notices` what they guess or pass over."""
    return (replace(table, notices=notices) for table in tables)


def _has_row_names(table: Table, below: list[list[str]]) -> bool:
    """R's write.table gives row names no heading. A decimal comma also adds a field to each row."""
    if not below or not all(len(row) == len(table.labels) + 1 and row[-1] for row in below):
        return False
    is_numbered = [row[0] for row in below] == ["1", "2"][: len(below)]
    return is_numbered or not all(map(table.split_number, below))


def _whole_rows(lines: list[str]) -> Iterator[tuple[int, int, str]]:
    """Each line, with its place twice. A quoted heading may hold line breaks, so a line that leaves
    a quote open is tried with those that close it too, and then the first place is its last."""
    for first, line in enumerate(lines):
        for last in range(first + 1, len(lines)) if line.count('"') % 2 else ():
            if (row := " ".join(lines[first : last + 1])).count('"') % 2 == 0:
                yield last, first, row
                break
        yield first, first, line


def find_table(
    source: Source,
    lines: list[str],
    is_header: Callable[[list[str]], bool],
    describe: Callable[[Table], Table] = lambda table: table,
    delimiters: str = DELIMITERS,
) -> Table | None:
    """The table whose header is the first of `lines` that `is_header` accepts.

    `describe` adds what is known of its kind.
    """
    for index, first, line in _whole_rows(lines):
        delimiter = max(delimiters, key=line.count)
        if delimiter not in line or not re.search("[A-Za-z]", line):
            continue
        labels = _cells(line, delimiter)
        if is_header(columns := [simplify(label) for label in labels]):
            title = "\n".join(lines[:first])
            table = describe(Table(source, delimiter, index + 1, labels, columns, title))
            below = [_cells(row, delimiter) for row in lines[index + 1 : index + 3] if row]
            if _has_row_names(table, below):
                return replace(table, labels=["", *labels], columns=["", *columns])
            return table
    return None

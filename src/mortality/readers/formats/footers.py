"""Tell the notes and totals under a table from its last rows.

A note may say anything, so it is known by how it differs from the rows above it. Whatever could
be a row, even a cut-off or faulty one, is left in place for the reader to check. A line that is
passed over is named in a notice, unless it is plainly a note.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from mortality.messages import Message
from mortality.readers.formats import date_spellings, limits, text
from mortality.readers.notices import Severity

Block = tuple[int, int, bytes]  # first line, number of lines, content

NOTE = re.compile(r"(nota|note|fonte|source)\b|[#*]", re.IGNORECASE)
TOTAL = re.compile(
    r"(grand |gran |sub-?)?tot(al[eis]?)?\b.*|.* total[ei]?"
    r"|(somma|sum|italia|italy|all|tutti|complessivo|media|mean|average):?",
    re.IGNORECASE,
)
NUMBER = re.compile(r"""[='"]*[-+\u2212]?[.,]?\d[\d.,'\u2019\s]*(e[-+]?\d+)?"?""", re.IGNORECASE)
# Or what a spreadsheet makes of the week 2021-12: dic-21.
NUMERIC_DATE = re.compile(r"'?\d[\d/.:+TZ -]*|[A-Za-z]{3}\.?-\d\d")
NO_VALUE = re.compile(r"\W*(n\W?[ad]?|nan|null|none)?\W*", re.IGNORECASE)
SAMPLE_BYTES = 2**14
MOST_UNLABELLED_TOTALS = 3  # more are rows that lost their keys
LINES_NAMED = 3
PADDING = b"\n\t ,;|"
PIECE = re.compile(r"[^\s,;|]+")


def _kind(cell: str) -> str | None:
    if NO_VALUE.fullmatch(cell):
        return None
    if NUMBER.fullmatch(cell):
        return "number"
    return "date" if NUMERIC_DATE.fullmatch(cell) or date_spellings.is_date(cell) else "text"


def _reads_as_a_row(line: str, width: int) -> bool:
    """Whether other separators would make a row of it: it has numbers, and few words."""
    pieces = PIECE.findall(line.lstrip("#* "))
    figures = [piece for piece in pieces if re.search(r"\d", piece)]
    has_figures = len(figures) > 1 or any(len(re.findall(r"\d+", x)) > 3 for x in figures)
    is_separated = any(line.count(mark) >= width - 1 for mark in ";|\t")
    return is_separated or (has_figures and len(pieces) - len(figures) <= width)


@dataclass(frozen=True)
class PassedOver:
    """A line that is not read."""

    line: int
    text: str
    is_total: bool
    could_be_a_row: bool

    @classmethod
    def among_rows(cls, line: int, text: str, width: int) -> Self:
        return cls(line, text, is_total=False, could_be_a_row=_reads_as_a_row(text, width))

    @property
    def is_plain_note(self) -> bool:
        has_no_data = NOTE.match(self.text.lstrip('"')) or not re.search(r"\d", self.text)
        return bool(has_no_data) and not (self.is_total or self.could_be_a_row)


def notices_of(lines: Sequence[PassedOver]) -> Iterator[tuple[Severity, str]]:
    for could_be_rows in (True, False):
        chosen = [x for x in lines if x.could_be_a_row == could_be_rows and not x.is_plain_note]
        if not chosen:
            continue
        named = [
            Message(
                "footer-line",
                line=one.line,
                text=repr(one.text[:80]),
                kind="total" if one.is_total else "note",
            )
            for one in chosen[:LINES_NAMED]
        ]
        if more := len(chosen[LINES_NAMED:]):
            named.append(Message("footer-more", count=more, line=chosen[-1].line))
        if could_be_rows:
            yield "warning", Message("footers-in-doubt", lines=named)
        else:
            yield "info", Message("footers", lines=named)


class _Shape:
    """What the rows of a table look like. `keys` are the columns that identify a row."""

    def __init__(self, width: int, keys: Sequence[int]) -> None:
        self.width, self.keys = width, keys
        self.kinds: dict[int, str] = {}
        self.seen: list[set[str]] = [set() for _ in range(width)]

    def learn(self, rows: Iterable[list[str]]) -> None:
        for cells in rows:
            if not self._is_whole(cells) or not any(map(NUMBER.fullmatch, cells)):
                continue
            if self.kinds and not self._is_sound(cells):
                continue
            for position, cell in enumerate(cells[: self.width]):
                if cell not in self.seen[position] and (kind := _kind(cell)):
                    self.kinds.setdefault(position, kind)
                    self.seen[position].add(cell)

    def _is_whole(self, cells: list[str]) -> bool:
        return len(cells) >= self.width and not any(cells[self.width :])

    def _is_sound(self, cells: list[str]) -> bool:
        has_keys = sum(self._has_key(cells, key) for key in self.keys) >= min(len(self.keys), 2)
        return has_keys and not self._fit(cells)[1] and not self._has_no_area(cells)

    def _fits(self, position: int, cell: str) -> bool:
        expected, found = self.kinds.get(position, "text"), _kind(cell)
        return expected in ("text", found) or (expected, found) == ("date", "number")

    def _fit(self, cells: list[str]) -> tuple[int, int]:
        """How many cells hold the number or date that their column should, and how many do not."""
        fits = [
            self._fits(position, cell)
            for position, cell in enumerate(cells)
            if self.kinds.get(position, "text") != "text" and _kind(cell)
        ]
        return sum(fits), len(fits) - sum(fits)

    def _is_label(self, position: int, cell: str) -> bool:
        return bool(TOTAL.fullmatch(cell)) and cell not in self.seen[position]

    def _has_key(self, cells: list[str], key: int) -> bool:
        cell = cells[key] if key < len(cells) else ""
        return bool(_kind(cell)) and self._fits(key, cell) and not self._is_label(key, cell)

    def _is_prose(self, position: int, cell: str) -> bool:
        most_words = max((len(value.split()) for value in self.seen[position]), default=1)
        is_marked = NOTE.match(cell) or re.search(r"[:=(©]|\.$", cell)
        return _kind(cell) == "text" and (bool(is_marked) or len(cell.split()) > most_words)

    def role(self, cells: list[str], *, is_ended: bool) -> str:
        """One of "row", "note", "total" and "unlabelled total"."""
        start, first = next((position, cell) for position, cell in enumerate(cells) if cell)
        if start >= self.width:
            return "note"
        hits, misses = self._fit(cells)
        is_short = len(cells) < self.width
        opens_with_name = self.kinds.get(start) == "text"
        if start == 0 and self.kinds.get(0) != "number":
            is_alone = len(cells) == 1
            if first in self.seen[0] or (is_alone and self._begins_a_value(first)):
                return "row"
        opens_like_a_row = start == 0 and hits and not misses and not self._is_label(0, first)
        if not (is_short and opens_like_a_row) and (total := self._total(cells, start, hits)):
            return total
        if self._is_prose(start, first):
            is_whole = self._is_whole(cells)
            if opens_with_name and ":" not in first:  # a name may have several words
                return "row" if hits > (0 if is_whole else 1) else "note"
            return "row" if is_whole and hits > max(misses, 0 if opens_with_name else 1) else "note"
        if hits > 1:
            return "row"
        if opens_with_name:
            was_cut = start == 0 and is_short and not is_ended and not misses
            return "row" if hits or was_cut else "note"
        return "row" if hits and not misses and not self._is_numbered_note(cells) else "note"

    def passed_over(self, line: int, written: str, cells: list[str]) -> PassedOver:
        role = self.role(cells, is_ended=True)
        if role == "total":  # it says what it is, unless the word is part of a row's name
            could_be_a_row = bool(self.keys) and all(self._has_key(cells, x) for x in self.keys)
        else:
            has_columns = sum(map(bool, cells)) > 1 and (
                self._is_whole(cells) or self._fit(cells)[0] > 0
            )
            could_be_a_row = role != "note" or has_columns or _reads_as_a_row(written, self.width)
        return PassedOver(line, written, role.endswith("total"), could_be_a_row)

    def _begins_a_value(self, cell: str) -> bool:
        return any(value.startswith(cell) for value in self.seen[0])

    def _is_numbered_note(self, cells: list[str]) -> bool:
        """One digit and then words, where the rows open with a longer code."""
        is_marker = len(cells[0]) == 1 and all(len(value) > 2 for value in self.seen[0])
        return is_marker and len(cells) > 1 and _kind(cells[1]) == "text"

    def _has_no_area(self, cells: list[str]) -> bool:
        """Totals are often given a code that no area has."""
        return any(re.fullmatch("0+|9{3,}", cells[key]) for key in self.keys[:1])

    def _total(self, cells: list[str], start: int, hits: int) -> str | None:
        has_keys = [self._has_key(cells, key) for key in self.keys]
        labels = [i for i, cell in enumerate(cells[: self.width]) if self._is_label(i, cell)]
        if labels and not any(has_keys):
            return "total"
        # Where rows are known by a name, "total" may be one.
        labels = [i for i in labels if i not in self.keys or self.kinds.get(i) != "text"]
        if labels and (labels[0] == start or not all(has_keys) or self._has_no_area(cells)):
            return "total"
        if not self.keys or any(has_keys) or not self._is_whole(cells):
            return None
        sums = sum(kind == "number" and i not in self.keys for i, kind in self.kinds.items())
        is_summed = hits and (2 * hits >= sums or start > min(self.keys))
        return "unlabelled total" if is_summed else None


def _end_of_rows(
    content: bytes, shape: _Shape, split: Callable[[bytes], list[str]], is_ended: bool
) -> int:
    """The position after the last line that is, or was meant as, a row."""
    end, unlabelled = len(content), 0
    for _ in range(limits.MAX_FOOTER_LINES):
        if not (filled := len(content[:end].rstrip(PADDING))):
            return 0
        end = content.index(b"\n", filled) + 1
        start = content.rfind(b"\n", 0, filled) + 1
        line = content[start : end - 1]
        if any(cells := split(line)):
            role = shape.role(cells, is_ended=is_ended or end < len(content))
            unlabelled += role == "unlabelled total"
            if unlabelled > MOST_UNLABELLED_TOTALS:
                break
            if role == "row":
                return end
        elif line == b'"' and content.count(b'"', 0, start) % 2 == 0:  # cut after its first byte
            return end
        end = start
    return len(content)


def _past_open_quote(content: bytes, end: int) -> int:
    """A quoted field of the last row may run over more lines."""
    if content.find(b'"', end) < 0 or content.count(b'"', 0, end) % 2 == 0:
        return end
    position = end
    for line in content[end:].splitlines(keepends=True):
        position += len(line)
        if line.count(b'"') % 2:
            return position
    return end


def without_footer(
    blocks: Iterable[tuple[Block, bool]],
    width: int,
    keys: Sequence[int],
    split_line: Callable[[str], list[str]],
    report: Callable[[list[PassedOver]], None] = lambda _: None,
) -> Iterator[Block]:
    """Blocks without what follows the last row. Each comes with whether its last line was ended.

    What looks like a footer is held back, and is given out after all if more rows follow.
    `report` is told of the lines that stay behind.
    """

    def split(line: bytes) -> list[str]:
        return split_line(text.as_utf8(line).decode())

    shape = _Shape(width, keys)
    held: list[Block] = []
    for (first_line, count, content), is_ended in blocks:
        if not shape.kinds:
            shape.learn(map(split, content.split(b"\n", 20)[:-1]))
        # The last line is the one in doubt, and the first of the sample is partial.
        shape.learn(map(split, content[-SAMPLE_BYTES:].split(b"\n")[1:-2][-40:]))
        end = _end_of_rows(content, shape, split, is_ended) if shape.kinds else len(content)
        end = _past_open_quote(content, end)
        below = content.count(b"\n", end)
        if end:
            yield from held
            held = []
            yield first_line, count - below, content[:end]
        if below:
            held.append((first_line + count - below, below, content[end:]))
        if sum(lines for _, lines, _ in held) > limits.MAX_EMPTY_LINES:
            yield from held  # no footer is this long: the reader will say what is wrong
            held = []
    report(
        [
            shape.passed_over(number, text.as_utf8(line).decode().strip(), cells)
            for first_line, _, content in held
            for number, line in enumerate(content.split(b"\n"), first_line)
            if line.strip(PADDING) and any(cells := split(line))
        ]
    )

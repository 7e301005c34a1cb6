"""Read one area's file of ISTAT's 2002 to 2019 reconstruction of the population."""

import functools
import re
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from mortality.errors import MEND_ROW
from mortality.readers.formats import text, values
from mortality.readers.formats.tables import Table, simplify
from mortality.readers.population.counts import (
    AGE_COLUMNS,
    MOST_PEOPLE,
    TOP_AGE,
    TOP_LABEL,
    Counts,
    by_class,
)

BLOCKS = ("totale", "maschi", "femmine")
BLOCK_LINES = TOP_AGE + 4  # two headings, the ages and their total
LARGER_AREA = re.compile(r"(?<![a-z])(region[ei]|ripartizion[ei]|italia)(?![a-z])", re.IGNORECASE)
AS_ZEROS = bytes.maketrans(b"123456789", b"000000000")


def is_header(columns: list[str]) -> bool:
    return any(re.fullmatch("eta*anno", column) for column in columns[:2])


def province_key(name: str) -> str:
    """One key for "Reggio di Calabria" and "Reggio Calabria", or "Bolzano/Bozen" and "Bolzano"."""
    first_language = re.split(r"/| - (?=Bozen|Vall)|-(?=Bozen)", name, flags=re.IGNORECASE)[0]
    words = [simplify(word) for word in re.split(r"[\s'\u2019_-]+", first_language)]
    key = "".join(w for w in words if w not in ("di", "d", "nell", "e", "della", "valle"))
    return "forlicesena" if re.fullmatch("forl.*cesena", key) else key  # its accent is often lost


def is_of_larger_areas(table: Table) -> bool:
    """Whether it is by region, by group of regions or for the whole country."""
    if re.search("(Comune|Provincia):", table.title, re.IGNORECASE):
        return False
    return bool(LARGER_AREA.search(f"{table.title} {re.split(r'[/(]', table.source.name)[-1]}"))


def _area_of(table: Table, provinces: Mapping[str, str]) -> tuple[str, str]:
    """The code and name in a reconstruction file's title."""
    title = table.title.replace('"', ";")
    if town := re.search(r"Comune:\s*([0-9]{4,6})\s*-\s*([^;,\t|\n]+)", title, re.IGNORECASE):
        return town[1].zfill(6), town[2].strip()
    province = re.search(r"Provincia:\s*([^;,\t|\n]+)", title, re.IGNORECASE)
    if province is None:
        raise table.error(1, "its title names no Provincia or Comune. Use ISTAT's file unchanged.")
    name = province[1].strip()
    if province_key(name) not in provinces:
        cause = f"province {name!r} is unknown. Spell it as seeds/provinces.csv does."
        raise table.error(1, cause)
    return provinces[province_key(name)], name


def _year_labels(cells: list[str]) -> list[int]:
    numbers = map(_whole_number, cells[1:])  # the first may be a row number
    return [number for number in numbers if number is not None and number > 1900]


def _blocks(table: Table) -> Iterator[tuple[int, str, list[tuple[int, list[str]]]]]:
    """Each block's line, name and rows."""
    start = next(i for i, column in enumerate(table.columns) if is_header([column]))
    block: tuple[int, str, list[tuple[int, list[str]]]] | None = None
    for line, whole_row in table.rows():
        cells = [*whole_row[start:], ""]
        label = cells[0] if cells[0].isdigit() else simplify(cells[0])
        if is_header([label]) and _year_labels(cells) != _year_labels(table.labels):
            raise table.error(line, f"its years differ from the first block's. {MEND_ROW}")
        if label in AGE_COLUMNS:
            block = (line, simplify(cells[1]), [])
        elif block is not None:
            block[2].append((line, cells))
            if label == "totale":
                yield block
                block = None


def _whole_number(label: str) -> int | None:
    try:
        return (
            int(label) if label.isdigit() else values.whole_number(re.sub(TOP_LABEL, "100", label))
        )
    except ValueError:
        return None


def _block_counts(table: Table, rows: list[tuple[int, list[str]]], years: int) -> NDArray[np.int64]:
    """One block's people[age, year], checked against its own total row."""
    counts = np.zeros((len(rows), years), dtype=np.int64)
    for age, (line, cells) in enumerate(rows):
        is_total = age == len(rows) - 1
        if (age != TOP_AGE + 1) if is_total else _whole_number(cells[0]) != age:
            raise table.error(line, f"age {age} should stand here, not {cells[0]!r}. {MEND_ROW}")
        try:
            row = [int(x) if x.isdigit() else values.whole_number(x) for x in cells[1 : years + 1]]
            if len(row) < years or max(row) > MOST_PEOPLE:
                raise ValueError(row)
            counts[age] = row
        except (ValueError, OverflowError):
            raise table.error(line, f"it needs {years} whole numbers. {MEND_ROW}") from None
    if (counts < 0).any():
        line = rows[int((counts < 0).any(axis=1).argmax())][0]
        raise table.error(line, f"it has a negative count. {MEND_ROW}")
    if (counts[:-1].sum(axis=0) != counts[-1]).any():
        raise table.error(rows[-1][0], f"the ages above do not add up to this total. {MEND_ROW}")
    return counts[:-1]


def _read_by_row(table: Table, years: int) -> NDArray[np.int64]:
    """People[sex, age, year], from a file in any shape. It names the line of any fault."""
    blocks, line = {}, table.header_line
    # Later blocks repeat the same people by citizenship.
    for _, (line, kind, rows) in zip(BLOCKS, _blocks(table), strict=False):  # noqa: B007
        blocks[kind] = _block_counts(table, rows, years)
    if set(blocks) != set(BLOCKS):
        cause = "the file is cut off: it needs the blocks Totale, Maschi and Femmine."
        raise table.error(line, f"{cause} Download it again.")
    if (blocks["maschi"] + blocks["femmine"] != blocks["totale"]).any():
        raise table.error(line, f"men + women differ from the block Totale. {MEND_ROW}")
    return np.stack([blocks["maschi"], blocks["femmine"]])


@functools.cache
def _layout(years: int) -> bytes:
    """What is left of the three blocks' rows without their digits."""
    return b"\n".join([b";" * years] * len(BLOCKS) * (TOP_AGE + 2))


def _read_at_once(table: Table, content: bytes, years: int) -> NDArray[np.int64] | None:
    """The same, far faster, for a faultless file as ISTAT wrote it. None for any other."""
    start = table.header_line - 1
    lines = content.split(b"\n", start + len(BLOCKS) * BLOCK_LINES)[start:-1]
    if len(lines) != len(BLOCKS) * BLOCK_LINES or len(table.columns) != years + 1:
        return None
    rows = []
    for number, name in enumerate(BLOCKS):
        block = lines[number * BLOCK_LINES : (number + 1) * BLOCK_LINES]
        header, heading, *ages, top, total = block
        if header != lines[0] or heading != f"Età;{name.title()}".encode():
            return None
        if not top.startswith(b"100 e oltre;") or not total.startswith(b"Totale;"):
            return None
        rows += [*ages, top.replace(b" e oltre", b"", 1), total.replace(b"Totale", b"101", 1)]
    numbers = b"\n".join(rows)
    if numbers.translate(None, b"0123456789") != _layout(years):
        return None
    if b"0" * len(str(MOST_PEOPLE)) in numbers.translate(AS_ZEROS):
        return None
    cells = np.fromstring(numbers.replace(b";", b" "), dtype=np.int64, sep=" ")
    if cells.size != len(rows) * (years + 1):  # some are empty
        return None
    grid = cells.reshape(len(BLOCKS), TOP_AGE + 2, years + 1)
    people, totals = grid[:, :-1, 1:], grid[:, -1, 1:]
    is_sound = (
        (grid[..., 0] == np.arange(TOP_AGE + 2)).all()
        and (people.sum(axis=1) == totals).all()
        and (people[1] + people[2] == people[0]).all()
    )
    return people[1:] if is_sound else None


def _years(table: Table) -> list[int]:
    start = next(i for i, column in enumerate(table.columns) if is_header([column]))
    labels = table.labels[start + 1 :]
    while labels and not labels[-1]:
        labels.pop()
    years = [int(label[:4]) for label in labels if re.fullmatch(r"(19|20)\d\d([.,]0+)?", label)]
    # Columns of one's own may follow the years, but one among them would shift the counts.
    is_in_place = all(label[:4] == str(year) for label, year in zip(labels, years, strict=False))
    if not years or not is_in_place or len(set(years)) < len(years):
        cause = "the header must list years, each once. Use ISTAT's file unchanged."
        raise table.error(table.header_line, cause)
    return years


def _refuse_other_contents(table: Table, content: bytes) -> None:
    """Only the first three blocks are read, so they must be everyone, and the only area."""
    if re.search("cittadinanza (italiana|straniera)", table.title, re.IGNORECASE):
        cause = "it opens with one citizenship, not with all. Use ISTAT's file unchanged."
        raise table.error(table.header_line, cause)
    for mark in (b"vista per singola area", b"Tutte le cittadinanze"):
        if (second := content.find(mark, content.find(mark) + 1)) >= 0:
            cause = "a second area starts here. Keep one file for each area, as ISTAT does."
            raise table.error(content.count(b"\n", 0, second) + 1, cause)


def read(table: Table, provinces: Mapping[str, str]) -> Counts:
    code, name = _area_of(table, provinces)
    years = _years(table)
    content = text.first_block(table.source)
    _refuse_other_contents(table, content)
    people = _read_at_once(table, content, len(years))
    if people is None:
        people = _read_by_row(table, len(years))
    return by_class([code] * len(years), [name] * len(years), years, people.transpose(2, 0, 1))

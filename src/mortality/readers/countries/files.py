"""Recognise a published file by its header, packed or not."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import polars as pl

from mortality.errors import InputError
from mortality.readers.countries import eurostat, stmf, world_mortality
from mortality.readers.formats import archives, limits, text, values
from mortality.readers.formats.tables import DELIMITERS, Table, find_table
from mortality.readers.notices import Notices

READERS: dict[Callable[[list[str]], bool], Callable[[Table], pl.DataFrame]] = {
    eurostat.is_wide: eurostat.read_wide,
    eurostat.is_long: eurostat.read_long,
    stmf.is_header: stmf.read,
    world_mortality.is_header: world_mortality.read,
}
UNKNOWN = (
    "its header is of no format that is known. These are: Eurostat's TSV, its CSV and its "
    "SDMX-CSV, of weekly deaths or of population; the Human Mortality Database's STMF; and the "
    "World Mortality Dataset. Read any other file with polars or pandas, and give `fit` the frame."
)


def _rows(source: archives.Source, notices: Notices) -> pl.DataFrame | None:
    lines = text.head_lines(source, limits.MAX_LINE_BYTES)  # a column a week makes a long header
    # Eurostat's keys are parted by commas, and may outnumber its years.
    for delimiters in (DELIMITERS.replace(",", ""), ","):
        for is_header, read in READERS.items():
            if table := find_table(source, lines, is_header, delimiters=delimiters):
                rows = read(replace(table, notices=notices))
                values.refuse_respellings(table, rows, "area")
                return rows.with_columns(file=pl.lit(source.name))
    return None


def read_file(path: Path, notices: Notices) -> pl.DataFrame:
    """Either `week` and `deaths`, or `year` and `population`. Each row has its file and line."""
    if not path.is_file():
        raise InputError(str(path), "there is no such file.")
    found = [(one.name, _rows(one, notices)) for one in archives.walk(path, path.name)]
    frames = [rows for _, rows in found if rows is not None]
    if not frames:
        raise InputError(path.name, UNKNOWN)
    if len({frozenset(rows.columns) for rows in frames}) > 1:
        raise InputError(path.name, "it holds files of several kinds. Unpack it, and read each.")
    for name in (name for name, rows in found if rows is None):
        notices.add("info", f"{name} is of no known format, and is passed over.")
    return pl.concat(frames, how="diagonal_relaxed")

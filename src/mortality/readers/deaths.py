"""Read one file of daily deaths, in any of ISTAT's layouts."""

import calendar
import re
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.ages import AGE_FROM, SEXES
from mortality.errors import MEND_ROW
from mortality.readers import values
from mortality.readers.tables import Block, Table

COUNT_COLUMN = re.compile(r"(m|f|t)(?:aschi|emmine|otale)?(?:20)?(\d\d)")
KEY_COLUMNS = {"codprovcom": "COD_PROVCOM", "cleta": "CL_ETA", "ge": "GE"}
NAME_COLUMNS = {
    "nomecomune": "municipality_name",
    "nomeprovincia": "province_name",
    "nomeregione": "region_name",
}
OLD_MISSING_MARK = 9999
LEAP_DAY = 229
MONTH_DAYS = np.array(
    [100 * m + d + 1 for m in range(1, 13) for d in range(calendar.monthrange(2000, m)[1])]
)
DAY_SPAN = 2000  # above every MMDD, so that a year or a row's key and a day pack into one integer
NEVER = 9999 * DAY_SPAN
WORKERS = 2


def is_header(columns: list[str]) -> bool:
    """A header with most of what it needs is claimed, so that the error can name the rest."""
    has_counts = any(COUNT_COLUMN.fullmatch(column) for column in columns)
    return has_counts and "ge" in columns


@dataclass(frozen=True)
class DeathsFile:
    """What one file held. Its deaths lie in `folder`, as Parquet."""

    name: str
    folder: Path
    municipalities: pl.DataFrame
    days: pl.Series  # every day that the file speaks of, reported or not
    fingerprint: int  # equal for two files with the same deaths

    @property
    def last_day(self) -> date:
        return self.municipalities["last_number_date"].drop_nulls().sort()[-1]


@dataclass(frozen=True)
class _Block:
    keys: NDArray[np.int64]
    lines: NDArray[np.int32]
    towns: pl.DataFrame
    fingerprint: int


def _count_columns(table: Table) -> dict[int, dict[str, str]]:
    """Each year's column of men (m), of women (f) and, if it was kept, of the total (t)."""
    for column, label in KEY_COLUMNS.items():
        if column not in table.columns:
            raise table.error(table.header_line, f"column {label} is missing. Put it back.")
    years: dict[int, dict[str, str]] = {}
    for column in table.columns:
        if match := COUNT_COLUMN.fullmatch(column):
            years.setdefault(2000 + int(match[2]), {})[match[1]] = column
    for year, columns in years.items():
        if not {"m", "f"} <= set(columns):
            cause = f"{year} needs a column for men and one for women. Put the other back."
            raise table.error(table.header_line, cause)
    return dict(sorted(years.items()))


def _as_date(packed: pl.Expr) -> pl.Expr:
    valid = pl.when(packed.is_between(1, NEVER - 1)).then(packed)
    return pl.date(valid // DAY_SPAN, valid % DAY_SPAN // 100, valid % DAY_SPAN % 100)


class _BlockReader:
    """Checks one block of rows, and writes its deaths. Blocks do not depend on each other."""

    def __init__(self, table: Table, folder: Path) -> None:
        self.table, self.folder = table, folder
        self.years = _count_columns(table)
        self.status = table.first_of("tipocomune", "datainiziodiff")
        self.counts = [column for columns in self.years.values() for column in columns.values()]
        self.codes = [*KEY_COLUMNS, *(c for c in ("reg", "prov") if c in table.columns)]
        self.region = ["reg"] if "reg" in table.columns else []
        self.texts = [c for c in (*NAME_COLUMNS, self.status) if c and c in table.columns]

    def __call__(self, block: Block) -> _Block:
        numbers = self.codes + self.counts
        frame = self.table.parse(block, numbers, integers=True)
        frame = frame.with_columns(values.integers(self.table, frame, c) for c in numbers)
        self._check_keys(frame)
        town, age, day = (frame[column].to_numpy() for column in KEY_COLUMNS)
        keys = (town.astype(np.int64) * len(AGE_FROM) + age) * DAY_SPAN + day
        lines = frame["line"].to_numpy().astype(np.int32)
        _refuse_repeats(self.table, keys, lines)

        last_number, first_missing = np.zeros_like(day), np.full_like(day, NEVER)
        found = []
        for year in self.years:
            by_sex, is_missing = self._checked_counts(frame, year)
            exists = calendar.isleap(year) | (day != LEAP_DAY)
            packed = year * DAY_SPAN + day
            np.copyto(last_number, packed, where=exists & ~is_missing)
            np.minimum(first_missing, packed, out=first_missing, where=exists & is_missing)
            for sex, counts in enumerate(by_sex):
                rows = np.flatnonzero(counts > 0)
                found.append((rows, packed[rows], np.full(len(rows), sex), counts[rows]))
        rows, packed, sexes, counts = map(np.concatenate, zip(*found, strict=True))
        deaths = pl.DataFrame(
            {
                "municipality_number": town[rows],
                "death_date": packed,
                "is_female": sexes == SEXES.index("female"),
                "age_from": AGE_FROM.astype(np.int16)[age[rows]],
                "deaths": counts,
            }
        ).with_columns(death_date=_as_date(pl.col("death_date")))
        deaths.write_parquet(self.folder / f"{block[0]:012}.parquet", compression="lz4")
        towns = (
            frame.select("codprovcom", *self.region)
            .with_columns(last_number=last_number, first_missing=first_missing)
            .with_row_index()
            .group_by("codprovcom")
            .agg(*_town_summary(["index", *self.region]))
        )
        if self.texts:  # names repeat on every row, so only each town's first is decoded
            towns = towns.hstack(
                self.table.parse_some(block, frame["line"], towns["index"], self.texts)
            )
        return _Block(keys, lines, towns, int(deaths.hash_rows().to_numpy().sum()))

    def _check_keys(self, frame: pl.DataFrame) -> None:
        values.refuse_outside(self.table, frame, "codprovcom", 1001, 999_999)
        is_class = pl.col("cleta").is_between(0, len(AGE_FROM) - 1).fill_null(False)
        cause = "CL_ETA is {cleta}, an unknown age class (they run from 0 to 21)"
        values.refuse(self.table, frame, ~is_class, cause)
        is_day = pl.col("ge").is_in(MONTH_DAYS.tolist()).fill_null(False)
        values.refuse(self.table, frame, ~is_day, "GE is {ge}, which is no day written as MMDD")
        if "prov" in self.codes:
            cause = "COD_PROVCOM is {codprovcom}, which is not in province {prov}"
            values.refuse(self.table, frame, pl.col("codprovcom") // 1000 != pl.col("prov"), cause)

    def _checked_counts(
        self, frame: pl.DataFrame, year: int
    ) -> tuple[list[NDArray[np.int32]], NDArray[np.bool_]]:
        """The counts of men and of women, with 0 where they are missing, and where that is."""
        columns = self.years[year]
        labels = {key: self.table.label(column) for key, column in columns.items()}
        cells = {k: frame[c].fill_null(OLD_MISSING_MARK).to_numpy() for k, c in columns.items()}
        men, women = cells["m"], cells["f"]

        def refuse(is_bad: NDArray[np.bool_], cause: Callable[[int], str]) -> None:
            if is_bad.any():
                row = int(is_bad.argmax())
                raise self.table.error(frame["line"][row], f"{cause(row)}. {MEND_ROW}")

        def show(count: int) -> str:
            return "missing" if count == OLD_MISSING_MARK else str(count)

        def state(key: str) -> Callable[[int], str]:
            return lambda row: f"{labels[key]} is {show(cells[key][row])}"

        for key, counts in cells.items():
            refuse(counts < 0, lambda row, key=key: f"{state(key)(row)}, a negative count")  # type: ignore[misc]
        is_missing = men == OLD_MISSING_MARK
        one_sex_only = is_missing != (women == OLD_MISSING_MARK)
        refuse(one_sex_only, lambda row: f"{state('m')(row)} but {state('f')(row)}")
        if "t" in cells:
            total = np.where(is_missing, OLD_MISSING_MARK, men + women)
            refuse(
                (cells["t"] != total) & (cells["t"] != men + women),  # some add up the old mark
                lambda r: f"{labels['m']} + {labels['f']} is {show(total[r])} but {state('t')(r)}",
            )
        by_sex = [np.where(is_missing, 0, counts) for counts in (men, women)]
        if not calendar.isleap(year):
            on_no_day = (frame["ge"].to_numpy() == LEAP_DAY) & (by_sex[0] + by_sex[1] > 0)
            refuse(on_no_day, lambda _: f"it has deaths on 29 February {year}, which did not exist")
        return by_sex, is_missing


def _town_summary(labels: list[str]) -> list[pl.Expr]:
    first_label = pl.col(labels).drop_nulls().first()
    return [pl.col("last_number").max(), pl.col("first_missing").min(), first_label]


def _refuse_repeats(table: Table, keys: NDArray[np.int64], lines: NDArray[np.int32]) -> None:
    if (keys[1:] > keys[:-1]).all():  # ISTAT's own order
        return
    ordered = np.sort(keys)
    repeated = ordered[1:][ordered[1:] == ordered[:-1]]
    if len(repeated):
        first, second = lines[keys == repeated[0]][:2]
        cause = f"it repeats the municipality, age class and day of line {first:,}. {MEND_ROW}"
        raise table.error(int(second), cause)


def _read_blocks(reader: _BlockReader, progress: Callable[[int], None]) -> Iterator[_Block]:
    """Blocks in order. Workers parse while this thread unzips, with few blocks in memory."""
    with ThreadPoolExecutor(WORKERS) as pool:
        pending: deque[Future[_Block]] = deque()
        for block in reader.table.blocks():
            pending.append(pool.submit(reader, block))
            progress(len(block[2]))
            if len(pending) > WORKERS:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def _municipalities(reader: _BlockReader, blocks: list[_Block]) -> pl.DataFrame:
    towns = pl.concat([block.towns for block in blocks])
    labels = reader.region + reader.texts
    towns = towns.group_by("codprovcom").agg(*_town_summary(labels)).sort("codprovcom")

    # Every cell before a town's first missing one is a number, so its rows give the last of them.
    number, gap = towns["codprovcom"].to_numpy(), towns["first_missing"].to_numpy()
    before_gap = np.zeros_like(gap)
    for block in blocks:
        town = np.searchsorted(number, block.keys // (DAY_SPAN * len(AGE_FROM)))
        year, day = gap[town] // DAY_SPAN, block.keys % DAY_SPAN
        packed = (year * DAY_SPAN + day).astype(gap.dtype)
        counts = (packed < gap[town]) & (gap[town] < NEVER) & ((day != LEAP_DAY) | (year % 4 == 0))
        np.maximum.at(before_gap, town[counts], packed[counts])

    def label(column: str | None) -> pl.Expr:
        if column not in towns.columns:
            return pl.lit(None, pl.String)
        return pl.col(column).cast(pl.String).str.strip_chars().replace("", None)

    return towns.with_columns(before_gap=before_gap).select(
        municipality_code=values.code(pl.col("codprovcom"), 6),
        region_code=values.code(label("reg"), 2),
        **{name: label(column) for column, name in NAME_COLUMNS.items()},
        status=label(reader.status).str.to_lowercase().str.replace(r"[.,]0+$", ""),
        last_number_date=_as_date(pl.col("last_number")),
        first_missing_date=_as_date(pl.col("first_missing")),
        last_number_before_missing_date=_as_date(pl.col("before_gap")),
    )


def _days_spoken_of(years: list[int], rows_by_day: NDArray[np.int64]) -> pl.Series:
    """An absent row means zero, but only within the part of the year that the file covers.

    That part runs over whole months, from the first row's to the last row's. An empty stretch
    of such a month that would hold 15 rows or more is no accident, and is left out too.
    """
    seen = np.flatnonzero(rows_by_day)
    rows_a_day = rows_by_day.sum() / (seen[-1] - seen[0] + 1)
    months = MONTH_DAYS // 100
    edges = []
    for edge, side in ((seen[0], 0), (seen[-1], -1)):
        month_edge = np.flatnonzero(months == months[edge])[side]
        is_accident = len(seen) < 28 or abs(month_edge - edge) * rows_a_day < 15
        edges.append(month_edge if is_accident else edge)
    return pl.Series(
        "calendar_date",
        [
            date(year, day // 100, day % 100)
            for year in years
            for day in MONTH_DAYS[edges[0] : edges[1] + 1].tolist()
            if day != LEAP_DAY or calendar.isleap(year)
        ],
    )


def read_deaths(
    table: Table, folder: Path, progress: Callable[[int], None] = lambda _: None
) -> DeathsFile:
    """Check every row, write the deaths into `folder`, and tell `progress` of the bytes read."""
    folder.mkdir(parents=True)
    reader = _BlockReader(table, folder)
    blocks = [block for block in _read_blocks(reader, progress) if len(block.keys)]
    if not blocks:
        raise table.error(table.header_line, "no rows follow the header. Download the file again.")
    keys = np.concatenate([block.keys for block in blocks])
    _refuse_repeats(table, keys, np.concatenate([block.lines for block in blocks]))
    del keys
    municipalities = _municipalities(reader, blocks)
    if municipalities["last_number_date"].is_null().all():
        raise table.error(None, "every count is missing. Download the file again.")
    rows_by_day = np.sum([np.bincount(b.keys % DAY_SPAN, minlength=DAY_SPAN) for b in blocks], 0)
    return DeathsFile(
        name=table.source.name,
        folder=folder,
        municipalities=municipalities,
        days=_days_spoken_of(list(reader.years), rows_by_day[MONTH_DAYS]),
        fingerprint=sum(block.fingerprint for block in blocks) % 2**64,
    )

"""Read one file of daily deaths, in any of ISTAT's layouts."""

import calendar
import re
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.errors import MEND_ROW
from mortality.italy.ages import AGE_FROM, SEXES
from mortality.readers.deaths.scope import LEAP_DAY, MONTH_DAYS, Scope, Tally, days_that_exist
from mortality.readers.formats import values
from mortality.readers.formats.tables import Block, Table
from mortality.system import machine

COUNT_COLUMN = re.compile(r"(m|f|t)(?:aschi|emmine|otale)?(?:20)?(\d\d)")
KEY_COLUMNS = {"codprovcom": "COD_PROVCOM", "cleta": "CL_ETA", "ge": "GE"}
NAME_COLUMNS = {
    "nomecomune": "municipality_name",
    "nomeprovincia": "province_name",
    "nomeregione": "region_name",
}
OLD_MISSING_MARK = 9999
DAY_SPAN = 2000  # above every MMDD, so that a year or a row's key and a day pack into one integer
NEVER = 9999 * DAY_SPAN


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
    tally: Tally = field(default_factory=Tally.empty)
    row_keys: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    # [municipality, year or MMDD; cell]: each town and day with a count that is marked as missing
    missing_cells: NDArray[np.int32] = field(default_factory=lambda: np.zeros((3, 0), np.int32))

    @property
    def last_day(self) -> date:
        return self.municipalities["last_number_date"].drop_nulls().sort()[-1]


@dataclass(frozen=True)
class _Block:
    keys: NDArray[np.int64]
    lines: NDArray[np.int32]
    towns: pl.DataFrame
    town_years: pl.DataFrame
    tally: Tally
    blank_sexes: list[str]
    fingerprint: int
    missing_cells: NDArray[np.int32]


def row_keys(town: NDArray[Any], age_class: NDArray[Any], day: NDArray[Any]) -> NDArray[np.int64]:
    """One number for a row's municipality, class and MMDD."""
    return (town.astype(np.int64) * len(AGE_FROM) + age_class) * DAY_SPAN + day


def _count_columns(table: Table) -> dict[int, dict[str, str]]:
    """Each year's columns of men (m), women (f) and the total (t), of those that were kept."""
    for column, label in KEY_COLUMNS.items():
        if column not in table.columns:
            raise table.error(table.header_line, f"column {label} is missing. Put it back.")
    years: dict[int, dict[str, str]] = {}
    for column in table.columns:
        if match := COUNT_COLUMN.fullmatch(column):
            years.setdefault(2000 + int(match[2]), {})[match[1]] = column
    for year, columns in years.items():
        if set(columns) == {"t"}:
            cause = f"{year} has only a total. Put back its columns for men and for women."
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

    def __call__(self, block: Block) -> _Block | None:
        numbers = self.codes + self.counts
        frame = self.table.parse(block, numbers, integers=True)
        if frame.is_empty():
            return None
        frame = frame.with_columns(values.integers(self.table, frame, c) for c in numbers)
        self._check_keys(frame)
        town, age, day = (frame[column].to_numpy() for column in KEY_COLUMNS)
        keys = row_keys(town, age, day)
        lines = frame["line"].to_numpy().astype(np.int32)
        _refuse_repeats(self.table, keys, lines)

        def by_day(days: NDArray[np.int32]) -> NDArray[np.int64]:
            return np.bincount(days, minlength=DAY_SPAN)[MONTH_DAYS]

        blank_sexes, all_rows = self._blank_sexes(frame), by_day(day)
        starts = np.flatnonzero(np.diff(town, prepend=0))
        last_row = np.maximum.reduceat(day, starts)
        found, town_years, tallies, missing = [], [], [], []
        for year in self.years:
            by_sex, is_missing = self._checked_counts(frame, year, blank_sexes)
            exists = calendar.isleap(year) | (day != LEAP_DAY)
            last_number, first_missing = last_row, np.full_like(last_row, DAY_SPAN)
            if is_missing.any() or not exists.all():
                last_number = np.maximum.reduceat(day * (exists & ~is_missing), starts)
                first_missing = np.where(exists & is_missing, day, DAY_SPAN)
                first_missing = np.minimum.reduceat(first_missing, starts)
            town_years.append(
                (town[starts], np.full(len(starts), year), last_number, first_missing)
            )
            cells = np.unique((town * DAY_SPAN + day)[is_missing & exists])
            missing.append([cells // DAY_SPAN, np.full_like(cells, year), cells % DAY_SPAN])
            by_class = []
            for sex, counts in enumerate(by_sex):
                rows = np.flatnonzero(counts > 0)
                packed = year * DAY_SPAN + day[rows]
                found.append((rows, packed, np.full(len(rows), sex), counts[rows]))
                by_class.append(np.bincount(age[rows], counts[rows], len(AGE_FROM)).astype(int))
            with_number = (all_rows - by_day(day[is_missing])) * days_that_exist(np.array([year]))[
                0
            ]
            with_death = by_day(day[np.flatnonzero(by_sex[0] + by_sex[1] > 0)])
            given = set(self.years[year]) - set(blank_sexes)
            has_column = [sex in given or (not blank_sexes and "t" in given) for sex in "mf"]
            tallies.append((with_number, with_death, by_class, has_column))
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
            .with_row_index()
            .group_by("codprovcom")
            .agg(pl.col("index", *self.region).drop_nulls().first())
        )
        if self.texts:  # names repeat on every row, so only each town's first is decoded
            towns = towns.hstack(
                self.table.parse_some(block, frame["line"], towns["index"], self.texts)
            )
        ends = pl.DataFrame(
            list(map(np.concatenate, zip(*town_years, strict=True))),
            ["codprovcom", "year", "last_number", "first_missing"],
        )
        tally = Tally(
            np.array(list(self.years)), all_rows, *map(np.array, zip(*tallies, strict=True))
        )
        fingerprint = int(deaths.hash_rows().to_numpy().sum())
        by_year, cells = _ends(ends, "year"), np.hstack(missing)
        return _Block(keys, lines, towns, by_year, tally, blank_sexes, fingerprint, cells)

    def _blank_sexes(self, frame: pl.DataFrame) -> list[str]:
        """A sex whose cells were all emptied is as one whose columns were dropped."""
        cells = {sex: [c[sex] for c in self.years.values() if sex in c] for sex in "mf"}
        blank = [
            sex
            for sex, columns in cells.items()
            if columns and all(frame[column].null_count() == frame.height for column in columns)
        ]
        return blank if len(blank) == 1 and all(cells.values()) else []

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
        self, frame: pl.DataFrame, year: int, blank_sexes: list[str]
    ) -> tuple[list[NDArray[np.int32]], NDArray[np.bool_]]:
        """The counts of men and of women, with 0 where they are missing, and where that is."""
        unused = [*blank_sexes, "t"] if blank_sexes else []
        columns = {key: column for key, column in self.years[year].items() if key not in unused}
        labels = {key: self.table.label(column) for key, column in columns.items()}
        cells = {k: frame[c].fill_null(OLD_MISSING_MARK).to_numpy() for k, c in columns.items()}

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
        if not cells:
            return [np.zeros(frame.height, np.int32)] * 2, np.ones(frame.height, dtype=bool)
        first, *others = sorted(cells, key="mft".index)
        is_missing = cells[first] == OLD_MISSING_MARK

        def disagree(row: int) -> str:
            return f"{state(first)(row)} but {state(others[0])(row)}"

        rest = np.zeros_like(cells[first])
        if others:
            refuse(is_missing != (cells[others[0]] == OLD_MISSING_MARK), disagree)
        if others == ["t"]:  # the other sex is what the total leaves
            rest = cells["t"] - cells[first]
            refuse(rest < 0, disagree)
        men, women = cells.get("m", rest), cells.get("f", rest)
        if len(cells) == 3:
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


def _ends(town_years: pl.DataFrame, *keys: str) -> pl.DataFrame:
    return town_years.group_by("codprovcom", *keys).agg(
        pl.col("last_number").max(), pl.col("first_missing").min()
    )


def _refuse_repeats(table: Table, keys: NDArray[np.int64], lines: NDArray[np.int32]) -> None:
    if (keys[1:] > keys[:-1]).all():  # ISTAT's own order
        return
    ordered = np.sort(keys)
    repeated = ordered[1:][ordered[1:] == ordered[:-1]]
    if len(repeated):
        first, second = lines[keys == repeated[0]][:2]
        cause = f"it repeats the municipality, age class and day of line {first:,}. {MEND_ROW}"
        raise table.error(int(second), cause)


def _read_blocks(reader: _BlockReader, progress: Callable[[int], None]) -> Iterator[_Block | None]:
    """Blocks in order. Workers parse while this thread unzips, with few blocks in memory."""
    workers = machine.workers()
    with ThreadPoolExecutor(workers) as pool:
        pending: deque[Future[_Block | None]] = deque()
        for block in reader.table.blocks():
            pending.append(pool.submit(reader, block))
            progress(len(block[2]))
            if len(pending) > workers:
                yield pending.popleft().result()
        yield from (future.result() for future in pending)


def _municipalities(reader: _BlockReader, blocks: list[_Block], days: pl.Series) -> pl.DataFrame:
    """Each town's labels, and where its numbers end among the `days` that the file speaks for."""
    labels = pl.col(reader.region + reader.texts).drop_nulls().first()
    towns = pl.concat([block.towns for block in blocks]).group_by("codprovcom").agg(labels)
    new_year = pl.col("year") * DAY_SPAN
    ends = (
        pl.concat([block.town_years for block in blocks])
        .filter(pl.col("year").is_in(days.dt.year().unique().to_list()))
        .with_columns(
            last_number=pl.when(pl.col("last_number") > 0).then(new_year + pl.col("last_number")),
            first_missing=pl.when(pl.col("first_missing") < DAY_SPAN)
            .then(new_year + pl.col("first_missing"))
            .otherwise(NEVER),
        )
    )
    towns = towns.join(_ends(ends), on="codprovcom").sort("codprovcom")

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
        return pl.col(column).cast(pl.String).str.strip_chars(" \t\xa0\0").replace("", None)

    return towns.with_columns(before_gap=before_gap).select(
        municipality_code=values.code(pl.col("codprovcom"), 6),
        region_code=values.code(label("reg"), 2),
        **{name: label(column) for column, name in NAME_COLUMNS.items()},
        status=label(reader.status).str.to_lowercase().str.replace(r"([.,]0+)?(e\+0+)?$", ""),
        last_number_date=_as_date(pl.col("last_number")).clip(upper_bound=days[-1]),
        first_missing_date=_as_date(pl.col("first_missing")),
        last_number_before_missing_date=_as_date(pl.col("before_gap")),
    )


def _refuse_partly_blank(table: Table, blocks: list[_Block]) -> None:
    """A sex may be missing from every row, but not from some."""
    blank = next((block for block in blocks if block.blank_sexes), None)
    if blank and any(
        block.blank_sexes != blank.blank_sexes and block.tally.with_number.any() for block in blocks
    ):
        cause = "the counts of one sex are missing here, but not in all rows."
        raise table.error(int(blank.lines[0]), f"{cause} {MEND_ROW}")


def read_deaths(
    table: Table, folder: Path, progress: Callable[[int], None] = lambda _: None
) -> DeathsFile:
    """Check every row, write the deaths into `folder`, and tell `progress` of the bytes read."""
    folder.mkdir(parents=True)
    reader = _BlockReader(table, folder)
    blocks = [block for block in _read_blocks(reader, progress) if block]
    if not blocks:
        raise table.error(table.header_line, "no rows follow the header. Download the file again.")
    keys = np.concatenate([block.keys for block in blocks])
    _refuse_repeats(table, keys, np.concatenate([block.lines for block in blocks]))
    _refuse_partly_blank(table, blocks)
    tally = Tally.of_all([block.tally for block in blocks])
    if not tally.with_number.any():
        raise table.error(None, "every count is missing. Download the file again.")
    days = pl.Series("calendar_date", Scope.of(tally).dates)
    return DeathsFile(
        name=table.source.name,
        folder=folder,
        municipalities=_municipalities(reader, blocks, days),
        days=days,
        fingerprint=sum(block.fingerprint for block in blocks) % 2**64,
        tally=tally,
        row_keys=keys,
        missing_cells=np.hstack([block.missing_cells for block in blocks]),
    )

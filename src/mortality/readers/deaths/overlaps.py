"""Compare the cells that two deaths files both hold."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from mortality.italy.ages import AGE_FROM
from mortality.messages import Message
from mortality.readers.deaths.daily_file import DeathsFile, row_keys

CELL = ["municipality_number", "death_date", "is_female", "age_from"]
DEATHS_AT_ONCE = 10**6  # larger files are compared a year at a time, to bound memory


@dataclass(frozen=True)
class Overlap:
    contradiction: str | None = None  # the place of one
    repeated_deaths: int = 0


def _cells(file: DeathsFile) -> pl.LazyFrame:
    return pl.scan_parquet(sorted(file.folder.iterdir()), glob=False)


def _side_by_side(one: DeathsFile, other: DeathsFile) -> Iterator[pl.DataFrame]:
    """The cells with a death in either, for the towns, years and sexes that have deaths in both."""
    codes = set(one.municipalities["municipality_code"])
    towns = list(map(int, codes & set(other.municipalities["municipality_code"])))
    ours, theirs = (
        {
            2 * int(file.tally.years[y]) + int(s)
            for y, s in np.argwhere(file.tally.deaths.any(axis=2))
        }
        for file in (one, other)
    )
    columns = sorted(ours & theirs, reverse=True)  # releases differ most in their newest year
    is_large = min(file.tally.deaths.sum() for file in (one, other)) > DEATHS_AT_ONCE
    column = 2 * pl.col("death_date").dt.year() + pl.col("is_female").cast(pl.Int32)
    for batch in [[key] for key in columns] if is_large else [columns] * bool(columns):
        is_shared = pl.col("municipality_number").is_in(towns) & column.is_in(batch)
        left, right = (_cells(file).filter(is_shared) for file in (one, other))
        yield left.join(right, on=CELL, how="full", coalesce=True, suffix="_other").collect()


def _has_row(file: DeathsFile, cells: pl.DataFrame) -> pl.Series:
    dates = cells["death_date"].dt
    keys = row_keys(
        cells["municipality_number"].to_numpy(),
        np.searchsorted(AGE_FROM, cells["age_from"].to_numpy()),
        (100 * dates.month().cast(pl.Int32) + dates.day()).to_numpy(),
    )
    return pl.Series(np.isin(keys, file.row_keys))


def compare(one: DeathsFile, other: DeathsFile) -> Overlap:
    """A row that one file lacks contradicts nothing: it may lie in the other half of a split."""
    repeated = 0
    for cells in _side_by_side(one, other):
        differing = cells.filter(pl.col("deaths").ne_missing(pl.col("deaths_other")))
        differing = differing.filter(_has_row(one, differing) & _has_row(other, differing))
        if differing.height:
            town, day, *_ = differing.sort(CELL).row(0)
            return Overlap(Message("differs-on-day", town=f"{town:06}", day=day))
        repeated += int(cells.drop_nulls()["deaths"].sum())
    return Overlap(None, repeated)


def remove_repeats(file: DeathsFile, other: DeathsFile) -> None:
    """Take the cells that `other` holds too out of `file`'s folder."""
    parts = sorted(file.folder.iterdir())
    towns = file.municipalities["municipality_code"].cast(pl.Int32).to_list()
    held = _cells(other).filter(pl.col("municipality_number").is_in(towns))
    _cells(file).join(held, on=CELL, how="anti").collect().write_parquet(parts[0])
    for part in parts[1:]:
        part.unlink()

"""A release as a grid of towns and days, in which gaps are looked for."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.messages import Message
from mortality.readers.deaths.joining import Release
from mortality.stats.arrays import Flags, Integers
from mortality.stats.silences import Place

Dates = NDArray[np.datetime64]


@dataclass(frozen=True)
class TownDays:
    towns: pl.DataFrame  # the release's, by code
    dates: Dates  # the days that the files speak of, up to the last with a number

    @classmethod
    def of(cls, release: Release) -> Self:
        towns = release.municipalities
        dates = release.days["calendar_date"]
        return cls(towns, dates.filter(dates <= towns["last_number_date"].max()).to_numpy())

    def rows_of(self, municipality_numbers: Integers) -> Integers:
        numbers = self.towns["municipality_code"].cast(pl.Int32).to_numpy()
        return np.searchsorted(numbers, municipality_numbers)

    def _parts(self, release: Release) -> Iterator[tuple[Path, pl.DataFrame, Integers]]:
        """Each stored piece of the deaths, with each row's place in the flat grid, or -1."""
        first = self.dates[0]
        column = np.full((self.dates[-1] - first).astype(int) + 2, -1)
        column[(self.dates - first).astype(int)] = np.arange(len(self.dates))
        for part in (part for file in release.files for part in sorted(file.folder.iterdir())):
            rows = pl.read_parquet(part, glob=False)
            since = (rows["death_date"].to_numpy() - first).astype(int)
            day = column[since.clip(-1, len(column) - 1)]
            town = self.rows_of(rows["municipality_number"].to_numpy())
            yield part, rows, np.where(day < 0, -1, town * len(self.dates) + day)

    def deaths(self, release: Release) -> NDArray[np.uint16]:
        """[town, day]"""
        totals = np.zeros(self.towns.height * len(self.dates) + 1, np.uint16)
        for _, rows, cells in self._parts(release):
            np.add.at(totals, cells, rows["deaths"].to_numpy().astype(np.uint16))
        return totals[:-1].reshape(self.towns.height, -1)

    def take_out(self, release: Release, is_unwanted: Flags) -> Iterator[pl.DataFrame]:
        """Move the deaths of these towns and days out of the release's folders."""
        for part, rows, cells in self._parts(release):
            if (is_taken := is_unwanted.ravel()[cells] & (cells >= 0)).any():
                rows.filter(~is_taken).write_parquet(part)
                yield rows.filter(is_taken)

    def places(self, release: Release) -> list[Place]:
        """Each set of towns that might fall silent together, once, from the smallest up."""
        code = pl.col("municipality_code")
        towns = self.towns.with_row_index("row").with_columns(province_code=code.str.head(3))
        found = []
        for key in ("municipality", "province", "region"):
            name = pl.col(f"{key}_name").drop_nulls().first()
            members = towns.drop_nulls(f"{key}_code").group_by(f"{key}_code").agg(name, "row")
            for area, label, rows in members.sort(f"{key}_code").rows():
                code_of = "reporter-named" if label else "reporter-coded"
                label = Message(code_of, kind=key, name=label or "", area=area)
                found.append(Place(label, np.array(rows), key == "province"))
        for file in release.files:
            numbers = file.municipalities["municipality_code"].cast(pl.Int32).to_numpy()
            found.append(Place(Message("reporter-file", file=file.name), self.rows_of(numbers)))
        found.append(Place(Message("reporter-release"), np.arange(towns.height)))
        distinct = {tuple(one.towns.tolist()): one for one in reversed(found)}
        return sorted(distinct.values(), key=lambda one: (len(one.towns), one.towns[0]))

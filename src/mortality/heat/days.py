"""The daily series that the heat model reads."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import polars as pl

from mortality.stats.arrays import Flags, Floats, dense


@dataclass(frozen=True)
class Days:
    """A series is one sex and age group. Unknown is NaN."""

    provinces: list[str]
    calendar: pl.DataFrame  # calendar_date and is_fitted, for consecutive days
    temperature: Floats  # [province, day]
    deaths: Floats  # [series, province, day]
    reported: Floats | None = None  # [province, day]: the share of its usual deaths that is known

    def of_all_towns(self, province: int) -> Floats:
        """Deaths [series, day], scaled up on the days that some of the towns lack."""
        return self.deaths[:, province] / np.maximum(self.share_reported(province), 1e-9)

    def share_reported(self, province: int) -> Floats:
        return np.ones(self.calendar.height) if self.reported is None else self.reported[province]

    @property
    def is_fitted(self) -> Flags:
        return self.calendar["is_fitted"].to_numpy()

    @classmethod
    def of(cls, calendar: pl.DataFrame, rows: pl.DataFrame) -> Self:
        """`rows` has province_code, calendar_date, temperature, deaths_0, deaths_1 and so on."""
        calendar = calendar.sort("calendar_date")
        provinces = rows.select("province_code").unique().sort("province_code")
        axes = [provinces, calendar.select("calendar_date")]
        row = dense(rows.with_row_index("row", 1), axes, "row").astype(int)

        def laid_out(column: str) -> Floats:
            return np.r_[np.nan, rows[column].cast(pl.Float64).to_numpy()][row]

        series = [name for name in rows.columns if name.startswith("deaths_")]
        deaths = np.stack([laid_out(f"deaths_{number}") for number in range(len(series))])
        reported = laid_out("reported") if "reported" in rows else None
        codes = provinces.to_series().to_list()
        return cls(codes, calendar, laid_out("temperature"), deaths, reported)

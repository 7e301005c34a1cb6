"""The vars that the library needs, from the one row of `int_settings`."""

from dataclasses import dataclass, fields
from datetime import date
from typing import Self

import polars as pl


@dataclass(frozen=True)
class Settings:
    reference_first_year: int
    reference_last_year: int
    event_start: date
    draws: int
    random_seed: int
    scenario_cutoff: date
    force_projection_year: int | None
    small_area_harmonics: int
    small_area_grouping: str
    backtest_skip: list[str]

    @classmethod
    def of(cls, frame: pl.DataFrame) -> Self:
        row = frame.row(0, named=True)
        return cls(**{field.name: row[field.name] for field in fields(cls)})

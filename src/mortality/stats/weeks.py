"""Weeks of any kind, laid out over years."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

import numpy as np
import polars as pl

from mortality.stats.arrays import Floats, Integers

WEEKS = 52  # of a season, and of a year that is cut into blocks from 1 January


@dataclass(frozen=True)
class Calendar:
    """Consecutive weeks, from the first of a year. Each array is [time]."""

    year: Integers  # counted from 0
    share_of_year: Floats  # that has passed in the middle of the week

    @classmethod
    def of(cls, weeks: pl.DataFrame) -> Self:
        """From every `year` and `week`. They are evenly spread unless they give `share_of_year`."""
        evenly = (pl.col("week") - 0.5) / pl.len().over("year")
        passed = weeks.select("share_of_year" if "share_of_year" in weeks else evenly)
        return cls(np.unique(weeks["year"], return_inverse=True)[1], passed.to_numpy().ravel())

    @classmethod
    def of_blocks(cls, weeks: int) -> Self:
        year, week = np.divmod(np.arange(weeks), WEEKS)
        return cls(year, (week + 0.5) / WEEKS)

    @property
    def is_of_blocks(self) -> bool:
        return bool((np.bincount(self.year) == WEEKS).all())

    @property
    def season(self) -> Integers:
        """Which of 52 equal parts of the year each week lies in."""
        return (self.share_of_year * WEEKS).astype(int)


def monday_of(week: str) -> date:
    """Of an ISO week such as 2019-W42, 2019-42, 201942 or 42/2019. Else it is a ValueError."""
    week = week.strip().lower()
    if match := re.fullmatch(r"(\d{4})(?:[-_/ ]?[ws]|[-_/ ]|(?=\d\d))(\d\d?)(?:\.0)?", week):
        return date.fromisocalendar(int(match[1]), int(match[2]), 1)
    if match := re.fullmatch(r"(?:w|s|week |settimana )?(\d\d?)[-_/. ](\d{4})", week):
        return date.fromisocalendar(int(match[2]), int(match[1]), 1)
    if match := re.fullmatch(r"(\d{4})-?w(\d\d)-?[1-7]", week):  # with its day
        return date.fromisocalendar(int(match[1]), int(match[2]), 1)
    raise ValueError(week)


def iso_weeks(first_year: int, last_year: int) -> pl.DataFrame:
    """Every week from Monday to Sunday of these ISO years, as `Calendar.of` takes them."""
    first, after = (date.fromisocalendar(year, 1, 4) for year in (first_year, last_year + 1))
    thursday = pl.col("thursday")
    return pl.DataFrame(
        {"thursday": pl.date_range(first, after, "7d", closed="left", eager=True)}
    ).select(
        year=thursday.dt.year(),
        week=thursday.dt.week().cast(pl.Int32),
        week_start=thursday - timedelta(3),
        end_date=thursday + timedelta(3),
        share_of_year=(thursday.dt.ordinal_day() - 0.5)
        / (365 + thursday.dt.is_leap_year().cast(pl.Int32)),
    )

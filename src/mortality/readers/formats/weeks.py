"""Read weeks as ISO weeks, however they were written or a spreadsheet turned them.

A week that starts on another day than Monday is the ISO week that holds most of its days.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import date_orders, date_stamps, values
from mortality.readers.formats.tables import Table
from mortality.stats.weeks import monday_of

MONTHS = "jan|gen feb mar apr may|mag jun|giu jul|lug aug|ago sep|set oct|ott nov dec|dic"
A_WEEK = "an ISO week such as 2019-W42, or a date such as 2019-10-17"
PLAIN_WEEK = re.compile(r"\d{4}[-_/ ]?\d\d?|\d\d?[-_/. ]\d{4}")  # with no W, so it may be a month
FROM_TO = re.compile(r"(\d{4}-\d\d-\d\d) ?/ ?(\d{4}-\d\d-\d\d)")  # as pandas writes its periods
LONG_RUN = 8  # Sundays in a row. Dates on any day of their weeks give that once in six million
LAST_HOUR, LAST_MINUTE = timedelta(hours=23), timedelta(hours=23, minutes=59)
MONTHLY = "figures are by month, or further apart, and not by week"


def _as_month(text: str) -> str:
    """A spreadsheet takes 2020-03 for March 2020, and saves it as Mar-20 or 01/03/2020."""
    if named := re.fullmatch(r"([a-z]{3})[a-z.]*[-/ ](?:20)?(\d\d)", text.lower()):
        weeks = [at for at, names in enumerate(MONTHS.split(), 1) if named[1] in names]
        return f"20{named[2]}-{weeks[0]}" if weeks else text
    if iso := re.fullmatch(r"(\d{4})-(\d\d)-01(?:[ T]00:00.*)?", text):
        return f"{iso[1]}-{iso[2]}"
    if (day := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](?:20)?(\d\d)(?: 0?0:00.*)?", text)) and (
        min(numbers := [int(day[1]), int(day[2])]) == 1 and max(numbers) <= 12
    ):
        return f"20{day[3]}-{max(numbers)}"
    if re.fullmatch(r"\d{5}", text):
        counted = date(1899, 12, 30) + timedelta(int(text))
        return f"{counted:%Y-%m}" if counted.day == 1 else text
    return text


def named_week(text: str) -> date | None:
    """The Monday of a week that is given by its number, or by its first and last day."""
    with suppress(ValueError):
        if span := FROM_TO.fullmatch(text):
            first, last = map(date.fromisoformat, span.groups())
            return monday_in(first + timedelta(3)) if (last - first).days == 6 else None
        return monday_of(text)
    return None


def monday_in(day: date) -> date:
    return day - timedelta(day.weekday())


def is_midnight_further_east(stamp: date_stamps.Stamp) -> bool:
    """Whether a time in UTC, or with no zone, could be the start of the next day somewhere."""
    is_utc = stamp.zone is None or stamp.zone.utcoffset(None) == timedelta()
    return is_utc and timedelta(hours=13) <= stamp.since_midnight <= LAST_HOUR


class WeekColumn:
    """Weeks that one hand or program wrote: by number, or by a date in each."""

    def __init__(self, texts: Iterable[str]) -> None:
        named = {text: named_week(text) for text in map(values.bare, texts)}
        others = [text for text, monday in named.items() if monday is None]
        self.has_plain_weeks = any(PLAIN_WEEK.fullmatch(x) for x in named if named[x])
        self._was_in_a_spreadsheet = self.has_plain_weeks and all(
            _as_month(text) != text or PLAIN_WEEK.fullmatch(text) for text in others
        )
        stamps = []
        for text in [] if self._was_in_a_spreadsheet else others:
            with suppress(ValueError):
                stamps.append(date_stamps.split(text))
        self._dates = date_orders.DateColumn((x.day_text for x in stamps), days_apart=7)
        # One time of day, or two with summer time, marks the weeks. Many are moments in them.
        self._has_midnights = len({stamp.since_midnight for stamp in stamps}) <= 3
        self.guesses = self._dates.guesses

    def parse(self, text: str) -> date:
        """A day for `of_series`. It is a Sunday only if the text may mean a week's first day."""
        text = values.bare(text)
        if monday := named_week(_as_month(text) if self._was_in_a_spreadsheet else text):
            return monday
        stamp = date_stamps.split(text)
        day = self._dates.parse(stamp.day_text)
        if stamp.since_midnight >= LAST_MINUTE:  # it closes its week
            return monday_in(day)
        return day + timedelta(self._has_midnights and is_midnight_further_east(stamp))


def is_dated_by_sundays(day: pl.Expr) -> pl.Expr:
    """Of one series. An odd Sunday among other days is only a date in its ISO week."""
    days = day.unique().sort()
    is_sunday = days.dt.weekday() == 7
    has_run = (days.filter(is_sunday).diff(LONG_RUN - 1) == timedelta(weeks=LONG_RUN - 1)).any()
    return (is_sunday.mean() > 0.5) | has_run


def of_series(day: pl.Expr, is_by_sundays: pl.Expr) -> pl.Expr:
    """The Mondays, from what `WeekColumn.parse` and `is_dated_by_sundays` gave."""
    return (day + pl.duration(days=is_by_sundays.cast(pl.Int32))).dt.truncate("1w")


def is_monthly(monday: pl.Expr) -> pl.Expr:
    """Of one series: whether its weeks never pass number 12, or lie a month or more apart."""
    weeks = monday.unique().sort()
    is_sparse = (weeks.dt.week().max() <= 12) | (weeks.diff().dt.total_days().median() >= 28)
    return (weeks.len() > 12) & is_sparse


def mondays(table: Table, frame: pl.DataFrame, column: str) -> pl.Series:
    """Of a file's one series."""
    weeks = WeekColumn(frame[column].drop_nulls().unique(maintain_order=True))
    days = values.convert(table, frame, column, weeks.parse, pl.Date, A_WEEK).to_frame()
    for severity, guess in weeks.guesses:
        table.note(severity, guess)
    day = pl.col(column)
    if is_by_sundays := bool(days.select(is_dated_by_sundays(day)).item()):
        table.note(
            "warning",
            Message("weeks-by-sundays", sunday=days.filter(day.dt.weekday() == 7).item(0, 0)),
        )
    found = days.select(of_series(day, pl.lit(is_by_sundays)))
    if found.select(is_monthly(day)).item():
        raise table.error(None, f"its {MONTHLY}. Give a figure for each week.")
    return found.to_series()

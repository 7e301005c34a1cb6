"""The ISO weeks that a year, month, week or date stands for, in a question or in `exclude`."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta

import polars as pl

from mortality.errors import MortalityError
from mortality.readers.formats import date_orders, date_stamps, values, weeks

Time = str | int | date
Period = Time | tuple[Time, Time]
Mondays = tuple[date, date]  # of the first and the last week
A_TIME = (
    "an ISO week such as 2019-W01, a date such as 2019-01-03, a month such as 2019-01 or a year"
)
PAIRS = (
    'exclude is a list of years, months, weeks or pairs, such as [("2020-03-01", "2022-12-31")].'
)


def _holding(first: date, after: date) -> Mondays:
    """The weeks that have most of their days in a month or a year."""
    return weeks.monday_in(first + timedelta(3)), weeks.monday_in(after - timedelta(4))


@dataclass(frozen=True)
class Spelling:
    """How a frame writes its weeks, which bears on what its user means."""

    has_plain_weeks: bool = False  # such as 2020-03
    is_by_sundays: bool = False

    def _mondays(self, name: str, given: Time, *, beside_plain_week: bool) -> Mondays:
        text = str(given).strip()
        if re.fullmatch(r"\d{4}", text):
            return _holding(date(int(text), 1, 1), date(int(text) + 1, 1, 1))
        if (monday := weeks.named_week(text)) is None:
            stamp = date_stamps.split(text)
            day = values.date_parser([stamp.day_text])[0](stamp.day_text)
            day += timedelta(stamp.zone is not None and weeks.is_midnight_further_east(stamp))
            return (weeks.monday_in(day + timedelta(self.is_by_sundays)),) * 2
        year, number, _ = monday.isocalendar()
        if number > 12 or not weeks.PLAIN_WEEK.fullmatch(text):
            return monday, monday
        first = date(year, number, 1)
        if self.has_plain_weeks or beside_plain_week or not re.fullmatch(r"\d{4}-\d\d", text):
            raise MortalityError(
                f"{name} {text} could be {first:%B %Y} or week {number} of {year}. Write the "
                f"week as {monday:%G-W%V}, or the month by a date such as {first}."
            )
        return _holding(first, date(year + number // 12, number % 12 + 1, 1))

    def span(self, names: tuple[str, str], *ends: Time | None) -> list[Mondays | None]:
        """The weeks of a start and of an end."""
        beside_plain_week = any(
            weeks.PLAIN_WEEK.fullmatch(text) and monday and monday.isocalendar().week > 12
            for text, monday in ((str(x), weeks.named_week(str(x))) for x in ends)
        )
        found: list[Mondays | None] = []
        for name, given in zip(names, ends, strict=True):
            try:
                own = None
                if given is not None:
                    own = self._mondays(name, given, beside_plain_week=beside_plain_week)
                    if not 1700 <= own[0].year <= 2200:
                        raise ValueError(given)
            except (ValueError, OverflowError) as error:
                lack = error if isinstance(error, date_orders.UnclearDate) else A_TIME
                raise MortalityError(f"{name} {given} is not {lack}.") from None
            found.append(own)
        return found


def _pairs(exclude: Iterable[Period] | Period | None) -> list[tuple[Time, Time]]:
    def is_one(given: object) -> bool:
        return isinstance(given, str) or not isinstance(given, Iterable)

    if isinstance(exclude, tuple) and len(exclude) == 2 and all(map(is_one, exclude)):
        raise MortalityError(
            f"exclude {exclude} could be those two alone, or all from one to the other. Write "
            f"{list(exclude)} or {[exclude]}."
        )
    periods: list[object] = [] if exclude is None else [exclude] if is_one(exclude) else [*exclude]  # type: ignore[misc]
    pairs = [(one, one) if is_one(one) else tuple(one) for one in periods]  # type: ignore[arg-type]
    # Two dates in a list are far more often a pair that lost its brackets than two days.
    has_day = any(is_one(one) and len(re.sub(r"\D", "", str(one))) > 6 for one in periods)
    if has_day or any(len(pair) != 2 or None in pair for pair in pairs):
        raise MortalityError(PAIRS)
    return pairs  # type: ignore[return-value]


def is_excluded(exclude: Iterable[Period] | Period | None, spelling: Spelling) -> pl.Expr:
    """Of a `week_start`. Dates are the calendar's, however the frame dates its weeks."""
    touches = [pl.lit(False)]
    for pair in _pairs(exclude):
        start, end = Spelling(spelling.has_plain_weeks).span(("exclude", "exclude"), *pair)
        assert start and end
        if start[0] > end[1]:
            raise MortalityError(
                f"exclude has {pair[0]} to {pair[1]}, which runs backwards. Swap them."
            )
        touches.append(pl.col("week_start").is_between(start[0], end[1]))
    return pl.any_horizontal(touches)

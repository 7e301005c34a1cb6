"""Find which number is the day, the month and the year in a column of dates such as 23-07-16."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from itertools import pairwise

from mortality.messages import Message
from mortality.readers.formats import date_spellings
from mortality.readers.formats.date_spellings import ANY_ORDER, ORDERS, Parts, Spelling
from mortality.readers.notices import Severity

ADVICE = "(write it as 2020-03-01)"
A_DATE = f"a date {ADVICE}"
FEWER_BREAKS = 3  # times as few as in any other order, for a series to show its own
ALL_EXIST, RUN_ON = "exist", "series"
_Days = dict[str, date]  # by order


class UnclearDate(ValueError):
    """It could be a date. The message says what it is not, as "a date whose ..."."""

    def __str__(self) -> str:
        return f"{self.args[0]} {ADVICE}"


def _in_words(parts: Parts) -> str:
    """It may be a day that the month lacks."""
    year, month, day = parts
    return Message("any-day", day=str(day), month=month, year=str(year))


def _readings(spelling: Spelling, orders: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(_in_words(spelling.parts[x]) for x in orders if x in spelling.parts))


def _order_of_series(dates: Sequence[_Days], step: timedelta) -> str | None:
    """The order, if any, in which the dates follow each other far better than in the others."""
    breaks, is_in_sequence = {}, {}
    for order in ORDERS:
        days = list(dict.fromkeys(one[order] for one in dates if order in one))
        known, invalid = set(days), sum(order not in one for one in dates)
        following = sum(day - step in known for day in days if day.year > 1)
        breaks[order] = len(days) + invalid - following - 1
        in_sequence = sum(abs(second - first) == step for first, second in pairwise(days))
        is_in_sequence[order] = in_sequence > (len(days) + invalid - 1) / 2
    best, *others = sorted(ORDERS, key=breaks.__getitem__)
    # Years of days also run on when read backwards, from the 11th to the 26th, but not row by row.
    is_clear = all(
        breaks[best] * FEWER_BREAKS < breaks[other]
        or (breaks[best] < breaks[other] and is_in_sequence[best] and not is_in_sequence[other])
        for other in others
    )
    return best if is_clear else None


class DateColumn:
    """Dates that one hand or program wrote. `days_apart` is the step, if they are a series.

    An order is proved if any other needs a 13th month or a 32nd day. It is a guess if it only makes
    the series run on, or avoids a 30 February, which could be a slip.
    """

    def __init__(
        self, texts: Iterable[str], *, days_apart: int | None = None, may_guess: bool = True
    ) -> None:
        self._step, self._may_guess = days_apart and timedelta(days_apart), may_guess
        self._spellings = {text: date_spellings.spelling(text) for text in texts}
        self._orders: dict[str, list[str]] = {}  # those that are left for each text
        self.guesses: list[tuple[Severity, str]] = []
        families = defaultdict(list)
        for text, spelling in self._spellings.items():
            if spelling.parts and ANY_ORDER not in spelling.parts:
                families[spelling.separator if spelling.has_short_year else None].append(text)
        for separator, members in families.items():
            # 25/07/2023 speaks for 16/07/23, but not for 23-07-16.
            alike = [x for x in families.get(None, []) if self._spellings[x].separator == separator]
            self._orders |= dict.fromkeys(members, self._orders_left(members + alike))

    def _orders_left(self, texts: list[str]) -> list[str]:
        spellings = [self._spellings[text] for text in texts]
        possible = [order for order in ORDERS if all(order in one.parts for one in spellings)]
        if possible and not self._may_guess:
            return possible
        dates = [one.days() for one in spellings]
        fitting = {order: sum(order in one for one in dates) for order in ORDERS}
        left = [order for order in possible or ORDERS if fitting[order] == max(fitting.values())]
        reason = ALL_EXIST
        if self._step and (order := _order_of_series(dates, self._step)):
            left, reason = [order], RUN_ON
        if not possible or not left:  # some date is wrong in any order, and will be refused
            return left[:1] or possible
        if len(left) == 1 and left[0] in possible:
            self._note_guess(texts, left[0], possible, reason)
        return left

    def _note_guess(self, texts: list[str], order: str, possible: list[str], reason: str) -> None:
        for text in texts:
            chosen, *others = _readings(self._spellings[text], [order, *possible])
            if others:
                how = {"order": order.split("-")[0], "reason": reason}
                guess = Message("dates-guessed", **how, text=repr(text), day=chosen, others=others)
                self.guesses.append(("info" if reason == RUN_ON else "warning", guess))
                return

    def parse(self, text: str) -> date:
        """The day in Italy."""
        if text not in self._spellings:
            return DateColumn([*self._spellings, text], may_guess=False).parse(text)
        spelling, orders = self._spellings[text], self._orders.get(text, [ANY_ORDER])
        days = spelling.days()
        if not days:
            raise ValueError(text)
        if len(orders) > 1 and len(readings := _readings(spelling, orders)) > 1:
            other = "year" if date_spellings.YEAR_FIRST in orders else "month"
            raise UnclearDate(Message("unclear-parts", other=other, readings=readings))
        if orders[0] not in days:
            raise UnclearDate(Message("unclear-order", order=orders[0]))
        return days[orders[0]]

    def bare_utc_midnight(self) -> str | None:
        """An example, if no time has an offset and each is what UTC calls midnight in Italy."""
        example = None
        for text, spelling in self._spellings.items():
            if days := spelling.days().values():
                if not any(map(spelling.stamp.is_bare_utc_midnight, days)):
                    return None
                example = example or text
        return example

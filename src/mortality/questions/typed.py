"""A question as it is typed, in a command's flags or in an address."""

import re
from collections.abc import Mapping
from datetime import date, timedelta

from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.readers.formats.ages import OPEN, age_range

DEFAULT_DAYS = 28
DEFAULT_YEARS = 5


def ages(text: str) -> tuple[int, int | None]:
    try:
        youngest, oldest = age_range(text)
    except ValueError:
        youngest, oldest = -1, None
    if youngest == 0 and oldest is None:  # the one class of a single year
        return 0, 0
    if oldest is None:
        raise MortalityError(Message("bad-ages", text=text))
    return youngest, None if oldest == OPEN else oldest


def _named_days(text: str) -> tuple[date, date] | None:
    """The first and last day of 2022, 2026-06, 2022-W29, summer_2022 or winter_2022_23."""
    plain = re.sub(r"[\s_/\u2013-]+", "-", text.strip().lower())
    if week := re.fullmatch(r"(\d{4})-?w(\d\d?)", plain):
        monday = date.fromisocalendar(int(week[1]), int(week[2]), 1)
        return monday, monday + timedelta(6)
    plain = re.sub(r"^(\d\d?)-(\d{4})$", r"\2-\1", plain)
    match = re.fullmatch(r"(?:(year|month|summer|winter)-)?(\d{4})(?:-(\d\d?))?", plain)
    if not match:
        return None
    year, number = int(match[2]), match[3] and int(match[3])
    match match[1], number:
        case "year" | None, None:
            first, months = date(year, 1, 1), 12
        case "month" | None, int(month):
            first, months = date(year, month, 1), 1
        case "summer", None:
            first, months = date(year, 6, 1), 3
        case "winter", _ if number == (year + 1) % 100:
            first, months = date(year, 12, 1), 4
        case _:
            return None
    later, month = divmod(first.month - 1 + months, 12)
    return first, date(year + later, month + 1, 1) - timedelta(1)


def _spans(given: dict[str, str]) -> dict[str, tuple[date, date]]:
    """Each flag's first and last day, which for a date are the same."""
    from mortality.readers.formats.date_orders import UnclearDate
    from mortality.readers.formats.values import date_parser  # brings in polars

    parse, _ = date_parser(given.values())
    found = {}
    for flag, text in given.items():
        try:
            found[flag] = _named_days(text) or (parse(text), parse(text))
            if found[flag][0].year < 1900:
                raise ValueError(text)
        except ValueError as error:
            typed = {"parameter": Message(f"name-{flag}"), "text": text}
            if isinstance(error, UnclearDate):
                raise MortalityError(
                    Message("bad-day-unclear", **typed, reading=error.args[0])
                ) from None
            raise MortalityError(Message("bad-day", **typed)) from None
    return found


def days(first: str | None, last: str | None, end_of_data: date) -> tuple[date, date]:
    """A year or a month counts from its first day, and to its last."""
    texts = {"from": first, "to": last}
    found = _spans({flag: text for flag, text in texts.items() if text is not None})
    start = found["from"][0] if first is not None else None
    opens, end = found.get("to") or (max(end_of_data, start or end_of_data),) * 2
    if opens < end:
        return start or opens, end
    return start or min(end, end_of_data) - timedelta(DEFAULT_DAYS - 1), end


def period(text: str, named: Mapping[str, tuple[date, date]]) -> tuple[date, date]:
    """One of the warehouse's `named` periods, a year, a month, a week, a season, or FROM..TO."""
    by_key = {re.sub(r"[\s_]+", "_", name.lower()): days for name, days in named.items()}
    if found := by_key.get(re.sub(r"[\s_]+", "_", text.strip().lower())):
        return found
    first, _, last = text.partition("..")
    try:
        spans = _spans({"from": first, "to": last or first})
    except MortalityError:
        examples = ["2022", "2026-06", "summer_2022", "winter_2022_23", *named][:12]
        raise MortalityError(Message("bad-period", text=text, examples=examples)) from None
    return spans["from"][0], spans["to"][1]


def _year(flag: str, text: str, day: str) -> int:
    match = re.fullmatch(rf"([0-9]{{4}})(-{day})?", text.strip())
    if not match:
        raise MortalityError(Message("bad-year", parameter=Message(f"name-{flag}"), text=text))
    return int(match[1])


def years(
    span: str | None, first: str | None, last: str | None, last_whole: int
) -> tuple[int, int]:
    """From `--years`, or from `--from` and `--to`."""
    if span is None:
        end = last_whole if last is None else _year("to", last, "12-31")
        start = end - DEFAULT_YEARS + 1 if first is None else _year("from", first, "01-01")
        return start, end if last else max(start, end)
    if first is not None or last is not None:
        raise MortalityError(Message("bad-years-and-days"))
    match = re.fullmatch("([0-9]{4})(?:[-\u2013]([0-9]{4}))?", "".join(span.split()))
    if not match:
        raise MortalityError(Message("bad-years", text=span))
    return int(match[1]), int(match[2] or match[1])

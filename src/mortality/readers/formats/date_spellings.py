"""Every way in which one date can be read. Its month may be a word, in English or Italian."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date, timedelta

from mortality.readers.formats import date_stamps

MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
)
WEEKDAY_NAMES = (
    "monday tuesday wednesday thursday friday saturday sunday",
    "lunedi martedi mercoledi giovedi venerdi sabato domenica",
)
FILLERS = {"st", "nd", "rd", "th", "o", "of", "the", "at", "il", "del", "ore", "alle"}
DAY_NUMBER = re.compile(r"\d{5}([.,]\d+)?")  # of a spreadsheet
COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)")
ISO = re.compile(r"(\d{4})-(\d\d)-(\d\d)")
THREE_NUMBERS = re.compile(r"\W*(\d{1,4})([/. -])(\d\d?)[/. -](\d{1,4})\D*")
DAY_FIRST, MONTH_FIRST, YEAR_FIRST = ORDERS = ("day-month-year", "month-day-year", "year-month-day")
ANY_ORDER = "any"  # the spelling itself shows the order
Parts = tuple[int, int, int]  # year, month and day


def _abbreviations(languages: tuple[str, ...]) -> dict[str, int]:
    return {
        name[:length]: number
        for names in languages
        for number, name in enumerate(names.split(), start=1)
        for length in range(3, len(name) + 1)
    }


MONTHS = _abbreviations(MONTH_NAMES)
WEEKDAYS = _abbreviations(WEEKDAY_NAMES)


def full_year(digits: str) -> int:
    """Two digits mean 1969 to 2068, as in POSIX."""
    year = int(digits)
    return year if len(digits) > 2 else year + (1900 if year >= 69 else 2000)


@dataclass(frozen=True)
class Spelling:
    stamp: date_stamps.Stamp
    parts: dict[str, Parts]  # by order. The month is 1 to 12, but it may lack the day
    separator: str = ""  # of three numbers. There is none if the month is a word
    has_short_year: bool = False

    def days(self) -> dict[str, date]:
        """The day in Italy, by each order that gives one."""
        days = {}
        for order, parts in self.parts.items():
            try:
                days[order] = self.stamp.day_in_italy(date(*parts))
            except ValueError:
                continue
        return days


def _possible(readings: dict[str, tuple[str, str, str]]) -> dict[str, Parts]:
    return {
        order: (full_year(year), int(month), int(day))
        for order, (year, month, day) in readings.items()
        if len(year) in (2, 4) and 1 <= int(month) <= 12 and len(day) <= 2 and 1 <= int(day) <= 31
    }


def _in_numbers(stamp: date_stamps.Stamp, numbers: re.Match[str]) -> Spelling:
    first, separator, middle, last = numbers.groups()
    if len(first) == 4:
        return Spelling(stamp, _possible({ANY_ORDER: (first, middle, last)}))
    readings = {DAY_FIRST: (last, middle, first), MONTH_FIRST: (last, first, middle)}
    if len(last) == 2:
        readings[YEAR_FIRST] = (first, middle, last)
    return Spelling(stamp, _possible(readings), separator, len(last) == 2)


def _with_a_word(stamp: date_stamps.Stamp, plain: str, month: str) -> Spelling:
    first, last = re.findall(r"\d+", plain)
    number = str(MONTHS[month])
    if len(first) == 4:
        return Spelling(stamp, _possible({ANY_ORDER: (first, number, last)}))
    day_first = (last, number, first)
    # "Jul 23, 16", "23rd July 16" and "23 July '16" show which number is the day.
    is_marked = re.search(r"^\D*\d+(st|nd|rd|th|o\b|°)|['\u2019]\d\d\W*$", plain)
    if len(last) != 2 or is_marked or plain.rindex(month) < plain.index(first):
        return Spelling(stamp, _possible({ANY_ORDER: day_first}))
    readings = _possible({DAY_FIRST: day_first, YEAR_FIRST: (first, number, last)})
    return Spelling(stamp, readings, has_short_year=True)


def _spelled(text: str) -> Spelling:
    if DAY_NUMBER.fullmatch(text):
        day = date(1899, 12, 30) + timedelta(int(text[:5]))
        return Spelling(date_stamps.Stamp(text), {ANY_ORDER: (day.year, day.month, day.day)})
    stamp = date_stamps.Stamp(text) if ISO.fullmatch(text) else date_stamps.split(text)
    if match := ISO.fullmatch(stamp.day_text) or COMPACT.fullmatch(stamp.day_text):
        return Spelling(stamp, {ANY_ORDER: (int(match[1]), int(match[2]), int(match[3]))})
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", stamp.day_text)).lower()
    words = [word for word in re.findall(r"[^\W\d_]+", plain) if word not in FILLERS]
    if numbers := THREE_NUMBERS.fullmatch(plain):
        if len(words) <= 1 and all(word in WEEKDAYS for word in words):
            return _in_numbers(stamp, numbers)
        raise ValueError(text)
    if len(words) == 2 and words[0] in WEEKDAYS:  # only then is "mar" a Tuesday
        words = words[1:]
    if len(words) != 1 or words[0] not in MONTHS:
        raise ValueError(text)
    return _with_a_word(stamp, plain, words[0])


def spelling(text: str) -> Spelling:
    """What is no date has no `parts`."""
    try:
        return _spelled(text)
    except ValueError:
        return Spelling(date_stamps.Stamp(text), {})


def is_date(text: str) -> bool:
    return bool(spelling(text).days())


def named(text: str) -> date:
    """Such as "24 Feb 2020", "Feb 24, 2020" or "lunedì 24 febbraio 2020 18:00".

    In "24-feb-20" this takes the first number for the day. `date_orders` does not assume that.
    """
    found = spelling(text)
    if not (days := found.days()) or not re.search(r"[^\W\d_]", found.stamp.day_text):
        raise ValueError(text)
    return next(iter(days.values()))


def is_named(text: str) -> bool:
    try:
        named(text)
    except ValueError:
        return False
    return True

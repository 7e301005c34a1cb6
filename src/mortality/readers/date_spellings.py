"""Read a date whose month is a word, in English or Italian."""

import re
import unicodedata
from datetime import date

MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
)
WEEKDAY_NAMES = (
    "monday tuesday wednesday thursday friday saturday sunday",
    "lunedi martedi mercoledi giovedi venerdi sabato domenica",
)
TIME = re.compile(r"(?:t|(?<!\d))\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\b\.?|z\b)?")
DOTTED_TIME = re.compile(r"(?<=\d{4}) +(ore +)?\d\d?\.\d\d(\.\d\d)?$")  # as Italian Windows has it
OFFSET = re.compile(r"\s[+-]\d\d:?\d\d$|(?<=:\d\d)[+-]\d\d(:?\d\d)?$")
FILLERS = {"st", "nd", "rd", "th", "o", "of", "the", "at", "il", "del", "ore", "alle"}
ZONES = {"utc", "gmt", "cet", "cest"}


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


def named(text: str) -> date:
    """Such as "24 Feb 2020", "24-feb-20", "Feb 24, 2020" or "lunedì 24 febbraio 2020 18:00"."""
    plain = unicodedata.normalize("NFKD", text).lower()
    for pattern in (OFFSET, TIME, DOTTED_TIME):
        plain = pattern.sub(" ", plain)
    words = [word for word in re.findall(r"[^\W\d_]+", plain) if word not in FILLERS | ZONES]
    numbers = re.findall(r"\d+", plain)
    if len(words) == 2 and words[0] in WEEKDAYS:  # only then is "mar" a Tuesday
        words = words[1:]
    if len(words) != 1 or words[0] not in MONTHS or len(numbers) != 2:
        raise ValueError(text)
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    if len(day) > 2 or len(year) not in (2, 4):
        raise ValueError(text)
    return date(full_year(year), MONTHS[words[0]], int(day))


def is_named(text: str) -> bool:
    try:
        named(text)
    except ValueError:
        return False
    return True

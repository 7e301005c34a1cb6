"""Take the time of day off a date, and find the day in Italy of a time that has an offset."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

ITALY = "Europe/Rome"
HOURS_AHEAD = {"z": 0, "ut": 0, "utc": 0, "gmt": 0, "cet": 1, "cest": 2}
_HALF_DAY = r"(?:\s*(?P<half>[ap])\.?m\b\.?)?"
_AFTER_DATE = r"(?:(?<=\d{4})|(?<=[/.-]\d\d)),? +(?:ore +)?"
CLOCKS = [
    re.compile(pattern + _HALF_DAY, re.IGNORECASE)
    for pattern in (
        # SAS joins the time to the year with a colon.
        r"(?:(?<=\d)t|(?<=\d{4}):|(?<![\d+]))(?P<hour>\d\d?):(?P<minute>\d\d)(?::\d\d(?:[.,]\d+)?)?",
        r"(?<=\d)t(?P<hour>\d\d)(?:(?P<minute>\d\d)(?:\d\d(?:[.,]\d+)?)?)?",  # ISO's short forms
        _AFTER_DATE + r"(?P<hour>\d\d?)\.(?P<minute>\d\d)(?:\.\d\d)?(?![\d.])",  # Italian Windows
        _AFTER_DATE + r"(?P<hour>\d\d?)(?P<minute>)(?=\s*(?:[ap]\.?m|utc|gmt|z)\b)",
    )
]
_NAME = rf"(?:{'|'.join(HOURS_AHEAD)})(?![a-z])"
ZONE = re.compile(
    rf"\s*[(\[]?(?P<name>{_NAME})?"
    r"(?:\s*(?P<sign>[+-])(?P<hours>\d\d?)(?::?(?P<minutes>[0-5]\d))?(?!\d))?[)\]]?"
    r"(?:\s*[(\[]?(?P<region>[a-z]+/[a-z_]+)[)\]]?)?",
    re.IGNORECASE,
)
# After an offset, Go and JavaScript repeat it in words.
ZONE_IN_WORDS = re.compile(r"\s*(\([^\d()]*\)|\[\w+\]|[A-Z]{3,4}$)")
# Without a time, a zone cannot move the day.
LONE_ZONE = re.compile(rf"(?<![a-z]){_NAME}$|[+-]\d\d:\d\d$|\+\d{{4}}$", re.IGNORECASE)


@dataclass(frozen=True)
class Stamp:
    day_text: str  # what is left without the time and its zone
    since_midnight: timedelta = timedelta()
    zone: tzinfo | None = None

    def day_in_italy(self, written: date) -> date:
        if self.zone is None:
            return written
        try:
            moment = datetime.combine(written, time(), self.zone) + self.since_midnight
            return moment.astimezone(ZoneInfo(ITALY)).date()
        except OverflowError:
            raise ValueError(written) from None

    def is_bare_utc_midnight(self, written: date) -> bool:
        """Whether it has no zone, and would be midnight in Italy if it were in UTC."""
        evening = datetime.combine(written, time(23), ZoneInfo(ITALY))
        ahead = evening.utcoffset() or timedelta()
        return self.zone is None and self.since_midnight + ahead == timedelta(1)


def _since_midnight(clock: re.Match[str]) -> timedelta:
    hour, minute = int(clock["hour"]), int(clock["minute"] or 0)
    if hour > 24 or minute > 59:
        raise ValueError(clock[0])
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"].lower() == "p")
    return timedelta(hours=hour, minutes=minute)


def _zone(found: re.Match[str]) -> tzinfo | None:
    if found["sign"]:
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return timezone(-offset if found["sign"] == "-" else offset)
    if found["name"]:
        return timezone(timedelta(hours=HOURS_AHEAD[found["name"].lower()]))
    try:
        return ZoneInfo(found["region"]) if found["region"] else None
    except (KeyError, OSError):
        raise ValueError(found[0]) from None


def split(text: str) -> Stamp:
    """A zone that is not understood stays in `day_text`, which is then no date."""
    text = unicodedata.normalize("NFKC", text)
    # The first, since an offset looks like a time too.
    clocks = filter(None, (pattern.search(text) for pattern in CLOCKS))
    clock = min(clocks, key=re.Match.start, default=None)
    if clock is None:
        return Stamp(LONE_ZONE.sub("", text).strip())
    found = ZONE.match(text, clock.end())
    assert found  # every part of it is optional
    zone = _zone(found)
    end = found.end() if zone else clock.end()
    if found["sign"] and (words := ZONE_IN_WORDS.match(text, end)):
        end = words.end()
    return Stamp(f"{text[: clock.start()]} {text[end:]}".strip(), _since_midnight(clock), zone)

"""A question as it is typed, in a command's flags or in an address."""

import re
from datetime import date, timedelta

from mortality.errors import MortalityError

DEFAULT_DAYS = 28
DEFAULT_YEARS = 5


def ages(text: str) -> tuple[int, int | None]:
    plain = "".join(text.lower().split()).replace("\u2013", "-")
    if plain == "all":
        return 0, None
    if plain == "0":  # the one class of a single year
        return 0, 0
    match = re.fullmatch(r"([0-9]{1,3})(?:\+|-([0-9]{1,3}))", plain)
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise MortalityError(f"--ages {text} is not a range such as 65+, 65-84, 0-14 or all.")
    return int(match[1]), int(match[2]) if match[2] else None


def days(first: str | None, last: str | None, end_of_data: date) -> tuple[date, date]:
    from mortality.readers.formats.date_orders import UnclearDate
    from mortality.readers.formats.values import date_parser  # brings in polars

    texts = {"--from": first, "--to": last}
    given = {flag: text for flag, text in texts.items() if text is not None}
    parse, expected = date_parser(given.values())
    found = {}
    for flag, text in given.items():
        try:
            found[flag] = parse(text)
            if found[flag].year < 1900:
                raise ValueError(text)
        except ValueError as error:
            lack = error if isinstance(error, UnclearDate) else expected
            raise MortalityError(f"{flag} {text} is not {lack}.") from None
    end = found.get("--to") or max(end_of_data, found.get("--from", end_of_data))
    return found.get("--from") or min(end, end_of_data) - timedelta(DEFAULT_DAYS - 1), end


def _year(flag: str, text: str, day: str) -> int:
    match = re.fullmatch(rf"([0-9]{{4}})(-{day})?", text.strip())
    if not match:
        raise MortalityError(
            f"{flag} {text} is not a year such as 2021. Rates are for whole years."
        )
    return int(match[1])


def years(
    span: str | None, first: str | None, last: str | None, last_whole: int
) -> tuple[int, int]:
    """From `--years`, or from `--from` and `--to`."""
    if span is None:
        end = last_whole if last is None else _year("--to", last, "12-31")
        start = end - DEFAULT_YEARS + 1 if first is None else _year("--from", first, "01-01")
        return start, end if last else max(start, end)
    if first is not None or last is not None:
        raise MortalityError("give either --years, or --from and --to.")
    match = re.fullmatch("([0-9]{4})(?:[-\u2013]([0-9]{4}))?", "".join(span.split()))
    if not match:
        raise MortalityError(f"--years {span} is not a range such as 2021-2025, or one year.")
    return int(match[1]), int(match[2] or match[1])

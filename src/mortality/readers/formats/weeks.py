"""Read ISO weeks, however they were written or a spreadsheet turned them."""

import re
from datetime import date, timedelta

import polars as pl

from mortality.readers.formats import values
from mortality.readers.formats.tables import Table
from mortality.stats.weeks import monday_of

MONTHS = "jan|gen feb mar apr may|mag jun|giu jul|lug aug|ago sep|set oct|ott nov dec|dic"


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


def mondays(table: Table, frame: pl.DataFrame, column: str) -> pl.Series:
    """From weeks such as 2019-42 or 2019-W42, or from a date in each."""
    texts = frame[column].drop_nulls().str.strip_chars("='\"")
    if not texts.str.contains(r"(?i)^\d{4}(?:[-_/ ]?[ws]\d\d?|[-_/ ]\d\d?|\d\d)$").any():
        return values.dates(table, frame, column, days_apart=7).dt.truncate("1w")

    def parse(text: str) -> date:
        return monday_of(_as_month(text.strip("='\"")))

    return values.convert(table, frame, column, parse, pl.Date, "an ISO week such as 2019-42")

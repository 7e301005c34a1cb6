"""Read numbers, codes and dates however a spreadsheet, R or pandas spelled them."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from typing import Any

import polars as pl

from mortality.errors import InputError
from mortality.messages import Message
from mortality.readers.formats import date_orders, number_marks
from mortality.readers.formats.tables import Table, simplify

# Compared after `simplify`, so "n.d.", "N/A", "#N/D", "<NA>", "-" and "." are all here.
MISSING = {"", "nd", "na", "nan", "null", "none"}
GROUPED = re.compile(r"-?[1-9]\d{0,2}([.,' \u2019\xa0\u202f])\d{3}(\1\d{3})*")
SEX_LABELS = {
    **dict.fromkeys(["male", "males", "m", "maschi", "men"], "male"),
    **dict.fromkeys(["female", "females", "f", "femmine", "women"], "female"),
    **dict.fromkeys(["all", "total", "totale", "t", "both", "b"], "all"),
}


def is_missing(text: str) -> bool:
    # `simplify` also drops the letters and digits of other scripts.
    return simplify(text) in MISSING and all(simplify(x) for x in text if x.isalnum())


def bare(text: str) -> str:
    """Without what spreadsheets put around a value to keep it as text: 'x and ="x"."""
    return text.strip().lstrip("='").strip('"').replace("\u2212", "-")


def _decimal(text: str) -> float:
    """A number with either decimal mark. Where both marks appear, the last is the decimal one."""
    text = re.sub("[ '\u2019\xa0\u202f]", "", bare(text))
    if "," in text and "." in text:
        text = text.replace("," if text.rfind(",") < text.rfind(".") else ".", "")
    number = float(text.replace(",", ".").replace("_", "?"))
    if not math.isfinite(number):
        raise ValueError(text)
    return number


def whole_number(text: str, *, has_decimals: bool = False) -> int:
    """A count. "1.234" has a thousands mark, since counts have no fractions."""
    if not has_decimals and GROUPED.fullmatch(bare(text)):
        text = re.sub(r"[^\d-]", "", bare(text))
    number = _decimal(text)
    if not number.is_integer() or abs(number) >= 2**31:
        raise ValueError(text)
    return int(number)


def convert(
    table: Table,
    frame: pl.DataFrame,
    column: str,
    parse: Callable[[str], Any],
    dtype: type[pl.DataType],
    expected: str,
) -> pl.Series:
    """Parse each distinct spelling once. Missing values become null."""
    parsed = {}
    for text in frame[column].drop_nulls().unique(maintain_order=True):
        try:
            parsed[text] = None if is_missing(text) else parse(text)
        except (ValueError, KeyError) as error:
            line = frame.filter(pl.col(column) == text)["line"][0]
            lack = error if isinstance(error, date_orders.UnclearDate) else expected
            cause = f"{table.label(column)} is {text[:40]!r}, which is not {lack}"
            raise table.row_error(line, cause) from None
    if not parsed:
        return frame[column].cast(dtype)
    return frame[column].replace_strict(parsed, default=None, return_dtype=dtype)


def integers(table: Table, frame: pl.DataFrame, column: str) -> pl.Series:
    if frame[column].dtype != pl.String:
        return frame[column]
    if frame[column].str.contains("^[0-9]{1,9}$").all():
        return frame[column].cast(pl.Int32)
    # "1.000" is one, not a thousand, in a column that also holds "0.000" or "1234.000".
    has_decimals = frame[column].str.contains(r"^(0|\d{4,})[.,]000$").any()

    def parse(text: str) -> int:
        return whole_number(text, has_decimals=bool(has_decimals))

    return convert(table, frame, column, parse, pl.Int32, "a whole number")


def number_parser(texts: pl.Series) -> Callable[[str], float]:
    """How to read numbers that are spelled like `texts`. It may raise `UnclearNumber`."""
    mark = number_marks.thousands_mark(texts.str.strip_chars("='\" ").str.replace("\u2212", "-"))
    return lambda text: _decimal(text.replace(mark, "") if mark else text)


def _unproved_decimals(table: Table, frame: pl.DataFrame, column: str, text: str) -> None:
    """A program that writes three decimals gives them to every number, with the file's own mark."""
    unclear, mark = number_marks.UnclearNumber(text), "," if table.delimiter == ";" else "."
    numbers = frame[column].filter(frame[column].str.contains(r"\d"))
    if not numbers.str.contains(rf"\d[{mark}]\d{{3}}").all():
        line = frame.filter(pl.col(column).str.contains(text.lstrip("-"), literal=True))["line"][0]
        raise table.error(line, f"{table.label(column)} is {text!r}, {unclear}.")
    table.note(
        "warning",
        Message(
            "three-decimals",
            column=table.label(column),
            text=repr(text),
            read=unclear.as_fraction,
            meant=unclear.as_thousands,
        ),
    )


def decimals(
    table: Table, frame: pl.DataFrame, column: str, *, is_small: bool = False
) -> pl.Series:
    """Fractional numbers. `is_small` says that none can reach 1,000, so that 1.250 is clear."""
    texts = frame[column].drop_nulls().unique(maintain_order=True)
    parse: Callable[[str], float] = _decimal
    if not is_small:
        try:
            parse = number_parser(texts)
        except number_marks.UnclearNumber as unclear:
            _unproved_decimals(table, frame, column, unclear.text)
        # Those that are left have been found to be one thing or the other.
        texts = texts.filter(~texts.str.contains(r"^\W*[1-9]\d{0,2}([.,]\d{3})+$"))
    with_comma = texts.filter(texts.str.contains(r",\d+$"))
    if len(with_comma) and texts.str.contains(r"\.\d+$").any():
        cause = (
            f"{table.label(column)} is {with_comma[0]!r}, but other rows have a "
            "decimal point, so the comma is ambiguous. Save numbers without thousands marks."
        )
        raise table.error(frame.filter(pl.col(column) == with_comma[0])["line"][0], cause)
    return convert(table, frame, column, parse, pl.Float64, "a number")


def warn_if_empty(table: Table, frame: pl.DataFrame) -> None:
    if frame.is_empty():
        table.note("warning", Message("file-empty"))


def sexes(table: Table, frame: pl.DataFrame, column: str) -> pl.Series:
    return convert(table, frame, column, lambda x: SEX_LABELS[simplify(x)], pl.String, "a sex")


def date_parser(texts: Iterable[str]) -> tuple[Callable[[str], date], str]:
    """How to read dates that are spelled like `texts`, and what a value that fails is not.

    It never guesses. An `UnclearDate` that it raises has better words than those.
    """
    dated = date_orders.DateColumn(map(bare, texts), may_guess=False)
    return lambda text: dated.parse(bare(text)), date_orders.A_DATE


def dates(
    table: Table,
    frame: pl.DataFrame,
    column: str,
    *,
    spelled_like: Sequence[str] = (),
    days_apart: int | None = None,
) -> pl.Series:
    """Days in Italy, where the spelling or the column shows which number is which.

    The columns in `spelled_like` may show that too, and so may a series that is `days_apart`.
    """
    names = list(dict.fromkeys([*spelled_like, column]))
    texts = pl.concat(frame[name] for name in names).drop_nulls().unique(maintain_order=True)
    dated = date_orders.DateColumn(map(bare, texts), days_apart=days_apart)
    days = convert(
        table, frame, column, lambda text: dated.parse(bare(text)), pl.Date, date_orders.A_DATE
    )
    for severity, guess in dated.guesses:
        table.note(severity, guess)
    if example := dated.bare_utc_midnight():
        table.note("warning", Message("dates-without-offset", text=repr(example)))
    return days


def code(number: pl.Expr, width: int) -> pl.Expr:
    """An area code, with the leading zeros that it may have lost."""
    return number.cast(pl.String).str.zfill(width)


def refuse(table: Table, frame: pl.DataFrame, is_bad: pl.Expr, cause: str) -> None:
    """Stop at the first bad row. `cause` may name that row's columns in braces."""
    if frame.select(is_bad.any()).item():
        bad = frame.filter(is_bad)
        row = {key: "missing" if x is None else x for key, x in bad.row(0, named=True).items()}
        raise table.row_error(bad["line"][0], cause.format(**row))


def refuse_outside(table: Table, frame: pl.DataFrame, column: str, low: int, high: int) -> None:
    """Stop at the first value that is missing or out of range."""
    is_bad = ~pl.col(column).is_between(low, high).fill_null(False)
    label = table.label(column).replace("{", "").replace("}", "")
    refuse(table, frame, is_bad, f"{label} is {{{column}}}, but must be from {low:,} to {high:,}")


def refuse_repeats(table: Table, frame: pl.DataFrame, key: list[str], *, why: str = "") -> None:
    """`why` follows the number of the first line, and may name columns in braces."""
    if frame.select(pl.struct(key).hash().n_unique()).item() == frame.height:
        return
    marked = frame.with_columns(first_line=pl.col("line").min().over(key))
    is_repeat = pl.col("line") > pl.col("first_line")
    refuse(table, marked, is_repeat, "it repeats line {first_line:,}" + why)


def refuse_respellings(table: Table, frame: pl.DataFrame, column: str) -> None:
    """A name that is also typed in another case, or with a full stop, would split its series."""
    first_spelling: dict[str, str] = {}
    for name in frame[column].drop_nulls().unique(maintain_order=True):
        plain = " ".join(unicodedata.normalize("NFKC", name).casefold().strip(".\0").split())
        if first_spelling.setdefault(plain, name) != name:
            cause = f"{name!r} is also spelled {first_spelling[plain]!r}. Use one spelling."
            raise table.error(frame.filter(pl.col(column) == name)["line"][0], cause)


def agreeing_rows(
    frames: list[pl.DataFrame], schema: pl.Schema, key: list[str], value: str
) -> pl.DataFrame:
    """Each key once, from frames that name their `file`. Files that disagree are refused."""
    if not frames:
        return pl.DataFrame(schema=schema)
    rows = pl.concat(frame.select(*schema, "file").cast(schema) for frame in frames)
    if not rows.select(key).is_duplicated().any():
        return rows.drop("file")
    clash = rows.filter(pl.col(value).n_unique().over(key) > 1).sort(key, maintain_order=True)
    if clash.height:
        first = clash.row(0, named=True)
        other = clash.filter(pl.col(value) != first[value])["file"][0]
        place = ", ".join(str(first[column]) for column in key if first[column] is not None)
        cause = f"its figure for {place} differs from {other}'s. Remove one of the two."
        raise InputError(first["file"], cause)
    return rows.unique(key, keep="first", maintain_order=True).drop("file")

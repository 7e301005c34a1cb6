"""Check a user's frame, whichever library made it, and give its columns their types."""

from collections.abc import Callable, Sequence
from datetime import date, datetime, timedelta
from typing import Any

import polars as pl
import pyarrow as pa

from mortality.errors import InputError
from mortality.stats.weeks import monday_of

Frame = Any  # of polars, pandas or Arrow
SEXES = dict.fromkeys(("male", "males", "m", "men"), "male")
SEXES |= dict.fromkeys(("female", "females", "f", "women"), "female")
SEXES |= dict.fromkeys(("all", "total", "t", "both", "b"), "all")
A_WEEK = "an ISO week such as 2019-W01, or a date such as 2019-01-03"


def monday(week: object) -> date:
    """Of an ISO week, or of the one that holds a date. Anything else is a ValueError."""
    if isinstance(week, datetime):
        week = week.date()
    if not isinstance(week, date):
        try:
            return monday_of(str(week))
        except ValueError:
            week = datetime.fromisoformat(str(week).strip()).date()
    return week - timedelta(week.weekday())


def week_name(day: date) -> str:
    return f"{day:%G-W%V}"


class Checked:
    """`name` is the argument's, for messages. They count rows from 0, as a notebook does."""

    def __init__(
        self, name: str, given: Frame, needed: Sequence[str], optional: Sequence[str]
    ) -> None:
        self.name = name
        rows = self._as_polars(given)
        if lacking := [column for column in needed if column not in rows.columns]:
            has = ", ".join(rows.columns) or "none"
            raise InputError(name, f"it needs the column {lacking[0]}. Its columns are: {has}.")
        if rows.is_empty():
            raise InputError(name, "it has no rows.")
        self.keys = [column for column in optional if column in rows.columns]
        self.others = [column for column in rows.columns if column not in (*needed, *optional)]
        self.rows = rows.select(*needed, *self.keys).with_row_index("row")

    def _as_polars(self, given: Frame) -> pl.DataFrame:
        if isinstance(given, pl.DataFrame | pl.LazyFrame):
            return given.lazy().collect()
        try:
            return pl.DataFrame(pa.table(given))
        except (TypeError, ValueError, pa.ArrowException) as error:
            cause = f"it is no polars, pandas or Arrow frame with one type in each column: {error}"
            raise InputError(self.name, cause) from None

    def refuse(self, is_bad: pl.Expr, cause: str) -> None:
        """`cause` may name the row's columns in braces."""
        if (bad := self.rows.filter(is_bad)).height:
            row = bad.row(0, named=True)
            known = {
                name: row[name]
                for name in ("area", "week", "year", "sex", "age_from")
                if row.get(name) is not None
            }
            shown = (
                f"{name} {week_name(x) if type(x) is date else x}" for name, x in known.items()
            )
            more = f" {bad.height - 1:,} more rows are so." if bad.height > 1 else ""
            place = f"{self.name}, row {row['row']:,} ({', '.join(shown)})"
            raise InputError(place, cause.format(**row) + more)

    def convert(
        self, column: str, parse: Callable[[Any], Any], kind: type[pl.DataType], what: str
    ) -> None:
        """Each distinct value once, so that millions of rows cost little."""
        self.refuse(pl.col(column).is_null(), f"its {column} is missing.")
        given = self.rows[column]
        given = given.cast(pl.String) if given.dtype in (pl.Categorical, pl.Enum) else given
        values, parsed = given.unique(), []
        for value in values:
            try:
                parsed.append(parse(value))
            except (ValueError, KeyError, TypeError, OverflowError):
                parsed.append(None)
        new = given.replace_strict(values, pl.Series(parsed, dtype=kind))
        self.refuse(pl.lit(new.is_null()), f"its {column} is not {what}.")
        self.rows = self.rows.with_columns(new)

    def amounts(self, column: str) -> None:
        """Null and NaN are unknown."""
        given = self.rows[column]
        text = given.cast(pl.String).str.strip_chars() if not given.dtype.is_numeric() else given
        new = text.cast(pl.Float64, strict=False)
        self.refuse(
            pl.lit(new.is_null() & given.is_not_null()), f"{column} is {{{column}}}, not a number."
        )
        self.rows = self.rows.with_columns(new.fill_nan(None))
        self.refuse(pl.col(column) < 0, f"{column} is negative: {{{column}:g}}.")
        self.refuse(pl.col(column).is_infinite(), f"{column} is infinite.")

    def whole_numbers(self, column: str, least: int, most: int, what: str) -> None:
        def parse(value: Any) -> int:
            if not float(value).is_integer() or not least <= float(value) <= most:
                raise ValueError(value)
            return int(float(value))

        self.convert(column, parse, pl.Int32, what)

    def convert_keys(self) -> None:
        if "area" in self.keys:
            self.convert("area", str, pl.String, "a name")
        if "sex" in self.keys:
            self.convert(
                "sex", lambda sex: SEXES[str(sex).strip().lower()], pl.String, "male, female or all"
            )
        if "age_from" in self.rows.columns:
            self.whole_numbers("age_from", 0, 130, "the youngest age of a class, such as 65")

    def refuse_repeats(self, column: str) -> None:
        hint = (
            f" If {' or '.join(self.others)} tells them apart, sum or filter first."
            if self.others
            else ""
        )
        hint = hint.replace("{", "{{").replace("}", "}}")
        self.refuse(
            ~pl.struct(column, *self.keys).is_first_distinct(),
            f"this {column} is repeated. Give each once.{hint}",
        )

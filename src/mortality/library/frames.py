"""Check a user's frame or file, whichever library made it, and give its columns their types."""

import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl
import pyarrow as pa

from mortality.errors import InputError
from mortality.messages import Message
from mortality.readers.countries.files import read_file
from mortality.readers.formats import ages, values, weeks
from mortality.readers.formats.date_orders import UnclearDate
from mortality.readers.formats.number_marks import UnclearNumber
from mortality.readers.formats.tables import simplify
from mortality.readers.notices import Notices

Frame = Any  # of polars, pandas or Arrow
MOST_NAMED = 8
UNKNOWN = {"week": r"W99$", "sex": "^unk(nown)?$", "age_from": "^unk(nown)?$"}  # as Eurostat has it


def week_name(day: date) -> str:
    return f"{day:%G-W%V}"


def some(names: Sequence[str], separator: str = ", ") -> str:
    more = len(names) - MOST_NAMED
    return separator.join(names[:MOST_NAMED]) + f" and {more:,} more" * (more > 0)


def sex_of(label: object) -> str | None:
    return values.SEX_LABELS.get(simplify(str(label)))


@contextmanager
def warning_of() -> Iterator[Notices]:
    """What a public function notices is raised as warnings, at its caller's line."""
    notices = Notices("library")
    try:
        yield notices
    finally:
        for *_, message in notices.rows:
            warnings.warn(message, stacklevel=4)


def _arrow_column(column: Frame) -> pa.Array:
    """Arrow takes no column of mixed types, and would turn periods into their serial numbers."""
    if "period" not in str(column.dtype):
        with suppress(pa.ArrowException):
            return pa.array(column)
    return pa.array(column.astype(str).astype(object).where(column.notna(), None))


def _from_pandas(given: Frame, wanted: Sequence[str]) -> pl.DataFrame:
    """The other columns keep only their names."""
    named = [name for name in given.index.names if name in wanted and name not in given.columns]
    given = given.reset_index(named) if named else given
    columns = [
        _arrow_column(x) if name in wanted else pa.nulls(len(x)) for name, x in given.items()
    ]
    if repeated := [name for name in given.columns[given.columns.duplicated()] if name in wanted]:
        raise ValueError(f"{repeated[0]} is there twice")
    return pl.DataFrame(pa.table(dict(zip(map(str, given.columns), columns, strict=True))))


class Checked:
    """`name` is the argument's, for messages. They count rows from 0, as a notebook does."""

    def __init__(
        self,
        name: str,
        given: Frame,
        needed: Sequence[str],
        optional: Sequence[str],
        notices: Notices,
    ) -> None:
        self.name, self.notices = name, notices
        self.is_file = isinstance(given, File)
        if self.is_file:
            self.name, rows = given.name, given.rows
        else:
            rows = self._as_polars(given, [*needed, *optional])
        if lacking := [column for column in needed if column not in rows.columns]:
            if self.is_file:
                raise InputError(self.name, f"it holds {given.kind}, but is given as {name}.")
            has = ", ".join(rows.columns) or "none"
            raise InputError(name, f"it needs the column {lacking[0]}. Its columns are: {has}.")
        if rows.is_empty():
            raise InputError(self.name, "it has no rows.")
        self.keys = [column for column in optional if column in rows.columns]
        kept = [*needed, *self.keys, *("file", "line") * self.is_file]
        self.others = [column for column in rows.columns if column not in kept]
        self.rows = rows.select(kept).with_row_index("row")

    def _as_polars(self, given: Frame, wanted: Sequence[str]) -> pl.DataFrame:
        if isinstance(given, pl.DataFrame | pl.LazyFrame):
            return given.lazy().collect()
        try:
            if hasattr(given, "iloc") and hasattr(given, "columns"):
                return _from_pandas(given, wanted)
            return pl.DataFrame(pa.table(given))
        except (TypeError, ValueError, pa.ArrowException) as error:
            cause = f"it is no polars, pandas or Arrow frame with one type in each column: {error}"
            raise InputError(self.name, cause) from None

    def warn(self, message: str) -> None:
        self.notices.add("warning", f"{self.name}: {message}")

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
            place = "{file}, line {line:,}" if self.is_file else self.name + ", row {row:,}"
            place = f"{place.format(**row)} ({', '.join(shown)})"
            raise InputError(place, cause.format(**row) + more)

    def _texts(self, column: str) -> pl.Series:
        """Each distinct value, as a file would hold it."""
        return pl.Series([str(x) for x in self.rows[column].unique().sort()], dtype=pl.String)

    def _parsed(
        self, column: str, parse: Callable[[str], Any], kind: type[pl.DataType], what: str
    ) -> pl.Series:
        """Each distinct value once, so that millions of rows cost little."""
        given = self.rows[column]
        given = given.cast(pl.String) if given.dtype in (pl.Categorical, pl.Enum) else given
        distinct, parsed, causes = given.drop_nulls().unique(), [], {}
        for value in distinct:
            try:
                parsed.append(parse(str(value)))
            except (ValueError, KeyError, OverflowError) as error:
                causes[value] = str(error) if isinstance(error, UnclearDate) else what
        if causes:
            is_bad = given.is_in(distinct.filter([x in causes for x in distinct]).implode())
            start = f"{column} is {{{column}}}," if kind == pl.Float64 else f"its {column} is"
            self.refuse(pl.lit(is_bad), f"{start} not {causes[given.filter(is_bad)[0]]}.")
        if not parsed:
            return given.cast(kind)
        return given.replace_strict(distinct, pl.Series(parsed, dtype=kind), default=None)

    def convert(
        self, column: str, parse: Callable[[str], Any], kind: type[pl.DataType], what: str
    ) -> None:
        self.refuse(pl.col(column).is_null(), f"its {column} is missing.")
        self.rows = self.rows.with_columns(self._parsed(column, parse, kind, what))

    def amounts(self, column: str) -> None:
        """Null and NaN are unknown."""
        given = self.rows[column]
        if not given.dtype.is_numeric():
            try:
                number = values.number_parser(self._texts(column))
            except UnclearNumber as unclear:
                is_it = pl.col(column).cast(pl.String).str.contains(unclear.text, literal=True)
                self.refuse(is_it, f"{column} is {{{column}}}, {unclear}.")
                raise

            def parse(text: str) -> float | None:
                return None if text.strip().lower() == "nan" else number(text)

            given = self._parsed(column, parse, pl.Float64, "a number")
        self.rows = self.rows.with_columns(given.cast(pl.Float64).fill_nan(None))
        self.refuse(pl.col(column) < 0, f"{column} is negative: {{{column}:g}}.")
        self.refuse(pl.col(column).is_infinite(), f"{column} is infinite.")

    def leave_out_unknown(self, amount: str) -> None:
        """Those of no known week, sex or age belong in no row."""
        for column, label in UNKNOWN.items():
            if self.rows.schema.get(column) in (pl.String, pl.Categorical, pl.Enum):
                is_unknown = pl.col(column).cast(pl.String).str.contains(f"(?i){label}")
                if (counted := self.rows.filter(is_unknown, pl.col(amount) > 0)).height:
                    self.warn(
                        f"{counted.height:,} rows of no known {column.removesuffix('_from')} are "
                        f"left out. The largest has {counted[amount].max():,.0f}."
                    )
                self.rows = self.rows.filter(~is_unknown.fill_null(False))

    def convert_years(self) -> None:
        def parse(text: str) -> int:
            if not 1700 <= (year := values.whole_number(text)) <= 2200:
                raise ValueError(text)
            return year

        self.convert("year", parse, pl.Int32, "a year such as 2019")

    def convert_weeks(self) -> tuple[bool, bool]:
        """To Mondays. Gives whether any was written as 2019-42, and whether all were Sundays."""
        written = weeks.WeekColumn(self._texts("week"))
        self.convert("week", written.parse, pl.Date, weeks.A_WEEK)
        for _, guess in written.guesses:
            self.warn(guess)
        day, series = pl.col("week"), pl.col("area") if "area" in self.keys else pl.lit("all")
        self.refuse(~day.dt.year().is_between(1700, 2200), "its year cannot be meant.")
        is_by_sundays = pl.lit(False)
        if (self.rows["week"].dt.weekday() == 7).any():
            found = self.rows.group_by(area=series).agg(weeks.is_dated_by_sundays(day))
            is_by_sundays = series.is_in(found.filter("week")["area"].implode())
            if (sundays := self.rows.filter(is_by_sundays, day.dt.weekday() == 7)).height:
                self.warn(Message("weeks-by-sundays", sunday=sundays["week"].min()))
        self.rows = self.rows.with_columns(weeks.of_series(day, is_by_sundays))
        return written.has_plain_weeks, self.rows.select(is_by_sundays.all()).item()

    def convert_keys(self, *tables: str) -> None:
        """Ages get an `age_to`. A bare number's class runs to the next of the same `tables`."""
        if "area" in self.keys:
            self.convert("area", str, pl.String, "a name")
        if "sex" in self.keys:
            labels = values.SEX_LABELS
            self.convert("sex", lambda x: labels[simplify(x)], pl.String, "male, female or all")
        if "age_from" in self.rows.columns:
            ends = self._parsed("age_from", lambda x: ages.age_range(x)[1], pl.Int32, ages.AN_AGE)
            self.convert("age_from", lambda x: ages.age_range(x)[0], pl.Int32, ages.AN_AGE)
            starts = self.rows.select(*tables, "age_from").unique().sort("age_from")
            last = pl.col("age_from").shift(-1, fill_value=ages.OPEN + 1) - 1
            starts = starts.with_columns(age_to=last.over(tables) if tables else last)
            self.rows = self.rows.join(
                starts, [*tables, "age_from"], maintain_order="left", nulls_equal=True
            ).with_columns(age_to=pl.coalesce(ends, "age_to"), has_label=ends.is_not_null())

    def refuse_repeats(self, column: str) -> None:
        hint = (
            f" If {' or '.join(self.others)} tells them apart, sum or filter first."
            if self.others
            else ""
        )
        hint = hint.replace("{", "{{").replace("}", "}}")
        key = dict.fromkeys([column, *self.keys, *["age_to"] * ("age_to" in self.rows)])
        self.refuse(
            ~pl.struct(*key).is_first_distinct(),
            f"this {column} is repeated. Give each once.{hint}",
        )


class File:
    """A published file's rows, which messages name by their lines."""

    def __init__(self, path: str | os.PathLike[str], notices: Notices) -> None:
        self.name = Path(path).name
        self.rows = read_file(Path(path).expanduser(), notices)
        self.kind = "deaths" if "deaths" in self.rows else "population"


def opened(given: Frame, notices: Notices) -> Frame:
    return File(given, notices) if isinstance(given, str | os.PathLike) else given

"""Ask a warehouse from Python."""

import os
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Self

import duckdb
import polars as pl

from mortality.errors import MortalityError
from mortality.library.arguments import Names, listed, splits_in
from mortality.questions import asking, rates, typed, why
from mortality.system import paths
from mortality.warehouse import published
from mortality.warehouse.following import Following

Day = str | date | None


def _areas(area: Names) -> tuple[str, ...]:
    if area is not None and not (area := listed(area)):
        raise MortalityError("the list of areas is empty. Leave it out for all the data.")
    return tuple(listed(area) or ["IT"])


def _split_by(*given: Names) -> str | None:
    return ",".join(word for by in given for word in splits_in(by)) or None


def _days(connection: duckdb.DuckDBPyConnection, start: Day, end: Day) -> tuple[date, date]:
    first, last = (
        day if day is None or isinstance(day, str) else str(day)[:10] for day in (start, end)
    )
    try:
        return typed.days(first, last, asking.last_day(connection))
    except MortalityError as error:
        message = str(error).replace("--from", "start_date", 1).replace("--to", "end_date", 1)
        raise MortalityError(message) from None


class Warehouse:
    """A published file, read-only. `connect` gives one.

    It is open only while it answers, so a build may replace it at any time, and the next question
    goes to the new one. Every answer is a polars frame, and every refusal a `MortalityError`.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self.path: Path = (
            paths.expanded(os.fspath(path)) if path else paths.warehouse_file()
        ).absolute()
        self._file = Following(self.path, idle_seconds=0)
        self.sql("from build_info")

    def __repr__(self) -> str:
        first, last, is_demo = self.sql(
            "select first_date, last_date, is_demo from build_info"
        ).row(0)
        return f"<Warehouse of {'SYNTHETIC ' * is_demo}deaths from {first} to {last}: {self.path}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Nothing stays open between questions, so this is never needed."""
        self._file.close()

    def _frame(self, ask: Callable[[duckdb.DuckDBPyConnection], Any]) -> pl.DataFrame:
        try:
            with self._file.reading() as (connection, _):
                result = ask(connection)
                rows = pl.DataFrame() if result is None else pl.DataFrame(result.to_arrow_table())
        except duckdb.InvalidInputException as error:
            raise MortalityError(published.refusal(error)) from None
        except duckdb.Error as error:
            raise MortalityError(str(error)) from None
        # DuckDB's sum of whole numbers arrives as a decimal, which numpy and plots refuse.
        sums = [name for name, kind in rows.schema.items() if kind == pl.Decimal(38, 0)]
        return rows.with_columns(pl.col(sums).cast(pl.Int64))

    def excess(
        self,
        start_date: Day = None,
        end_date: Day = None,
        area: Names = None,
        sex: str = "all",
        min_age: int = 0,
        max_age: int | None = None,
        by: Names = None,
        *,
        split_by: Names = None,
        ages: str | None = None,
    ) -> pl.DataFrame:
        """The rows of `excess_for`, by default for Italy's last four weeks.

        `area` is a name or code, or a list of them. `by`, or the macro's `split_by`, takes region,
        province, town or area; day, week, month, year or earlier_years; sex; age; and running.

        >>> days = connect().excess("2023-07-16", "2023-07-29", area="Lodi", by="day")
        >>> days.height, days["area_code"][0]
        (14, '098')
        """

        def ask(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
            start, end = _days(connection, start_date, end_date)
            people = typed.ages(ages) if ages else (min_age, max_age)
            question = asking.Question(start, end, _areas(area), sex, *people)
            return asking.ask(connection, question, _split_by(by, split_by))

        return self._frame(ask)

    def why(
        self, start_date: Day = None, end_date: Day = None, area: Names = None, by: Names = None
    ) -> pl.DataFrame:
        """The rows of `why_for`: the excess of the whole provinces that hold `area`, in its parts.

        >>> parts = connect().why("2023-06-01", "2023-08-31")
        >>> parts["from_heat"].item() > parts["from_cold"].item()
        True
        """

        def ask(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
            start, end = _days(connection, start_date, end_date)
            return why.ask_why(connection, asking.Question(start, end, _areas(area)), _split_by(by))

        return self._frame(ask)

    def rates(
        self,
        first_year: int | None = None,
        last_year: int | None = None,
        area: Names = None,
        sex: str = "all",
        min_age: int = 0,
        max_age: int | None = None,
        by: Names = None,
        reference: Names = None,
        *,
        split_by: Names = None,
        ages: str | None = None,
    ) -> pl.DataFrame:
        """The rows of `rates_for`, by default for the last five whole years, against Italy.

        >>> towns = connect().rates(2015, 2019, area="Pavia", by="town")
        >>> towns["area_level"].unique().to_list()
        ['municipality']
        """

        def ask(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
            first, last = (None if year is None else str(year) for year in (first_year, last_year))
            start, end = typed.years(None, first, last, rates.last_year(connection))
            people = sex, *(typed.ages(ages) if ages else (min_age, max_age))
            question = rates.RatesQuestion(start, end, _areas(area), *people, _areas(reference))
            return rates.ask_rates(connection, question, _split_by(by, split_by))

        return self._frame(ask)

    def table(self, name: str) -> pl.DataFrame:
        """A whole table or view. `table_guide` says which answers what.

        >>> "life_expectancy" in connect().table("table_guide")["table_name"]
        True
        """

        def ask(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
            names = {one.lower(): one for one in published.tables(connection)}
            if name.lower() in names:
                return connection.sql(f"from {published.quote(name)}")
            if not (nearest := get_close_matches(name, names)) and published.is_older(connection):
                raise published.build_again(f"the table {name}", self.path)
            hint = f"The nearest are: {', '.join(nearest)}." if nearest else "See table_guide."
            raise MortalityError(f"there is no table {name}. {hint}")

        return self._frame(ask)

    def sql(
        self, query: str, parameters: Sequence[Any] | Mapping[str, Any] | None = None
    ) -> pl.DataFrame:
        """Any query that only reads. `parameters` fill each `?` or `$name`.

        >>> connect().sql("select area_name from areas where area_code = ?", ["016"]).item()
        'Bergamo'
        """
        return self._frame(lambda connection: connection.sql(query, params=parameters))


def connect(path: str | os.PathLike[str] | None = None) -> Warehouse:
    """The warehouse at `path`. By default it is the one that the command `mortality` reads.

    >>> connect()
    <Warehouse of SYNTHETIC deaths from 2011-01-01 to 2024-06-30: ...>
    """
    return Warehouse(path)

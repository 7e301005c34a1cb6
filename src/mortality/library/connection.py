"""Ask a warehouse from Python."""

import os
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Self, TypeVar

import duckdb
import polars as pl

from mortality.errors import MortalityError
from mortality.library.arguments import Names, listed, splits_in
from mortality.messages import Language, Message
from mortality.questions.definition import Definition, Reply
from mortality.questions.every import QUESTIONS
from mortality.questions.given import Given
from mortality.system import paths
from mortality.warehouse import published
from mortality.warehouse.following import Following

Day = str | date | None
Result = TypeVar("Result")


def _as_given(value: Any) -> Any:
    """A day or a year as it would be typed."""
    return (
        str(value)[:10] if isinstance(value, date | int) and not isinstance(value, bool) else value
    )


def _given(definition: Definition[Any], arguments: dict[str, Any]) -> Given:
    names = {one.keyword or one.name: one.name for one in definition.parameters}
    bounds = arguments.pop("min_age", 0), arguments.pop("max_age", None)
    by = [*splits_in(arguments.pop("by", None)), *splits_in(arguments.pop("split_by", None))]
    if unknown := arguments.keys() - names:
        raise MortalityError(Message("bad-parameter", name=min(unknown), choices=names))
    values = {names[keyword]: _as_given(value) for keyword, value in arguments.items()}
    for name in (one.name for one in definition.parameters if one.repeats):
        if values.get(name) is not None:
            values[name] = listed(values[name])
            if not values[name]:
                raise MortalityError(Message("bad-area-list"))
    return Given(values | {"by": by, "ages": values.get("ages") or bounds})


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

    def _asking(
        self, ask: Callable[[duckdb.DuckDBPyConnection], Result], language: str = "en"
    ) -> Result:
        try:
            with self._file.reading() as (connection, _), published.refusing():
                return ask(connection)
        except MortalityError as error:
            raise MortalityError(Language(language, "library").say(error.message)) from None
        except duckdb.Error as error:
            raise MortalityError(str(error)) from None

    def _rows(self, question: str, **arguments: Any) -> pl.DataFrame:
        definition = QUESTIONS[question]
        return self._frame(lambda file: definition.rows(file, _given(definition, arguments)))

    def _frame(self, ask: Callable[[duckdb.DuckDBPyConnection], Any]) -> pl.DataFrame:
        def fetch(connection: duckdb.DuckDBPyConnection) -> pl.DataFrame:
            result = ask(connection)
            return pl.DataFrame() if result is None else pl.DataFrame(result.to_arrow_table())

        rows = self._asking(fetch)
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
        baseline: str | None = None,
    ) -> pl.DataFrame:
        """The rows of `excess_for`, by default for Italy's last four weeks.

        `area` is a name or code, or a list of them. `by`, or the macro's `split_by`, takes region,
        province, town or area; day, week, month, year or earlier_years; sex; age; and running.
        `baseline` is pooled, pre_pandemic, historical_mean, eurostat, recent_mean or all.

        >>> days = connect().excess("2023-07-16", "2023-07-29", area="Lodi", by="day")
        >>> days.height, days["area_code"][0]
        (14, '098')
        """
        people = {"sex": sex, "ages": ages, "min_age": min_age, "max_age": max_age}
        days = {"start_date": start_date, "end_date": end_date}
        return self._rows(
            "excess", **days, area=area, **people, by=by, split_by=split_by, baseline=baseline
        )

    def compare(
        self,
        start_date: Day = None,
        end_date: Day = None,
        area: Names = None,
        sex: str = "all",
        min_age: int = 0,
        max_age: int | None = None,
        by: Names = None,
        **more: Any,
    ) -> pl.DataFrame:
        """The rows of `compare_for`. It takes the arguments of `excess`, and for the second side
        `versus_from`, `versus_to`, `versus_area`, `versus_sex`, `versus_min_age` and
        `versus_max_age`, or `versus` as the command does.

        >>> rows = connect().compare("2020-03", "2020-03", area="Bergamo", versus_area="rest")
        >>> rows.select("versus_area_name", "verdict").row(0)
        ('rest of Lombardia', 'higher')
        """
        people = {"sex": sex, "min_age": min_age, "max_age": max_age}
        days = {"start_date": start_date, "end_date": end_date}
        return self._rows("compare", **days, area=area, **people, by=by, **more)

    def why(
        self, start_date: Day = None, end_date: Day = None, area: Names = None, by: Names = None
    ) -> pl.DataFrame:
        """The rows of `why_for`: the excess of the whole provinces that hold `area`, in its parts.

        >>> parts = connect().why("2023-06-01", "2023-08-31")
        >>> parts["from_heat"].item() > parts["from_cold"].item()
        True
        """
        return self._rows("why", start_date=start_date, end_date=end_date, area=area, by=by)

    def waves(self, year: int | None = None, area: Names = None) -> pl.DataFrame:
        """The rows of `heat_waves_for`: each heat wave of a year, or of every year.

        >>> connect().waves(2023, "Lodi")["start_date"].dt.year().unique().to_list()
        [2023]
        """
        return self._rows("waves", year=year, area=area)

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
        versus: Names = None,
    ) -> pl.DataFrame:
        """The rows of `rates_for`, by default for the last five whole years, against Italy.

        They have life expectancy at birth and at 65. With `versus`, they are a comparison's.

        >>> towns = connect().rates(2015, 2019, area="Pavia", by="town")
        >>> towns["area_level"].unique().to_list()
        ['municipality']
        """
        people = {"sex": sex, "ages": ages, "min_age": min_age, "max_age": max_age}
        years = {"first_year": first_year, "last_year": last_year}
        return self._rows(
            "rates",
            **years,
            area=area,
            **people,
            by=by,
            split_by=split_by,
            reference=reference,
            versus=versus,
        )

    def ask(self, question: str, *, language: str = "en", **parameters: Any) -> Reply:
        """Any question as the command answers it: `excess`, `compare`, `rates` and so on.

        The reply has `sentence`, `notes`, the macro's `rows`, and `verdicts`, one for each row.

        >>> reply = connect().ask("excess", period="march_2020", area="Bergamo", language="it")
        >>> reply.sentence[:23], reply.verdicts
        ('In provincia di Bergamo', ['above'])
        """
        if not (definition := QUESTIONS.get(question)):
            raise MortalityError(Message("bad-choice", name="ask", choices=QUESTIONS))
        words = Language(language, "library")
        return self._asking(
            lambda file: definition.reply(file, _given(definition, parameters), words), language
        )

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

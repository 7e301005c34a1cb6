"""Call `excess_for`. Whatever the user typed is bound as a parameter."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.baselines.choices import MAIN
from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.questions import typed
from mortality.warehouse import published


class Question(NamedTuple):
    start_date: date
    end_date: date
    areas: tuple[str, ...] = ("IT",)
    sex: str = "all"
    min_age: int = 0
    max_age: int | None = None
    baseline: str = MAIN


class Place(NamedTuple):
    code: str
    level: str
    name: str


class Excess(NamedTuple):
    deaths: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Answer:
    """The dates and people are those that the data holds, which may be fewer than were asked."""

    places: list[Place]
    municipalities: int
    start_date: date
    end_date: date
    days: int
    sex: str
    min_age: int
    max_age: int | None
    observed_deaths: int
    expected_deaths: float
    excess: Excess
    late_deaths: float
    corrected: Excess
    is_provisional: bool
    is_demo: bool
    z_score: float | None = None  # corrected for late deaths
    has_all_municipalities: bool = True
    method: str = MAIN


def require_macro(connection: DuckDBPyConnection, name: str = "excess_for") -> None:
    if not connection.execute("from duckdb_functions() where function_name = ?", [name]).fetchall():
        raise published.build_again(Message("older-macro", name=name))


def last_day(connection: DuckDBPyConnection) -> date:
    return connection.sql("select last_date from build_info").fetchall()[0][0]


def days_asked(
    connection: DuckDBPyConnection, first: str | None, last: str | None, period: str | None
) -> tuple[date, date]:
    if period is None:
        return typed.days(first, last, last_day(connection))
    if first is not None or last is not None:
        raise MortalityError(Message("bad-period-and-days"))
    named = connection.sql(
        r"""select period_name, min(start_date), max(end_date) from excess_estimates
        where area_code = 'IT'
            and not regexp_full_match(period_name, '(year|month|summer|winter)_\d{4}(_\d\d)?')
        group by period_name order by period_name"""
    )
    return typed.period(period, {name: (start, end) for name, start, end in named.fetchall()})


def ask(
    connection: DuckDBPyConnection, question: Question, split_by: str | None = None
) -> DuckDBPyRelation:
    values = question._asdict() | {"areas": list(question.areas), "split_by": split_by}
    if question.baseline == MAIN:  # which is all that the macro of an earlier release knows
        del values["baseline"]
    return connection.sql(
        f"""from excess_for(
            $start_date, $end_date, area := $areas, sex := $sex, min_age := $min_age,
            max_age := $max_age::integer, split_by := $split_by::varchar
            {", baseline := $baseline" * ("baseline" in values)}
        )""",
        params=values,
    )


def first_row(result: DuckDBPyRelation) -> dict[str, Any]:
    """Empty if there is none."""
    rows = result.fetchall()
    return dict(zip(result.columns, rows[0], strict=True)) if rows else {}


def places_of(connection: DuckDBPyConnection, areas: Sequence[str]) -> list[Place]:
    query = "select distinct area_code, area_level, area_name from towns_of(?) order by all"
    return [Place(*row) for row in connection.execute(query, [list(areas)]).fetchall()]


def places_meant(connection: DuckDBPyConnection, text: str) -> list[Place]:
    """None if the text is no name, and several if it is that of several towns."""
    query = """select distinct area_code, area_level, area_name from area_matches(?)
        where is_meant and area_code is not null order by all"""
    return [Place(*row) for row in connection.execute(query, [[text]]).fetchall()]


def total(connection: DuckDBPyConnection, question: Question) -> Answer:
    return answer_of(connection, question, first_row(ask(connection, question)))


def answer_of(connection: DuckDBPyConnection, question: Question, row: dict[str, Any]) -> Answer:
    # A file with one sex gives its figures as the total too.
    sexes = connection.sql("select distinct sex from coverage_by_stratum where is_covered")
    (only_sex,), *others = sexes.fetchall()

    def excess(name: str) -> Excess:
        return Excess(*(float(row[f"{name}_{part}"]) for part in Excess._fields))

    return Answer(
        places=places_of(connection, question.areas),
        municipalities=row["municipalities"],
        start_date=row["start_date"],
        end_date=row["end_date"],
        days=row["days"],
        sex=row["sex"] if others else only_sex,
        min_age=row["min_age"],
        max_age=row["max_age"],
        observed_deaths=row["observed_deaths"],
        expected_deaths=float(row["expected_deaths"]),
        excess=excess("excess"),
        late_deaths=float(row["late_deaths"]),
        corrected=excess("corrected_excess"),
        is_provisional=row["is_provisional"],
        is_demo=published.is_demo(connection),
        # A file of schema_version 2 lacks these.
        z_score=row.get("corrected_z_score"),
        has_all_municipalities=row.get("has_all_municipalities", True),
        method=row.get("method", MAIN),
    )

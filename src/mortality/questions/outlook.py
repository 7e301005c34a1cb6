"""What has the weather probably added, in the weeks that ISTAT has not yet published?"""

from collections.abc import Sequence
from typing import NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.messages import Language, capitalised
from mortality.questions import subjects, tables
from mortality.questions.asking import last_day, places_of
from mortality.questions.definition import Definition
from mortality.questions.given import AREA, BY
from mortality.questions.verdicts import digits_for
from mortality.questions.waves import strength_in_words
from mortality.questions.wording import direction, interval, signed


class OutlookQuestion(NamedTuple):
    areas: tuple[str, ...]


def ask_outlook(
    connection: DuckDBPyConnection, areas: Sequence[str], split_by: str | None = None
) -> DuckDBPyRelation:
    return connection.sql(
        "from outlook_for(area := ?, split_by := ?::varchar)", params=[list(areas), split_by]
    )


def _say(
    connection: DuckDBPyConnection, question: OutlookQuestion, row: tables.Row, language: Language
) -> tuple[str, list[str]]:
    digits, weather = digits_for(row["expected_deaths"]), row["from_weather"]
    places = [subjects.place(one, language) for one in places_of(connection, question.areas)]
    where = language.text("where.town", place=language.listed(places))
    if not row["is_whole_provinces"]:
        where = language.counted("outlook.wider", row["provinces"], place=language.listed(places))
    said = [
        language.text("outlook.notCounted", day=language.day(last_day(connection))),
        language.text(
            f"outlook.{direction(weather, digits)}",
            where=where,
            when=language.dates(row["start_date"], row["end_date"]),
            size=language.number(abs(weather), digits),
            expected=language.number(row["expected_deaths"], digits),
            heat=signed(row["from_heat"], digits, language),
            cold=signed(row["from_cold"], digits, language),
        ),
    ]
    if row["excess_lower"] is None:
        said.append(language.text("outlook.noInterval"))
    else:
        limits = interval(row["excess_lower"], row["excess_upper"], digits, language)
        said.append(language.text("outlook.interval", range=limits, years=row["past_years"]))
    said += [language.text("outlook.partial")] * row["is_partial"]
    if row.get("past_summers"):
        errors = {
            name: language.number(row[name], 1) for name in ("past_error", "past_error_of_baseline")
        }
        said.append(language.counted("outlook.record", row["past_summers"], **errors))
    return " ".join(map(capitalised, said)), [*strength_in_words(connection, language)]


DEFINITION = Definition(
    name="outlook",
    summary="Estimate, without counts, what the weather has added since the last day of deaths.",
    macro="outlook_for",
    parameters=(AREA, BY),
    splits=("region", "province", "area", "day", "week", "month"),
    splits_shown=("week",),
    read=lambda _, given: OutlookQuestion(given.areas()),
    ask=lambda file, question, split_by: ask_outlook(file, question.areas, split_by),
    say=_say,
    interval=("excess_lower", "excess_upper", 0),
    table=tables.of_outlook,
)

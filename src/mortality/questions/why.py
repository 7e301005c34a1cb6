"""Call `why_for` and `outlook_for`, and put their answers in words."""

from collections.abc import Iterator, Sequence
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.questions import subjects
from mortality.questions.asking import Question, first_row, last_day, places_of
from mortality.questions.language import Language, capitalised
from mortality.questions.wording import digits_for, direction, interval, signed

PARTS = ("from_heat", "from_cold", "from_influenza", "from_other")
FIGURES = (*PARTS, "registered_covid_deaths")  # that a sentence may give
Row = dict[str, Any]


def ask_why(
    connection: DuckDBPyConnection, question: Question, split_by: str | None = None
) -> DuckDBPyRelation:
    return connection.sql(
        "from why_for(?, ?, area := ?, split_by := ?::varchar)",
        params=[question.start_date, question.end_date, list(question.areas), split_by],
    )


def ask_outlook(
    connection: DuckDBPyConnection, areas: Sequence[str], split_by: str | None = None
) -> DuckDBPyRelation:
    return connection.sql(
        "from outlook_for(area := ?, split_by := ?::varchar)", params=[list(areas), split_by]
    )


def is_of_everybody(question: Question) -> bool:
    return (question.sex.strip().lower(), question.min_age, question.max_age) == ("all", 0, None)


def _parts(row: Row, is_whole: bool, language: Language) -> Iterator[str]:
    digits = digits_for(row["expected_deaths"])
    if not is_whole:
        excess = signed(row["corrected_excess_deaths"], digits, language)
        yield language.counted("why.wider", row["provinces"], excess=excess)
    known = [part for part in PARTS if row[part] is not None]
    if known[1:]:
        named = [language.text(f"why.{x}", deaths=signed(row[x], digits, language)) for x in known]
        yield language.text("why.parts", parts=language.listed(named))
    for part, name in (("from_heat", "weather"), ("from_influenza", "influenza")):
        if row[part] is None:
            yield language.text(f"why.no.{name}")
        elif days := row[f"days_without_{name}"]:
            yield language.counted(f"why.lacks.{name}", days)
    if row["from_influenza"] is not None and round(row["from_influenza"], digits):
        yield language.text("why.notCertified")
    if row["registered_covid_deaths"]:
        is_cut = row["registered_through"] < row["end_date"]
        yield language.counted(
            "why.covid",
            row["registered_covid_deaths"],
            when=language.text(
                "why.covid.to" if is_cut else "why.covid.then",
                day=language.day(row["registered_through"]),
            ),
        )


def why_in_words(connection: DuckDBPyConnection, question: Question, language: Language) -> str:
    row = first_row(ask_why(connection, question))
    return " ".join(_parts(row, row["is_whole_provinces"] and is_of_everybody(question), language))


def outlook_in_words(
    connection: DuckDBPyConnection, areas: Sequence[str], language: Language
) -> str:
    row = first_row(ask_outlook(connection, areas))
    digits, weather = digits_for(row["expected_deaths"]), row["from_weather"]
    places = [subjects.place(one, language) for one in places_of(connection, areas)]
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
    return " ".join(map(capitalised, said))

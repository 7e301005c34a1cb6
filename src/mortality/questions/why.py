"""Why did more people die: heat, cold, influenza or something else?"""

from collections.abc import Iterator
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.baselines.choices import MAIN
from mortality.messages import Language
from mortality.questions.asking import Question, days_asked
from mortality.questions.definition import Definition
from mortality.questions.given import AREA, BY, DAYS
from mortality.questions.parts import PARTS, adding_up
from mortality.questions.verdicts import digits_for
from mortality.questions.wording import signed

FIGURES = (*PARTS, "registered_covid_deaths")  # that a sentence may give
Row = dict[str, Any]


def ask_why(
    connection: DuckDBPyConnection, question: Question, split_by: str | None = None
) -> DuckDBPyRelation:
    return connection.sql(
        "from why_for(?, ?, area := ?, split_by := ?::varchar)",
        params=[question.start_date, question.end_date, list(question.areas), split_by],
    )


def is_of_everybody(question: Question) -> bool:
    return (question.sex.strip().lower(), question.min_age, question.max_age) == ("all", 0, None)


def _parts(row: Row, is_whole: bool, language: Language) -> Iterator[str]:
    digits = digits_for(row["expected_deaths"])
    row = row | adding_up(row, row["corrected_excess_deaths"], digits)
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
    if row["from_influenza"]:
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


def in_words(question: Question, row: Row, language: Language) -> str:
    said = _parts(row, row["is_whole_provinces"] and is_of_everybody(question), language)
    return " ".join([*[language.text("why.ofMain")] * (question.baseline != MAIN), *said])


DEFINITION = Definition(
    name="why",
    summary="Split the excess of whole provinces into heat, cold, influenza and the rest.",
    macro="why_for",
    parameters=(*DAYS, AREA, BY),
    splits=("region", "province", "area", "day", "week", "month", "year"),
    read=lambda file, given: Question(
        *days_asked(file, *map(given.one, ("from", "to", "period"))), given.areas()
    ),
    ask=ask_why,
    say=lambda _, question, row, language: (in_words(question, row, language), []),
    has_command=False,
    days=lambda question: question[:2],
)

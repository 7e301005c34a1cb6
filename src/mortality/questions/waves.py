"""How many did each heat wave kill, counted and modelled? Does heat kill less than it did?"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.messages import Language, capitalised
from mortality.questions import subjects, tables, verdicts
from mortality.questions.asking import first_row, places_of, require_macro
from mortality.questions.definition import Definition
from mortality.questions.given import AREA, Given, Parameter
from mortality.questions.tables import Row
from mortality.questions.wording import interval, signed
from mortality.warehouse import published

if TYPE_CHECKING:
    import polars as pl


class WavesQuestion(NamedTuple):
    year: str | None
    areas: tuple[str, ...] = ("IT",)


def _read(connection: DuckDBPyConnection, given: Given) -> WavesQuestion:
    require_macro(connection, "heat_waves_for")
    return WavesQuestion(given.one("year"), given.areas())


def ask_waves(
    connection: DuckDBPyConnection, question: WavesQuestion, _: str | None = None
) -> DuckDBPyRelation:
    query = "from heat_waves_for(?::varchar, area := ?)"
    return connection.sql(query, params=[question.year, list(question.areas)])


def strength_in_words(
    connection: DuckDBPyConnection, language: Language, year: int | None = None
) -> Iterator[str]:
    """That summer's, and that of the latest summers."""
    if "heat_strength" not in published.tables(connection):
        return
    fitted = (
        "from heat_strength where not is_predicted and coalesce(year = ?, true) order by year desc"
    )
    for name, wanted in [("strength", year)] * bool(year) + [("usual_strength", None)]:
        if row := first_row(connection.sql(f"{fitted} limit 1", params=[wanted])):
            limits = row[f"{name}_lower"], row[f"{name}_upper"]
            figures = {
                "value": language.number(row[name], 2),
                "range": language.between(*limits, 2),
            }
            said = language.text(f"strength.{name}", year=str(row["year"]), **figures)
            verdict = language.text(f"strength.{verdicts.of(*limits, 1)}")
            yield said if wanted else f"{said} {verdict}"


def wave_in_words(row: Row, language: Language) -> str:
    digits = verdicts.digits_for(
        row["expected_deaths"] or 0 if row["days_counted"] else abs(row["from_heat"] or 0)
    )
    said = [
        language.text(
            "waves.one",
            when=language.dates(row["start_date"], row["end_date"]),
            peak=language.number(row["peak_temperature"], 1),
        )
    ]
    if row["days_counted"]:
        limits = row["corrected_excess_lower"], row["corrected_excess_upper"]
        said += [
            language.counted("waves.partly", row["days_counted"])
            * (row["days_counted"] < row["days"]),
            language.text(
                "waves.counted",
                excess=signed(row["corrected_excess_deaths"], digits, language),
                range=interval(*limits, digits, language),
            ),
        ]
    else:
        said.append(language.text("waves.uncounted"))
    if (model := row["from_heat_counted" if row["days_counted"] else "from_heat"]) is not None:
        said.append(language.text("waves.modelled", deaths=signed(model, digits, language)))
    said.append(language.text("waves.running") * row["is_running"])
    return " ".join(map(capitalised, filter(None, said)))


def _say_of_all(
    connection: DuckDBPyConnection,
    question: WavesQuestion,
    rows: "pl.DataFrame",
    language: Language,
) -> tuple[str, list[str]]:
    waves, year = rows.to_dicts(), question.year and int(question.year[:4])
    places = [subjects.place(one, language) for one in places_of(connection, question.areas)]
    subject = {
        "where": language.text("where.town", place=language.listed(places)),
        "when": language.text("when.year", first_year=str(year))
        if year
        else language.text("waves.ever"),
    }
    said = [
        capitalised(
            language.counted("waves.found", len(waves), **subject)
            if waves
            else language.text("waves.none", **subject)
        )
    ]
    counted = [wave for wave in waves if wave["days_counted"]]
    if counted:
        worst = max(counted, key=lambda wave: wave["corrected_excess_deaths"])
        said += [language.text("waves.worst") * bool(counted[1:]), wave_in_words(worst, language)]
    notes = [
        wave_in_words(x, language)
        for x in waves
        if x["days_counted"] < x["days"] and not (counted and x is worst)
    ]
    return " ".join(filter(None, said)), [
        *notes,
        *strength_in_words(connection, language, year or None),
    ]


DEFINITION = Definition(
    name="waves",
    summary="List an area's heat waves, with the excess that was counted and what the model gives.",
    macro="heat_waves_for",
    parameters=(Parameter("year", "such as 2023; by default every year", "YEAR"), AREA),
    splits=(),
    read=_read,
    ask=ask_waves,
    say=None,
    say_of_all=_say_of_all,
    interval=("corrected_excess_lower", "corrected_excess_upper", 0),
    table=tables.of_waves,
)

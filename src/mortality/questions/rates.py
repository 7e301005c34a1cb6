"""How high is mortality here, allowing for age?"""

from collections.abc import Iterator
from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection

from mortality.messages import Language, capitalised
from mortality.questions import groups, rates_compared, subjects, tables, typed, verdicts
from mortality.questions.asking import Place, places_of
from mortality.questions.asking_rates import RatesQuestion, ask_rates, last_year
from mortality.questions.definition import Definition
from mortality.questions.given import (
    AREA,
    BY,
    PEOPLE,
    PEOPLE_SPLITS,
    PLACE_SPLITS,
    Given,
    Parameter,
)
from mortality.questions.versus import VERSUS

Row = dict[str, Any]


def _sentences(
    row: Row, subject: Row, reference: str | None, nation: str, language: Language
) -> Iterator[str]:
    def figure(name: str, digits: int, sign: str = "") -> Row:
        limits = language.between(row[f"{name}_lower"], row[f"{name}_upper"], digits, sign)
        return {"value": language.number(row[name], digits, sign), "range": limits}

    def side(name: str, level: int) -> str:
        return verdicts.of(row[f"{name}_lower"], row[f"{name}_upper"], level)

    if row["deaths"] is None:
        yield language.text("rates.none", **subject)
        return
    crude = language.number(row["crude_rate"], 1) if row["crude_rate"] is not None else "-"
    yield language.counted("rates.deaths", row["deaths"], rate=crude, **subject)
    if row["standardised_rate"] is not None:
        yield language.text("rates.standardised", **figure("standardised_rate", 1))
    if row["mortality_ratio"] is not None and reference:
        expected = language.number(row["reference_deaths"], int(row["reference_deaths"] < 20))
        ratio = figure("mortality_ratio", 2)
        yield language.text("rates.ratio", reference=reference, expected=expected, **ratio)
        yield language.text(f"rates.ratio.{side('mortality_ratio', 1)}")
    if row.get("smoothed_ratio") is not None and row["area_level"] == "municipality":
        yield language.text("rates.smoothed", nation=nation, **figure("smoothed_ratio", 2))
    if row["annual_change"] is not None:
        key = f"rates.change.{side('annual_change', 0)}"
        yield language.text(key, **figure("annual_change", 1, "+"))
    if row["potential_years_lost"]:
        yield language.text("rates.yearsLost", years=language.number(row["potential_years_lost"]))
    if row.get("life_expectancy") is not None:
        yield language.text("rates.life", **figure("life_expectancy", 1))
    if row.get("life_expectancy_65") is not None:
        yield language.text("rates.life65", **figure("life_expectancy_65", 1))


def _cautions(row: Row, question: RatesQuestion, language: Language) -> Iterator[str]:
    if (row["first_year"], row["last_year"]) != question[:2]:
        yield language.text("rates.clipped")
    if row["null_reason"]:
        reasons = language.listed([language.known(one) for one in row["null_reason"].split("; ")])
        yield language.text("rates.withheld", reason=reasons)
    if not row["has_all_municipalities"]:
        yield language.text("rates.lacksTowns")
    if row["is_unusual"] and row["annual_change"] is not None:
        yield language.text("rates.unusualYears")
    if row["is_projected"]:
        yield language.text("rates.projected")
    if row["is_provisional"]:
        yield language.text("rates.provisional")


def _say(
    connection: DuckDBPyConnection, question: RatesQuestion, row: Row, language: Language
) -> tuple[str, list[str]]:
    """The answer, and what qualifies it."""
    places, references = (
        places_of(connection, one) for one in (question.areas, question.reference)
    )
    years = {name: str(row[name]) for name in ("first_year", "last_year")}
    subject = {
        "where": subjects.where(places, row["municipalities"], language),
        "when": language.text(
            "when.year" if len({*years.values()}) == 1 else "when.years", **years
        ),
        "who": subjects.who(row["sex"], row["min_age"], row["max_age"], language),
    }
    towns = "select distinct municipality_code from towns_of(?) order by all"
    own, other = (
        connection.execute(towns, [list(x)]).fetchall()
        for x in (question.areas, question.reference)
    )
    reference = None if own == other else _named(references, language)
    nation = language.text(f"nation.{subjects.kind_of_nation(*places_of(connection, ['IT']))}")
    answer = " ".join(map(capitalised, _sentences(row, subject, reference, nation, language)))
    excluded = "from calendar where is_excluded and year between ? and ? limit 1"
    row["is_unusual"] = bool(
        connection.execute(excluded, [row["first_year"], row["last_year"]]).fetchall()
    )
    return answer, list(_cautions(row, question, language))


def _named(places: list[Place], language: Language) -> str:
    return language.listed([subjects.place(one, language) for one in places])


def _read(connection: DuckDBPyConnection, given: Given) -> RatesQuestion:
    people = given.people()
    span, first, last = map(given.one, ("years", "from", "to"))
    start, end = typed.years(span, first, last, last_year(connection))
    return RatesQuestion(start, end, given.areas(), *people, given.areas("reference"))


DEFINITION = Definition(
    name="rates",
    summary="Say how high mortality is, allowing for age, for any years, place, sex and ages.",
    macro="rates_for",
    parameters=(
        Parameter("years", "such as 2021-2025 or 2024; by default the last five"),
        Parameter("from", "in place of --years", "YEAR", keyword="first_year"),
        Parameter("to", "in place of --years", "YEAR", keyword="last_year"),
        Parameter("reference", "the area to compare with; by default all the data", "NAME", True),
        *(AREA, *PEOPLE, BY, VERSUS),
    ),
    splits=(*PLACE_SPLITS, *PEOPLE_SPLITS, "year"),
    takes_groupings=True,
    read=_read,
    extend=lambda file, question, given, rows, language: (
        rows,
        groups.of_rates(file, question, given, language),
    ),
    compared=rates_compared.definition(_read),
    ask=ask_rates,
    say=_say,
    interval=("mortality_ratio_lower", "mortality_ratio_upper", 1),
    days=lambda question: (
        date(question.first_year or 1, 1, 1),
        date(question.last_year or 1, 12, 31),
    ),
    table=tables.of_rates,
    orders={
        "sure": "mortality_ratio_lower",
        "ratio": "mortality_ratio",
        "rate": "standardised_rate",
        "deaths": "deaths",
    },
)

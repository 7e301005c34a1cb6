"""How high is mortality here, allowing for age?"""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.messages import Language, capitalised
from mortality.questions import subjects, tables, typed, verdicts
from mortality.questions.asking import Place, places_of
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

Row = dict[str, Any]
IN_ATLAS = "smoothed_ratio", "life_expectancy"  # for all ages, in its windows of years


class RatesQuestion(NamedTuple):
    first_year: int
    last_year: int
    areas: tuple[str, ...] = ("IT",)
    sex: str = "all"
    min_age: int = 0
    max_age: int | None = None
    reference: tuple[str, ...] = ("IT",)


def last_year(connection: DuckDBPyConnection) -> int:
    """The last whole one. Without any, the macro says so."""
    latest = "select coalesce(max(year), (select year(last_date) from build_info)) from level_years"
    return int(connection.sql(latest).fetchall()[0][0])


def ask_rates(
    connection: DuckDBPyConnection, question: RatesQuestion, split_by: str | None = None
) -> DuckDBPyRelation:
    lists = {"areas": list(question.areas), "reference": list(question.reference)}
    limits = ("", "_lower", "_upper")
    of_atlas = (f"atlas.{name}{end}" for name in IN_ATLAS for end in limits)
    return connection.sql(
        f"""select
            rates.* replace (coalesce(rates.null_reason, atlas.null_reason) as null_reason),
            {", ".join(of_atlas)}
        from rates_for(
            $first_year, $last_year, area := $areas, sex := $sex, min_age := $min_age,
            max_age := $max_age::integer, split_by := $split_by::varchar, reference := $reference
        ) as rates
        left join (select *, 0 as min_age, -1 as max_age from atlas) as atlas
            on (rates.area_code, rates.area_level, rates.sex, rates.first_year, rates.last_year,
                rates.min_age, coalesce(rates.max_age, -1), rates.municipalities)
            = (atlas.area_code, atlas.area_level, atlas.sex, atlas.first_year, atlas.last_year,
                atlas.min_age, atlas.max_age, atlas.municipalities)
        order by rates.area_code, rates.first_year, rates.sex, rates.min_age""",
        params=question._asdict() | lists | {"split_by": split_by},
    )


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
        *(AREA, *PEOPLE, BY),
    ),
    splits=(*PLACE_SPLITS, *PEOPLE_SPLITS, "year"),
    read=_read,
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

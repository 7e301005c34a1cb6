"""Was the excess higher here than there, or now than then?"""

from calendar import monthrange
from datetime import date
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.baselines.choices import MAIN, as_named
from mortality.messages import Language, capitalised
from mortality.questions import asking, baselines, subjects, tables, typed, versus, wording
from mortality.questions.asking import Place, Question
from mortality.questions.definition import Definition
from mortality.questions.given import (
    AREA,
    BASELINE,
    BY,
    DAYS,
    PEOPLE,
    PEOPLE_SPLITS,
    PLACE_SPLITS,
    Given,
    Parameter,
)
from mortality.questions.tables import Row
from mortality.questions.verdicts import digits_for
from mortality.questions.versus import VERSUS, Versus

AS_IN_THE_MACRO = (
    Parameter("versus_from", "the second side's first day", "DATE"),
    Parameter("versus_to", "its last day", "DATE"),
    Parameter("versus_area", "its area, or `rest`; may be repeated", "NAME", repeats=True),
    Parameter("versus_sex", "its sex"),
    Parameter("versus_ages", "its ages"),
    Parameter("versus_min_age", "in place of its ages", "AGE"),
    Parameter("versus_max_age", "in place of its ages", "AGE"),
)


class Comparison(NamedTuple):
    first: Question
    second: Versus

    @property
    def areas(self) -> tuple[str, ...]:
        return (*self.first.areas, *(() if self.second.is_rest else self.second.areas or ()))


def _moved(day: date, years: int) -> date:
    """The end of February stays so."""
    moved = day.replace(day=1, year=day.year + years)
    is_last = day.month == 2 and day.day == monthrange(day.year, 2)[1]
    return moved.replace(day=monthrange(moved.year, 2)[1] if is_last else day.day)


def _read(connection: DuckDBPyConnection, given: Given) -> Comparison:
    asking.require_macro(connection, "compare_for")
    start, end = asking.days_asked(connection, *map(given.one, ("from", "to", "period")))
    first = Question(start, end, given.areas(), *given.people(), as_named(given.one("baseline")))
    last = min(end, asking.last_day(connection))

    def same_days(year: int) -> tuple[date, date]:
        return _moved(start, year - start.year), _moved(last, year - start.year)

    second = versus.read(connection, given, same_days)
    named: dict[str, Any] = {
        "areas": tuple(given.all("versus_area")),
        "sex": given.one("versus_sex"),
    }
    if any(ends := [given.one("versus_from"), given.one("versus_to")]):
        named["days"] = typed.days(ends[0] or str(start), ends[1] or str(end), last)
    youngest, oldest = given.one("versus_min_age"), given.one("versus_max_age")
    bounds = (youngest or oldest) and f"{youngest or 0}{f'-{oldest}' if oldest else '+'}"
    if ages := given.one("versus_ages") or bounds:
        named["ages"] = typed.ages(ages)
    return Comparison(first, second._replace(**{key: x for key, x in named.items() if x}))


def ask(
    connection: DuckDBPyConnection, question: Comparison, split_by: str | None = None
) -> DuckDBPyRelation:
    first, second = question
    return connection.sql(
        """from compare_for(
            ?, ?, area := ?, sex := ?, min_age := ?, max_age := ?::integer, baseline := ?,
            split_by := ?::varchar, versus_area := ?::varchar[], versus_sex := ?::varchar,
            versus_min_age := ?::integer, versus_max_age := ?::integer,
            versus_from := ?::date, versus_to := ?::date
        )""",
        params=[
            *(first.start_date, first.end_date, list(first.areas), *first[3:], split_by),
            *(second.areas and list(second.areas), second.sex),
            *(second.ages or (None, None)),
            *(second.days or (None, None)),
        ],
    )


def in_words(ratio: Row, language: Language) -> dict[str, str]:
    """A ratio and its limits, as the percentage by which the first side is above the second."""
    change, lower, upper = (
        None if ratio[name] is None else 100 * (ratio[name] - 1)
        for name in ("ratio", "ratio_lower", "ratio_upper")
    )
    verdict = language.text(f"compared.{ratio['verdict']}")
    if not ratio["ratio"] or change is None or lower is None or upper is None:
        return {"difference": language.text("compared.noRatio"), "verdict": verdict}
    digits = int(upper - lower < 100)
    difference = language.text(
        f"compared.{wording.direction(change, digits)}", size=language.number(abs(change), digits)
    )
    limits = language.text(
        "compared.interval", range=wording.interval(lower, upper, digits, language)
    )
    return {"difference": difference, "verdict": f" {limits}{verdict}"}


def names_of_sides(row: Row, language: Language) -> dict[str, str]:
    if row["area_name"] == row["versus_area_name"] or row["area_code"] is None:
        return {side: language.text(f"compared.{side}") for side in ("first", "second")}
    sides = {"first": "", "second": "versus_"}
    return {side: tables.area_name(row, prefix, language) for side, prefix in sides.items()}


def places_of_side(
    connection: DuckDBPyConnection, areas: tuple[str, ...], row: Row, prefix: str
) -> list[Place]:
    if row[f"{prefix}area_level"] != "rest":
        return asking.places_of(connection, areas)
    (whole,) = asking.places_of(connection, [row[f"{prefix}area_code"]])
    return [whole._replace(level="rest")]


def _side(
    connection: DuckDBPyConnection,
    areas: tuple[str, ...],
    row: Row,
    prefix: str,
    language: Language,
) -> str:
    own = {name.removeprefix(prefix): x for name, x in row.items() if name.startswith(prefix)}
    digits = digits_for(own["expected_deaths"])
    percent = own["corrected_p_score"]
    return language.counted(
        "compared.side",
        round(own["observed_deaths"] + own["late_deaths"]),
        where=subjects.where(
            places_of_side(connection, areas, row, prefix), own["municipalities"], language
        ),
        when=language.dates(own["start_date"], own["end_date"]),
        who=subjects.who(own["sex"], own["min_age"], own["max_age"], language),
        expected=language.number(own["expected_deaths"], digits),
        percent="" if percent is None else f" ({wording.signed(percent, 1, language)}%)",
    )


def _say(
    connection: DuckDBPyConnection, question: Comparison, row: Row, language: Language
) -> tuple[str, list[str]]:
    first, second = question
    sides = [
        capitalised(_side(connection, areas, row, prefix, language))
        for areas, prefix in ((first.areas, ""), (second.areas or first.areas, "versus_"))
    ]
    names = names_of_sides(row, language)
    by = language.text(f"by.{row['method']}")
    said = language.text("compared.excess", **names, **in_words(row, language), baseline=by)
    notes = {
        language.text("compared.late"): row["late_deaths"] + row["versus_late_deaths"] >= 0.5,
        language.text("explore.provisional"): row["is_provisional"],
        language.text("compared.gaps"): not row["has_all_municipalities"],
        capitalised(baselines.meaning(connection, row["method"], language)) + ".": row["method"]
        != MAIN,
    }
    return " ".join([*sides, said]), [words for words, applies in notes.items() if applies]


DEFINITION = Definition(
    name="compare",
    summary="Say whether the excess was higher than in another area, period, sex or age.",
    macro="compare_for",
    parameters=(*DAYS, AREA, *PEOPLE, BY, BASELINE, VERSUS, *AS_IN_THE_MACRO),
    splits=(*PLACE_SPLITS, *PEOPLE_SPLITS, "day", "week", "month", "year"),
    takes_groupings=True,
    read=_read,
    ask=ask,
    say=_say,
    interval=("ratio_lower", "ratio_upper", 1),
    days=lambda question: question.first[:2],
    table=tables.of_comparison,
    has_command=False,
    orders={"sure": "ratio_lower", "percent": "ratio", "deaths": "observed_deaths"},
)

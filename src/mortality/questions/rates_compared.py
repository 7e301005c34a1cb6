"""Is mortality higher here than there, or now than then, allowing for age?

Two areas are set against each other as `--reference` does it, by the mortality ratio. Sides that
differ in their years, sex or ages are compared by their standardised rates.
"""

import math
from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.errors import MortalityError
from mortality.messages import Language, Message, capitalised
from mortality.questions import asking, compare, subjects, tables, verdicts, versus
from mortality.questions.asking_rates import RatesQuestion
from mortality.questions.definition import Definition
from mortality.questions.given import Given
from mortality.questions.tables import Row
from mortality.questions.versus import Versus

SIDE = (
    "area_code area_name area_level first_year last_year sex min_age max_age municipalities deaths"
)
SIDE += " standardised_rate standardised_rate_lower standardised_rate_upper"
VERDICTS = {"above": "higher", "below": "lower"}


class RatesComparison(NamedTuple):
    first: RatesQuestion
    second: Versus

    @property
    def areas(self) -> tuple[str, ...]:
        return (*self.first.areas, *(() if self.second.is_rest else self.second.areas or ()))


def _rates(
    connection: DuckDBPyConnection, question: RatesQuestion, split_by: str | None = None
) -> list[Row]:
    query = """from rates_for(?, ?, area := ?, sex := ?, min_age := ?, max_age := ?::integer,
        reference := ?, split_by := ?::varchar)"""
    values = [list(x) if isinstance(x, tuple) else x for x in (*question, split_by)]
    return connection.sql(query, params=values).to_arrow_table().to_pylist()


def _towns(connection: DuckDBPyConnection, areas: tuple[str, ...]) -> set[str]:
    found = connection.execute("select municipality_code from towns_of(?)", [list(areas)])
    return {code for (code,) in found.fetchall()}


def _rest(connection: DuckDBPyConnection, areas: tuple[str, ...]) -> tuple[tuple[str, ...], Row]:
    """Its towns, and its labels."""
    query = "select area_code, area_name, list(municipality_code) from rest_of(?) group by all"
    if not (found := connection.execute(query, [list(areas)]).fetchall()):
        raise MortalityError(Message("no-versus-rest"))
    ((code, name, towns),) = found
    return tuple(towns), {"area_code": code, "area_name": name, "area_level": "rest"}


def _shared_deaths(connection: DuckDBPyConnection, one: Row, other: Row, towns: set[str]) -> int:
    first, last = (
        max(one["first_year"], other["first_year"]),
        min(one["last_year"], other["last_year"]),
    )
    youngest = max(one["min_age"], other["min_age"])
    oldest = min(999 if x["max_age"] is None else x["max_age"] for x in (one, other))
    sexes = {one["sex"], other["sex"]} - {"all"} or {"all"}
    if not towns or first > last or youngest > oldest or len(sexes) > 1:
        return 0
    both = RatesQuestion(
        first, last, tuple(towns), min(sexes), youngest, None if oldest == 999 else oldest
    )
    return _rates(connection, both)[0]["deaths"] or 0


def _ratio_of_rates(one: Row, other: Row, shared: int) -> list[float | None]:
    """Each limit comes from the two rates' own, on a log scale. Shared deaths narrow it."""
    name = "standardised_rate"
    if not one[name] or not other[name] or not one[f"{name}_lower"] or not other[f"{name}_lower"]:
        return [None] * 3
    ratio = one[name] / other[name]
    unshared = math.sqrt(max(1 - 2 * shared / (one["deaths"] + other["deaths"] + 1), 0))
    down, up = (
        math.hypot(
            math.log(one[f"{name}_{a}"] / one[name]), math.log(other[f"{name}_{b}"] / other[name])
        )
        for a, b in (("lower", "upper"), ("upper", "lower"))
    )
    return [round(ratio * math.exp(unshared * step), 4) for step in (0, -down, up)]


def ask(
    connection: DuckDBPyConnection, question: RatesComparison, split_by: str | None = None
) -> DuckDBPyRelation:
    import pyarrow as pa

    first, second = question
    areas, labels = _rest(connection, first.areas) if second.is_rest else (second.areas, {})
    own, others = (_towns(connection, x) for x in (first.areas, areas or first.areas))
    years = [day.year for day in second.days] if second.days else first[:2]
    youngest, oldest = second.ages or (first.min_age, first.max_age)
    sex = second.sex or first.sex
    other = RatesQuestion(years[0], years[1], areas or first.areas, sex, youngest, oldest)
    is_of_areas = second._replace(areas=None) == Versus()
    if split_by and not is_of_areas:
        raise MortalityError(Message("bad-versus-by"))
    (against,), rows = _rates(connection, other), []
    for row in _rates(connection, first._replace(reference=other.areas), split_by):
        if own == others and all(row[x] == against[x] for x in SIDE.split()[3:]):
            raise MortalityError(Message("no-versus-itself"))
        if is_of_areas:
            ratio = [row[f"mortality_ratio{end}"] for end in ("", "_lower", "_upper")]
        else:
            shared = _shared_deaths(connection, row, against, own & others)
            ratio = _ratio_of_rates(row, against, shared)
        # The parts are set against the same sex, ages and years there, which this row is not.
        named = SIDE.split()[:3] if split_by else SIDE.split()
        rows.append(
            {name: row[name] for name in SIDE.split()}
            | {f"versus_{name}": (against | labels)[name] for name in named}
            | dict(zip(("ratio", "ratio_lower", "ratio_upper"), ratio, strict=True))
            | {"verdict": VERDICTS.get(verdicts.of(ratio[1], ratio[2], 1), "unclear")}
            | {"measure": "mortality_ratio" if is_of_areas else "standardised_rate"}
            | {"is_provisional": row["is_provisional"] or against["is_provisional"]}
            | {name: row[name] for name in ("stamp", "data_to")}
        )
    return connection.from_arrow(pa.Table.from_pylist(rows))


def _side(
    connection: DuckDBPyConnection,
    areas: tuple[str, ...],
    row: Row,
    prefix: str,
    language: Language,
) -> str:
    own = {name: row[prefix + name] for name in SIDE.split()}
    years = {name: str(own[name]) for name in ("first_year", "last_year")}
    places = compare.places_of_side(connection, areas, row, prefix)
    subject = {
        "where": subjects.where(places, own["municipalities"], language),
        "when": language.text("when.years" if len({*years.values()}) > 1 else "when.year", **years),
        "who": subjects.who(own["sex"], own["min_age"], own["max_age"], language),
    }
    if own["standardised_rate"] is None:
        return language.text("rates.none", **subject)
    return language.text(
        "compared.rate", rate=language.number(own["standardised_rate"], 1), **subject
    )


def _say(
    connection: DuckDBPyConnection, question: RatesComparison, row: Row, language: Language
) -> tuple[str, list[str]]:
    first, second = question
    sides = [
        capitalised(_side(connection, areas, row, prefix, language))
        for areas, prefix in ((first.areas, ""), (second.areas or first.areas, "versus_"))
    ]
    names = compare.names_of_sides(row, language)
    said = language.text(f"compared.{row['measure']}", **names, **compare.in_words(row, language))
    notes = [language.text("compared.years")] * bool(second.days)
    return " ".join([*sides, said]), notes + [language.text("rates.provisional")] * row[
        "is_provisional"
    ]


def definition(
    read_first: Callable[[DuckDBPyConnection, Given], RatesQuestion],
) -> Definition[RatesComparison]:
    def read(connection: DuckDBPyConnection, given: Given) -> RatesComparison:
        asking.require_macro(connection, "rest_of")
        second = versus.read(connection, given, lambda year: (date(year, 1, 1), date(year, 12, 31)))
        if second.days and [str(day)[5:] for day in second.days] != ["01-01", "12-31"]:
            raise MortalityError(Message("bad-versus-years"))
        return RatesComparison(read_first(connection, given), second)

    return Definition(
        name="rates",
        summary=__doc__.splitlines()[0],
        macro="rates_for",
        parameters=(),
        splits=(),
        read=read,
        ask=ask,
        say=_say,
        interval=("ratio_lower", "ratio_upper", 1),
        table=tables.of_comparison,
        orders={
            "sure": "ratio_lower",
            "ratio": "ratio",
            "rate": "standardised_rate",
            "deaths": "deaths",
        },
    )

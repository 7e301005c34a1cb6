"""How many more people died than expected?"""

from dataclasses import replace
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection

from mortality.baselines.choices import MAIN
from mortality.messages import Language, Message
from mortality.questions import asking, baselines, caveats, compare, groups, tables, why, wording
from mortality.questions.asking import Question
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
from mortality.questions.versus import VERSUS
from mortality.warehouse import published

if TYPE_CHECKING:
    import polars as pl

WHY = Parameter("why", "split the excess into heat, cold, influenza and the rest", is_switch=True)
OLDER_SPLITS = {"region", "province", "town", "sex", "age", "week", "month"}  # of schema_version 2
_CHANCE = """
    chance_margin(
        expected_deaths, corrected_excess_deaths - corrected_excess_lower, count(*) over ()
    )"""


def _read(connection: DuckDBPyConnection, given: Given) -> Question:
    people = given.people()
    is_newer = given.splits[1:] or {*given.splits} & {*DEFINITION.splits} - OLDER_SPLITS
    if is_newer and published.schema_version(connection) < 3:
        raise published.build_again(Message("older-split", splits=given.splits))
    start, end = asking.days_asked(connection, *map(given.one, ("from", "to", "period")))
    return Question(start, end, given.areas(), *people, baselines.chosen(connection, given))


def _say(
    connection: DuckDBPyConnection, question: Question, row: tables.Row, language: Language
) -> tuple[str, list[str]]:
    answer = asking.answer_of(connection, question, row)
    notes = caveats.of_coverage(connection, question, answer, language)
    beside, of_baselines = baselines.said_of(connection, question, language)
    return wording.sentence(replace(answer, is_demo=False), language) + beside, of_baselines + notes


def _extended(
    connection: DuckDBPyConnection,
    question: Question,
    given: Given,
    rows: "pl.DataFrame",
    language: Language,
) -> tuple["pl.DataFrame", list[str]]:
    of_groups = groups.of_excess(connection, question, given, language)
    if not given.is_on("why"):
        return rows, of_groups
    asking.require_macro(connection, "why_for")
    said = why.in_words(question, asking.first_row(why.ask_why(connection, question)), language)
    return _with_parts(connection, question, given, rows), [said, *of_groups]


def _with_parts(
    connection: DuckDBPyConnection, question: Question, given: Given, rows: "pl.DataFrame"
) -> "pl.DataFrame":
    """If each row is of whole provinces and all their people, as the parts are."""
    if (
        not why.is_of_everybody(question)
        or question.baseline != MAIN
        or {*given.splits} - {*why.DEFINITION.splits}
    ):
        return rows
    by_area = why.ask_why(connection, question, "area" if "area" in given.splits else None)
    if len(by_area.filter("not is_whole_provinces")):
        return rows
    keys = ["area_level", "area_name", "start_date"]
    parts = why.ask_why(connection, question, ",".join(given.splits) or None).pl()
    return rows.join(parts.select(*keys, *why.FIGURES), keys, "left", maintain_order="left")


DEFINITION = Definition(
    name="excess",
    summary="Say how many more people died than expected, for any dates, place, sex and ages.",
    macro="excess_for",
    parameters=(*DAYS, AREA, *PEOPLE, BY, BASELINE, VERSUS, WHY),
    splits=(
        *PLACE_SPLITS,
        *PEOPLE_SPLITS,
        "day",
        "week",
        "month",
        "year",
        "earlier_years",
        "running",
    ),
    takes_groupings=True,
    compared=compare.DEFINITION,
    read=_read,
    ask=asking.ask,
    say=_say,
    extend=_extended,
    interval=("corrected_excess_lower", "corrected_excess_upper", 0),
    days=lambda question: question[:2],
    table=tables.of_excess,
    orders={
        "sure": "corrected_p_score_lower",
        "percent": "corrected_excess_deaths / nullif(expected_deaths, 0)",
        "excess": "corrected_excess_deaths",
        "deaths": "observed_deaths",
    },
    # The two columns of `worst_towns` that allow for chance.
    ranked_columns=f"""case when expected_deaths >= 1
            then round(100 * (corrected_excess_deaths - {_CHANCE}) / expected_deaths, 1)
        end as corrected_p_score_lower,
        corrected_excess_deaths > {_CHANCE} as is_beyond_chance""",
)

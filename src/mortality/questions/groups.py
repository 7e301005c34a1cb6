"""What to say of an answer that is split by a grouping: its first group against its last."""

from contextlib import suppress

import duckdb
from duckdb import DuckDBPyConnection

from mortality.messages import Language
from mortality.questions import compare, rates_compared
from mortality.questions.asking import Question, first_row
from mortality.questions.asking_rates import RatesQuestion
from mortality.questions.given import PLACE_SPLITS, Given
from mortality.questions.versus import Versus
from mortality.warehouse import published

Group = tuple[str, tuple[str, ...]]  # its name, and its towns


def _ends(connection: DuckDBPyConnection, areas: tuple[str, ...], given: Given) -> list[Group]:
    """The first group and the last that the area has, where the groups have an order."""
    if not {*given.splits} - {*PLACE_SPLITS} or "groupings" not in published.tables(connection):
        return []
    found = connection.execute(
        """select group_name, list(municipality_code) from groupings
        where list_contains(?, groupings.grouping) and is_ranked
            and municipality_code in (select municipality_code from towns_of(?))
        group by group_name, group_order order by group_order""",
        [given.splits, list(areas)],
    ).fetchall()
    return [(name, tuple(towns)) for name, towns in (found[0], found[-1])] if found[1:] else []


def _names(ends: list[Group], language: Language) -> dict[str, str]:
    first, second = (language.text("groups.name", name=language.known(name)) for name, _ in ends)
    return {"first": first, "second": second}


def of_excess(
    connection: DuckDBPyConnection, question: Question, given: Given, language: Language
) -> list[str]:
    if not (ends := _ends(connection, question.areas, given)):
        return []
    said = []
    with suppress(duckdb.InvalidInputException):  # one of them lacks those days
        sides = compare.Comparison(question._replace(areas=ends[0][1]), Versus(ends[1][1]))
        row = first_row(compare.ask(connection, sides))
        words = _names(ends, language) | compare.in_words(row, language)
        by = language.text(f"by.{row['method']}")
        said.append(language.text("compared.excess", **words, baseline=by))
    return [*said, language.text("groups.caveat")]


def of_rates(
    connection: DuckDBPyConnection, question: RatesQuestion, given: Given, language: Language
) -> list[str]:
    if not (ends := _ends(connection, question.areas, given)):
        return []
    said = []
    with suppress(duckdb.InvalidInputException):  # one of them lacks its population
        sides = rates_compared.RatesComparison(
            question._replace(areas=ends[0][1]), Versus(ends[1][1])
        )
        row = first_row(rates_compared.ask(connection, sides))
        words = _names(ends, language) | compare.in_words(row, language)
        said.append(language.text("compared.mortality_ratio", **words))
    return [*said, language.text("groups.caveat")]

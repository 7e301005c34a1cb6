"""One question by every baseline: whether they agree, and what each of them asks."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from mortality.baselines.choices import ALL, MAIN, MEANS, as_named
from mortality.messages import Language, Message, capitalised, rounded
from mortality.questions import verdicts
from mortality.questions.asking import Question, ask
from mortality.questions.given import Given
from mortality.questions.tables import Row
from mortality.questions.wording import signed
from mortality.warehouse import published

FIRST_SCHEMA = 4  # whose `excess_for` takes a baseline


class Agreement(NamedTuple):
    verdict: str  # the one that all give, or "part"
    parts_on_sign: bool
    lowest: Row
    highest: Row


def chosen(connection: DuckDBPyConnection, given: Given) -> str:
    baseline = as_named(given.one("baseline"))
    if baseline != MAIN and published.schema_version(connection) < FIRST_SCHEMA:
        raise published.build_again(Message("older-baseline"))
    return baseline


def _verdict(row: Row) -> str:
    return verdicts.of(row["corrected_excess_lower"], row["corrected_excess_upper"])


def agreement(rows: Sequence[Row]) -> Agreement:
    """They agree where all their intervals lie on one side of zero, or all hold it."""
    ranked = sorted(rows, key=lambda row: row["corrected_excess_deaths"])
    found = {*map(_verdict, rows)} - {"untested"} or {"within"}
    digits = verdicts.digits_for(rows[0]["expected_deaths"])
    low, high = (rounded(ranked[end]["corrected_excess_deaths"], digits) for end in (0, -1))
    return Agreement(
        "part" if len(found) > 1 else min(found), low < 0 < high, ranked[0], ranked[-1]
    )


def _range(found: Agreement, language: Language) -> dict[str, str]:
    ends = {}
    for end, row in (("lowest", found.lowest), ("highest", found.highest)):
        digits = verdicts.digits_for(row["expected_deaths"])
        ends[end] = signed(row["corrected_excess_deaths"], digits, language)
        ends[f"{end}_by"] = language.text(f"by.{row['method']}")
    return ends


def in_brief(rows: Sequence[Row], language: Language) -> str:
    if len(rows) < 2:
        return language.text("baselines.alone")
    found = agreement(rows)
    return language.text(f"baselines.{found.verdict}", **_range(found, language))


def side_by_side(rows: Sequence[Row], language: Language) -> str:
    """With the baselines behind each verdict, where they part."""
    found, said = agreement(rows), [in_brief(rows, language)]
    for verdict in verdicts.NAMES.values() if found.verdict == "part" else ():
        names = [language.text(f"by.{x['method']}") for x in rows if _verdict(x) == verdict]
        if names and verdict != "untested":
            said.append(language.text(f"baselines.some.{verdict}", by=language.listed(names)))
    return " ".join(said)


def on_the_sign(rows: Sequence[Row], language: Language) -> str | None:
    """A short sentence, if the baselines part on it."""
    found = agreement(rows)
    return (
        language.text("baselines.sign", **_range(found, language)) if found.parts_on_sign else None
    )


def meaning(connection: DuckDBPyConnection, method: str, language: Language) -> str:
    ((settings,),) = connection.sql("select settings from build_info").fetchall()
    ends = (json.loads(settings)[f"reference_{end}_year"] for end in ("first", "last"))
    years = language.text("between", lower=str(next(ends)), upper=str(next(ends)))
    return language.text(f"meaning.{method}", "meaning.other", years=years)


def said_of(
    connection: DuckDBPyConnection, question: Question, language: Language
) -> tuple[str, list[str]]:
    """What to add to the first baseline's sentence, and the notes."""
    if published.schema_version(connection) < FIRST_SCHEMA:
        return "", []
    rows = ask(connection, question._replace(baseline=ALL)).to_arrow_table().to_pylist()
    if question.baseline == ALL:
        has_mean = any(row["method"] in MEANS for row in rows)
        return " " + side_by_side(rows, language), [language.text("baselines.ageing")] * has_mean
    notes = []
    if question.baseline != MAIN:
        notes.append(capitalised(meaning(connection, question.baseline, language)) + ".")
    if sign := on_the_sign(rows, language):
        notes.append(f"{sign} {language.text('hint.allBaselines')}")
    return "", notes

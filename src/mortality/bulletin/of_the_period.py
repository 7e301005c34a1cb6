"""The bulletin's parts on its own days: the finding, who died, and where."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import timedelta

import polars as pl

from mortality.bulletin import pictures
from mortality.bulletin.asking import Subject
from mortality.bulletin.document import Block, Cell, Figure, Heading, Paragraph, Picture, Table
from mortality.messages import Language, rounded
from mortality.questions import asking, baselines, excess, verdicts, wording
from mortality.questions.ranking import Ranking, ranked
from mortality.questions.tables import Row

MOST_AREAS = 12
SPLIT_OF = {"country": "region", "group": "region", "region": "province"}  # any other has towns


def _never_zero(value: float | None, digits: int, end: str) -> Figure:
    """The verdict turns on a limit's sign, so one that is near zero keeps its first digit."""
    while end != "deaths" and value and not rounded(value, digits):
        digits += 1
    return Figure(value, digits, is_signed=True)


def excess_table(
    caption: str, label: str, rows: list[Row], name: Callable[[Row], Cell], language: Language
) -> Table:
    """Deaths are counted with those still to be registered, so that each row adds up."""

    def cells(row: Row) -> list[Cell]:
        digits = verdicts.digits_for(row["expected_deaths"])
        verdict = language.text(f"bulletin.{row['verdict']}") + " *" * bool(
            row.get("is_beyond_chance")
        )
        return [
            name(row),
            Figure(row["observed_deaths"]),
            *([Figure(row["late_deaths"], digits)] if has_late else []),
            Figure(row["expected_deaths"], digits),
            *(
                _never_zero(row[f"corrected_excess_{end}"], digits, end)
                for end in ("deaths", "lower", "upper")
            ),
            Figure(row["corrected_p_score"], 1, True),
            verdict,
        ]

    has_late = any(row["late_deaths"] >= 0.05 for row in rows)
    keys = [
        label,
        "observed",
        *["lateBrief"] * has_late,
        "expected",
        "excessBrief",
        "lower",
        "upper",
        "percentBrief",
        "verdict",
    ]
    return Table(caption, [language.text(f"column.{key}") for key in keys], [*map(cells, rows)])


def finding(subject: Subject) -> Iterator[Block]:
    """The count, its verdict, and whether the other baselines agree."""
    connection, language, question = subject.connection, subject.language, subject.question
    answer = asking.answer_of(connection, question, subject.total)
    said = wording.finding(replace(answer, is_demo=False, places=subject.places), language)
    yield Paragraph(
        f"{said} {baselines.in_brief(subject.excess(baseline='all'), language)}", "finding"
    )
    sunday = question.end_date - timedelta((question.end_date.weekday() + 1) % 7)
    monday = question.start_date - timedelta(question.start_date.weekday())
    first = min(monday, sunday - timedelta(363))
    starts = """select coalesce((select min(calendar_date) from pooled_days),
        max(calendar_date) + 1) from calendar where is_reference_year"""
    earliest = connection.sql(starts).fetchall()[0][0] or first
    charted = subject.large_enough()
    weeks = charted.excess("week", start_date=max(first, earliest))
    if len(weeks := [row for row in weeks if row["days"] == 7]) < 3:
        yield Paragraph(language.text("bulletin.noWeeks"), "note")
        return
    when = language.dates(weeks[0]["start_date"], weeks[-1]["end_date"])
    caption = language.text("bulletin.weeks", when=when)
    if charted.places != subject.places:
        caption += " " + language.text("bulletin.wider", area=charted.name)
    counts = {x: sum(row["verdict"] == x for row in weeks) for x in ("above", "below")}
    shown = pictures.weekly(pl.DataFrame(weeks), question.start_date, question.end_date, language)
    behind = excess_table(caption, "from", weeks, lambda row: row["start_date"], language)
    yield Picture(
        caption,
        language.text("bulletin.weeksShown", weeks=len(weeks), **counts),
        shown,
        behind=behind,
    )


def people(subject: Subject) -> Iterator[Block]:
    language = subject.language

    def name(row: Row) -> str:
        if row in by_age:
            ages = f"{row['min_age']}" + (
                "+" if row["max_age"] is None else f"\u2013{row['max_age']}"
            )
            return language.text("ages.some", ages=ages)
        return language.text("bulletin.everybody" if row["sex"] == "all" else f"sex.{row['sex']}")

    by_sex, by_age = subject.excess("sex"), subject.excess("age")
    rows = [*subject.excess(), *by_sex * bool(by_sex[1:]), *by_age * bool(by_age[1:])]
    yield Heading(language.text("bulletin.people"))
    yield excess_table(language.text("bulletin.peopleTable"), "group", rows, name, language)


def _map(subject: Subject, rows: list[Row]) -> Iterator[Block]:
    language, level = subject.language, rows[0]["area_level"]
    shapes = pictures.outlines(subject.connection, level, [row["area_code"] for row in rows])
    if 2 * len(shapes) < len(rows):
        yield Paragraph(language.text("bulletin.noOutlines"), "note")
        return
    counts = {x: sum(row["verdict"] == x for row in rows) for x in ("above", "below")}
    caption = language.text(f"bulletin.map.{level}")
    if len(shapes) < len(rows):
        caption += " " + language.text("bulletin.mapPart", drawn=len(shapes), all=len(rows))
    alternative = language.text("bulletin.mapShown", areas=len(rows), **counts)
    yield Picture(caption, alternative, pictures.area_map(rows, shapes, language), 0.72)


def areas(subject: Subject) -> Iterator[Block]:
    language, levels = subject.language, {place.level for place in subject.places}
    first = SPLIT_OF.get(min(levels), "town") if len(levels) == 1 else "town"
    splits = ["region", "province", "town"]
    found = (subject.excess(split) for split in splits[splits.index(first) :])
    if not (rows := next((some for some in found if some[1:]), [])):  # a single town
        return
    definition = excess.DEFINITION
    order = ranked(
        subject.connection,
        pl.DataFrame(rows, infer_schema_length=None),
        Ranking("sure"),
        definition.orders,
        definition.ranked_columns,
    )
    most = len(rows) if rows[0]["area_level"] == "region" else MOST_AREAS
    caption = language.text("bulletin.ranked") + (
        " " + language.text("bulletin.rankedSome", shown=most, all=len(rows))
    ) * (len(rows) > most)
    yield Heading(language.text("bulletin.areas"))
    yield excess_table(
        caption,
        "area",
        order.shown.head(most).to_dicts(),
        lambda row: language.known(row["area_name"]),
        language,
    )
    yield Paragraph(language.text("bulletin.rankedNote"), "note")
    yield from _map(
        subject, subject.excess("province") if rows[0]["area_level"] == "region" else rows
    )

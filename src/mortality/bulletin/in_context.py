"""The bulletin's parts that put its days in context: the year so far, why, and the level."""

from collections.abc import Iterator
from datetime import date

import duckdb

from mortality.baselines.choices import MAIN, MEANS
from mortality.bulletin.asking import Subject
from mortality.bulletin.document import Block, Cell, Figure, Heading, Paragraph, Table
from mortality.bulletin.of_the_period import excess_table
from mortality.questions import asking, baselines, compare, groups, subjects, waves, why
from mortality.questions.asking_rates import RatesQuestion, ask_rates, last_year
from mortality.questions.given import Given
from mortality.questions.tables import Row
from mortality.questions.typed import DEFAULT_YEARS
from mortality.questions.versus import Versus

MOST_WAVES = 3


def _rows(answer: duckdb.DuckDBPyRelation) -> list[Row]:
    return answer.to_arrow_table().to_pylist()


def _nation(subject: Subject) -> str:
    return subjects.kind_of_nation(*asking.places_of(subject.connection, ["IT"]))


def _against_the_rest(year: Subject) -> Iterator[Block]:
    language = year.language
    if not (others := year.the_others()):
        return
    try:
        (row,) = _rows(
            compare.ask(year.connection, compare.Comparison(year.question, Versus(others)))
        )
    except (duckdb.InvalidInputException, ValueError):  # the others lack those days
        return
    sides = {
        "first": language.text("bulletin.here"),
        "second": language.text(f"bulletin.rest.{_nation(year)}"),
    }
    by = language.text(f"by.{row['method']}")
    yield Paragraph(
        language.text("compared.excess", **sides, **compare.in_words(row, language), baseline=by)
    )


def year_so_far(subject: Subject) -> Iterator[Block]:
    language, year = subject.language, subject.since(date(subject.question.end_date.year, 1, 1))
    yield Heading(language.text("bulletin.year"))
    if not (rows := year.excess(baseline="all")):
        yield Paragraph(language.text("bulletin.noYear"), "note")
        return
    caption = language.text(
        "bulletin.yearTable", when=language.dates(rows[0]["start_date"], rows[0]["end_date"])
    )
    yield excess_table(
        caption, "method", rows, lambda row: language.text(f"method.{row['method']}"), language
    )
    ageing = [language.text("baselines.ageing")] * any(row["method"] in MEANS for row in rows)
    yield Paragraph(" ".join([baselines.side_by_side(rows, language), *ageing]))
    yield from _against_the_rest(year)


def _waves(subject: Subject, asked_for: Subject) -> Iterator[Block]:
    connection, language, question = subject.connection, subject.language, subject.question
    years = {question.start_date.year, question.end_date.year}
    asked = waves.WavesQuestion(str(min(years)) if len(years) == 1 else None, question.areas)
    try:
        every = _rows(waves.ask_waves(connection, asked))
    except duckdb.InvalidInputException:  # no temperatures, which the parts have said
        return
    found = [
        x
        for x in every
        if x["start_date"] <= question.end_date and x["end_date"] >= question.start_date
    ]
    if not found:
        yield Paragraph(language.text("bulletin.noWave"))
        return
    worst = sorted(found, key=lambda row: -(row["corrected_excess_deaths"] or 0))[:MOST_WAVES]
    said = [language.counted("bulletin.waves", len(found))]
    said += [language.text("bulletin.wider", area=subject.name)] * (
        subject.places != asked_for.places
    )
    said += [language.text("bulletin.worstWaves", shown=MOST_WAVES)] * (len(found) > MOST_WAVES)
    yield Paragraph(
        " ".join([*said, *(waves.wave_in_words(x, language) for x in found if x in worst)])
    )
    if strength := " ".join(waves.strength_in_words(connection, language)):
        yield Paragraph(strength)


def reasons(subject: Subject) -> Iterator[Block]:
    language = subject.language
    yield Heading(language.text("bulletin.why"))
    parts = (
        _rows(why.ask_why(subject.connection, subject.question))
        if subject.question.baseline == MAIN
        else []
    )
    if not parts or all(parts[0][name] is None for name in ("from_heat", "from_influenza")):
        yield Paragraph(language.text("bulletin.noParts"), "note")
        return
    yield Paragraph(why.in_words(subject.question, parts[0], language))
    yield from _waves(subject.large_enough(), subject)


def _rates(subject: Subject, question: RatesQuestion, split_by: str | None = None) -> list[Row]:
    try:
        return _rows(ask_rates(subject.connection, question, split_by))
    except duckdb.InvalidInputException:  # no population, or no such grouping
        return []


def _with_limits(row: Row, name: str, digits: int) -> list[Cell]:
    return [Figure(row[name + end], digits) for end in ("", "_lower", "_upper")]


def _life_expectancy(subject: Subject, question: RatesQuestion) -> Iterator[Block]:
    language = subject.language
    own = [*_rates(subject, question), *_rates(subject, question, "sex")]
    if not (known := [row for row in own if row["life_expectancy"] is not None]):
        yield Paragraph(
            language.text("bulletin.tooSmall" if own else "bulletin.noPopulation"), "note"
        )
        return
    named = [(language.text(f"sex.{row['sex']}"), row) for row in known]
    if subject.the_others():
        whole = _rates(subject, question._replace(areas=("IT",)))
        named += [(language.text(f"bulletin.whole.{_nation(subject)}"), row) for row in whole]
    limits = [language.text(f"column.{end}") for end in ("lower", "upper")]
    yield Table(
        language.text(
            "bulletin.lifeTable", first=str(own[0]["first_year"]), last=str(own[0]["last_year"])
        ),
        [
            language.text("column.group"),
            language.text("bulletin.atBirth"),
            *limits,
            language.text("bulletin.at65"),
            *limits,
        ],
        [
            [
                name,
                *_with_limits(row, "life_expectancy", 1),
                *_with_limits(row, "life_expectancy_65", 1),
            ]
            for name, row in named
        ],
    )


def _gradient(subject: Subject, question: RatesQuestion) -> Iterator[Block]:
    language = subject.language
    if subject.total["municipalities"] == 1:
        return
    rows = [
        row for row in _rates(subject, question, "income") if row["mortality_ratio"] is not None
    ]
    if len(rows) < 2:
        yield Paragraph(language.text("bulletin.oneFifth" if rows else "bulletin.noIncome"), "note")
        return
    keys = "ofTowns", "towns", "observed", "mortalityRatio", "lower", "upper", "lifeBrief"
    years = {"first": str(rows[0]["first_year"]), "last": str(rows[0]["last_year"])}
    yield Table(
        language.text(
            "bulletin.incomeTable", **years, nation=language.text(f"nation.{_nation(subject)}")
        ),
        [language.text(f"column.{key}") for key in keys],
        [
            [
                language.known(row["area_name"]),
                Figure(row["municipalities"]),
                Figure(row["deaths"]),
                *_with_limits(row, "mortality_ratio", 2),
                Figure(row["life_expectancy"], 1),
            ]
            for row in rows
        ],
    )
    yield Paragraph(
        " ".join(groups.of_rates(subject.connection, question, Given({"by": "income"}), language))
    )


def levels(subject: Subject) -> Iterator[Block]:
    """Over the last three whole years, or five for a town, whose deaths are few."""
    end = subject.question.end_date
    last = min(last_year(subject.connection), end.year - ((end.month, end.day) != (12, 31)))
    years = DEFAULT_YEARS if subject.total["municipalities"] == 1 else 3
    question = RatesQuestion(last - years + 1, last, subject.question.areas)
    yield Heading(subject.language.text("bulletin.levels"))
    yield from (blocks := [*_life_expectancy(subject, question), *_gradient(subject, question)])
    excluded = "from calendar where is_excluded and year between ? and ? limit 1"
    has_rates = any(isinstance(block, Table) for block in blocks)
    if has_rates and subject.connection.execute(excluded, question[:2]).fetchall():
        yield Paragraph(subject.language.text("bulletin.unusualYears"), "note")

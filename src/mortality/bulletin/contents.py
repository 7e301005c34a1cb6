"""Put a bulletin together, end it with what it rests on, and write it out."""

import re
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from mortality.bulletin import as_docx, as_html, as_xlsx, in_context, of_the_period
from mortality.bulletin.asking import Subject
from mortality.bulletin.document import Block, Document, Heading, Paragraph, Picture
from mortality.messages import Language, capitalised
from mortality.questions import asking, baselines, caveats
from mortality.questions.given import Given
from mortality.warehouse import published

WRITERS = {"docx": as_docx.write, "html": as_html.write, "xlsx": as_xlsx.write}
PARTS = (
    of_the_period.finding,
    of_the_period.people,
    of_the_period.areas,
    in_context.year_so_far,
    in_context.reasons,
    in_context.levels,
)
LINK = re.compile(r"\[([^\]]+)\]\((https:[^)]+)\)")  # as the page's texts write one


def _cautions(subject: Subject, asked: Given) -> Iterator[str]:
    connection, language, question = subject.connection, subject.language, subject.question
    first = connection.sql("select min(calendar_date) from calendar where is_provisional")
    if (day := first.fetchall()[0][0]) and day <= question.end_date:
        yield language.text("methods.provisional", day=language.day(day))
    else:
        yield language.text("bulletin.settled")
    if any(days := [asked.one(name) for name in ("from", "to", "period")]):
        start, end = asking.days_asked(connection, *days)
        question = question._replace(start_date=start, end_date=end)
    answer = asking.answer_of(connection, question, subject.total)
    yield from caveats.of_coverage(connection, question, answer, language)
    yield from caveats.extracts(connection, question.areas, language)


def _sources(subject: Subject, has_map: bool) -> Iterator[str]:
    connection, language = subject.connection, subject.language
    if published.is_demo(connection):
        yield language.text("demo")
        yield language.text("source.outlines") * has_map
        return
    listing = (
        "select kind, string_agg(file_name, ', ' order by file_name) from input_files group by all"
    )
    files = dict(connection.sql(listing).fetchall())
    is_fetched = connection.sql("from data_quality where code = 'temperatures-fetched'").fetchall()
    has_income = connection.sql(
        "from groupings where groupings.grouping = 'income' limit 1"
    ).fetchall()
    yield language.text("bulletin.source.istat")
    yield language.text("bulletin.source.outlines") * has_map
    if "temperatures" in files:
        yield language.text(
            "source.openMeteo" if is_fetched else "source.ownTemperatures",
            files=files["temperatures"],
        )
    yield language.text("bulletin.source.influenza") * ("influenza" in files)
    yield language.text("bulletin.source.income") * bool(has_income)
    is_authority = "from areas where is_health_authority and area_code in ?"
    if connection.execute(is_authority, [[place.code for place in subject.places]]).fetchall():
        yield language.text("bulletin.source.authorities")


def _closing(subject: Subject, asked: Given, has_map: bool) -> Iterator[Block]:
    connection, language = subject.connection, subject.language
    meaning = capitalised(baselines.meaning(connection, subject.question.baseline, language))
    yield Heading(language.text("bulletin.closing"))
    yield Paragraph(" ".join(_cautions(subject, asked)), "note")
    yield Paragraph(language.text("bulletin.method", meaning=meaning), "note")
    yield Paragraph(
        LINK.sub(r"\1 (\2)", " ".join(filter(None, _sources(subject, has_map)))), "note"
    )
    yield Paragraph(language.text("bulletin.stamp", stamp=published.stamp(connection)), "note")


def _typeset(block: Block) -> Block:
    """A line may break after a hyphen, but not after a minus sign."""
    if not isinstance(block, Paragraph):
        return block
    return block._replace(text=re.sub(r"(?<=[ (])-(?=\d)", "\u2212", block.text))


def document(connection: DuckDBPyConnection, given: Given, language: Language) -> Document:
    subject = Subject.of(connection, given, language)
    when = language.dates(subject.question.start_date, subject.question.end_date)
    blocks = [_typeset(block) for part in PARTS for block in part(subject)]
    has_map = any(isinstance(block, Picture) and not block.behind for block in blocks)
    synthetic = [language.text("demo")] * published.is_demo(connection)
    return Document(
        title=language.text("bulletin.title", area=subject.name),
        subtitle=capitalised(when),
        footer=" ".join([*synthetic, language.say(published.stamp(connection))]),
        language=language,
        blocks=[
            *(Paragraph(x, "finding") for x in synthetic),
            *blocks,
            *_closing(subject, given, has_map),
        ],
    )


def written(connection: DuckDBPyConnection, given: Given, language: Language, kind: str) -> bytes:
    return WRITERS[kind](document(connection, given, language))

"""How an answer differs from what its question may have meant."""

from collections.abc import Iterator, Sequence

from duckdb import DuckDBPyConnection

from mortality.messages import ENGLISH, Language
from mortality.questions import subjects
from mortality.questions.asking import Answer, Place, Question, places_of
from mortality.warehouse import published

MOST_GAPS = 3  # named


def namesakes(
    connection: DuckDBPyConnection, areas: Sequence[str], language: Language
) -> Iterator[str]:
    """The names that were followed to other borders, and the other areas that a name could mean."""
    if list(areas) == ["IT"]:
        return
    matches = connection.execute(
        """select asked_as, is_meant, relation, named_name, area_code, matches.area_level,
            matches.area_name, list(members.area_name order by members.area_name)
        from area_matches(?) as matches
        left join (select area_code as member_code, area_name from areas) as members
            using (member_code)
        where member_code is not null
        group by all order by is_meant desc, asked_as, area_code""",
        [list(areas)],
    ).fetchall()
    followed, others, places = [], [], places_of(connection, areas)
    for text, is_meant, relation, named, code, level, name, members in matches:
        area = Place(code, level, name)
        if is_meant and relation == "whole":
            followed.append(language.text("caution.merged", part=named, whole=name))
        elif is_meant and relation == "part" and level == "municipality":
            followed.append(
                language.text("caution.older", name=name, parts=language.listed(members))
            )
        elif is_meant and relation == "part" and level == "province":
            followed.append(language.text("caution.redrawn", name=name))
        # A group's code is its name, and is no way to it if one of the user's areas has that name.
        elif area not in places and not (level == "group" and code.lower() == text.lower()):
            others.append(
                language.text("caution.namesake", place=subjects.place(area, language), code=code)
            )
    for found, rest in ((followed, "caution.moreFollowed"), (others, "caution.moreNamesakes")):
        lines = list(dict.fromkeys(found))
        shown = lines if len(lines) <= subjects.MOST_PLACES else lines[: subjects.MOST_PLACES - 1]
        yield from shown
        if shown != lines:
            yield language.text(rest, count=language.number(len(lines) - len(shown)))


def extracts(
    connection: DuckDBPyConnection, areas: Sequence[str], language: Language
) -> Iterator[str]:
    """The places that the deaths file holds in part. `IT` says so by its name."""
    # The demo says what it is, and a file before schema_version 4 cannot tell.
    if published.is_demo(connection) or "is_extract" not in connection.table("areas").columns:
        return
    query = "select area_code from areas where is_extract"
    cut = {code for (code,) in connection.sql(query).fetchall()}
    for area in places_of(connection, areas):
        if (area.code in cut and area.level != "country") or (area.level == "group" and cut):
            yield language.text("caution.extract", place=subjects.place(area, language))


def _towns(
    connection: DuckDBPyConnection, question: Question, answer: Answer, language: Language
) -> Iterator[str]:
    members = "select distinct municipality_code from towns_of($areas)"
    areas = {"areas": list(question.areas)}
    if answer.has_all_municipalities:
        ((towns,),) = connection.execute(f"select count(*) from ({members})", areas).fetchall()
        if towns > answer.municipalities:  # in a file of schema_version 2
            yield language.text(
                "caution.someTowns",
                count=language.number(answer.municipalities),
                all=language.number(towns),
            )
        return
    gaps = connection.execute(
        f"""select municipality_name, greatest(start_date, $first), least(end_date, $last)
        from coverage_gaps where municipality_code in ({members})
            and start_date <= $last and end_date >= $first
        order by end_date - start_date desc, municipality_code, start_date""",
        areas | {"first": question.start_date, "last": question.end_date},
    ).fetchall()
    named = [f"{town} {language.dates(first, last)}" for town, first, last in gaps[:MOST_GAPS]]
    more = language.counted("caution.moreGaps", len(gaps) - MOST_GAPS) * bool(gaps[MOST_GAPS:])
    yield language.text("caution.gaps", gaps=", ".join(named) + more)


def _ages(connection: DuckDBPyConnection, question: Question, language: Language) -> Iterator[str]:
    if connection.execute(
        """select age_from from coverage_by_stratum
        where age_from between ? and coalesce(?, age_from)
        group by age_from having not bool_or(is_covered)""",
        [question.min_age, question.max_age],
    ).fetchall():
        yield language.text("caution.ages")


def _dates(question: Question, answer: Answer, language: Language) -> Iterator[str]:
    if answer.days <= (question.end_date - question.start_date).days:
        asked = language.dates(question.start_date, question.end_date)
        yield language.text("caution.days", dates=asked, count=language.number(answer.days))


def of_coverage(
    connection: DuckDBPyConnection, question: Question, answer: Answer, language: Language
) -> list[str]:
    return [
        *_dates(question, answer, language),
        *_towns(connection, question, answer, language),
        *_ages(connection, question, language),
    ]


def caveats(
    connection: DuckDBPyConnection, question: Question, answer: Answer, language: Language = ENGLISH
) -> list[str]:
    return [
        *of_coverage(connection, question, answer, language),
        *extracts(connection, question.areas, language),
        *namesakes(connection, question.areas, language),
    ]

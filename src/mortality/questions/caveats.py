"""How an answer differs from what its question may have meant."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from mortality.questions import wording
from mortality.questions.asking import Answer, Place, Question


def _namesakes(connection: DuckDBPyConnection, question: Question, answer: Answer) -> Iterator[str]:
    for text in dict.fromkeys(question.areas):
        others = connection.execute(
            r"""select area_code, area_level, area_name from area_names
            where name_key = regexp_replace(lower(strip_accents(?)), '[^\pL\pN]', '', 'g')
                and precedence < 20  -- not a mere part of a name
            order by precedence, area_code""",
            [text],
        ).fetchall()
        for other in (Place(*row) for row in others):
            if other not in answer.places:
                yield f"For {wording.place(other)}, use --area {other.code}."


def _towns(connection: DuckDBPyConnection, answer: Answer) -> Iterator[str]:
    ((towns,),) = connection.execute(
        "select count(distinct municipality_code) from area_towns where area_code in ?",
        [[place.code for place in answer.places]],
    ).fetchall()
    if towns > answer.municipalities:
        yield (
            f"Only {answer.municipalities:,} of its {towns:,} towns reported all of "
            f"{answer.end_date.year} so far. The others are left out of every figure."
        )


def _ages(connection: DuckDBPyConnection, question: Question) -> Iterator[str]:
    if connection.execute(
        """select age_from from coverage_by_stratum
        where age_from between ? and coalesce(?, age_from)
        group by age_from having not bool_or(is_covered)""",
        [question.min_age, question.max_age],
    ).fetchall():
        yield "The deaths file lacks some ages. The table coverage_by_stratum lists those it has."


def _dates(question: Question, answer: Answer) -> Iterator[str]:
    if answer.days <= (question.end_date - question.start_date).days:
        asked = wording.dates(question.start_date, question.end_date)
        yield f"You asked for the days {asked}, but the data has only {answer.days:,} of them."


def caveats(connection: DuckDBPyConnection, question: Question, answer: Answer) -> list[str]:
    return [
        *_dates(question, answer),
        *_towns(connection, answer),
        *_ages(connection, question),
        *_namesakes(connection, question, answer),
    ]

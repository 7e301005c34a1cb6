"""How an answer differs from what its question may have meant."""

from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from mortality.questions import wording
from mortality.questions.asking import Answer, Place, Question

MOST_GAPS = 3  # named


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


def _towns(connection: DuckDBPyConnection, question: Question, answer: Answer) -> Iterator[str]:
    members = "select distinct municipality_code from towns_of($areas)"
    areas = {"areas": list(question.areas)}
    if answer.has_all_municipalities:
        ((towns,),) = connection.execute(f"select count(*) from ({members})", areas).fetchall()
        if towns > answer.municipalities:  # in a file of schema_version 2
            yield f"Only {answer.municipalities:,} of its {towns:,} towns are counted."
        return
    gaps = connection.execute(
        f"""select municipality_name, greatest(start_date, $first), least(end_date, $last)
        from coverage_gaps where municipality_code in ({members})
            and start_date <= $last and end_date >= $first
        order by end_date - start_date desc, municipality_code, start_date""",
        areas | {"first": question.start_date, "last": question.end_date},
    ).fetchall()
    named = [f"{town} {wording.dates(first, last)}" for town, first, last in gaps[:MOST_GAPS]]
    more = f", and {len(gaps) - MOST_GAPS:,} more gaps" if gaps[MOST_GAPS:] else ""
    yield (
        f"There are no counts for {', '.join(named)}{more}. Those days are left out there, of "
        "observed and expected deaths alike."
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
        *_towns(connection, question, answer),
        *_ages(connection, question),
        *_namesakes(connection, question, answer),
    ]

"""How an answer differs from what its question may have meant."""

from collections.abc import Iterator, Sequence

from duckdb import DuckDBPyConnection

from mortality.questions import wording
from mortality.questions.asking import Answer, Place, Question, places_of

MOST_GAPS = 3  # named


def namesakes(connection: DuckDBPyConnection, areas: Sequence[str]) -> Iterator[str]:
    """The names that were followed to other borders, and the other areas that a name could mean."""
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
            followed.append(f"In the data, {named} is part of {name}, and all of that town counts.")
        elif is_meant and relation == "part" and level == "municipality":
            parts = f"{', '.join(members[:-1])} and {members[-1]}"
            followed.append(f"The data is older than the merger that made {name}, and has {parts}.")
        elif is_meant and relation == "part" and level == "province":
            followed.append(f"The data has other provinces, so {name} is the sum of its towns.")
        # A group's code is its name, and is no way to it if one of the user's areas has that name.
        elif area not in places and not (level == "group" and code.lower() == text.lower()):
            others.append(f"For {wording.place(area)}, use --area {code}.")
    for found, rest in ((followed, "were followed to other borders"), (others, "share a name")):
        lines = list(dict.fromkeys(found))
        shown = lines if len(lines) <= wording.MOST_PLACES else lines[: wording.MOST_PLACES - 1]
        yield from shown
        if shown != lines:
            yield f"{len(lines) - len(shown):,} more areas {rest}."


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
        *namesakes(connection, question.areas),
    ]

"""What the page gets from the stored macros: the last weeks, groups of areas, and the outlook."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from statistics import NormalDist

import duckdb
import polars as pl

from mortality.confidence import LOWER_TAIL
from mortality.messages.catalogue import for_scripts
from mortality.questions.asking import Question, ask, last_day
from mortality.questions.asking_rates import RatesQuestion, ask_rates
from mortality.questions.outlook import ask_outlook
from mortality.report import shapes
from mortality.warehouse import published

GROUPS = [code.removeprefix("group-") for code in for_scripts("en") if code.startswith("group-")]
TWO_YEARS = 730
DAYS = 28
SPLIT_OF = {"country": None, "region": "region", "province": "province", "municipality": "town"}


def questions(connection: duckdb.DuckDBPyConnection) -> list[tuple[Question, str | None]]:
    """Each with what to split it by."""
    last = last_day(connection)
    nation = Question(last - timedelta(DAYS - 1), last)
    listing = "select area_code from areas where area_level = 'custom' order by all"
    own = tuple(code for (code,) in connection.sql(listing).fetchall())
    asked: list[tuple[Question, str | None]] = [(nation, split) for split in SPLIT_OF.values()]
    if published.schema_version(connection) < 3:  # which cannot split by area
        return asked + [(nation._replace(areas=(code,)), None) for code in own]
    return asked + [(nation._replace(areas=own), "area")] * bool(own)


def answer(
    connection: duckdb.DuckDBPyConnection, question: Question, split_by: str | None
) -> pl.DataFrame | None:
    """None if the macro refuses, as without population. The page then says how to learn why."""
    try:
        frame = shapes.excess_figures(ask(connection, question, split_by))
    except duckdb.InvalidInputException:
        return None
    # Among thousands of towns, hundreds leave their usual range by chance. Bonferroni's limit.
    limit = NormalDist().inv_cdf(1 - LOWER_TAIL / max(frame.height, 1)) if split_by == "town" else 0
    is_sure = (pl.col("z").abs() >= limit) & (pl.col("observed") != 1)
    return frame.with_columns(is_beyond_chance=is_sure)


def _together(frames: list[pl.DataFrame | None]) -> pl.DataFrame:
    found = [frame for frame in frames if frame is not None]
    return pl.concat(found) if found else pl.DataFrame()


def last_weeks(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    """Of every level, or of the one that is wanted."""
    asked = questions(connection)
    levels = [*SPLIT_OF, *["custom"] * (len(asked) - len(SPLIT_OF))]
    return _together(
        [
            answer(connection, *question)
            for question, level in zip(asked, levels, strict=True)
            if wanted.get("area_level", level) == level
        ]
    )


def _composed(connection: duckdb.DuckDBPyConnection) -> tuple[str, ...]:
    """The groups and redrawn provinces, which have no rows in any table."""
    query = """select area_code from area_matches(?)
            where is_meant and area_level = 'group' and member_code is not null
        union select named_code from area_names where named_level = 'province' and relation = 'part'
        order by all"""
    return tuple(code for (code,) in connection.execute(query, [GROUPS]).fetchall())


def of_composed(connection: duckdb.DuckDBPyConnection, split_by: str) -> pl.DataFrame:
    """Their last four weeks by `area`, or their last two years by `area,week`."""
    last, areas = last_day(connection), _composed(connection)
    first = last - timedelta(TWO_YEARS if "week" in split_by else DAYS - 1)
    first -= timedelta(first.weekday() if "week" in split_by else 0)
    ((start,),) = connection.sql("select min(calendar_date) from pooled_days").fetchall()
    question = Question(max(first, start or first), last, areas)
    return _together([answer(connection, question, split_by) if areas else None])


def composed_levels(connection: duckdb.DuckDBPyConnection, _: Mapping[str, str]) -> pl.DataFrame:
    """As the atlas has them for other areas."""
    windows = connection.sql("select distinct first_year, last_year from atlas order by all")
    areas, found = _composed(connection), list[pl.DataFrame | None]()
    for years in windows.fetchall() if areas else ():
        for split_by in ("area", "area,sex"):
            with suppress(duckdb.InvalidInputException):  # no population
                question = RatesQuestion(years[0], years[1], areas)
                found.append(shapes.rates(ask_rates(connection, question, split_by)))
    return _together(found)


def outlook(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    """For Italy, its regions and provinces or the area that is wanted: in all, and by week."""

    def rows(place: str | None, step: str | None) -> pl.DataFrame | None:
        try:
            split_by = ",".join(filter(None, (place, step))) or None
            found = ask_outlook(connection, [wanted.get("area_code", "IT")], split_by)
            return shapes.outlook(found).with_columns(is_total=not step)
        except duckdb.InvalidInputException:  # no temperatures after the last deaths
            return None

    places = [None, *([] if "area_code" in wanted else ["region", "province"])]
    return _together([rows(place, step) for place in places for step in (None, "week")])

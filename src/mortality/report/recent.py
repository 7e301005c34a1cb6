"""What the page gets from the stored macros: every area's last four weeks, and the outlook."""

from collections.abc import Mapping
from datetime import timedelta
from statistics import NormalDist

import duckdb
import polars as pl

from mortality.questions.asking import Question, ask, last_day
from mortality.questions.why import ask_outlook
from mortality.report.queries import FIGURES, OUTLOOK
from mortality.warehouse import published

DAYS = 28
SPLIT_OF = {"country": None, "region": "region", "province": "province", "municipality": "town"}


def questions(connection: duckdb.DuckDBPyConnection) -> list[tuple[Question, str | None]]:
    """Each with what to split it by."""
    last = last_day(connection)
    nation = Question(last - timedelta(DAYS - 1), last)
    listing = "select area_code from areas where area_level = 'custom' order by all"
    own = tuple(code for (code,) in connection.sql(listing).fetchall())
    asked: list[tuple[Question, str | None]] = [(nation, split) for split in SPLIT_OF.values()]
    if published.is_older(connection):  # which cannot split by area
        return asked + [(nation._replace(areas=(code,)), None) for code in own]
    return asked + [(nation._replace(areas=own), "area")] * bool(own)


def answer(
    connection: duckdb.DuckDBPyConnection, question: Question, split_by: str | None
) -> pl.DataFrame | None:
    """None if the macro refuses, as without population. The page then says how to learn why."""
    try:
        rows = ask(connection, question, split_by)
        z = "corrected_z_score" if "corrected_z_score" in rows.columns else "z_score"
        kept = f"area_level, area_code, start_date, end_date, days, {z}::decimal(18, 2) as z"
        frame = rows.project(f"{kept}, {FIGURES}").pl()
    except duckdb.InvalidInputException:
        return None
    # Among thousands of towns, hundreds leave their usual range by chance. Bonferroni's limit.
    limit = NormalDist().inv_cdf(1 - 0.025 / max(frame.height, 1)) if split_by == "town" else 0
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


def outlook(connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, str]) -> pl.DataFrame:
    """For Italy, its regions and provinces or the area that is wanted: in all, and by week."""

    def rows(place: str | None, step: str | None) -> pl.DataFrame | None:
        try:
            split_by = ",".join(filter(None, (place, step))) or None
            found = ask_outlook(connection, [wanted.get("area_code", "IT")], split_by)
            return found.project(f"{OUTLOOK}, {int(not step)} as is_total").pl()
        except duckdb.InvalidInputException:  # no temperatures after the last deaths
            return None

    places = [None, *([] if "area_code" in wanted else ["region", "province"])]
    return _together([rows(place, step) for place in places for step in (None, "week")])

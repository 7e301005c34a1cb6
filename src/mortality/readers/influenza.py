"""Read the weekly incidence of flu-like illness: ISS's at ages 65+, or the user's own."""

from collections.abc import Iterable

import polars as pl

from mortality.influenza.activity import season_of
from mortality.messages import Message
from mortality.readers.formats import values, weeks
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.notices import Notices

ISS, OWN = ["yearweek", "inc65"], ["week", "influenzaactivity"]
PLACES = ("region", "regione")
SCHEMA = pl.Schema({"week_start": pl.Date, "incidence": pl.Float64})
SOURCES = OWN_SERIES, ALL_SEASONS, ONE_SEASON = range(3)  # in order of preference
MOST_A_THOUSAND = 1000


def columns_of(columns: list[str]) -> list[str] | None:
    return next((pair for pair in (OWN, ISS) if set(pair) <= set(columns)), None)


def is_header(columns: list[str]) -> bool:
    return bool(columns_of(columns)) or {"yearweek", "region", "incidence"} <= set(columns)


def _read_file(table: Table, week: str, incidence: str) -> pl.DataFrame:
    watched = table.first_of("pop65")
    frame = table.read([week, incidence, *([watched] if watched else [])])
    frame = frame.with_columns(
        week_start=weeks.mondays(table, frame, week),
        incidence=values.decimals(table, frame, incidence, is_small=[week, incidence] == ISS),
    )
    values.refuse(table, frame, pl.col("week_start").is_null(), "the week is missing")
    is_odd = ~pl.col("week_start").dt.year().is_between(1990, 2100)
    values.refuse(table, frame, is_odd, "its week would start on {week_start}")
    values.refuse(table, frame, pl.col("incidence") < 0, "{incidence} is below zero")
    values.refuse_repeats(table, frame, ["week_start"], why=": the week from {week_start}")
    if [week, incidence] == ISS:
        is_impossible = pl.col("incidence") > MOST_A_THOUSAND
        values.refuse(table, frame, is_impossible, "{incidence} is no incidence per 1,000")
    if watched:  # a week in which nobody was watched was not reported
        frame = frame.filter(~pl.col(watched).str.contains(r"^0([.,]0*)?$").fill_null(False))
    of_iss = ALL_SEASONS if "fluseason" in table.columns else ONE_SEASON
    frame = frame.drop_nulls("incidence")
    values.warn_if_empty(table, frame)
    return frame.select(
        *SCHEMA,
        file=pl.lit(table.source.name),
        source=OWN_SERIES if [week, incidence] == OWN else of_iss,
    )


def read_influenza(tables: Iterable[Table], notices: Notices) -> pl.DataFrame:
    """One row for each week that has a figure."""
    frames = []
    for table in reporting_to(notices, tables):
        columns = columns_of(table.columns)
        if columns is None or table.first_of(*PLACES):
            table.note("info", Message("influenza-by-region"))
        else:
            frames.append(_read_file(table, *columns))
    own, *of_iss = (
        values.agreeing_rows(
            [frame.filter(source=source) for frame in frames], SCHEMA, ["week_start"], "incidence"
        )
        for source in SOURCES
    )
    official = pl.concat(of_iss)
    if official.unique().height > official["week_start"].n_unique():
        notices.add("info", Message("influenza-files-differ"))
    # The two may have other units, so a season comes from one of them.
    season = season_of(pl.col("week_start"))
    kept = official.filter(~season.is_in(own.select(season).to_series().implode()))
    if kept.height < official.height:
        notices.add("info", Message("influenza-own"))
    return pl.concat([own, kept]).unique("week_start", keep="first").sort("week_start")

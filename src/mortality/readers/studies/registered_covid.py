"""Read the Civil Protection Department's cumulative COVID-19 deaths by region."""

from collections.abc import Iterable
from datetime import date

import polars as pl

from mortality.messages import Message
from mortality.readers.formats import values
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.notices import Notices

COLUMNS = ["data", "codiceregione", "deceduti"]
FIRST_BULLETIN = date(2020, 2, 24)
AUTONOMOUS_PROVINCES = {21: 4, 22: 4}  # Bolzano and Trento stand in for their region
TOTALS = pl.Schema({"reporter": pl.Int32, "report_date": pl.Date, "total": pl.Int32})


def is_header(columns: list[str]) -> bool:
    return set(COLUMNS) <= set(columns)


def _read_file(table: Table) -> pl.DataFrame:
    name = table.first_of("denominazioneregione")
    frame = table.read([*COLUMNS, *([name] if name else [])])
    frame = frame.with_columns(
        values.dates(table, frame, "data", days_apart=1),
        *(values.integers(table, frame, column) for column in COLUMNS[1:]),
    )
    if name:  # copies from 2020 give both autonomous provinces the code 04
        lower = pl.col(name).str.to_lowercase()
        frame = frame.with_columns(
            codiceregione=pl.when(lower.str.contains("bolzano"))
            .then(21)
            .when(lower.str.contains("trento"))
            .then(22)
            .otherwise("codiceregione")
        )
    values.refuse(table, frame, pl.col("data").is_null(), "the date is missing")
    values.refuse_outside(table, frame, "codiceregione", 1, 22)
    values.refuse_outside(table, frame.drop_nulls("deceduti"), "deceduti", 0, 10**7)
    values.refuse_repeats(table, frame, COLUMNS[:2])
    frame = frame.drop_nulls("deceduti")
    values.warn_if_empty(table, frame)
    return frame.select(
        reporter="codiceregione",
        report_date="data",
        total="deceduti",
        file=pl.lit(table.source.name),
    )


def read_registered_covid(tables: Iterable[Table], notices: Notices) -> pl.DataFrame:
    """Deaths registered each day. A correction makes them negative; a gap makes them null."""
    frames = [_read_file(table) for table in reporting_to(notices, tables)]
    totals = values.agreeing_rows(frames, TOTALS, ["reporter", "report_date"], "total")
    follows = pl.col("report_date").diff().over("reporter").dt.total_days() == 1
    daily = totals.sort("reporter", "report_date").with_columns(
        deaths=pl.when(pl.col("report_date") == FIRST_BULLETIN)
        .then("total")
        .when(follows)
        .then(pl.col("total").diff().over("reporter")),
        region_code=values.code(pl.col("reporter").replace(AUTONOMOUS_PROVINCES), 2),
    )
    reporters = 1 + pl.col("reporter").is_in(list(AUTONOMOUS_PROVINCES)).any()
    regions = daily.group_by("region_code", "report_date").agg(
        deaths=pl.when(pl.col("deaths").count() == reporters).then(pl.col("deaths").sum()),
        is_first_bulletin=(pl.col("report_date") == FIRST_BULLETIN).any(),
    )
    if gaps := regions["deaths"].null_count():
        notices.add("info", Message("covid-gaps", count=gaps))
    return regions

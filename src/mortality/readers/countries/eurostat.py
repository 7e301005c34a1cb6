"""Read Eurostat's TSV, which has a column for each week or year, and its CSV and SDMX-CSV."""

import re
from dataclasses import replace

import polars as pl

from mortality.readers.formats import values
from mortality.readers.formats.tables import Table, simplify

KEYS = {"geo": "area", "sex": "sex", "age": "age_from"}
TIME = re.compile(r"\d{4}(w\d\d)?")
FLAGS = r"\s*[a-z]+$"  # such as p, for provisional
OPEN_CLASS = r"(?i)^(y_open|open-ended)"
DATASET = re.compile(r"(?i)demo_[a-z0-9_]+")


def _keys_in(column: str) -> bool:
    return bool(re.search(r"geo.*time(period)?$", column))


def is_wide(columns: list[str]) -> bool:
    return any(map(_keys_in, columns)) and any(map(TIME.fullmatch, columns))


def is_long(columns: list[str]) -> bool:
    return any({"geo", *x} <= set(columns) for x in (("time", "value"), ("timeperiod", "obsvalue")))


def _with_open_class(rows: pl.DataFrame) -> pl.DataFrame:
    """Y_OPEN starts after the last single year that the country gave for that time."""
    age = pl.col("age_from")
    single = age.str.extract(r"^Y?(\d+)(?: years?)?$").cast(pl.Int32)
    last = single.filter(pl.col("value").is_not_null()).max()
    series = [name for name in ("area", "sex", "time") if name in rows]
    opened = pl.format("{}+", last.over(series) + 1)
    is_open = age.str.contains(OPEN_CLASS).fill_null(False)
    rows = rows.filter(~is_open | pl.col("value").is_not_null())
    return rows.with_columns(age_from=pl.when(is_open).then(opened).otherwise(age))


def _finished(table: Table, rows: pl.DataFrame, dataset: str, value_label: str) -> pl.DataFrame:
    """From text in `time`, `value` and Eurostat's own keys."""
    keys = [key for key in (*KEYS, "unit") if key in rows]
    # With both codes and labels, a cell is "BE:Belgium".
    rows = rows.with_columns(pl.col(keys).str.replace(r"^([A-Z0-9_-]+): ?\S.*", "$1"))
    if "unit" in rows:
        is_count = pl.col("unit").str.to_lowercase().is_in(["nr", "number", "per", "persons"])
        values.refuse(table, rows, ~is_count, "its unit is {unit}, and not a number of people")
    rows = rows.with_columns(pl.col("value").str.replace(r"([\d:])" + FLAGS, "$1"))
    labelled = replace(table, labels=[value_label], columns=["value"])
    rows = rows.with_columns(values.integers(labelled, rows, "value")).rename(KEYS, strict=False)
    if "age_from" in rows and rows["age_from"].str.contains(OPEN_CLASS).any():
        rows = _with_open_class(rows)
    names = {"time": "week", "value": "deaths"}
    if rows["time"].str.contains(r"^\d{4}(\.0)?$").all():
        # A year's deaths have the same header as its population.
        if (code := DATASET.search(dataset)) and "jan" not in code[0].lower():
            cause = f"{code[0]} is by year, but is no population on 1 January, as demo_pjan is"
            raise table.error(None, f"{cause}. Deaths must be by week, as in demo_r_mwk_ts.")
        names = {"time": "year", "value": "population"}
    else:
        is_week = pl.col("time").str.contains("(?i)w").fill_null(False)
        values.refuse(table, rows, ~is_week, "its time is {time}, and not a week such as 2019-W01")
    return rows.select(*(x for x in KEYS.values() if x in rows), *names, "line").rename(names)


def read_wide(table: Table) -> pl.DataFrame:
    """`Table.read` would take a last row of flags and colons for a note."""
    at = next(at for at, column in enumerate(table.columns) if _keys_in(column))
    keys = [simplify(key) for key in table.labels[at].rpartition("\\")[0].split(",")]
    if "geo" not in keys:
        cause = "its keys must be in one column, as in freq,sex,unit,geo\\TIME_PERIOD"
        raise table.row_error(table.header_line, cause)
    times = [at for at, column in enumerate(table.columns) if TIME.fullmatch(column)]
    rows = []
    for line, cells in table.rows():
        if line <= table.header_line:
            continue
        if not any(cells[1:]) and len(cells[0].split(",")) != len(keys) and " " in cells[0]:
            table.note("info", f"line {line:,} ({cells[0][:80]!r}) is passed over as a note.")
            continue
        cells = table.of_full_width(line, cells)
        if len(own := [key.strip() for key in cells[at].split(",")]) != len(keys):
            raise table.row_error(line, f"{cells[at]!r} is not the {len(keys)} keys of the header")
        rows.append((*own, line, [cells[time] for time in times]))
    schema = pl.Schema(dict.fromkeys(keys, pl.String))
    schema.update(line=pl.Int64(), value=pl.List(pl.String))
    frame = pl.DataFrame(rows, schema, orient="row")
    frame = frame.with_columns(time=pl.lit([table.labels[time] for time in times]))
    return _finished(table, frame.explode("time", "value"), table.source.name, "a value")


def read_long(table: Table) -> pl.DataFrame:
    time, value = ("timeperiod", "obsvalue") if "obsvalue" in table.columns else ("time", "value")
    named = table.first_of("dataflow", "structureid")
    if named == "structureid":  # each column of codes is followed by its labels
        table = table.without_second_columns()
    columns = [time, value, *(x for x in (*KEYS, "unit", named) if x and x in table.columns)]
    rows = replace(table, keys=("geo", time)).read(columns).rename({time: "time", value: "value"})
    dataset = str(rows[named].first()) if named else table.source.name
    return _finished(table, rows, dataset, table.label(value))

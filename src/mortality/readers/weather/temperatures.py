"""Read each province's daily mean temperature, from the user's files and the fetched one."""

from collections.abc import Iterable
from datetime import date

import polars as pl

from mortality.errors import InputError
from mortality.messages import ENGLISH, Message
from mortality.readers.formats import decimal_commas, values
from mortality.readers.formats.tables import Table, reporting_to, simplify
from mortality.readers.notices import Notices
from mortality.readers.weather import checks, fillers

SCHEMA = pl.Schema({"province_code": pl.String, "date": pl.Date, "temperature": pl.Float64})
KEY = ["province_code", "date"]
FETCHED_MARK = "fetched_from"  # the column by which the file of `fetch` is known under any name
# The height at which Open-Meteo was asked is null if it was left to take the ground's.
SERIES = ["province_code", "elevation"]
LONGEST_GAP = 3
ROUNDING = 0.051  # the fetched file has one decimal
_PLACED = pl.Schema({**SCHEMA, "file": pl.String(), "line": pl.Int64()})


def is_header(columns: list[str]) -> bool:
    return {"provincecode", "date", "temperature"} <= set(columns)


def is_fetched(table: Table) -> bool:
    return simplify(FETCHED_MARK) in table.columns


def _each(names: pl.Series) -> list[str]:
    return names.unique().sort().to_list()


def few(names: pl.Series) -> str:
    return ENGLISH.few(_each(names))


def _degrees(table: Table, frame: pl.DataFrame) -> pl.Series:
    # Unrounded means all differ, so parsing each spelling in Python would take seconds.
    if frame["temperature"].str.contains(r"^(-?[0-9]{1,5}(\.[0-9]+)?|NA)$").all():
        return frame["temperature"].cast(pl.Float64, strict=False)
    return values.decimals(table, frame, "temperature", is_small=True)


def _as_written(table: Table, notices: Notices) -> pl.DataFrame:
    name = table.source.name
    frame = decimal_commas.read(table, ["provincecode", "date", "temperature"])
    frame = frame.with_columns(
        values.integers(table, frame, "provincecode"),
        values.dates(table, frame, "date", days_apart=1),
        _degrees(table, frame),
    )
    values.refuse_outside(table, frame, "provincecode", 1, 999)
    is_dated = pl.col("date").is_between(date(1900, 1, 1), date(2100, 12, 31)).fill_null(False)
    values.refuse(table, frame, ~is_dated, "the date is {date}, but must be from 1900 to 2100")
    why = ": a province has one mean a day, and both are of {date} in Italy"
    values.refuse_repeats(table, frame, ["provincecode", "date"], why=why)

    is_sentinel = pl.col("temperature").is_in(checks.SENTINELS)
    if (coded := frame.filter(is_sentinel)).height:
        value, line = f"{coded['temperature'][0]:g}", coded["line"][0]
        codes = Message("temperatures-coded", count=coded.height, value=value, line=line)
        notices.add("info", Message("in-file", file=name, finding=codes))
    rows = (
        frame.drop_nulls("temperature")
        .filter(~is_sentinel)
        .with_columns(province_code=values.code(pl.col("provincecode"), 3), file=pl.lit(name))
        .select(*_PLACED)
        .cast(_PLACED)
    )
    if rows.is_empty():
        notices.add("warning", Message("temperatures-none", file=name))
    return rows


def read_file(table: Table, notices: Notices) -> pl.DataFrame:
    """The days that have a temperature, each with its `file` and `line`. Fillers are still in."""
    rows = _as_written(table, notices)
    checks.refuse_other_units(rows)
    return rows


def with_elevations(table: Table, rows: pl.DataFrame) -> pl.DataFrame:
    """Adds `elevation` to the `rows` of a fetched file."""
    if "elevation" not in table.columns:
        return rows.with_columns(elevation=pl.lit(None, pl.Int64))
    frame = table.read(["provincecode", "elevation"])
    heights = frame.select("line", values.integers(table, frame, "elevation").cast(pl.Int64))
    return rows.join(heights, on="line", maintain_order="left")


def latest_series(rows: pl.DataFrame) -> pl.DataFrame:
    """Each province's rows at the height of its last day, since a step would pass for heat.

    No constant could mend that step: the height also decides which cell of the grid answers.
    """
    ends = rows.group_by(SERIES).agg(pl.col("date").max()).sort("date", "elevation")
    latest = ends.unique("province_code", keep="last")
    return rows.join(latest, on=SERIES, how="semi", nulls_equal=True, maintain_order="left")


def advice_on_elevation(rows: pl.DataFrame, file: str) -> str | None:
    if (codes := rows.filter(pl.col("elevation").is_null())["province_code"]).is_empty():
        return None
    return Message("temperatures-of-the-ground", provinces=_each(codes), file=file)


def _weather(rows: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """Constants go first, or a month of zeros would be refused as another unit."""
    rows = fillers.without_fillers(rows.sort(KEY), notices)
    checks.refuse_other_units(rows)
    return fillers.without_summer_cold(rows, notices)


def _read_fetched(table: Table, notices: Notices) -> pl.DataFrame:
    try:
        return with_elevations(table, _weather(_as_written(table, notices), notices))
    except InputError as error:
        error.args = (f"{error} To download it again, remove it: `mortality fetch --temperature`.",)
        raise


def _joined(frames: list[pl.DataFrame]) -> pl.DataFrame:
    """Each day once. Files that disagree are refused."""
    rows = pl.concat([pl.DataFrame(schema=_PLACED), *frames])
    if len(frames) < 2:
        return rows
    first = rows.unique(KEY, keep="first", maintain_order=True)
    pairs = rows.join(first, on=KEY, suffix="_first", maintain_order="left")
    # A spreadsheet keeps 15 digits.
    clashes = pairs.filter((pl.col("temperature") - pl.col("temperature_first")).abs() > 1e-9)
    if clashes.height:
        row = clashes.row(0, named=True)
        cause = (
            "province {province_code} has {temperature} on {date}, but {temperature_first} in "
            "{file_first}, line {line_first:,}. Remove one of the two."
        )
        raise InputError(row["file"], cause.format(**row), line=row["line"])
    return first


def _newest_first(fetched: list[pl.DataFrame], notices: Notices) -> pl.DataFrame:
    """The service revises its last months, so a renamed earlier download may differ a little."""
    every = pl.concat(sorted(fetched, key=lambda frame: str(frame["date"].max()), reverse=True))
    rows = latest_series(every)
    if rows.height < every.height:
        unused = every.join(rows, on=["file", "line"], how="anti")
        notices.add(
            "info",
            Message(
                "temperatures-other-height",
                files=_each(unused["file"]),
                provinces=_each(unused["province_code"]),
            ),
        )
    rows = rows.unique(KEY, keep="first")
    files = few(rows.filter(pl.col("elevation").is_null())["file"])
    if advice := advice_on_elevation(rows, files):
        notices.add("info", advice)
    return rows.select(*_PLACED)


def _own_before_fetched(own: pl.DataFrame, fetched: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """Two sources are not spliced in a province: a step between them would pass for heat."""
    differing = own.join(fetched, on=KEY).filter(
        (pl.col("temperature") - pl.col("temperature_right")).abs() > ROUNDING
    )
    if differing.height:
        notices.add(
            "warning",
            Message(
                "temperatures-own-differ",
                own=_each(differing["file"]),
                fetched=_each(differing["file_right"]),
                provinces=_each(differing["province_code"]),
            ),
        )
    usable = fetched.join(differing, on="province_code", how="anti")
    return pl.concat([own, usable.join(own, on=KEY, how="anti")])


def _with_short_gaps_filled(rows: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """`rows` are sorted by province and date."""
    added = (
        rows.with_columns(
            days=pl.col("date").diff().dt.total_days(), rise=pl.col("temperature").diff()
        )
        .filter(
            pl.col("province_code") == pl.col("province_code").shift(),
            pl.col("days").is_between(2, LONGEST_GAP + 1),
        )
        .join(pl.DataFrame({"back": range(1, LONGEST_GAP + 1)}), how="cross")
        .filter(pl.col("back") < pl.col("days"))
        .select(
            "province_code",
            pl.col("date") - pl.duration(days="back"),
            pl.col("temperature") - pl.col("rise") * pl.col("back") / pl.col("days"),
        )
    )
    if added.is_empty():
        return rows
    notices.add(
        "info",
        Message(
            "temperatures-interpolated",
            longest=LONGEST_GAP,
            provinces=_each(added["province_code"]),
            count=added.height,
            first=added["date"].min(),
        ),
    )
    return pl.concat([rows, added]).sort(KEY)


def read_temperatures(tables: Iterable[Table], notices: Notices) -> pl.DataFrame:
    own, fetched = [], []
    for table in reporting_to(notices, tables):
        if is_fetched(table):
            fetched.append(_read_fetched(table, notices))
        else:
            own.append(_as_written(table, notices))
    if len(fetched) > 1:
        notices.add("info", Message("temperatures-overlap"))
    rows = _weather(_joined(own), notices)  # together, since a file may hold a single day
    if fetched:
        rows = _own_before_fetched(rows, _newest_first(fetched, notices), notices).sort(KEY)
    checks.refuse_leaps(rows)
    return _with_short_gaps_filled(rows.select(*SCHEMA), notices)

"""Bring the fetched file of daily temperatures up to date."""

import hashlib
import shutil
from datetime import UTC, date, datetime, timedelta

import polars as pl

from mortality.errors import InputError
from mortality.fetch import open_meteo, pacing, weather_queries
from mortality.fetch.download import Downloader, DownloadFailed, WrongContent
from mortality.fetch.weather_queries import Point, Query
from mortality.readers import kinds
from mortality.readers.formats import archives
from mortality.readers.notices import Notices
from mortality.readers.weather import checks as temperature_checks
from mortality.readers.weather import temperatures
from mortality.readers.weather.temperatures import FETCHED_MARK, KEY, SCHEMA, SERIES
from mortality.system import paths
from mortality.system.files import replacing
from mortality.system.progress import Bar

FILE_NAME = "open-meteo-temperature.csv"
CREDIT = "Open-Meteo.com (CC BY 4.0)"
FIRST_DAY = date(2011, 1, 1)  # as in the deaths
USUAL_DELAY = timedelta(10)  # five days, and at times a few more


def _current_provinces() -> pl.DataFrame:
    """The provinces of each region's latest code list."""
    seeds, text = paths.project_dir() / "seeds", {"province_code": pl.String}
    listed, located = (
        pl.read_csv((seeds / f"{name}.csv").read_bytes(), schema_overrides=text)
        for name in ("provinces", "province_centres")
    )
    current = listed.filter(pl.col("code_list") == pl.col("code_list").max().over("region_code"))
    return current.join(located, on="province_code").sort("province_code")


def centres() -> list[Point]:
    return [Point(*row) for row in _current_provinces().select(Point._fields).rows()]


class _Store:
    """Answers wait in a hidden folder until all are in, so a build never sees some provinces."""

    def __init__(self, downloader: Downloader) -> None:
        self.file, self.answers = downloader.folder / FILE_NAME, downloader.private / "temperature"
        self.rows = self._published()
        self.published_rows = self.rows.height
        # A province goes on at the height at which the file has it, so that it has no step.
        heights = pl.concat([self.rows.select(SERIES), _current_provinces().select(SERIES)])
        self.elevations = heights.unique("province_code", keep="first")
        for answer in sorted(self.answers.glob("[!.]*.parquet") if self.answers.is_dir() else []):
            try:
                saved = pl.read_parquet(answer.read_bytes())
            except (pl.exceptions.PolarsError, OSError):
                continue  # a power cut can empty a file, whose days are then asked for again
            saved = pl.concat(
                [self.rows.clear(), saved], how="diagonal"
            )  # older ones lack a height
            saved = saved.join(self.elevations, on=SERIES, how="semi", nulls_equal=True)
            self.rows = pl.concat([self.rows, saved.join(self.rows, on=KEY, how="anti")])

    def _published(self) -> pl.DataFrame:
        if not self.file.exists():
            return pl.DataFrame(schema={**SCHEMA, "elevation": pl.Int64})
        try:
            for source in archives.walk(self.file, FILE_NAME):
                kind, table = kinds.recognise(source)
                if table and kind == "temperatures" and temperatures.is_fetched(table):
                    rows = temperatures.read_file(table, Notices(kind))
                    rows = temperatures.with_elevations(table, rows)
                    return temperatures.latest_series(rows).select(*SCHEMA, "elevation")
        except InputError as error:
            raise DownloadFailed(f"{error} To download it afresh, remove it") from None
        raise DownloadFailed(f"{FILE_NAME} is not as fetch writes it, so rename or remove it")

    def add(self, query: Query, rows: pl.DataFrame) -> None:
        """Keep an answer, unless a build would refuse it."""
        new = rows.join(self.rows, on=KEY, how="anti").join(self.elevations, on="province_code")
        both = pl.concat([self.rows.join(new, on="province_code", how="semi"), new]).sort(KEY)
        placed = both.with_columns(file=pl.lit(FILE_NAME), line=pl.int_range(pl.len()))
        try:
            temperature_checks.refuse_other_units(placed)
            temperature_checks.refuse_leaps(placed)
        except InputError:
            codes = ", ".join(point.province_code for point in query.points)
            cause = f"Open-Meteo's figures for {codes} cannot all be daily means in °C"
            raise WrongContent(cause) from None
        if new.height:
            name = hashlib.sha256(f"{query.url}{self.rows.height}".encode()).hexdigest()[:16]
            with replacing(self.answers / f"{name}.parquet") as draft:
                new.write_parquet(draft)
            self.rows = pl.concat([self.rows, new])

    def publish(self) -> bool:
        """False if there was nothing new."""
        has_grown = self.rows.height > self.published_rows
        if has_grown:
            draft = self.answers / "whole.csv"
            mark = pl.lit(CREDIT).alias(FETCHED_MARK)
            self.rows.sort(KEY).select(*SCHEMA, mark, "elevation").write_csv(draft)
            draft.replace(self.file)
        shutil.rmtree(self.answers, ignore_errors=True)
        return has_grown


def _ask_all(service: open_meteo.OpenMeteo, queries: list[Query], store: _Store) -> None:
    calls = sum(query.calls for query in queries)
    if minutes := int(calls / open_meteo.LIMITS[pacing.MINUTE]):
        print(f"These are {calls:,.0f} calls, which its limits spread over {minutes} min or more.")
    with Bar("Temperatures", len(queries)).showing() as bar:
        for number, query in enumerate(queries, 1):
            step = (
                f"request {number} of {len(queries)}, {query.first} to {query.last}, provinces "
                f"{query.points[0].province_code} to {query.points[-1].province_code}"
            )
            bar.describe(step)
            if not Bar.shown:
                print(f"  Temperatures: {step}", flush=True)
            store.add(query, service.ask(query))
            bar.advance()


def _update(downloader: Downloader, clock: pacing.Clock) -> None:
    # The archive refuses a day that is still to come by its own clock.
    last = datetime.fromtimestamp(clock.now(), UTC).date() - timedelta(1)
    points, store = centres(), _Store(downloader)
    missing = weather_queries.missing_days(points, store.rows, FIRST_DAY, last)
    queries = weather_queries.plan(points, missing, dict(store.elevations.rows()))
    _ask_all(open_meteo.OpenMeteo(downloader, clock), queries, store)
    if store.rows.is_empty():
        raise WrongContent("Open-Meteo's answers hold no temperature")
    holes = weather_queries.missing_days(points, store.rows, FIRST_DAY, last - USUAL_DELAY)
    unchanged = "is unchanged" if holes.height else "is current"
    outcome = "downloaded" if store.publish() else unchanged
    print(f"{FILE_NAME} {outcome}, to {store.rows['date'].max()!s}.", flush=True)
    if advice := temperatures.advice_on_elevation(store.rows, FILE_NAME):
        print(f"  {advice}")
    if holes.height:
        downloader.shortfalls.append(
            f"Open-Meteo has no figure for some days from {holes['date'].min()!s} on, in "
            f"provinces {temperatures.few(holes['province_code'])}. The next fetch asks again."
        )


def fetch_temperatures(downloader: Downloader, clock: pacing.Clock) -> list[str]:
    """Returns what must be done by hand."""
    print(open_meteo.TERMS, flush=True)
    try:
        _update(downloader, clock)
    except DownloadFailed as error:
        return [
            f"Temperatures: {error}. What has arrived is kept, and `mortality fetch --temperature` "
            "goes on from there"
        ]
    return []

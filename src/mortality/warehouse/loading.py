"""Run the readers over the listed files, through the cache."""

import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

import polars as pl
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.errors import InputError
from mortality.messages import Message
from mortality.readers import influenza, kinds
from mortality.readers.deaths import gaps
from mortality.readers.deaths.daily_file import read_deaths
from mortality.readers.deaths.releases import latest_release
from mortality.readers.formats import archives
from mortality.readers.formats.archives import Source
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.groupings.files import read_groupings
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.lists.own_areas import read_areas
from mortality.readers.lists.own_periods import read_periods
from mortality.readers.notices import Notices
from mortality.readers.population import births
from mortality.readers.population import files as population
from mortality.readers.studies import covariates, long_series, outlines, registered_covid
from mortality.readers.weather import temperatures
from mortality.system.progress import Progress
from mortality.warehouse import cache, inventory
from mortality.warehouse.models import BuildStopped, plain_errors

TABLE_READERS: dict[str, Callable[[Iterator[Table], Notices], pl.DataFrame]] = {
    "long_series": long_series.read_long_series,
    "births": births.read_births,
    "influenza": influenza.read_influenza,
    "covariates": covariates.read_covariates,
    "registered_covid": registered_covid.read_registered_covid,
    "temperatures": lambda tables, notices: temperatures.read_temperatures(
        _crediting(tables, notices), notices
    ),
}


def _crediting(tables: Iterator[Table], notices: Notices) -> Iterator[Table]:
    """The report credits the weather service by this notice, whatever the file is named."""
    for table in tables:
        if temperatures.is_fetched(table):
            notices.add("info", Message("temperatures-fetched"))
        yield table


def _sources(files: pl.DataFrame, kind: str) -> Iterator[tuple[Source, Table | None]]:
    unique = files.filter(kind=kind).sort("file_name")
    for name, path, listed in unique.select("file_name", "path", "sha256").rows():
        # The cache goes by the listed checksum.
        if inventory.checksum(Path(os.fsdecode(path)), name) != listed:
            raise InputError(name, "it has changed since the build began. Run a whole `dbt build`.")
        print(f"  Reading {name}", flush=True)
        for source in archives.walk(Path(os.fsdecode(path)), name):
            found, table = kinds.recognise(source)
            if found == kind:
                yield source, table


def _tables(files: pl.DataFrame, kind: str, notices: Notices) -> Iterator[Table]:
    return reporting_to(notices, (table for _, table in _sources(files, kind) if table))


@plain_errors()
def _parsed(
    files: pl.DataFrame, kind: str, read: Callable[[Path, Notices], object], *lookups: pl.DataFrame
) -> Path:
    def fill(folder: Path) -> None:
        notices = Notices(kind)
        read(folder, notices)
        notices.coded().write_parquet(folder / "notices.parquet")

    listing = files.filter(kind=kind).select("file_name", "sha256").sort("file_name")
    return cache.cached(kind, "".join(frame.write_csv() for frame in (listing, *lookups)), fill)


def _parsed_deaths(files: pl.DataFrame, provinces: pl.DataFrame, successors: pl.DataFrame) -> Path:
    def read(folder: Path, notices: Notices) -> None:
        found = [
            read_deaths(
                table,
                folder / "deaths" / str(number),
                Progress(f"Reading {table.source.name}", table.source.size),
            )
            for number, table in enumerate(_tables(files, "deaths", notices))
        ]
        lists = provinces.select("province_code", "region_code", "code_list").rows()
        code_lists = {code: (region, at) for code, region, at in lists}
        release = latest_release(found, notices, code_lists, successors.rows())
        chosen = release.files
        for unused in {file.folder for file in found} - {file.folder for file in chosen}:
            shutil.rmtree(unused)
        for file in chosen:
            unplaced = file.municipalities.filter(pl.col("region_code").is_null())
            province = unplaced["municipality_code"].str.head(3)
            if unknown := set(province) - set(provinces["province_code"]):
                cause = f"the region of province {min(unknown)} is unknown. Keep the column REG."
                raise InputError(file.name, cause)
        release.municipalities.write_parquet(folder / "municipalities.parquet")
        known = gaps.find(release, notices)
        known.days.write_parquet(folder / "days.parquet")
        known.gaps.write_parquet(folder / "gaps.parquet")
        known.deaths_in_gaps.write_parquet(folder / "deaths_in_gaps.parquet")
        release.strata.write_parquet(folder / "strata.parquet")

    return _parsed(files, "deaths", read, provinces, successors)


def deaths(
    session: DuckDBPyConnection,
    files: pl.DataFrame,
    provinces: pl.DataFrame,
    changes: pl.DataFrame | None = None,
) -> DuckDBPyRelation:
    successors = pl.DataFrame(schema=["old_code", "new_code"])
    if changes is not None:  # the other changes leave both codes in one list
        successors = changes.filter(pl.col("change").is_in(["merged", "recoded"]))[
            successors.columns
        ]
    return cache.scan(session, _parsed_deaths(files, provinces, successors), "deaths/*/*.parquet")


def by_product(session: DuckDBPyConnection, kind: str, part: str) -> DuckDBPyRelation:
    """Another table of a reader that has already run in this build. `kind` may be "*"."""
    for one in (*kinds.HEADERS, "outlines") if kind == "*" else (kind,):
        if not any((cache.root() / one).glob(f"*/{part}.parquet")):
            raise BuildStopped(f"{cache.root() / one} was deleted. Run a whole `dbt build`.")
    return cache.scan(session, cache.root(), f"{kind}/*/{part}.parquet")


def resident_population(
    session: DuckDBPyConnection, files: pl.DataFrame, provinces: pl.DataFrame
) -> DuckDBPyRelation:
    # The reconstruction, which names its provinces, is older than the code list of 2026.
    named = provinces.sort("code_list", descending=True).select("province_name", "province_code")
    codes = {population.province_key(name): code for name, code in named.rows()}

    def read(folder: Path, notices: Notices) -> None:
        people = population.read_population(_tables(files, "population", notices), codes, notices)
        people.write_parquet(folder / "rows.parquet")

    return cache.scan(session, _parsed(files, "population", read, provinces), "rows.parquet")


def optional_table(session: DuckDBPyConnection, files: pl.DataFrame, kind: str) -> DuckDBPyRelation:
    """The rows of one kind of optional file: none, with the right columns, if there is no file."""

    def read(folder: Path, notices: Notices) -> None:
        TABLE_READERS[kind](_tables(files, kind, notices), notices).write_parquet(
            folder / "rows.parquet"
        )

    return cache.scan(session, _parsed(files, kind, read), "rows.parquet")


def municipal_outlines(session: DuckDBPyConnection, files: pl.DataFrame) -> DuckDBPyRelation:
    def read(folder: Path, notices: Notices) -> None:
        sources = (source for source, _ in _sources(files, "outlines"))
        outlines.read_outlines(sources, notices).write_parquet(folder / "rows.parquet")

    return cache.scan(session, _parsed(files, "outlines", read), "rows.parquet")


def own_areas(
    session: DuckDBPyConnection,
    files: pl.DataFrame,
    *,
    towns: pl.DataFrame,
    official: pl.DataFrame,
    listed: pl.DataFrame,
    changes: pl.DataFrame,
    provinces: pl.DataFrame,
) -> DuckDBPyRelation:
    # Sorted, since the cache's key depends on the order.
    towns = towns.select("municipality_code", "municipality_name").sort(pl.all())
    official = official.sort(pl.all())

    def read(folder: Path, notices: Notices) -> None:
        known = Gazetteer(towns, listed, changes, provinces)
        areas = read_areas(_tables(files, "areas", notices), known, official, notices)
        areas.write_parquet(folder / "rows.parquet")

    folder = _parsed(files, "areas", read, towns, official, listed, changes, provinces)
    return cache.scan(session, folder, "rows.parquet")


def groupings(
    session: DuckDBPyConnection,
    files: pl.DataFrame,
    *,
    towns: pl.DataFrame,
    listed: pl.DataFrame,
    changes: pl.DataFrame,
    provinces: pl.DataFrame,
) -> DuckDBPyRelation:
    """`towns` has the people of those that the seed may lack."""
    towns = towns.sort("municipality_code")

    def read(folder: Path, notices: Notices) -> None:
        known = Gazetteer(towns, listed, changes, provinces)
        people = dict(listed.select("municipality_code", "population").rows())
        for code, size in towns.select("municipality_code", "population").rows():
            if not people.get(known.identity(code)) and not known.parts(known.identity(code)):
                people[known.identity(code)] = size
        found = read_groupings(_tables(files, "groupings", notices), known, people, notices)
        found.write_parquet(folder / "rows.parquet")

    folder = _parsed(files, "groupings", read, towns, listed, changes, provinces)
    return cache.scan(session, folder, "rows.parquet")


def own_periods(
    session: DuckDBPyConnection, files: pl.DataFrame, built_in: pl.DataFrame
) -> DuckDBPyRelation:
    def read(folder: Path, notices: Notices) -> None:
        periods = read_periods(_tables(files, "periods", notices), built_in, notices)
        periods.write_parquet(folder / "rows.parquet")

    return cache.scan(session, _parsed(files, "periods", read, built_in), "rows.parquet")

"""Find deaths files that hold one place under different codes, as releases around a merger do."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta

import polars as pl
from scipy import special

from mortality.messages import Message
from mortality.readers.deaths.daily_file import DeathsFile
from mortality.stats.silences import ALL_BUT_IMPOSSIBLE

Twins = dict[tuple[str, str], str]  # for a pair of files' folders, the two codes in words
CELL = ["death_date", "is_female", "age_from"]
SAMPLE = 100  # deaths of each town
LEAST_SHARED = 0.9  # a later release revises a few


def _by_their_deaths(
    files: Sequence[DeathsFile], towns: pl.DataFrame
) -> Iterator[tuple[int, int, int, int]]:
    """A file's number and town, twice, where nearly all deaths of the first are in the second.

    This finds the changes that no list has yet. The same days a week later show what chance gives.
    """
    scans = (
        pl.scan_parquet(sorted(file.folder.iterdir()), glob=False).with_columns(file=number)
        for number, file in enumerate(files)
    )
    every = pl.concat(scans).rename({"municipality_number": "town"})
    deaths = every.join(towns.lazy(), ["file", "town"]).collect()
    pair = ["file", "town", "near", "file_other", "town_other"]

    def shared(rows: pl.DataFrame, name: str) -> pl.DataFrame:
        met = rows.join(deaths, ["near", *CELL], suffix="_other")
        return met.filter(pl.col("file") != pl.col("file_other")).group_by(pair).len(name)

    latest_start = max(file.days[0] for file in files)
    sample = deaths.filter(pl.col("death_date") >= latest_start).sort(CELL)
    sample = sample.group_by("file", "town", "near").head(SAMPLE)
    later = sample.with_columns(pl.col("death_date") + timedelta(7))
    pairs = shared(sample, "found").join(shared(later, "by_chance"), pair, "left").fill_null(0)
    pairs = pairs.join(sample.group_by("file", "town", "near").len("size"), pair[:3])
    for row in pairs.filter(pl.col("found") >= LEAST_SHARED * pl.col("size")).iter_rows(named=True):
        chance = (row["by_chance"] + 1) / (row["size"] + 2)
        if special.bdtrc(row["found"] - 1, row["size"], chance) < ALL_BUT_IMPOSSIBLE:
            yield row["file"], row["town"], row["file_other"], row["town_other"]


def find(files: Sequence[DeathsFile], successors: Iterable[tuple[str, str]]) -> Twins:
    """`successors` are pairs of a code that was given up and the one that took its place."""
    if len(files) < 2:
        return {}
    held = [set(file.municipalities["municipality_code"].cast(pl.Int32)) for file in files]
    holders = defaultdict(list)
    for number, own in enumerate(held):
        for town in own:
            holders[town].append(number)
    found = [
        (one, int(old), other, int(new))
        for old, new in successors
        for one in holders.get(int(old), ())
        for other in holders.get(int(new), ())
    ]
    # Files of different towns that end on one day are parts of one release.
    if len({file.last_day for file in files}) > 1 or max(map(len, holders.values())) > 1:
        code, name = pl.col("municipality_code"), pl.col("municipality_name")
        near = pl.concat_list(code.str.head(3), name.str.to_lowercase())  # merged, or moved
        towns = pl.concat(
            file.municipalities.select(file=number, town=code.cast(pl.Int32), near=near)
            for number, file in enumerate(files)
        )
        towns = towns.filter(pl.len().over("town") < len(files)).explode("near").drop_nulls()
        towns = towns.filter(pl.col("file").n_unique().over("near") > 1)
        found += _by_their_deaths(files, towns) if towns.height else ()
    twins: Twins = {}
    for one, town, other, twin in sorted(found, reverse=True):
        if town not in held[other] and twin not in held[one]:
            words = Message("differs-by-twin", town=f"{town:06}", twin=f"{twin:06}")
            folders = str(files[one].folder), str(files[other].folder)
            twins[folders] = twins[folders[::-1]] = words
    return twins

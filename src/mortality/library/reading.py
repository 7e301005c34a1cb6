"""A published file, as the frame that `fit` takes."""

import os

import polars as pl

from mortality.library import parts
from mortality.library.arguments import Names
from mortality.library.counts import TIMES, Counts
from mortality.library.frames import File, warning_of


def read(path: str | os.PathLike[str], *, area: Names = None) -> pl.DataFrame:
    """Weekly deaths, or population on 1 January, from a file as its publisher offers it.

    It knows Eurostat's TSV, CSV and SDMX-CSV, the Human Mortality Database's STMF and the World
    Mortality Dataset, zipped or not. The frame has `week` and `deaths`, or `year` and `population`,
    and those of `area`, `sex` and `age_from` that the file has. An unknown count has no row.

    A total that stands beside its parts is left out, with a warning. `area` keeps only one area or
    a list, which gives a country in place of its regions.
    """
    with warning_of() as notices:
        file = File(path, notices)
        counts = Counts.of(file.kind, file, notices)
        if area is not None:
            counts.rows = counts.rows.filter(pl.col("area").is_in(parts.named(area, counts.areas)))
        counts.tidy()
    time, value = pl.col("time"), pl.col("value")
    return counts.rows.sort(*counts.given.keys, "time").select(
        *counts.given.keys,
        (time.dt.strftime("%G-W%V") if counts.is_weekly else time).alias(TIMES[file.kind]),
        (value if (counts.rows["value"] % 1 != 0).any() else value.cast(pl.Int64)).alias(file.kind),
    )

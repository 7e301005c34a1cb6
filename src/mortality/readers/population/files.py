"""Join resident population: the yearly POSAS files and the 2002 to 2019 reconstruction."""

import re
from collections.abc import Iterable, Mapping

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.errors import InputError
from mortality.italy.ages import AGE_FROM, SEXES
from mortality.messages import Message
from mortality.readers.formats.tables import Table, reporting_to
from mortality.readers.notices import Notices
from mortality.readers.population import reconstruction, yearly
from mortality.readers.population.counts import (
    AGE_COLUMNS,
    LAST_AGES,
    TOP_AGE,
    TOP_LABEL,
    TOTAL_AGE,
    Counts,
)
from mortality.readers.population.reconstruction import BLOCKS, province_key

__all__ = [
    "AGE_COLUMNS",
    "BLOCKS",
    "LAST_AGES",
    "SCHEMA",
    "TOP_AGE",
    "TOP_LABEL",
    "TOTAL_AGE",
    "is_header",
    "province_key",
    "read_population",
]

FIRST_CENSUS_YEAR = 2019
MOST_PEOPLE_SINCE_CENSUS = 60_100_000  # Italy on 1 January 2019: 59.82 million, once 60.36
RECONSTRUCTED, FINAL, PROVISIONAL = range(3)  # in order of preference
SCHEMA = pl.Schema(
    {
        "area_code": pl.String,
        "area_name": pl.String,
        "year": pl.Int32,
        "sex": pl.String,
        "age_from": pl.Int32,
        "population": pl.Int32,
        "population_in_last_age": pl.Int32,
    }
)


def is_header(columns: list[str]) -> bool:
    return yearly.is_header(columns) or reconstruction.is_header(columns)


def _note_census_break(areas: pl.DataFrame, notices: Notices) -> None:
    country = pl.col("total").sum().over("year", "rank", "is_municipal")
    areas = areas.with_columns(
        is_old=(pl.col("rank") != RECONSTRUCTED)
        & (pl.col("year") <= FIRST_CENSUS_YEAR)
        & ((pl.col("year") < FIRST_CENSUS_YEAR) | (country > MOST_PEOPLE_SINCE_CENSUS))
    )
    if areas["is_old"].n_unique() > 1:
        notices.add(
            "warning", Message("census-mixed", files=sorted({*areas.filter("is_old")["file"]}))
        )


def _preferred_files(areas: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """Of several files for a province and year, keep the preferred kind."""
    scope = ["is_municipal", pl.col("area_code").str.head(3), "year"]
    is_preferred = pl.col("rank") == pl.col("rank").min().over(scope)
    for year, files in areas.filter(~is_preferred).group_by("year").agg("file").sort("year").rows():
        notices.add("info", Message("population-revised", files=sorted({*files}), year=str(year)))
    return areas.filter(is_preferred)


def _each_once(areas: pl.DataFrame, in_class: NDArray[np.int32]) -> pl.DataFrame:
    """An area and year may come in several files, which must agree."""
    areas = areas.with_columns(
        first_row=pl.col("row").first().over("area_code", "year"),
        first_file=pl.col("file").first().over("area_code", "year"),
    )
    copies = areas.filter(pl.col("row") != pl.col("first_row"))
    differs = in_class[copies["row"].to_numpy()] != in_class[copies["first_row"].to_numpy()]
    if differs.any():
        row, sex, age = np.argwhere(differs)[0].tolist()
        copy = copies.row(row, named=True)
        place = f"{copy['area_code']}, {copy['year']}, {SEXES[sex]}, {AGE_FROM[age]}"
        cause = f"its figure for {place} differs from {copy['file']}'s. Remove one of the two."
        raise InputError(copy["first_file"], cause)
    return areas.filter(pl.col("row") == pl.col("first_row"))


def _joined(files: list[tuple[str, int, Counts]], notices: Notices) -> pl.DataFrame:
    """Files are compared by area and year. Only what is kept becomes millions of rows."""
    in_class = np.concatenate([counts.in_class for _, _, counts in files])
    in_last_age = np.concatenate([counts.in_last_age for _, _, counts in files])
    source = np.repeat(np.arange(len(files)), [len(counts.codes) for _, _, counts in files])
    areas = pl.DataFrame(
        [
            pl.Series("area_code", [x for _, _, counts in files for x in counts.codes]),
            pl.Series("area_name", [x for _, _, counts in files for x in counts.names], pl.String),
            pl.Series("year", [x for _, _, counts in files for x in counts.years], pl.Int32),
            pl.Series("file", [name for name, _, _ in files]).gather(source),
            pl.Series("rank", [rank for _, rank, _ in files]).gather(source),
            pl.Series("total", in_class.sum(axis=(1, 2), dtype=np.int64)),
        ]
    ).with_row_index("row")
    areas = areas.with_columns(is_municipal=pl.col("area_code").str.len_bytes() == 6)
    areas = _each_once(_preferred_files(areas, notices), in_class)
    _note_census_break(areas, notices)

    kept = areas["row"].to_numpy()
    area = np.repeat(np.arange(areas.height, dtype=np.uint32), len(SEXES) * len(AGE_FROM))
    sex = np.repeat(np.arange(len(SEXES), dtype=np.uint32), len(AGE_FROM))
    return areas.select("area_code", "area_name", "year")[area].with_columns(
        sex=pl.Series(SEXES).gather(np.tile(sex, areas.height)),
        age_from=np.tile(AGE_FROM.astype(np.int32), areas.height * len(SEXES)),
        population=in_class[kept].ravel(),
        population_in_last_age=in_last_age[kept].ravel(),
    )


def read_population(
    tables: Iterable[Table], provinces: Mapping[str, str], notices: Notices
) -> pl.DataFrame:
    """People on 1 January by area, sex and class. `provinces` maps `province_key` to code."""
    files, passed_over = [], []
    for table in reporting_to(notices, tables):
        is_yearly = yearly.is_header(table.columns)
        if (yearly if is_yearly else reconstruction).is_of_larger_areas(table):
            passed_over.append(table.source.name)
        elif is_yearly:
            rank = PROVISIONAL if re.search("provvisori|stima", table.title.lower()) else FINAL
            files.append((table.source.name, rank, yearly.read(table)))
        else:
            files.append((table.source.name, RECONSTRUCTED, reconstruction.read(table, provinces)))
    if passed_over:
        unused = sorted({*passed_over})
        if files:
            notices.add("info", Message("population-summed", files=unused))
        else:
            notices.add("warning", Message("population-too-coarse", files=unused))
    return _joined(files, notices) if files else pl.DataFrame(schema=SCHEMA)

"""Read one of ISTAT's yearly population files (POSAS)."""

import re

import numpy as np
import polars as pl

from mortality.italy.ages import SEXES
from mortality.readers.formats import values
from mortality.readers.formats.tables import Table
from mortality.readers.population.counts import (
    AGE_COLUMNS,
    MOST_PEOPLE,
    TOP_AGE,
    TOP_LABEL,
    TOTAL_AGE,
    Counts,
    by_class,
)

CODE_COLUMNS = ("codicecomune", "codiceprovincia")


def is_header(columns: list[str]) -> bool:
    has_age = any(column in columns for column in AGE_COLUMNS)
    return has_age and {"totalemaschi", "totalefemmine"} <= set(columns)


def is_of_larger_areas(table: Table) -> bool:
    """Whether it is by region, by group of regions or for the whole country."""
    if any(re.search("comun|prov", column) for column in table.columns):
        return False
    if any(re.search("region|ripartizion", column) for column in table.columns):
        return True
    file_name = re.split(r"[/(]", table.source.name)[-1]
    return not re.search("comun[ei]|provinc", f"{table.title} {file_name}", re.IGNORECASE)


def _year_of(table: Table) -> int:
    in_title = re.search(
        r"(?:gennaio|january)\W{1,3}((?:19|20)\d\d)(?!\d)", table.title, re.IGNORECASE
    )
    in_name = re.findall(r"(?<!\d)20\d\d(?!\d)", table.source.name.rsplit("/", 1)[-1])
    if in_title:
        return int(in_title[1])
    if len(set(in_name)) == 1:
        return int(in_name[0])
    cause = "its year is unknown: the title row is gone. Put the year in the file's name."
    raise table.error(table.header_line, cause)


def read(table: Table) -> Counts:
    code = table.first_of(*CODE_COLUMNS)
    age = table.first_of(*AGE_COLUMNS)
    if code is None or age is None:
        cause = "it has no Codice provincia or Codice comune. Use the file by province or by town."
        raise table.error(table.header_line, cause)
    is_municipal = code == "codicecomune"
    name = table.first_of("comune", "denominazione") if is_municipal else None
    counts = [c for c in ("totalemaschi", "totalefemmine", "totale") if c in table.columns]
    frame = table.read([code, age, *counts, *([name] if name else [])])
    frame = frame.with_columns(
        pl.col(age).str.replace(TOP_LABEL, "100").str.replace("(?i)^total[ei]?$", "999")
    )
    frame = frame.with_columns(values.integers(table, frame, c) for c in (code, age, *counts))
    if frame.is_empty():
        raise table.error(table.header_line, "no rows follow the header. Download the file again.")
    values.refuse_outside(table, frame, code, *((1001, 999_999) if is_municipal else (1, 999)))
    ages = frame.filter(pl.col(age).ne_missing(TOTAL_AGE))
    values.refuse_outside(table, ages, age, 0, TOP_AGE)
    for column in counts:
        values.refuse_outside(table, frame, column, 0, MOST_PEOPLE)
    values.refuse_repeats(table, frame, [code, age])
    if "totale" in counts:
        both = frame.with_columns(both=pl.col("totalemaschi") + pl.col("totalefemmine"))
        cause = "men + women is {both} but Totale is {totale}"
        values.refuse(table, both, pl.col("both") != pl.col("totale"), cause)

    areas = frame.group_by(code).agg(
        pl.col("line").max(),
        ages=(pl.col(age) != TOTAL_AGE).sum(),
        stated=pl.struct(pl.col(counts[:2]).cast(pl.Int64))
        .filter(pl.col(age) == TOTAL_AGE)
        .first(),
        summed=pl.struct(
            pl.col(counts[:2]).filter(pl.col(age) != TOTAL_AGE).cast(pl.Int64).sum()
        ).first(),
        area_name=pl.col(name).first() if name else pl.lit(None, pl.String),
    )
    areas = areas.sort(code)
    is_short = (pl.col("ages") <= TOP_AGE) & pl.col("stated").is_null()  # no total to vouch for it
    values.refuse(
        table, areas, is_short, f"area {{{code}}} is cut off: it has {{ages}} of 101 ages"
    )
    is_off = pl.col("stated").is_not_null() & (pl.col("stated") != pl.col("summed"))
    values.refuse(table, areas, is_off, f"the ages of area {{{code}}} do not add up to its total")

    people = np.zeros((areas.height, len(SEXES), TOP_AGE + 1), dtype=np.int64)
    row = np.searchsorted(areas[code].to_numpy(), ages[code].to_numpy())
    people[row, :, ages[age].to_numpy()] = ages.select(counts[:2]).to_numpy()
    codes = areas.select(values.code(pl.col(code), 6 if is_municipal else 3))[code].to_list()
    return by_class(codes, areas["area_name"].to_list(), [_year_of(table)] * len(codes), people)

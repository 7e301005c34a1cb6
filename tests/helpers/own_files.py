"""Read the user's own files against the real seeds, without a build."""

import functools

import polars as pl

from helpers.building import PROJECT
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.lists.own_areas import read_areas
from mortality.readers.lists.own_periods import read_periods

LISTED, CHANGES, PROVINCES = (
    pl.read_csv(PROJECT / f"seeds/{name}.csv", infer_schema=False)
    for name in ("municipalities", "municipality_changes", "provinces")
)
PERIODS = pl.read_csv(PROJECT / "seeds/periods.csv", try_parse_dates=True)
OFFICIAL = pl.DataFrame(
    [
        ("IT", "country", "Italia"),
        ("03", "region", "Lombardia"),
        ("016", "province", "Bergamo"),
        ("016024", "town", "Bergamo"),
    ],
    ["area_code", "area_level", "area_name"],
    orient="row",
)


@functools.cache
def gazetteer(*towns):
    """For a deaths file with these (code, name) pairs, or with every town of the seed."""
    held = pl.DataFrame(towns, LISTED.columns[:2], orient="row") if towns else LISTED
    return Gazetteer(held, LISTED, CHANGES, PROVINCES)


def own_areas(tables, notices, towns=()):
    return read_areas(tables, gazetteer(*towns), OFFICIAL, notices).drop("is_health_authority")


def own_periods(tables, notices):
    return read_periods(tables, PERIODS, notices)

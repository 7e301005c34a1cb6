"""Recognise a file by its header, whatever its name."""

from collections.abc import Callable
from dataclasses import replace

from mortality.readers import (
    births,
    covariates,
    deaths,
    long_series,
    outlines,
    own_areas,
    own_periods,
    population,
    registered_covid,
    temperatures,
    text,
)
from mortality.readers.archives import Source
from mortality.readers.tables import Table, find_table

HEADERS: dict[str, Callable[[list[str]], bool]] = {
    "deaths": deaths.is_header,
    "population": population.is_header,
    "births": births.is_header,
    "covariates": covariates.is_header,
    "registered_covid": registered_covid.is_header,
    "long_series": long_series.is_header,
    "temperatures": temperatures.is_header,
    "areas": own_areas.is_header,
    "periods": own_periods.is_header,
}
# The columns that identify a row, which tell it from a row of totals.
KEYS = {
    "deaths": ("codprovcom", "cleta", "ge"),
    "population": ("codicecomune", "codiceprovincia"),
    "births": ("anno", "mese", "codicecomune"),
    "covariates": ("covariate", *covariates.KEYS),
    "registered_covid": ("data", "codiceregione"),
    "long_series": ("entity", "year"),
    "temperatures": ("provincecode", "date"),
}
UNKNOWN = "unknown"


def recognise(source: Source) -> tuple[str, Table | None]:
    """The kind of a file and, if it is a table, how to read it."""
    lines = text.head_lines(source)
    if outlines.is_start("".join(lines)):
        return "outlines", None
    table = find_table(source, lines, lambda row: any(test(row) for test in HEADERS.values()))
    if table is None:
        return UNKNOWN, None
    kind = next(kind for kind, test in HEADERS.items() if test(table.columns))
    return kind, replace(table, keys=KEYS.get(kind, ()))

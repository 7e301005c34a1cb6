"""Recognise a file by its header, whatever its name."""

from collections.abc import Callable
from dataclasses import replace

from mortality.errors import MEND_OWN_ROW, MEND_ROW
from mortality.readers import influenza
from mortality.readers.deaths import daily_file as deaths
from mortality.readers.formats import text
from mortality.readers.formats.archives import Source
from mortality.readers.formats.tables import Table, find_table
from mortality.readers.groupings import files as groupings
from mortality.readers.lists import own_areas, own_periods
from mortality.readers.population import births
from mortality.readers.population import files as population
from mortality.readers.studies import covariates, long_series, outlines, registered_covid
from mortality.readers.weather import temperatures

HEADERS: dict[str, Callable[[list[str]], bool]] = {
    "deaths": deaths.is_header,
    "population": population.is_header,
    "births": births.is_header,
    "covariates": covariates.is_header,
    "registered_covid": registered_covid.is_header,
    "long_series": long_series.is_header,
    "temperatures": temperatures.is_header,
    "influenza": influenza.is_header,
    "groupings": groupings.is_header,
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
    "influenza": ("yearweek", "week"),
}
MADE_BY_THE_USER = {"covariates", "temperatures", "areas", "periods", "groupings"}
UNKNOWN = "unknown"


def _kind_of(table: Table) -> str:
    return next(kind for kind, test in HEADERS.items() if test(table.columns))


def _described(table: Table) -> Table:
    kind = _kind_of(table)
    decimals = {
        "covariates": "value",
        "long_series": long_series.value_column(table.columns),
        "temperatures": "temperature",
        "influenza": table.first_of("influenzaactivity", "inc65"),
    }
    return replace(
        table,
        keys=KEYS.get(kind, ()),
        way_out=MEND_OWN_ROW
        if kind in MADE_BY_THE_USER or "influenzaactivity" in table.columns
        else MEND_ROW,
        decimal_column=decimals.get(kind),
    )


def recognise(source: Source) -> tuple[str, Table | None]:
    """The kind of a file and, if it is a table, how to read it."""
    lines = text.head_lines(source)
    if outlines.is_start("".join(lines)):
        return "outlines", None
    table = find_table(
        source, lines, lambda row: any(test(row) for test in HEADERS.values()), _described
    )
    return (UNKNOWN, None) if table is None else (_kind_of(table), table)

"""Turn prepared relations into the library's inputs."""

import polars as pl

from mortality.demography.exposure import Register
from mortality.warehouse.models import Relation


def register(
    groups: Relation, calendar: Relation, population: Relation, births: Relation, deaths: Relation
) -> Register:
    def deaths_in(year: int) -> pl.DataFrame:  # a year at a time, to bound memory
        return deaths.filter(f"death_date between '{year}-01-01' and '{year}-12-31'").pl()

    numbered = groups.select("province_code, reported_through, municipalities")
    ordered = numbered.pl().sort("province_code", "reported_through")
    return Register(ordered, calendar.pl(), population.pl(), births.pl(), deaths_in)

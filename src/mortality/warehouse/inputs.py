"""Turn prepared relations into the library's inputs."""

import polars as pl

from mortality.baselines.inputs import Inputs
from mortality.demography.exposure import Register
from mortality.settings import Settings
from mortality.warehouse.models import Relation, Session


def register(
    groups: Relation, calendar: Relation, population: Relation, births: Relation, deaths: Relation
) -> Register:
    def deaths_in(year: int) -> pl.DataFrame:  # a year at a time, to bound memory
        return deaths.filter(f"death_date between '{year}-01-01' and '{year}-12-31'").pl()

    numbered = groups.select("province_code, reported_through, municipalities")
    ordered = numbered.pl().sort("province_code", "reported_through")
    return Register(ordered, calendar.pl(), population.pl(), births.pl(), deaths_in)


def for_baselines(session: Session, index: Relation) -> Inputs:
    """Load the relations that `int_baseline_inputs` lists."""
    frames = {name: session.sql(f"from {relation}").pl() for name, relation in index.fetchall()}
    return Inputs(settings=Settings.of(frames.pop("settings")), **frames)

"""Turn prepared relations into the library's inputs."""

import polars as pl

from mortality.baselines.common.inputs import Inputs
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


def baseline_inputs(*, settings: Relation, **relations: Relation) -> Inputs:
    """Takes the fields of `Inputs`. Neighbours and covariates may be left out."""
    frames = {name: relation.pl() for name, relation in relations.items()}
    unused = dict.fromkeys(("neighbours", "covariates"), pl.DataFrame())
    return Inputs(settings=Settings.of(settings.pl()), **(unused | frames))


def for_baselines(session: Session, index: Relation) -> Inputs:
    """The same, from rows of a field's name and its relation's."""
    return baseline_inputs(**{name: session.sql(f"from {at}") for name, at in index.fetchall()})

"""Turn prepared relations into the library's inputs."""

import polars as pl

from mortality.baselines.common.inputs import Inputs
from mortality.baselines.pooled.answers import DeathsIn
from mortality.baselines.pooled.factors import Factors
from mortality.demography.exposure import Register
from mortality.settings import Settings
from mortality.warehouse.models import Relation, Session


def register(
    groups: Relation, calendar: Relation, population: Relation, births: Relation, deaths: Relation
) -> Register:
    numbered = groups.select("province_code, reported_through, municipalities")
    ordered = numbered.pl().sort("province_code", "reported_through")
    return Register(ordered, calendar.pl(), population.pl(), births.pl(), deaths_by_year(deaths))


def baseline_inputs(*, settings: Relation, **relations: Relation) -> Inputs:
    """Takes the fields of `Inputs`. Those that a method has no use for may be left out."""
    frames = {name: relation.pl() for name, relation in relations.items()}
    unused = dict.fromkeys(
        ("neighbours", "covariates", "period_weeks", "period_deaths"), pl.DataFrame()
    )
    return Inputs(settings=Settings.of(settings.pl()), **(unused | frames))


def for_baselines(session: Session, index: Relation) -> Inputs:
    """The same, from rows of a field's name and its relation's."""
    return baseline_inputs(**{name: session.sql(f"from {at}") for name, at in index.fetchall()})


def pooled_factors(*relations: Relation) -> Factors:
    """In the order of the fields of `Factors`."""
    return Factors(*(relation.pl() for relation in relations))


def deaths_by_year(deaths: Relation) -> DeathsIn:
    """A year at a time, to bound memory."""
    return lambda year: deaths.filter(f"death_date between '{year}-01-01' and '{year}-12-31'").pl()

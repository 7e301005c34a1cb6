"""Turn prepared relations into the library's inputs."""

import polars as pl

from mortality.baselines.pooled import shares
from mortality.baselines.pooled.factors import Factors
from mortality.demography.exposure import Register
from mortality.italy.ages import ISTAT_STRATA
from mortality.settings import Settings
from mortality.warehouse.baselines import pooled_fit
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.observed import DeathsIn
from mortality.warehouse.bundles import part_of
from mortality.warehouse.models import Relation


def register(
    groups: Relation,
    calendar: Relation,
    population: Relation,
    births: Relation,
    deaths: Relation,
    gaps: Relation | None = None,
) -> Register:
    keys = "province_code, reported_through, municipalities, group_number"
    ordered = groups.select(keys).order("group_number").pl()
    parts = calendar.pl(), population.pl(), births.pl(), deaths_by_year(deaths, "group_number")
    return Register(ordered, *parts, None if gaps is None else gaps.pl(), ISTAT_STRATA)


def baseline_inputs(*, settings: Relation, is_needed: bool = True, **relations: Relation) -> Inputs:
    """Takes the fields of `Inputs`. Those that a method has no use for may be left out."""
    frames = {name: (rows if is_needed else rows.limit(0)).pl() for name, rows in relations.items()}
    unused = dict.fromkeys(
        ("neighbours", "covariates", "period_weeks", "period_deaths", "backtest_weeks"),
        pl.DataFrame(),
    )
    return Inputs(settings=Settings.of(settings.pl()), **(unused | frames))


def pooled_factors(*relations: Relation) -> Factors:
    """In the order of the fields of `Factors`."""
    rates, weeks, people, covariances, days, towns = relations
    # The towns are far the longest part, so their labels become categories a year at a time.
    years = sorted(year for (year,) in days.select("year").distinct().fetchall())
    if "like_error" not in towns.columns:  # as in a file of schema_version 2
        towns = towns.select("*, 0::double as like_error")
    by_year = (towns.filter(f"year = {year}").select(*shares.SCHEMA).pl() for year in years)
    narrow = [pl.DataFrame(schema=shares.SCHEMA), *(rows.cast(shares.SCHEMA) for rows in by_year)]
    parts = rates.pl(), weeks.pl(), people.pl(), covariances.pl(), days.pl()
    return Factors(*parts, pl.concat(narrow))


def fitted_factors(fit: Relation, towns: Relation, calendar: Relation) -> Factors:
    """From the row of `pooled`'s fit, on the days that the data covers."""
    *parts, days = (part_of(fit, name) for name in pooled_fit.SCHEMAS)
    covered = calendar.filter("is_covered").select("calendar_date")
    return pooled_factors(*parts, days.join(covered, "calendar_date", "semi"), towns)


def deaths_by_year(deaths: Relation, place: str = "municipality_number") -> DeathsIn:
    """A year at a time, to bound memory."""

    def deaths_in(year: int) -> pl.DataFrame:
        rows = deaths.filter(f"death_date between '{year}-01-01' and '{year}-12-31'")
        return rows.select(place, "day", "is_female", "age_from", "deaths").pl()

    return deaths_in

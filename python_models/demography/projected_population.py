import polars as pl

from mortality.demography.projection import project_population
from mortality.settings import Settings
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    calendar = dbt.ref("calendar").pl()
    settings = Settings.of(dbt.ref("int_settings").pl())
    return project_population(
        dbt.ref("int_population_known").pl(),
        last_year=calendar["year"].sort()[-1],
        force_year=settings.force_projection_year,
    )

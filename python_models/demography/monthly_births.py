import polars as pl

from mortality.demography.projection import project_births
from mortality.settings import Settings
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    settings = Settings.of(dbt.ref("int_settings").pl())
    return project_births(
        dbt.ref("int_births_known").pl(),
        dbt.ref("int_fitting_population").pl(),
        force_year=settings.force_projection_year,
    )

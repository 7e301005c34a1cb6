import polars as pl

from mortality.demography.scenarios import completed_deaths
from mortality.settings import Settings
from mortality.warehouse import inputs
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    register = inputs.register(
        dbt.ref("int_reporting_groups"),
        dbt.ref("calendar"),
        dbt.ref("int_fitting_population"),
        dbt.ref("monthly_births"),
        dbt.ref("int_group_deaths"),
        dbt.ref("int_gaps"),
    )
    settings = Settings.of(dbt.ref("int_settings").pl())
    return completed_deaths(register, settings.scenario_cutoff)

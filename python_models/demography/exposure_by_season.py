import polars as pl

from mortality.demography.seasons import season_exposure
from mortality.settings import Settings
from mortality.warehouse import inputs
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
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
    return season_exposure(register, dbt.ref("seasons").pl(), settings.scenario_cutoff)

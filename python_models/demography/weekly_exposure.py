import polars as pl

from mortality.demography.exposure import weekly_person_years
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
    return weekly_person_years(register)

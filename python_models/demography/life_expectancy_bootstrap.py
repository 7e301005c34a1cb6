import polars as pl

from mortality.demography.area_tables import life_expectancy_rows
from mortality.settings import Settings
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    settings = Settings.of(dbt.ref("int_settings").pl())
    return life_expectancy_rows(
        dbt.ref("int_life_tables").pl(),
        dbt.ref("int_life_table_cells").pl(),
        draws=settings.draws,
        seed=settings.random_seed,
    )

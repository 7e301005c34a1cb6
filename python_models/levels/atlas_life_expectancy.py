import polars as pl

from mortality.demography.small_areas import life_expectancy_rows
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    return life_expectancy_rows(dbt.ref("int_atlas_cells").pl())

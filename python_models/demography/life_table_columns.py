import polars as pl

from mortality.demography.area_tables import life_table_rows
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    return life_table_rows(dbt.ref("int_life_tables").pl(), dbt.ref("int_life_table_cells").pl())

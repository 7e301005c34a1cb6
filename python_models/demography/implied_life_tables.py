import polars as pl

from mortality.demography.area_tables import life_table_rows
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    cells = dbt.ref("int_implied_cells").pl()
    index = cells.select("table_number", previous_table=pl.lit(None, pl.Int32)).unique()
    return life_table_rows(index, cells)

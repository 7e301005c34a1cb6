import polars as pl

from mortality.warehouse.inventory import list_files
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    return list_files()

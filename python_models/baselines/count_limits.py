import polars as pl

from mortality.stats.count_limits import tabulated_limits
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    return tabulated_limits(dbt.ref("int_interval_designs").pl())

import polars as pl

from mortality.heat import tables
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    curves = dbt.ref("heat_curves").pl()
    return tables.by_percentile(curves.filter(series=0))

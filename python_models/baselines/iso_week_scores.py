import polars as pl

from mortality.stats.counts import with_z_scores
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    weekly = dbt.ref("int_pooled_weekly")
    return with_z_scores(weekly.filter("purpose = 'iso_week'").pl())

import polars as pl

from mortality.stats.counts import chance_of_at_least, corrected_count, with_z_scores
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    weekly = dbt.ref("int_pooled_weekly")
    rows = with_z_scores(weekly.filter("purpose = 'weekly'").pl())
    return rows.with_columns(p_value=chance_of_at_least(*corrected_count(rows)))

import polars as pl

from mortality.baselines.common.counts import chance_of_at_least
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    weekly = dbt.ref("int_pooled_weekly").pl()
    count, mean, variance = weekly["corrected_deaths", "mean", "variance"].to_numpy().T
    return weekly.with_columns(p_value=chance_of_at_least(count, mean, variance))

import polars as pl

from mortality.baselines.common.counts import z_score
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    answers = dbt.ref("pooled_answers")
    weekly = answers.filter("purpose = 'iso_week'").pl()
    count, mean, variance = weekly["observed_deaths", "expected_deaths", "variance"].to_numpy().T
    return weekly.with_columns(z_score=z_score(count, mean, variance))

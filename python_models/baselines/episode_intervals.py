import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_answers as answers
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    factors = inputs.pooled_factors(
        dbt.ref("pooled_rates"),
        dbt.ref("pooled_weeks"),
        dbt.ref("pooled_people"),
        dbt.ref("pooled_covariances"),
        dbt.ref("pooled_days"),
        dbt.ref("pooled_towns"),
    )
    towns, gaps = dbt.ref("int_area_towns").pl(), dbt.ref("load_gaps").pl()
    areas = towns.filter(pl.col("area_level") != "municipality")
    return answers.one_by_one(factors, areas, dbt.ref("int_episodes").pl(), gaps)

import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_answers
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    dbt.config(materialized="table_in_place")
    fit, shares = dbt.ref("fit_pooled"), dbt.ref("town_shares")
    factors = inputs.fitted_factors(fit, shares, dbt.ref("int_calendar"))
    towns, gaps = dbt.ref("int_area_towns").pl(), dbt.ref("load_gaps").pl()
    areas = towns.filter(pl.col("area_level") != "municipality")
    return pooled_answers.one_by_one(factors, areas, dbt.ref("int_episodes").pl(), gaps)

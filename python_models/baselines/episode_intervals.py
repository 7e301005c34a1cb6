import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_answers
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    fit, shares = dbt.ref("fit_pooled"), dbt.ref("town_shares")
    factors = inputs.fitted_factors(fit, shares, dbt.ref("calendar"))
    towns, gaps = dbt.ref("int_area_towns").pl(), dbt.ref("load_gaps").pl()
    areas = towns.filter(pl.col("area_level") != "municipality")
    return pooled_answers.one_by_one(factors, areas, dbt.ref("int_episodes").pl(), gaps)

import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_answers
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    fit, shares = dbt.ref("fit_pooled"), dbt.ref("town_shares")
    factors = inputs.fitted_factors(fit, shares, dbt.ref("calendar"))
    towns, spans = dbt.ref("int_area_towns").pl(), dbt.ref("int_pooled_spans").pl()
    groups, gaps = dbt.ref("pooled_groups").pl(), dbt.ref("load_gaps").pl()
    deaths_in = inputs.deaths_by_year(dbt.ref("int_numbered_deaths"))
    stored = towns.filter("is_stored")
    return pooled_answers.by_level(factors, stored, spans, groups, deaths_in, gaps)

import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_answers
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    calendar, coverage = dbt.ref("calendar"), dbt.ref("int_coverage")
    every_day = calendar.select("calendar_date, true as is_covered")
    factors = inputs.fitted_factors(dbt.ref("fit_pooled"), dbt.ref("town_shares"), every_day)
    towns = coverage.select("province_code as area_code, municipality_code").pl()
    return pooled_answers.by_day(factors, towns, dbt.ref("load_gaps").pl())

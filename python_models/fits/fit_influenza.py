import polars as pl

from mortality.baselines.pooled.years import MOST_YEARS
from mortality.influenza import tables
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    deaths, incidence = dbt.ref("int_influenza_days").pl(), dbt.ref("load_influenza").pl()
    curves, sizes = dbt.ref("heat_curves").pl(), dbt.ref("int_province_sizes").pl()
    temperatures = dbt.ref("int_temperatures").pl().rename({"date": "calendar_date"})
    return tables.by_day(deaths, incidence, curves, temperatures, sizes, MOST_YEARS)

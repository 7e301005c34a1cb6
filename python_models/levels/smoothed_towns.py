import polars as pl

from mortality.demography.smoothing import smoothed_rows
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    rates = dbt.ref("int_atlas_rates")
    towns = rates.filter("area_level = 'municipality' and reference_deaths > 0").pl()
    rows = smoothed_rows(towns.sort("table_number"), ["first_year", "last_year", "sex"])
    return rows.select("table_number", "sex", "mean", "variance")

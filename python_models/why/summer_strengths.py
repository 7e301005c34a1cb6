import polars as pl

from mortality.baselines.pooled.years import MOST_YEARS
from mortality.heat import spread
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    curves, days = dbt.ref("heat_curves").pl(), dbt.ref("int_weather_days").pl()
    temperatures = dbt.ref("int_temperatures").pl().rename({"date": "calendar_date"})
    counted = dbt.ref("int_province_days")
    deaths = counted.select(
        "province_code, death_date as calendar_date, observed_deaths + late_deaths as observed, "
        "expected_deaths as expected"
    ).pl()
    return spread.strengths(
        curves.filter(series=0), temperatures, days.sort("calendar_date"), deaths, MOST_YEARS
    )

import polars as pl

from mortality.baselines.pooled.years import MOST_YEARS
from mortality.heat import spread
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    curves, days = dbt.ref("heat_curves").pl(), dbt.ref("int_weather_days").pl()
    temperatures = dbt.ref("int_temperatures").pl().rename({"date": "calendar_date"})
    summers = dbt.ref("summer_strengths").pl()
    return spread.against_usual(
        curves.filter(series=0), temperatures, days.sort("calendar_date"), MOST_YEARS, summers
    )

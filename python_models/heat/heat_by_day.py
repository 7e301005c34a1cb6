import polars as pl

from mortality.heat import tables
from mortality.heat.days import Days
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    days = Days.of(dbt.ref("int_heat_calendar").pl(), dbt.ref("int_heat_days").pl())
    curves = dbt.ref("heat_curves").pl()
    return tables.by_day(days, curves.filter(series=0))

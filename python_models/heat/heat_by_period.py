import polars as pl

from mortality.heat import tables
from mortality.heat.days import Days
from mortality.settings import Settings
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    days = Days.of(dbt.ref("int_heat_calendar").pl(), dbt.ref("int_heat_days").pl())
    curves, periods = dbt.ref("heat_curves").pl(), dbt.ref("int_periods").pl()
    areas, settings = dbt.ref("int_area_provinces").pl(), dbt.ref("int_settings").pl()
    return tables.by_period(days, curves, periods, areas, Settings.of(settings))

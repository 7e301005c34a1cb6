import polars as pl

from mortality.heat.curves import fit_curves
from mortality.heat.days import Days
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    days = Days.of(dbt.ref("int_heat_calendar").pl(), dbt.ref("int_heat_days").pl())
    return fit_curves(days)

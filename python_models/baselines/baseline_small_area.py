import polars as pl

from mortality.baselines import results, small_area
from mortality.warehouse import inputs
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    prepared = inputs.for_baselines(session, dbt.ref("int_baseline_inputs"))
    return results.run(small_area, prepared)

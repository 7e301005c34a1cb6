import polars as pl

from mortality.demography.smoothing import with_limits_and_chances
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    return with_limits_and_chances(dbt.ref("int_atlas_posteriors").pl(), above=["italy", "region"])

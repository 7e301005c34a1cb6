import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_fit
from mortality.warehouse.bundles import bundle
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    prepared = inputs.baseline_inputs(
        settings=dbt.ref("int_settings"),
        groups=dbt.ref("int_baseline_groups"),
        gaps=dbt.ref("int_gaps"),
        weeks=dbt.ref("int_baseline_weeks"),
        deaths=dbt.ref("int_deaths_weekly"),
        population=dbt.ref("int_known_strata_population"),
    )
    return bundle(**pooled_fit.parts(prepared, dbt.ref("int_ordinary_daily_deaths").pl()))

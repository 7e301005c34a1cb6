import polars as pl

from mortality.baselines import small_area
from mortality.warehouse import inputs
from mortality.warehouse.baselines import results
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
        neighbours=dbt.ref("int_unit_neighbours"),
        covariates=dbt.ref("int_covariates"),
        period_weeks=dbt.ref("int_period_weeks"),
        period_deaths=dbt.ref("int_period_deaths"),
    )
    return results.fit_and_estimate(small_area, prepared)

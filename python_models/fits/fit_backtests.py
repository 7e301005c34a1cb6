import polars as pl

from mortality.baselines import negative_binomial, pooled, small_area
from mortality.warehouse import inputs
from mortality.warehouse.baselines.backtests import backtests
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    hidden = dbt.ref("int_backtest_weeks")
    prepared = inputs.baseline_inputs(
        settings=dbt.ref("int_settings"),
        groups=dbt.ref("int_baseline_groups"),
        gaps=dbt.ref("int_gaps"),
        weeks=dbt.ref("int_baseline_weeks"),
        deaths=dbt.ref("int_deaths_weekly"),
        population=dbt.ref("int_known_strata_population"),
        neighbours=dbt.ref("int_unit_neighbours"),
        covariates=dbt.ref("int_covariates"),
        backtest_weeks=hidden,
        is_needed=len(hidden) > 0,
    )
    return backtests([negative_binomial, small_area, pooled], prepared)

import numpy as np
import polars as pl

from mortality.baselines.pooled import shares
from mortality.italy.ages import ISTAT_STRATA
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    days = dbt.ref("int_ordinary_daily_deaths").pl()
    towns, deaths = dbt.ref("int_pooled_town_years").pl(), dbt.ref("int_ordinary_town_deaths").pl()
    gaps = dbt.ref("int_ordinary_town_gaps").pl()
    return shares.by_year(
        towns, deaths, np.unique(days["calendar_date"].dt.year()), gaps, ISTAT_STRATA
    )

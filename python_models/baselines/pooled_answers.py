import polars as pl

from mortality.warehouse import inputs
from mortality.warehouse.baselines import pooled_answers
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    fit, shares = dbt.ref("fit_pooled"), dbt.ref("town_shares")
    factors = inputs.fitted_factors(fit, shares, dbt.ref("int_calendar"))
    towns, spans = dbt.ref("int_area_towns").pl(), dbt.ref("int_pooled_spans").pl()
    groups, gaps = dbt.ref("int_pooled_groups").pl(), dbt.ref("load_gaps").pl()
    deaths_in = inputs.deaths_by_year(dbt.ref("int_numbered_deaths"))
    is_town, for_towns = pl.col("area_level") == "municipality", pl.col("purpose") == "towns"
    return pl.concat(
        pooled_answers.tables(
            factors, towns.filter(areas), spans.filter(asked), groups, deaths_in, gaps
        )
        for areas, asked in ((~is_town, ~for_towns), (is_town, for_towns))
    )

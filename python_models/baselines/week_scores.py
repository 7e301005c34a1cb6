import polars as pl

from mortality.stats.counts import chance_of_at_least, corrected_count, with_z_scores
from mortality.warehouse.cache import remembered
from mortality.warehouse.models import Dbt, Session


@remembered
def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    def scored(rows: pl.DataFrame) -> pl.DataFrame:
        return with_z_scores(rows).with_columns(p_value=chance_of_at_least(*corrected_count(rows)))

    weeks = dbt.ref("int_pooled_weekly")
    none = scored(weeks.limit(0).pl())
    batches = weeks.to_arrow_reader(100_000)  # to spare memory
    return pl.concat([none, *(scored(pl.DataFrame(batch)) for batch in batches)])

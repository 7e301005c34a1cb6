from mortality.stats.counts import with_z_scores
from mortality.warehouse import blocks
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="table_in_place")
    weekly = dbt.ref("int_pooled_weekly")
    rows = blocks.rows_in_blocks(weekly.filter("purpose = 'iso_week'"))
    return blocks.together(session, "iso_week_scores", map(with_z_scores, rows))

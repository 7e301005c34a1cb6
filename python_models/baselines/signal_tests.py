from mortality.stats.counts import chance_of_at_least, corrected_count, with_z_scores
from mortality.warehouse import blocks
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="table_in_place")
    weekly = dbt.ref("int_pooled_weekly")
    scored = map(with_z_scores, blocks.rows_in_blocks(weekly.filter("purpose = 'weekly'")))
    tested = (
        rows.with_columns(p_value=chance_of_at_least(*corrected_count(rows))) for rows in scored
    )
    return blocks.together(session, "signal_tests", tested)

from mortality.warehouse import blocks, inputs
from mortality.warehouse.baselines import pooled_answers
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.config(materialized="table_in_place")
    fit, shares = dbt.ref("fit_pooled"), dbt.ref("town_shares")
    factors = inputs.fitted_factors(fit, shares, dbt.ref("int_calendar"))
    towns, spans = dbt.ref("int_area_towns").pl(), dbt.ref("int_pooled_spans").pl()
    groups, gaps = dbt.ref("int_pooled_groups").pl(), dbt.ref("load_gaps").pl()
    deaths_in = inputs.deaths_by_year(dbt.ref("int_numbered_deaths"))
    answers = pooled_answers.in_blocks(factors, towns, spans, groups, deaths_in, gaps)
    return blocks.together(session, "pooled_answers", answers)

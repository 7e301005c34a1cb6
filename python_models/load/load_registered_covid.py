from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    return loading.optional_table(
        session, dbt.source("other_publishers", "registered_covid").pl(), "registered_covid"
    )

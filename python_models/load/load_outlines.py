from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    return loading.municipal_outlines(session, dbt.source("other_publishers", "outlines").pl())

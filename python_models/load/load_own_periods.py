from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    return loading.own_periods(session, dbt.source("own", "periods").pl(), dbt.ref("periods").pl())

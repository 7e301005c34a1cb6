from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    files, provinces = dbt.source("istat", "deaths").pl(), dbt.ref("provinces").pl()
    return loading.deaths(session, files, provinces, dbt.ref("municipality_changes").pl())

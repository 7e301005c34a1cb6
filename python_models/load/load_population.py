from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    files, provinces = dbt.source("istat", "population").pl(), dbt.ref("provinces").pl()
    return loading.resident_population(session, files, provinces)

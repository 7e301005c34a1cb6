from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    dbt.ref("load_deaths")  # its reader finds these on the way
    return loading.by_product(session, "deaths", "gaps")

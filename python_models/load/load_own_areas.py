from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    return loading.own_areas(
        session,
        dbt.source("own", "areas").pl(),
        towns=dbt.ref("stg_istat__municipalities").pl(),
        official=dbt.ref("int_official_names").pl(),
        listed=dbt.ref("municipalities").pl(),
        changes=dbt.ref("municipality_changes").pl(),
        provinces=dbt.ref("provinces").pl(),
    )

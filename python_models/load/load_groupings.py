from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    return loading.groupings(
        session,
        dbt.source("own", "groupings").pl(),
        towns=dbt.ref("int_town_sizes").pl(),
        listed=dbt.ref("municipalities").pl(),
        changes=dbt.ref("municipality_changes").pl(),
        provinces=dbt.ref("provinces").pl(),
    )

from mortality.warehouse import loading
from mortality.warehouse.models import Dbt, Relation, Session


def model(dbt: Dbt, session: Session) -> Relation:
    # Every reader leaves its notices, so all of them must have run.
    dbt.ref("load_deaths")
    dbt.ref("load_population")
    dbt.ref("load_births")
    dbt.ref("load_covariates")
    dbt.ref("load_registered_covid")
    dbt.ref("load_long_series")
    dbt.ref("load_temperatures")
    dbt.ref("load_influenza")
    dbt.ref("load_outlines")
    dbt.ref("load_own_areas")
    dbt.ref("load_own_periods")
    dbt.ref("load_groupings")
    return loading.by_product(session, "*", "notices")

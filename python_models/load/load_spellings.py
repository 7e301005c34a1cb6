import polars as pl

from mortality.readers.lists.spellings import official_spellings
from mortality.warehouse.models import Dbt, Session


def model(dbt: Dbt, session: Session) -> pl.DataFrame:
    return official_spellings(
        dbt.ref("stg_istat__municipalities").pl(),
        listed=dbt.ref("municipalities").pl(),
        changes=dbt.ref("municipality_changes").pl(),
        provinces=dbt.ref("provinces").pl(),
        english=dbt.ref("english_names").pl(),
        everyday=dbt.ref("other_names").pl(),
    )

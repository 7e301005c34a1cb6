"""The thresholds that SQL needs too. The Jinja macro of this name fetches them."""

import json


def shared_constants() -> str:
    from mortality.baselines.common.interface import HENRY_AGE_GROUPS  # these bring in scipy
    from mortality.baselines.pooled.shocks.process import SHARE_ERROR_KEPT
    from mortality.heat import cross_basis, curves
    from mortality.stats import counts

    return json.dumps(
        {
            "count_limits": [counts.SMALL_MEAN, counts.LARGEST_EXACT_MEAN, counts.LARGEST_EXACT_Z],
            "henrys_age_groups": list(HENRY_AGE_GROUPS),
            "share_error_kept": SHARE_ERROR_KEPT,
            "longest_lag": cross_basis.LONGEST_LAG,
            "fewest_heat_deaths": curves.FEWEST_DEATHS_FOR_A_CURVE,
            "fewest_heat_provinces": curves.FEWEST_PROVINCES_FOR_PREDICTORS,
        }
    )

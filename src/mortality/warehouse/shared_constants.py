"""The thresholds and words that SQL needs too. The Jinja macro of this name fetches them."""

import functools
import json

from mortality import confidence


@functools.cache
def shared_constants() -> str:
    from scipy import special  # slow to import, and not every dbt command needs it

    from mortality.baselines import choices
    from mortality.baselines.common.interface import HENRY_AGE_GROUPS
    from mortality.baselines.pooled.shocks.process import SHARE_ERROR_KEPT
    from mortality.heat import cross_basis, curves
    from mortality.messages import catalogue
    from mortality.stats import counts

    return json.dumps(
        {
            "level": {
                "percent": confidence.PERCENT,
                "tail": confidence.LOWER_TAIL,
                "z": confidence.Z,
            },
            "refusals": catalogue.for_macros(),
            "count_limits": [counts.SMALL_MEAN, counts.LARGEST_EXACT_MEAN, counts.LARGEST_EXACT_Z],
            "henrys_age_groups": list(HENRY_AGE_GROUPS),
            "share_error_kept": SHARE_ERROR_KEPT,
            "eurostat_years": choices.EUROSTAT_YEARS,
            "recent_years": choices.RECENT_YEARS,
            "student_t": special.stdtrit(range(1, 41), confidence.UPPER_TAIL)
            .round(6)
            .tolist(),  # by degrees of freedom
            "longest_lag": cross_basis.LONGEST_LAG,
            "fewest_heat_deaths": curves.FEWEST_DEATHS_FOR_A_CURVE,
            "fewest_heat_provinces": curves.FEWEST_PROVINCES_FOR_PREDICTORS,
        }
    )


def in_english(code: str, values: str) -> str:
    """A notice's `message`, from its code and its values as JSON."""
    from mortality.messages import Message

    return str(Message.from_json(code, values))

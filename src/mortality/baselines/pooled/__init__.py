"""This project's own baseline: each year is predicted from the ordinary years before it.

    expected = person-years × national rate, trend and season × province's level and season
               × the level of its sex and age group
    variance = expected + that of the shocks which nation, region, province and cell share

`mean` fits the first equation and `shocks` the second, `years` does so for each year, and `model`
adds them up. docs/baselines.md follows the same steps.
"""

from mortality.baselines.pooled.mean import AGE_GROUPS
from mortality.baselines.pooled.model import METHOD, plan, predict

__all__ = ["AGE_GROUPS", "METHOD", "plan", "predict"]

"""What moves deaths away from the pooled baseline besides counting noise.

Shocks act at five scopes: the nation, a sex and age group nationwide, a region, a province and a
cell. At each there is a passing part (flu, heat), which fades from week to week, and a drift,
which walks away over the years.

`process` defines them, and `sizes` estimates them from the training weeks.
"""

from mortality.baselines.pooled.shocks.process import Shock, Shocks
from mortality.baselines.pooled.shocks.sizes import estimate_shocks

__all__ = ["Shock", "Shocks", "estimate_shocks"]

"""What moves deaths away from the pooled baseline besides counting noise.

Shocks act at five scopes: the nation, a sex and age group nationwide, a region, a province and a
cell. At each there is a passing part (flu, heat), which fades from week to week, and a drift,
which walks away over the years.

`process` defines them, `sizes` reads them off the training weeks, and `variance` adds them up.
"""

from mortality.baselines.pooled.shocks.process import Shock, Shocks
from mortality.baselines.pooled.shocks.sizes import estimate_shocks
from mortality.baselines.pooled.shocks.variance import forecast_variance

__all__ = ["Shock", "Shocks", "estimate_shocks", "forecast_variance"]

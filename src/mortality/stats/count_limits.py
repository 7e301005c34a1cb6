"""The exact 95% prediction limits of a count, given the count of the reference years.

If both share one rate, then given their sum the new count is binomial. The limits are the last
values that this test does not reject, and are quantiles of a negative binomial.
"""

import numpy as np
import polars as pl
from scipy import special

from mortality.confidence import LOWER_TAIL, UPPER_TAIL
from mortality.stats.arrays import Floats, axis, long

MOST_TABULATED_DEATHS = 200  # above it, SQL's closed form gives the same limits to within one


def _quantile(probability: float, size: Floats, chance: Floats) -> Floats:
    """Of a negative binomial, without the second that importing scipy.stats takes."""
    near = np.maximum(np.rint(special.nbdtrik(probability, size, chance)), 0)
    return near + (special.betainc(size, near + 1, chance) < probability)


def prediction_limits(reference_deaths: Floats, ratio: Floats) -> tuple[Floats, Floats]:
    """`ratio` is the predicted time over the reference time. A fractional count widens both."""
    fewest, most, chance = np.floor(reference_deaths), np.ceil(reference_deaths), 1 / (1 + ratio)
    lower = np.where(fewest > 0, _quantile(LOWER_TAIL, np.maximum(fewest, 1), chance), 0)
    return lower, np.maximum(_quantile(UPPER_TAIL, most + 1, chance), 1)


def tabulated_limits(designs: pl.DataFrame) -> pl.DataFrame:
    """For each row's `years` and `repeats`. An odd number of `half_deaths` is any fraction."""
    half_deaths = np.arange(2 * MOST_TABULATED_DEATHS + 1)
    ratio = (designs["repeats"] / designs["years"]).to_numpy()[:, None]
    lower, upper = prediction_limits(half_deaths / 2, ratio)
    return long([designs, axis("half_deaths", half_deaths)], fewest=lower, most=upper)

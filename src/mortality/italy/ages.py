"""The sexes, and the 22 age classes: 0, 1-4, 5-9, ... 95-99 and 100+."""

import numpy as np

from mortality.stats.arrays import axis

AGE_FROM = np.array([0, 1, *range(5, 101, 5)])
SEXES = ("male", "female")
STRATA = (axis("sex", SEXES), axis("age_from", AGE_FROM))

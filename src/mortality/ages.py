"""The 22 age classes: 0, 1-4, 5-9, ... 95-99 and 100+."""

import numpy as np

AGE_FROM = np.array([0, 1, *range(5, 101, 5)])
SEXES = ("male", "female")

"""The level of every interval. SQL has it as `confidence()`, and the catalogue as `$level`."""

from statistics import NormalDist

PERCENT = 95
LEVEL = PERCENT / 100
LOWER_TAIL = (100 - PERCENT) / 200
UPPER_TAIL = 1 - LOWER_TAIL
Z = round(NormalDist().inv_cdf(UPPER_TAIL), 6)

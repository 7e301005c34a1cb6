"""Let the population move through the year, by what was known on 1 January.

Holding it still while rates fall would make the expectation jump at every New Year.
"""

import numpy as np

from mortality.stats.arrays import Floats, Integers

RECENT_YEARS = 3


def yearly_growth(people: Floats, in_last_age: Floats, ordinary_years: Integers) -> Floats:
    """The change [area, sex, class, year] that is expected by the next 1 January.

    Those in a class's last year of age move up. Then each class keeps the share that it kept
    nationally in the latest `ordinary_years`, which stands for deaths, births and migration.
    """
    aged = people.copy()
    aged[:, :, 1:] += in_last_age[:, :, :-1] - in_last_age[:, :, 1:]  # newborns refill class 0
    years = ordinary_years[-RECENT_YEARS:]
    if len(years) == 0:
        return np.zeros_like(people)
    before, after = aged[..., years].sum(axis=(0, 3)), people[..., years + 1].sum(axis=(0, 3))
    kept = np.divide(after, before, out=np.ones_like(after), where=before > 0)
    return np.maximum(aged * kept[..., None], 0) * (people > 0) - people

"""Abridged life tables, their uncertainty and Arriaga's decomposition.

Age classes run along the last axis. Any axes before it are separate tables.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from mortality.stats import sampling
from mortality.stats.arrays import Flags, Floats, Integers

# Andreev and Kingkade's a0, as corners of a line in m0, and Coale and Demeny's rule for ages 1-4.
_A0_LIMITS = {"male": (0.0230, 0.08307), "female": (0.01724, 0.06891)}
_A0_LINES = {
    "male": ((0.14929, -1.99545), (0.02832, 3.26021), (0.29915, 0)),
    "female": ((0.14903, -2.05527), (0.04667, 3.88089), (0.31411, 0)),
}
_A1_LINES = {"male": (1.651, -2.816), "female": (1.522, -1.518)}
_A1_HIGHEST_M0 = 0.107

# The usual q passes 1 once a × m does. Capping a at this over m leaves five-year classes alone
# up to m = 0.3, and beyond it keeps q below 1, rising and continuous.
MAX_A_TIMES_M = 0.75


def _quotient(numerator: ArrayLike, denominator: ArrayLike, otherwise: float = 0) -> Floats:
    top, bottom = np.broadcast_arrays(np.asarray(numerator, float), np.asarray(denominator, float))
    return np.divide(top, bottom, out=np.full(top.shape, float(otherwise)), where=bottom > 0)


def years_lived_by_dying(ages: Integers, infant_rate: Floats, sex: str) -> Floats:
    """The usual a of each class: rules for ages 0 and 1-4, and half the width for the others."""
    lived = np.empty((*np.shape(infant_rate), len(ages)))
    lived[...] = np.diff(ages, append=ages[-1]) / 2
    if list(ages[:2]) == [0, 1]:
        line = np.array(_A0_LINES[sex])[np.searchsorted(_A0_LIMITS[sex], infant_rate, "right")]
        lived[..., 0] = line[..., 0] + line[..., 1] * infant_rate
    if list(ages[:3]) == [0, 1, 5]:
        intercept, slope = _A1_LINES[sex]
        lived[..., 1] = intercept + slope * np.minimum(infant_rate, _A1_HIGHEST_M0)
    return lived


@dataclass(frozen=True)
class LifeTable:
    """Tables with a radix of 1. Classes after a table's open one hold zeros."""

    ages: Integers
    open_class: Integers
    deaths: Floats
    person_years: Floats
    death_rate: Floats
    years_lived_by_dying: Floats
    death_probability: Floats
    survivors: Floats
    life_expectancy: Floats

    @property
    def widths(self) -> Integers:
        return np.diff(self.ages, append=self.ages[-1])

    @property
    def is_open(self) -> Flags:
        return np.arange(len(self.ages)) == self.open_class[..., None]


def _sum_from_the_top(values: Floats) -> Floats:
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def _open_class(ages: Integers, deaths: Floats, person_years: Floats, open_age: int) -> Integers:
    """The highest class that has deaths and exposure above it, and exposure in all below."""
    has_rate = (_sum_from_the_top(deaths) > 0) & (_sum_from_the_top(person_years) > 0)
    is_empty = person_years <= 0
    all_below_exposed: Flags = np.cumsum(is_empty, axis=-1) - is_empty == 0
    return np.maximum((has_rate & all_below_exposed & (ages <= open_age)).sum(axis=-1) - 1, 0)


def life_table(
    deaths: ArrayLike,
    person_years: ArrayLike,
    ages: ArrayLike,
    *,
    sex: str = "male",
    lived_by_dying: ArrayLike | None = None,
    open_age: int = 95,
) -> LifeTable:
    """Build tables from deaths and exposure. A table with no deaths at all has NaN for e.

    `lived_by_dying` overrides the a of each class; `sex` matters only without it.
    """
    deaths, person_years = np.asarray(deaths, float), np.asarray(person_years, float)
    ages = np.asarray(ages)
    open_class = _open_class(ages, deaths, person_years, open_age)
    position = np.arange(len(ages)) - open_class[..., None]
    deaths, person_years = (
        np.select([position < 0, position == 0], [values, _sum_from_the_top(values)])
        for values in (deaths, person_years)
    )
    rate = _quotient(deaths, person_years)
    if lived_by_dying is None:
        lived_by_dying = years_lived_by_dying(ages, rate[..., 0], sex)
    lived = np.minimum(lived_by_dying, _quotient(MAX_A_TIMES_M, rate, np.inf))
    widths = np.diff(ages, append=ages[-1])
    probability = np.where(position < 0, widths * rate / (1 + (widths - lived) * rate), 1)
    lived = np.select([position < 0, position == 0], [lived, _quotient(1, rate, np.nan)])

    survivors = np.ones_like(rate)
    survivors[..., 1:] = np.cumprod(1 - probability[..., :-1], axis=-1)
    expectancy, later = np.empty_like(rate), np.zeros(rate.shape[:-1])
    for k in reversed(range(len(ages))):
        dying = probability[..., k]
        expectancy[..., k] = later = dying * lived[..., k] + (1 - dying) * (widths[k] + later)
    return LifeTable(
        ages, open_class, deaths, person_years, rate, lived, probability, survivors, expectancy
    )


def chiang_standard_error(table: LifeTable, *, with_open_class: bool = True) -> Floats:
    """Of e at each age, from var(q) = q²(1 − q)/D, and l²/(D m²) in the open class."""
    dying, later = table.death_probability, np.roll(table.life_expectancy, -1, axis=-1)
    years_ahead = table.survivors * (table.widths - table.years_lived_by_dying + later)
    terms = years_ahead**2 * _quotient(dying**2 * (1 - dying), table.deaths)
    if with_open_class:
        terms += table.is_open * _quotient(table.survivors**2, table.deaths * table.death_rate**2)
    return _quotient(np.sqrt(_sum_from_the_top(terms)), table.survivors)


def bootstrap(
    table: LifeTable, *, at_ages: ArrayLike, draws: int, rng: np.random.Generator
) -> Floats:
    """Life expectancy [..., age, draw] with each class's deaths drawn from a binomial.

    Trials are D / q rather than the population, which keeps a season's interval right.
    """
    wanted = list(np.searchsorted(table.ages, at_ages))
    trials = np.maximum(np.round(_quotient(table.deaths, table.death_probability)), 1)
    shape = (*table.open_class.shape, draws)
    result = np.empty((*shape[:-1], len(wanted), draws), dtype=np.float32)
    later = np.zeros(shape, dtype=np.float32)
    for k in reversed(range(len(table.ages))):
        dying = sampling.binomial(trials[..., k], table.death_probability[..., k], draws, rng)
        dying /= trials[..., k, None].astype(np.float32)
        later += np.float32(table.widths[k])
        later += dying * (table.years_lived_by_dying[..., k, None].astype(np.float32) - later)
        if k in wanted:
            result[..., wanted.index(k), :] = later
    return result


def arriaga(
    survivors_before: Floats,
    expectancy_before: Floats,
    survivors_after: Floats,
    expectancy_after: Floats,
) -> Floats:
    """Each class's part of the change in life expectancy at birth. The parts add up to it.

    Where one table closes earlier than the other, its open class takes all the ages above.
    """

    def of_next_class(values: Floats) -> Floats:
        return np.concatenate([values[..., 1:], np.zeros_like(values[..., :1])], axis=-1)

    # Arriaga's direct and indirect effects come to l1 (e2 − e1) less the same of the next class.
    from_here_up = survivors_before / survivors_before[..., :1]
    from_here_up = from_here_up * (expectancy_after - expectancy_before) * (survivors_after > 0)
    return from_here_up - of_next_class(from_here_up)

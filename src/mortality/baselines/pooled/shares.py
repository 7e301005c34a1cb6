"""Each town's share of its province's expected deaths, from its own earlier years."""

from dataclasses import dataclass

import numpy as np

from mortality.arrays import Floats, Integers

# docs/baselines.md lists these, and how they were chosen.
HALF_LIFE_YEARS = 3
STRATUM_SD = 0.15  # of a town's share in one sex and age group, around its share of all deaths
TREND_SD = 0.005  # of a town's share, a year
DRIFT_SD = 0.01  # of a town's share, over a year
UNSEEN_DEATHS = 0.5  # keeps a village that had no death from being expected never to have one


@dataclass(frozen=True)
class Shares:
    """Each is [town, stratum]. The variances are relative, and hold for a whole year."""

    share: Floats
    town_variance: Floats  # of the error that all of a town's strata have in common
    own_variance: Floats


def town_shares(deaths: Floats, years_before: Integers, units: Integers) -> Shares:
    """From ordinary deaths [town, stratum, year]. Shares add up to 1 over the towns of a unit."""

    def of_unit(values: Floats) -> Floats:
        totals = np.zeros((units.max() + 1, *values.shape[1:]))
        np.add.at(totals, units, values)
        return totals[units]

    weights, by_year = 0.5 ** (years_before / HALF_LIFE_YEARS), deaths.sum(axis=(0, 1)) + 1e-9
    horizon = np.average(years_before, weights=weights * by_year)
    # Scaled so that a weighted sum has the variance of a plain count of its size.
    had = deaths @ (weights * (weights @ by_year) / (weights**2 @ by_year))
    total = had.sum(axis=1, keepdims=True) + UNSEEN_DEATHS

    # A stratum is pulled towards what the town's total and its province's ages suggest.
    overall, prior = total / of_unit(total), STRATUM_SD**-2
    suggested = overall * of_unit(had)
    share = overall * (had + prior) / (suggested + prior)
    for _ in range(3):  # the pull must not change the town's total, which is known far better
        share /= of_unit(share)
        share *= total / (share * (of_unit(had) + 1e-9)).sum(axis=1, keepdims=True)

    # Some towns gain on their province year after year, as suburbs do on their city.
    usual = np.einsum("ts,tsy->ty", share, of_unit(deaths))
    since = horizon - years_before
    slope = (deaths.sum(axis=1) - usual) @ (weights * since)
    slope /= usual @ (weights * since**2) + TREND_SD**-2
    share *= np.exp(slope * horizon)[:, None]

    borrowed = prior / (suggested + prior)
    town_variance = borrowed / total + DRIFT_SD**2 * horizon
    return Shares(share / of_unit(share), town_variance, 1 / (suggested + prior))

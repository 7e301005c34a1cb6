"""Each town's share of its province's expected deaths, from its own earlier years."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mortality.ages import STRATA
from mortality.arrays import Floats, Integers, axis, dense, long
from mortality.baselines.pooled.factors import GROUPS
from mortality.baselines.pooled.totals import adder
from mortality.baselines.pooled.years import MOST_YEARS

# docs/baselines.md lists these, and how they were chosen.
HALF_LIFE_YEARS = 3
STRATUM_SD = 0.15  # of a town's share in one sex and age group, around its share of all deaths
TREND_SD = 0.005  # of a town's share, a year
DRIFT_SD = 0.01  # of a town's share, over a year
UNSEEN_DEATHS = 0.5  # keeps a village that had no death from being expected never to have one
SCHEMA = pl.Schema(
    dict.fromkeys(["municipality_code", "unit_code", "sex", "age_group"], pl.Categorical())
    | dict.fromkeys(["share", "town_variance", "own_variance"], pl.Float64)
    | {"year": pl.Int32}
)


@dataclass(frozen=True)
class Shares:
    """Each is [town, stratum]. The variances are relative, and hold for a whole year."""

    share: Floats
    town_variance: Floats  # of the error that all of a town's strata have in common
    own_variance: Floats


def town_shares(deaths: Floats, years_before: Integers, units: Integers) -> Shares:
    """From ordinary deaths [town, stratum, year]. Shares add up to 1 over the towns of a unit."""

    to_unit = adder(units, units.max() + 1)

    def of_unit(values: Floats) -> Floats:
        return (to_unit @ values.reshape(len(units), -1))[units].reshape(values.shape)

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


def by_year(towns: pl.DataFrame, town_deaths: pl.DataFrame, known: Integers) -> pl.DataFrame:
    """The towns' part of `Factors`, from ordinary deaths in the `known` years.

    `towns` has municipality_code, unit_code and the `years` for which each needs a share.
    `town_deaths` has municipality_code, year, sex, age_group and deaths.
    """
    frames, towns = [pl.DataFrame(schema=SCHEMA)], towns.sort("municipality_code")
    axes = [towns.select("municipality_code"), STRATA[0], GROUPS, axis("year", known)]
    deaths = dense(town_deaths, axes, "deaths")
    for year in sorted(set(towns["years"].explode().drop_nulls())):
        is_served, used = towns["years"].list.contains(year), np.flatnonzero(known < year)
        served, used = towns.filter(is_served).drop("years"), used[-MOST_YEARS:]
        own = deaths[..., used][is_served.to_numpy()].reshape(served.height, -1, len(used))
        units = np.unique(served["unit_code"], return_inverse=True)[1]
        shares = vars(town_shares(own, year - known[used], units))
        labels = [one.cast({pl.String: pl.Categorical}) for one in (served, STRATA[0], GROUPS)]
        rows = long(labels, **{name: x.reshape(served.height, 2, -1) for name, x in shares.items()})
        frames.append(rows.with_columns(year=year).select(SCHEMA.names()))
    return pl.concat(frames)

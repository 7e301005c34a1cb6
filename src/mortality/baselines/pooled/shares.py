"""Each town's share of its province's expected deaths, from its own earlier years.

A town with many deaths for its people is old and emptying, and loses share year after year. A
young suburb gains it. So a town's trend is pulled towards that of towns with its death rate.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from mortality.baselines.pooled.mean import age_groups
from mortality.baselines.pooled.places import adder
from mortality.baselines.pooled.years import MOST_YEARS
from mortality.stats.arrays import Floats, Integers, axis, dense, long
from mortality.stats.strata import ABRIDGED, Strata

# docs/baselines.md lists these, and how they were chosen.
HALF_LIFE_YEARS = 4
STRATUM_SD = 0.15  # of a town's share in one sex and age group, around its share of all deaths
RATE_SD = 0.25  # of the log of a town's crude death rate, around its province's
WIDEST_RATE_SD = 0.4  # past it, the people that were given are not those of these deaths
CONVERGENCE = 0.025  # the part of that log by which its share falls each year
TREND_SD = 0.005  # of a town's share, a year, around that
DRIFT_SD = 0.015  # of the share of a town with 100 deaths a year, over a year
DRIFT_POWER = -0.1  # of its size
LIKE_SD = 0.012  # of the drift that all the smallest towns share, over a year
SMALL_TOWN_DEATHS, SMALL_TOWN_PEOPLE = 25, 2000  # a town that is half as small as can be
UNSEEN_DEATHS = 0.5  # keeps a village that had no death from being expected never to have one
SCHEMA = pl.Schema(
    dict.fromkeys(["municipality_code", "unit_code", "sex", "age_group"], pl.Categorical())
    | dict.fromkeys(["share", "town_variance", "own_variance", "like_error"], pl.Float64)
    | {"year": pl.Int32}
)


@dataclass(frozen=True)
class Shares:
    """Each is [town, stratum]. The variances are relative, and hold for a whole year."""

    share: Floats
    town_variance: Floats  # of the error that all of a town's strata have in common
    own_variance: Floats
    like_error: Floats = field(default_factory=lambda: np.zeros(1))  # signed, and shared by all


def _relative_rates(
    total: Floats, people: Floats, of_unit: Callable[[Floats], Floats]
) -> tuple[Floats, Floats]:
    """The log of each town's deaths a head against its unit's, as counted and as it probably is.

    A village's few deaths say little, so its rate is pulled towards that of towns of its size.
    Both are zero where the people are not known.
    """
    is_listed = np.nan_to_num(people) > 0
    observed, people = total * is_listed + 1e-9, np.where(is_listed, people, 1e-9)
    at_units_rate = people * of_unit(observed) / of_unit(people)
    rates = np.log(observed / at_units_rate) * is_listed
    is_listed &= of_unit(observed * rates**2 - is_listed) / of_unit(observed) < WIDEST_RATE_SD**2
    size = 1 / (1 + people / SMALL_TOWN_PEOPLE)
    size -= of_unit(at_units_rate * size) / of_unit(at_units_rate)
    slope = of_unit((observed - at_units_rate) * size) / (of_unit(observed * size**2) + 1)
    trust = total / (total + RATE_SD**-2)
    return rates * is_listed, (trust * rates + (1 - trust) * slope * size) * is_listed


def town_shares(
    deaths: Floats,
    years_before: Integers,
    units: Integers,
    people: Floats | None = None,
    reported: Floats | None = None,
) -> Shares:
    """From ordinary deaths [town, stratum, year]. Shares add up to 1 over the towns of a unit.

    `people` is [town], with NaN for unknown. `reported` is [town, year]: how much of `deaths` was
    counted rather than filled in.
    """
    to_unit = adder(units, units.max() + 1)

    def of_unit(values: Floats) -> Floats:
        return (to_unit @ values.reshape(len(units), -1))[units].reshape(values.shape)

    weights, by_year = 0.5 ** (years_before / HALF_LIFE_YEARS), deaths.sum(axis=(0, 1)) + 1e-9
    horizon = np.average(years_before, weights=weights * by_year)
    # Scaled so that a weighted sum has the variance of a plain count of its size.
    scaled = weights * (weights @ by_year) / (weights**2 @ by_year)
    observed, years = deaths @ scaled, scaled @ by_year / by_year.max()
    counted = observed.sum(axis=1) + UNSEEN_DEATHS
    known = 1 if reported is None else reported @ (scaled * by_year) / (scaled @ by_year)

    people = np.full(len(units), np.nan) if people is None else people
    rates, smoothed_rates = _relative_rates(counted, people, of_unit)
    total = (counted * np.exp(smoothed_rates - rates))[:, None]

    # A stratum is pulled towards what the town's total and its province's ages suggest.
    overall, prior = total / of_unit(total), STRATUM_SD**-2
    prior_mean = overall * of_unit(observed)
    share = overall * (observed + prior) / (prior_mean + prior)
    for _ in range(3):  # the pull must not change the town's total, which is known far better
        share /= of_unit(share)
        share *= total / (share * (of_unit(observed) + 1e-9)).sum(axis=1, keepdims=True)

    # Some towns gain on their province year after year, as suburbs do on their city.
    expected = np.einsum("ts,tsy->ty", share, of_unit(deaths))
    since = horizon - years_before
    slope = (deaths.sum(axis=1) - expected) @ (weights * since)
    slope -= CONVERGENCE * np.clip(smoothed_rates, -1, 1) / TREND_SD**2
    slope /= expected @ (weights * since**2) + TREND_SD**-2
    share *= np.exp(slope * horizon)[:, None]
    share /= of_unit(share)

    a_year, borrowed = total / years, prior / (prior_mean + prior)
    drift = DRIFT_SD * (np.maximum(a_year, 5) / 100) ** DRIFT_POWER
    evidence = counted * known + UNSEEN_DEATHS * (1 - known) + RATE_SD**-2 * (rates != 0)
    smallness = 1 / (1 + a_year / SMALL_TOWN_DEATHS)
    return Shares(
        share=share,
        town_variance=borrowed / evidence[:, None] + drift**2 * horizon,
        own_variance=1 / (prior_mean + prior),
        like_error=LIKE_SD * np.sqrt(horizon) * (smallness - of_unit(share * smallness)),
    )


def _filled(deaths: Floats, reported: Floats, sizes: Floats, units: Integers) -> Floats:
    """What a town lacks of a year follows the other towns of its unit, at its own usual size."""
    to_unit = adder(units, units.max() + 1)
    observed = (to_unit @ deaths.reshape(len(units), -1)).reshape(-1, *deaths.shape[1:])
    course = observed / np.maximum(to_unit @ (reported * sizes[:, None]), 1e-9)[:, None]
    return deaths + ((1 - reported) * sizes[:, None])[:, None] * course[units]


def by_year(
    towns: pl.DataFrame,
    town_deaths: pl.DataFrame,
    known: Integers,
    gaps: pl.DataFrame | None = None,
    strata: Strata = ABRIDGED,
) -> pl.DataFrame:
    """The towns' part of `Factors`, from ordinary deaths in the `known` years.

    `towns` has municipality_code, unit_code and the `years` for which each needs a share, and may
    have their population. `town_deaths` has municipality_code, year, sex, age_group and deaths.
    `gaps` has municipality_code, year and share_missing, and needs the towns' deaths_a_year.
    """
    frames, towns = [pl.DataFrame(schema=SCHEMA)], towns.sort("municipality_code")
    cells = strata.axes[0], axis("age_group", age_groups(strata))
    axes = [towns.select("municipality_code"), *cells, axis("year", known)]
    deaths = dense(town_deaths, axes, "deaths").reshape(
        towns.height, cells[0].height * cells[1].height, len(known)
    )
    units = np.unique(towns["unit_code"], return_inverse=True)[1]
    reported = np.ones((towns.height, len(known)))
    if gaps is not None and gaps.height and towns.height:
        reported -= dense(gaps, [axes[0], axes[3]], "share_missing")
        deaths = _filled(deaths, reported, towns["deaths_a_year"].to_numpy(), units)
    people = (
        towns["population"].to_numpy() if "population" in towns else np.full(len(units), np.nan)
    )
    for year in sorted(set(towns["years"].explode().drop_nulls())):
        served = towns["years"].list.contains(year).to_numpy()
        used = np.flatnonzero(known < year)[-MOST_YEARS:]
        own = deaths[..., used][served], year - known[used], units[served], people[served]
        shares = vars(town_shares(*own, reported[served][:, used]))
        keys = towns.filter(served).select("municipality_code", "unit_code")
        labels = [one.cast({pl.String: pl.Categorical}) for one in (keys, *cells)]
        rows = long(
            labels,
            **{name: x.reshape(keys.height, cells[0].height, -1) for name, x in shares.items()},
        )
        frames.append(rows.with_columns(year=year).select(SCHEMA.names()))
    return pl.concat(frames)

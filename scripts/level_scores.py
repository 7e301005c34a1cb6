"""How well the atlas's smoothed ratios and life expectancy do, on real towns and by simulation."""

from pathlib import Path

import numpy as np
import polars as pl
from scipy import special, stats

from mortality.demography.life_table import chiang_standard_error, life_table
from mortality.demography.smoothing import Posterior, smooth
from mortality.stats.arrays import Floats

SIZES = (5_000, 10_000, 25_000, 50_000, 100_000, 1_000_000)


def real_towns(reference: Path) -> pl.DataFrame:
    """Their deaths of 2015 to 2019, and those that Italy's rates would give."""
    towns = pl.read_csv(
        reference / "town_ratios.csv", schema_overrides={"municipality_code": pl.String}
    )
    return towns.with_columns(parent=pl.col("municipality_code").str.head(3).rank("dense") - 1)


def _deviance(observed: Floats, expected: Floats) -> float:
    expected = np.maximum(expected, 0.1)  # as in the backtests
    return float(2 * np.mean(special.xlogy(observed, observed / expected) - observed + expected))


def _covered(found: Posterior, reference: Floats, observed: Floats) -> float:
    lower, upper = stats.nbinom.interval(0.95, found.shape, found.rate / (found.rate + reference))
    return float(np.mean((lower <= observed) & (observed <= upper)))


def halves(towns: pl.DataFrame, seed: int = 1) -> dict[str, float]:
    """Each town's deaths are dealt into two halves. One is fitted, and the other predicted."""
    deaths, parent = towns["deaths"].to_numpy(), towns["parent"].to_numpy()
    reference = towns["reference_deaths"].to_numpy() / 2
    seen = np.random.default_rng(seed).binomial(deaths, 0.5).astype(float)
    hidden, found = deaths - seen, smooth(seen, reference, parent)
    province = np.bincount(parent, seen) / np.bincount(parent, reference)
    return {
        "italy": _deviance(hidden, reference),
        "plain": _deviance(hidden, seen),
        "province": _deviance(hidden, reference * province[parent]),
        "smoothed": _deviance(hidden, reference * found.mean),
        "covered": _covered(found, reference, hidden),
    }


def simulated(classes: pl.DataFrame, sex: str, size: int, open_age: int) -> tuple[float, float]:
    """The bias and coverage of life expectancy in areas of `size` person-years that have the
    ages and rates of `classes`. Both their people and their deaths vary by chance."""
    ages, deaths, lived = classes["age_from", "deaths", "person_years"].to_numpy().T
    ages, rng = ages.astype(int), np.random.default_rng(size)
    truth = life_table(deaths, lived, ages, sex=sex).life_expectancy[0]
    exposure = rng.multinomial(size, lived / lived.sum(), 10_000)
    drawn = rng.poisson(exposure * deaths / lived)
    table = life_table(drawn, exposure, ages, sex=sex, open_age=open_age)
    error = table.life_expectancy[:, 0] - truth
    is_covered = np.abs(error) <= 1.959964 * chiang_standard_error(table)[:, 0]
    return float(error.mean()), float(is_covered.mean())

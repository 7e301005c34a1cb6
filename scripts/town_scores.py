"""How well `pooled` shares a province's deaths among its real towns, in 2023 to 2025.

The real counts are totals over several years, so they are dealt at random to years, sexes and ages.
Each year is predicted from those before it. The province's own total is taken as known, so that
only the shares are scored.
"""

from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

from mortality.baselines.pooled import shares
from mortality.baselines.pooled.factors import Factors, class_axis
from mortality.baselines.pooled.mean import AGE_GROUPS
from mortality.baselines.pooled.shocks.process import SCOPES
from mortality.baselines.pooled.totals import Expectation
from mortality.stats import counts
from mortality.stats.arrays import axis, long
from mortality.stats.strata import Strata
from mortality.system import paths

STRATA = Strata(tuple(AGE_GROUPS.values()))  # each age group is one class
SEXES, GROUPS = STRATA.axes[0], axis("age_group", AGE_GROUPS)
LEARNED = np.array([2015, 2016, 2017, 2018, 2019, 2023, 2024, 2025])
SPANS = {"2025": [2025], "2023 to 2025": [2023, 2024, 2025]}
BY_STRATUM = np.array([[45, 56, 114, 184, 80], [26, 32, 79, 205, 179]]) / 1000  # Italy's, roughly
VILLAGE_PEOPLE = 1500
CODE = {"municipality_code": pl.String}


def _towns(file: Path) -> pl.DataFrame:
    listed = pl.read_csv(paths.project_dir() / "seeds/municipalities.csv", schema_overrides=CODE)
    towns = pl.read_csv(file, schema_overrides=CODE).join(listed, list(CODE), "left")
    return towns.sort("municipality_code").with_columns(
        pl.col("population").cast(pl.Float64),
        unit_code=pl.col("municipality_code").str.head(3),
        years=[2023, 2024, 2025],
        is_village=pl.col("population_2025") < VILLAGE_PEOPLE,
    )


def _yearly(towns: pl.DataFrame, rng: np.random.Generator) -> np.ndarray:
    """[town, year of LEARNED]"""
    last = towns["deaths_2025"].to_numpy()
    before_last = np.maximum(towns["deaths_2023_2025"].to_numpy() - last, 0)
    early = rng.multinomial(towns["deaths_2015_2019"].to_numpy(), [0.2] * 5)
    return np.column_stack([early, rng.multinomial(before_last, [0.5] * 2), last])


def _factors(towns: pl.DataFrame, deaths: np.ndarray, rng: np.random.Generator) -> Factors:
    """With one day in each year, on which a province expects just the deaths that it had."""
    codes, every_year = towns.select(*CODE), axis("year", LEARNED)
    dealt = rng.multinomial(deaths, BY_STRATUM.ravel()).reshape(*deaths.shape, *BY_STRATUM.shape)
    rows = long([codes, every_year, SEXES, GROUPS], deaths=dealt)
    totals = long([towns.select("unit_code"), every_year], people=deaths)
    totals = totals.group_by("unit_code", "year").sum().filter(pl.col("year") >= 2023)
    days = totals.select("year").unique().with_columns(week=1, deaths_a_day=1.0)
    rates = long([SEXES, class_axis(STRATA)], rate=BY_STRATUM)
    zeros = dict.fromkeys(["growth", "level_variance", "class_variance", "sensitivity"], 0.0)
    return Factors(
        rates=rates.join(days, how="cross"),
        weeks=totals.with_columns(week=1, factor=1.0, share_of_year=0.0),
        people=totals.join(rates, how="cross").with_columns(
            **zeros, level=1.0, region_code="unit_code"
        ),
        covariances=days.clear().with_columns(
            **dict.fromkeys(SCOPES, 0.0), earlier_year="year", earlier_week="week"
        ),
        days=days.with_columns(calendar_date=date(2023, 1, 1), years_learned=pl.col("year") - 2018),
        towns=shares.by_year(towns, rows, LEARNED),
    )


def predictions(file: Path, seed: int = 1) -> pl.DataFrame:
    """One row for each span and town, and for each province's villages taken together."""
    towns, rng = _towns(file), np.random.default_rng(seed)
    deaths = _yearly(towns, rng)
    factors = _factors(towns, deaths, rng)
    towns = towns.with_columns(
        observed=np.column_stack([deaths[:, -1], deaths[:, -3:].sum(axis=1)])
    )
    kind = pl.when("is_village").then(pl.lit("village")).otherwise(pl.lit("town"))
    members = pl.concat(
        [
            towns.with_columns(kind=kind, name="municipality_code"),
            towns.filter("is_village").with_columns(kind=pl.lit("villages"), name="unit_code"),
        ]
    ).with_columns(place=pl.col("name").rank("dense") - 1)
    places = members.unique("place").sort("place").select("kind", "unit_code", "population_2025")
    observed = np.zeros((places.height, len(SPANS)))
    np.add.at(observed, members["place"].to_numpy(), members["observed"].to_numpy())
    spans = pl.DataFrame({"span": range(len(SPANS)), "year": SPANS.values()}).explode("year")
    expectation = Expectation(factors, members.select("place", *CODE))
    everybody = np.ones((1, *STRATA.shape))
    mean, shocks = expectation.totals(everybody, spans.with_columns(week=1, days=1.0))
    figures = counts.intervals(mean[:, 0], shocks[:, 0])
    rows = long([places, axis("span", SPANS)], observed=observed, expected=mean[:, 0], **figures)
    return rows.with_columns(
        is_covered=pl.col("observed").is_between("predicted_lower", "predicted_upper"),
        is_tuned_on=pl.col("unit_code").cast(pl.Int32) % 4 == 1,
    )


def scores(rows: pl.DataFrame, *by: str) -> pl.DataFrame:
    error = pl.col("expected") / pl.col("observed") - 1
    return (
        rows.group_by(*by, "kind", "span")
        .agg(
            pl.len(),
            covered=pl.col("is_covered").mean(),
            bias=pl.col("expected").sum() / pl.col("observed").sum() - 1,
            mean_error=error.filter(pl.col("observed") > 0).mean(),
        )
        .sort(*by, "kind", "span")
    )

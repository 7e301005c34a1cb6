"""How many deaths a release still lacks, learnt from how past releases were revised.

A frame of revisions has one row per release and stretch of days: `release` and `last_day` (dates),
`days_before_from` and `days_before_to` (0 is the last day), `first_deaths` and `later_deaths`.
"""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np
import polars as pl
from numpy.typing import NDArray
from scipy.optimize import isotonic_regression
from scipy.stats import norm

HALF_LIFE_DAYS = 365  # a whole year, so that the releases of no one season dominate
LOST_DAY = 1 / 12  # a week that lacks a whole day grows by a sixth; this is halfway there
WINDOWS = (7, 28, 84)  # the last 1, 4 and 12 weeks: what people ask of a new release
LEVEL = 0.95
Z = float(norm.ppf((1 + LEVEL) / 2))
DECIMALS = 6


@dataclass(frozen=True)
class Curve:
    share_to_come: NDArray[np.float64]  # by days before the end; zero from its last element on
    relative_sd: float


def revisions(weekly: pl.DataFrame, recent: pl.DataFrame) -> pl.DataFrame:
    """Join the releases known by week to those known by stretch of days."""
    days_before = (pl.col("last_week_end") - pl.col("week_end")).dt.total_days()
    stretches = weekly.select(
        "release",
        last_day="last_week_end",
        days_before_from=days_before,
        days_before_to=days_before + 6,
        first_deaths="first_deaths",
        later_deaths="final_deaths",
    )
    both = pl.concat([stretches, recent.select(stretches.columns)])
    return both.sort("release", "days_before_from")


def release_end() -> pl.Expr:
    # In weekly counts, a file to 31 December ends on a Sunday up to six days either side.
    shifted = pl.col("last_day") + timedelta(days=6)
    is_year_end = (shifted.dt.ordinal_day() <= 12) | (shifted.dt.strftime("%m%d") == "1231")
    return pl.when(is_year_end).then(pl.lit("year_end")).otherwise(pl.lit("mid_year"))


def fit_curve(past: pl.DataFrame) -> Curve:
    """The curve of releases of one kind."""
    age = (pl.col("release").max() - pl.col("release")).dt.total_days()
    weighted = past.with_columns(weight=0.5 ** (age / HALF_LIFE_DAYS))
    shares = _daily_shares(_weekly_shares(weighted))
    return Curve(shares, _relative_sd(weighted, shares))


def curve_table(past: pl.DataFrame) -> pl.DataFrame:
    """The rows of the seed."""
    tables = []
    for (kind,), releases in past.group_by(release_end()):
        curve = fit_curve(releases)
        table = pl.DataFrame({"share_to_come": curve.share_to_come}).select(
            release_end=pl.lit(kind),
            days_before_end=pl.int_range(pl.len()),
            share_to_come="share_to_come",
            relative_sd=pl.lit(round(curve.relative_sd, 3)),
        )
        tables.append(table)
    return pl.concat(tables).sort("release_end", "days_before_end")


def backtest(
    past: pl.DataFrame, *, windows: tuple[int, ...], gap_days: int = 0, min_releases: int = 3
) -> pl.DataFrame:
    """Correct each release by those of its kind that came out over `gap_days` before it.

    One row per release and window of last days. Errors are shares of the later count.
    """
    past = past.with_columns(release_end=release_end())
    rows = []
    for (kind, release), unseen in past.group_by("release_end", "release", maintain_order=True):
        earlier = past.filter(
            pl.col("release_end") == kind, pl.col("release") < release - timedelta(days=gap_days)
        )
        if earlier["release"].n_unique() >= min_releases:
            curve = fit_curve(earlier)
            totals = _window_totals(unseen, curve.share_to_come, windows)
            rows.append(totals.with_columns(release_end=pl.lit(kind), sd=curve.relative_sd))
    late, estimate = pl.col("late_deaths"), pl.col("estimate")
    later = pl.col("first_deaths") + late
    # The warehouse's variance for all Italy: see macros/late_registration.sql.
    variance = estimate + (pl.col("sd") * estimate) ** 2
    return pl.concat(rows).select(
        "release_end",
        "release",
        "window",
        error_before=late.abs() / later,
        error_after=(late - estimate).abs() / later,
        is_covered=(late - estimate).abs() <= Z * variance.sqrt(),
    )


def scores(errors: pl.DataFrame, *by: str) -> pl.DataFrame:
    """The median errors and the coverage of a backtest."""
    summary = errors.group_by(by).agg(
        pl.col("release").n_unique().alias("releases"),
        pl.col("error_before", "error_after").median(),
        pl.col("is_covered").mean().alias("coverage"),
    )
    return summary.sort(by)


def _weekly_shares(weighted: pl.DataFrame) -> NDArray[np.float64]:
    """The mean share by weeks before the end, without the weeks that lacked a whole day.

    A median would be exactly zero wherever most releases were never revised, and would leave
    the others with no correction and no interval.
    """
    share, weight = pl.col("share"), pl.col("weight")
    weeks = (
        weighted.with_columns(
            share=pl.col("later_deaths") / pl.col("first_deaths") - 1,
            week=pl.int_ranges(pl.col("days_before_from") // 7, pl.col("days_before_to") // 7 + 1),
        )
        .explode("week")
        .filter((share - share.quantile(0.5, "lower").over("week")).abs() < LOST_DAY)
        .group_by("week")
        .agg((share * weight).sum() / weight.sum(), weight.sum())
        .sort("week")
    )
    if weeks["week"].to_list() != list(range(weeks.height)):
        raise ValueError("The revisions skip a week. Give every week back from the last day.")
    falling = isotonic_regression(weeks["share"], weights=weeks["weight"], increasing=False)
    return falling.x.clip(min=0)


def _daily_shares(weekly: NDArray[np.float64]) -> NDArray[np.float64]:
    """Straight lines between the middles of weeks, cut after the first day with nothing to come."""
    levels = np.append(weekly, 0)
    # The first line runs on to the last day, so that the last week keeps its mean.
    levels = np.insert(levels, 0, 2 * levels[0] - levels[1])
    middles = 7 * np.arange(-1, len(levels) - 1) + 3
    shares = np.interp(np.arange(middles[-1] + 1), middles, levels).round(DECIMALS)
    return shares[: np.count_nonzero(shares) + 1]


def _relative_sd(weighted: pl.DataFrame, shares: NDArray[np.float64]) -> float:
    """The normal spread whose interval holds as many of the releases' errors as it claims.

    Lost days count here, since users meet them. They move a percentile less than a variance.
    """
    totals = _window_totals(weighted, shares, WINDOWS).filter(pl.col("estimate") > 0)
    if totals.is_empty():
        return 0.0
    errors = totals.join(weighted.select("release", "weight").unique(), on="release").select(
        "weight", error=(pl.col("late_deaths") / pl.col("estimate") - 1).abs()
    )
    weights = errors["weight"].to_numpy()
    limit = np.quantile(errors["error"].to_numpy(), LEVEL, weights=weights, method="inverted_cdf")
    return float(limit) / Z


def _window_totals(
    past: pl.DataFrame, shares: NDArray[np.float64], windows: tuple[int, ...]
) -> pl.DataFrame:
    """Real and estimated late deaths of each release, in the stretches that start in a window."""
    start, stop = past["days_before_from"].to_numpy(), past["days_before_to"].to_numpy() + 1
    running = np.append(0, shares.cumsum())
    share = (running.take(stop, mode="clip") - running.take(start, mode="clip")) / (stop - start)
    # As in the warehouse, the year before the release's own is closed.
    in_year = pl.when(release_end() == "mid_year").then(pl.col("last_day").dt.ordinal_day())
    days_open = past.select(in_year.fill_null(365)).to_series().to_numpy()
    share *= ((days_open - start) / (stop - start)).clip(0, 1)
    return (
        past.with_columns(estimate=pl.col("first_deaths") * pl.Series(share))
        .join(pl.DataFrame({"window": windows}), how="cross")
        .filter(pl.col("days_before_from") < pl.col("window"))
        .group_by("release", "window")
        .agg(
            pl.col("first_deaths", "estimate").sum(),
            late_deaths=(pl.col("later_deaths") - pl.col("first_deaths")).sum(),
        )
    )

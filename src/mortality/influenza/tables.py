"""Fit each age group, and give its deaths by season and by day."""

from datetime import date, timedelta

import numpy as np
import polars as pl

from mortality.heat import spread
from mortality.influenza import regression
from mortality.influenza.activity import activity, season_of
from mortality.stats.arrays import Floats, dense
from mortality.stats.usual import usual

LEAST_WITH_WEATHER = 0.5  # of the deaths, for their provinces' weather to stand for all
MONDAY = pl.col("calendar_date").dt.truncate("1w")
DAYS = pl.Schema(
    {"series": pl.Int32, "calendar_date": pl.Date, "season": pl.Int32}
    | dict.fromkeys(["deaths", "standard_error", "usual_deaths"], pl.Float64)
)


def national_weather(
    curves: pl.DataFrame, temperatures: pl.DataFrame, sizes: pl.DataFrame, days: pl.DataFrame
) -> Floats:
    """The relative risk [day], for one series. `sizes` has every province's `share` of deaths."""
    risks = np.exp(spread.of_provinces(curves, temperatures, days).sum(axis=0))
    weights = dense(sizes, [curves.select("province_code")], "share")[:, None] * np.isfinite(risks)
    known = weights.sum(axis=0)
    mean = np.nansum(weights * risks, axis=0) / np.maximum(known, 1e-9)
    return np.where(known >= LEAST_WITH_WEATHER, mean, np.nan)


def weekly(days: pl.DataFrame, incidence: pl.DataFrame) -> pl.DataFrame:
    """Every week that the days touch. Only whole ones have `deaths` and `weather`."""
    first, last = days["calendar_date"].gather([0, -1])
    start = date(first.year - 2, 7, 7)  # a season before, which may say that its summer is known
    mondays = pl.date_range(start - timedelta(start.weekday()), last, "1w", eager=True)
    weeks = mondays.to_frame("week_start").with_row_index("number")
    weeks = weeks.join(incidence, "week_start", "left", maintain_order="left")
    weeks = weeks.with_columns(
        pl.Series("activity", activity(weeks), nan_to_null=True),
        season=season_of(pl.col("week_start")),
    )
    is_whole = (pl.col("deaths").count() == 7) & (pl.col("weather").count() == 7)
    totals = days.group_by(week_start=MONDAY).agg(
        deaths=pl.when(is_whole).then(pl.col("deaths").sum()), weather=pl.col("weather").mean()
    )
    return weeks.join(totals, "week_start", maintain_order="left")


def fitted_weeks(weeks: pl.DataFrame) -> regression.Weeks:
    known = weeks.drop_nulls(["deaths", "activity"]).cast({"number": pl.Int64})
    names = "number", "deaths", "weather", "activity", "season"
    return regression.Weeks(*(known[name].to_numpy() for name in names))


def _of_series(days: pl.DataFrame, incidence: pl.DataFrame, most_years: int) -> pl.DataFrame | None:
    weeks = weekly(days, incidence)
    used = fitted_weeks(weeks)
    if len(used.number) < regression.FEWEST_WEEKS or not used.activity.any():
        return None
    found = regression.fit(used)
    per_unit = pl.DataFrame(
        {"season": found.seasons, "severity": found.deaths, "error": found.standard_error}
    )
    # Without the weeks before its rise, a season cannot be told from the level.
    first_weeks = np.unique(used.season, return_index=True)[1]
    is_seen = used.activity[first_weeks] == 0
    per_unit = per_unit.filter(pl.col("season").is_in(used.season[first_weeks][is_seen]))
    a_day = pl.when(~pl.col("is_left_out")).then(pl.col("activity") / 7)
    rows = (
        days.with_columns(week_start=MONDAY)
        .join(weeks.select("week_start", "season", "activity"), "week_start", maintain_order="left")
        .join(per_unit, "season", "left", maintain_order="left")
        .with_columns(
            deaths=pl.when(a_day == 0).then(0).otherwise(a_day * pl.col("severity")),
            standard_error=pl.when(a_day == 0).then(0).otherwise(a_day * pl.col("error")),
        )
    )
    ordinary = usual(rows["deaths"].to_numpy(), rows, most_years)
    return rows.with_columns(pl.Series("usual_deaths", ordinary, nan_to_null=True))


def by_day(
    deaths: pl.DataFrame,
    incidence: pl.DataFrame,
    curves: pl.DataFrame,
    temperatures: pl.DataFrame,
    sizes: pl.DataFrame,
    most_years: int,
) -> pl.DataFrame:
    """The deaths from influenza of each series and day, with those that are usual then.

    `deaths` has consecutive days for each series, with is_ordinary and is_left_out. A season's
    standard error is the sum of its days', since all rest on one severity.
    """
    frames = [pl.DataFrame(schema=DAYS)]
    for (series,), days in deaths.sort("series", "calendar_date").group_by("series"):
        own = curves.filter(series=series).sort("province_code")
        if own.height and incidence.height:
            weather = national_weather(own, temperatures, sizes, days)
            days = days.with_columns(pl.Series("weather", weather, nan_to_null=True))
            if (rows := _of_series(days, incidence, most_years)) is not None:
                frames.append(rows.select(*DAYS).cast(DAYS))
    return pl.concat(frames)

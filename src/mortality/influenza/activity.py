"""From the weekly incidence to the activity that deaths follow."""

import numpy as np
import polars as pl

from mortality.stats.arrays import Floats

BACKGROUND_WEEKS = 3  # the first of a season
LAG_WEIGHTS = (0.5, 0.35, 0.15)
# ISS watches from week 42 to week 15, 16 or 17. A season that starts later has no background.
USUAL_FIRST_WEEK, LATEST_FIRST_WEEK, EARLIEST_LAST_WEEK = 42, 46, 15


def season_of(week_start: pl.Expr) -> pl.Expr:
    """The year in whose July it starts. A week goes by its Thursday."""
    thursday = week_start + pl.duration(days=3)
    return thursday.dt.year() - (thursday.dt.month() < 7).cast(pl.Int32)


def activity(weeks: pl.DataFrame) -> Floats:
    """For consecutive weeks with week_start and incidence, from a July on. Unknown is NaN."""
    weeks = weeks.select(
        "incidence",
        season=season_of(pl.col("week_start")),
        week=pl.col("week_start").dt.week().cast(pl.Int32),
        is_new_year=pl.col("week_start").dt.iso_year() > season_of(pl.col("week_start")),
    )
    excess, was_finished = [], False
    for season in weeks.partition_by("season"):
        incidence = season["incidence"].cast(pl.Float64).to_numpy()
        week = (season["week"] + 100 * season["is_new_year"].cast(pl.Int32)).to_numpy()
        watched, own = np.flatnonzero(np.isfinite(incidence)), np.full(len(week), np.nan)
        if was_finished:  # nobody watches the summer, so the next file need not exist yet
            own[week < USUAL_FIRST_WEEK] = 0
        was_finished = False
        if len(watched) >= BACKGROUND_WEEKS and week[watched[0]] <= LATEST_FIRST_WEEK:
            own = np.maximum(incidence - incidence[watched[:BACKGROUND_WEEKS]].mean(), 0)
            own[: watched[0]] = 0
            if was_finished := week[watched[-1]] >= 100 + EARLIEST_LAST_WEEK:
                own[watched[-1] + 1 :] = 0
        excess.append(own)
    # No lag reaches back over the end of June, so an unknown season leaves the next one whole.
    return np.concatenate([np.convolve(own, LAG_WEIGHTS)[: len(own)] for own in excess])

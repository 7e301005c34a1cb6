"""What is usual for the time of year, by the years that a baseline learnt from."""

import numpy as np
import polars as pl
from scipy import ndimage

from mortality.stats.arrays import Floats

SMOOTHED_DAYS = 29
FEWEST_YEARS = 2  # with a value at that time of year


def usual(values: Floats, days: pl.DataFrame, most_years: int) -> Floats:
    """For each of `values` [..., day], the mean around that date in earlier years, or NaN.

    `days` has calendar_date and is_ordinary. A year learns from the ordinary days of the
    `most_years` before it that have any.
    """
    dates, is_ordinary = days["calendar_date"].dt, days["is_ordinary"].to_numpy()
    year = dates.year().to_numpy()
    after_leap_day = (dates.is_leap_year() & (dates.ordinal_day() >= 60)).to_numpy()
    day = dates.ordinal_day().to_numpy() - 1 - after_leap_day
    is_known = np.isfinite(values) & is_ordinary
    by_year = {}
    for one in np.unique(year[is_ordinary]):
        own = np.flatnonzero(year == one)
        by_year[one] = sums = np.zeros((2, *values.shape[:-1], 365))
        known = is_known[..., own]
        sums[..., day[own]] = np.where(known, values[..., own], 0), known
    result = np.full(values.shape, np.nan)
    for one in np.unique(year):
        if earlier := [sums for past, sums in by_year.items() if past < one][-most_years:]:
            total, count = ndimage.uniform_filter1d(sum(earlier), SMOOTHED_DAYS, mode="wrap")
            mean = np.where(count > FEWEST_YEARS - 0.5, total / np.maximum(count, 1), np.nan)
            result[..., year == one] = mean[..., day[year == one]]
    return result

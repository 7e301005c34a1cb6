from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest

from mortality.italy.ages import AGE_FROM
from mortality.warehouse.baselines import observed

FIRST_DAY = date(2019, 12, 1)


def some_days(rng):
    rows = [
        (span, FIRST_DAY + timedelta(int(start + day)))
        for span, start in enumerate(rng.integers(0, 400, 4))
        for day in range(rng.integers(1, 90))
    ]
    days = pl.DataFrame(rows, ["span", "calendar_date"], orient="row")
    return days.with_columns(year=pl.col("calendar_date").dt.year())


@pytest.mark.parametrize("seed", range(5))
def test_counts_equal_a_plain_sum_for_places_that_overlap_and_spans_across_new_year(seed):
    rng, size = np.random.default_rng(seed), 4000
    deaths = pl.DataFrame(
        {
            "municipality_number": rng.integers(1001, 1013, size),  # the last three are in no place
            "date": [FIRST_DAY + timedelta(int(day)) for day in rng.integers(0, 500, size)],
            "is_female": rng.random(size) < 0.5,
            "age_from": rng.choice(AGE_FROM, size),
            "deaths": rng.integers(1, 4, size),
        }
    ).with_columns(day=pl.col("date").dt.ordinal_day())
    towns = [rng.choice(np.arange(1001, 1010), count, replace=False) for count in (1, 3, 5, 9)]
    pairs = [(place, f"{town:06}") for place, own in enumerate(towns) for town in own]
    places = pl.DataFrame(pairs, ["place", "municipality_code"], orient="row")
    asked = [
        observed.Asked(1.0 * (rng.random((groups, 2, len(AGE_FROM))) < 0.6), some_days(rng))
        for groups in (1, 3)
    ]

    found = observed.count(
        places, asked, lambda year: deaths.filter(pl.col("date").dt.year() == year)
    )

    sex, age = deaths["is_female"].cast(int), np.searchsorted(AGE_FROM, deaths["age_from"])
    for one, counts in zip(asked, found, strict=True):
        assert counts.shape == (4, len(one.people), 4)
        for place, group, span in np.ndindex(counts.shape):
            is_counted = (
                np.isin(deaths["municipality_number"], towns[place])
                & np.isin(deaths["date"], one.days.filter(span=span)["calendar_date"])
                & (one.people[group, sex, age] > 0)
            )
            assert counts[place, group, span] == deaths["deaths"].filter(is_counted).sum()

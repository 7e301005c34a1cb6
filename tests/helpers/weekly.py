"""Made weekly deaths for the library: six years, of which the last is predicted."""

from datetime import date

import numpy as np
import polars as pl

MONDAYS = pl.date_range(date(2013, 12, 30), date(2019, 12, 23), "1w", eager=True)
AREAS = {"Coast": 900, "Hills": 200, "Plain": 500}


def made(seed=1, mondays=MONDAYS, **keys):
    """Each key maps its values to their sizes. `mean` is what each count was drawn from."""
    turns = mondays.dt.ordinal_day().to_numpy() / 365
    rows = pl.DataFrame({"week": mondays, "mean": np.exp(0.1 * np.cos(2 * np.pi * turns))})
    for key, sizes in (keys or {"area": {"Coast": 900}}).items():
        rows = rows.join(
            pl.DataFrame({key: list(sizes), "size": list(sizes.values())}), how="cross"
        )
        rows = rows.with_columns(pl.col("mean") * pl.col("size")).drop("size")
    return rows.with_columns(deaths=np.random.default_rng(seed).poisson(rows["mean"].to_numpy()))


def in_2019(rows, column="deaths"):
    return rows.filter(pl.col("week").dt.iso_year() == 2019)[column].sum()


def with_total(rows, key, label, parts=None):
    """The rows, and those that sum the `parts` of a key, by default all."""
    others = [name for name in ("week", "area", "sex", "age_from") if name in rows and name != key]
    chosen = rows if parts is None else rows.filter(pl.col(key).is_in(parts))
    total = chosen.group_by(others).agg(pl.sum("deaths"), pl.lit(label).alias(key))
    return pl.concat([rows, total], how="diagonal_relaxed")

"""Time `mortality.fit` and its answers as the areas grow, with and without missing rows.

uv run benchmarks/library_scaling.py [AREAS ...]

The deaths are invented: 521 weeks for each area. Times are of the processor, on all its cores.
"""

import sys
import time
from collections.abc import Callable
from datetime import date
from functools import partial
from typing import TypeVar

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

import mortality

Result = TypeVar("Result")
MONDAYS = pl.date_range(date(2010, 1, 4), date(2019, 12, 23), "1w", eager=True)


def deaths(areas: int, missing: float) -> pl.DataFrame:
    rng = np.random.default_rng(1)
    season = np.exp(0.1 * np.cos(2 * np.pi * np.arange(len(MONDAYS)) / 52.18))
    counts = rng.poisson(np.outer(rng.uniform(20, 200, areas), season)).ravel()
    rows = pl.DataFrame({"area": range(areas)}).join(MONDAYS.to_frame("week"), how="cross")
    return rows.with_columns(deaths=counts).filter(rng.random(len(counts)) >= missing)


def timed(work: Callable[[], Result]) -> tuple[Result, str]:
    start = time.process_time()
    return work(), f"{time.process_time() - start:.2f} s"


if __name__ == "__main__":
    mortality.fit(deaths(2, 0)).excess()  # so that no row pays for the imports
    threadpool_limits(1)  # idle threads of BLAS spin, and would count as work
    print('| Areas | Rows missing | `fit` | `excess()` | `excess(by="area")` |')
    print("|---|---|---|---|---|")
    for areas in map(int, sys.argv[1:] or (300, 3000)):
        for missing in (0, 0.02):
            baseline, fitting = timed(partial(mortality.fit, deaths(areas, missing)))
            asking = (timed(partial(baseline.excess, by=by))[1] for by in (None, "area"))
            print(f"| {areas:,} | {missing:.0%} | {fitting} | {' | '.join(asking)} |", flush=True)

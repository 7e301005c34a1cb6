"""Move between long frames and dense arrays, and summarise draws."""

import os
import zlib
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]
Axis = pl.DataFrame  # one row for each position, with the columns that name it
Item = TypeVar("Item")
Result = TypeVar("Result")

MAX_WORKERS = 4  # each holds a batch of draws in memory


def axis(name: str, labels: Iterable[Any]) -> Axis:
    """An axis named by one column. Whole numbers are 32-bit, as they are in the warehouse."""
    series = pl.Series(name, labels if isinstance(labels, np.ndarray) else list(labels))
    return (series.cast(pl.Int32) if series.dtype.is_integer() else series).to_frame()


def dense(frame: pl.DataFrame, axes: Sequence[Axis], value: str, *, fill: float = 0) -> Floats:
    """Sum `value` into an array with these axes. Rows outside them are dropped."""
    shape = tuple(one.height for one in axes)
    if frame.is_empty() or 0 in shape:
        return np.full(shape, fill, dtype=float)
    rows = frame.lazy().with_columns(_cell=pl.lit(0, pl.Int64))
    for one in axes:
        on = [column for column in one.columns if column in frame.columns]
        positions = one.select(pl.col(c).cast(frame.schema[c]) for c in on).with_row_index("_at")
        rows = rows.join(positions.lazy(), on=on, maintain_order="left")
        rows = rows.with_columns(_cell=pl.col("_cell") * one.height + pl.col("_at")).drop("_at")
    cells, values = rows.select("_cell", pl.col(value).cast(pl.Float64)).drop_nulls().collect()
    size = int(np.prod(shape))
    totals = np.bincount(cells.to_numpy(), values.to_numpy(), size).astype(float, copy=False)
    if fill != 0:
        totals[np.bincount(cells.to_numpy(), minlength=size) == 0] = fill
    return totals.reshape(shape)


def long(axes: Sequence[Axis], **values: NDArray[Any]) -> pl.DataFrame:
    """One row for each cell of the arrays. NaN becomes null."""
    shape = tuple(one.height for one in axes)
    positions = np.indices(shape, dtype=np.uint32).reshape(len(shape), -1)
    columns = [column for one, at in zip(axes, positions, strict=True) for column in one[at]]
    for name, array in values.items():
        columns.append(pl.Series(name, np.broadcast_to(array, shape).ravel(), nan_to_null=True))
    return pl.DataFrame(columns)


def interval(draws: Floats, level: float = 0.95) -> tuple[Floats, Floats]:
    """The central interval of the last axis, as `np.quantile` gives it but several times faster."""
    ordered = np.sort(draws, axis=-1)
    ends = []
    for probability in ((1 - level) / 2, (1 + level) / 2):
        below, weight = divmod(probability * (ordered.shape[-1] - 1), 1)
        low, high = (ordered[..., int(below) + step].astype(float) for step in (0, 1))
        ends.append(low + weight * (high - low))
    return ends[0], ends[1]


def stream(seed: int, *names: object) -> np.random.Generator:
    """Random numbers of a named task's own, so that results do not depend on who ran when."""
    return np.random.default_rng([seed, *(zlib.crc32(str(name).encode()) for name in names)])


def in_parallel(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """`map` over threads. numpy lets them run side by side."""
    with ThreadPoolExecutor(min(os.cpu_count() or 1, MAX_WORKERS)) as pool:
        return list(pool.map(work, items))

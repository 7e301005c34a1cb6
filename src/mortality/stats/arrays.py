"""Move between long frames and dense arrays, and summarise draws."""

import zlib
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.confidence import LEVEL
from mortality.system import machine

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]
Axis = pl.DataFrame  # one row for each position, with the columns that name it
Item = TypeVar("Item")
Result = TypeVar("Result")


def axis(name: str, labels: Iterable[Any]) -> Axis:
    """An axis named by one column. Whole numbers are 32-bit, as they are in the warehouse."""
    series = pl.Series(name, labels if isinstance(labels, np.ndarray) else list(labels))
    return (series.cast(pl.Int32) if series.dtype.is_integer() else series).to_frame()


def _cells(frame: pl.DataFrame, axes: Sequence[Axis], values: Sequence[str]) -> pl.DataFrame:
    """The rows inside the axes: the position of each in the flat array, then its values."""
    rows, cell = frame.lazy(), pl.lit(0, pl.Int64)
    for number, one in enumerate(axes):
        on = [column for column in one.columns if column in frame.columns]
        keys = one.select(pl.col(column).cast(frame.schema[column]) for column in on)
        if len(on) == 1 and keys.to_series().is_unique().all():  # far quicker than a join
            at = pl.col(on[0]).replace_strict(
                keys.to_series(), range(one.height), default=None, return_dtype=pl.Int64
            )
        else:
            at = pl.col(f"_at{number}")
            rows = rows.join(keys.lazy().with_row_index(f"_at{number}"), on, maintain_order="left")
        cell = cell * one.height + at
    floats = (pl.col(value).cast(pl.Float64) for value in values)
    return rows.select(cell.alias("_cell"), *floats).drop_nulls("_cell").collect(engine="in-memory")


def dense_columns(
    frame: pl.DataFrame, axes: Sequence[Axis], values: Sequence[str], *, fill: float = 0
) -> list[Floats]:
    """Sum each of `values` into an array with these axes. Rows outside them are dropped."""
    shape = tuple(one.height for one in axes)
    if frame.is_empty() or 0 in shape:
        return [np.full(shape, fill, dtype=float) for _ in values]
    rows, size, arrays = _cells(frame, axes, values), int(np.prod(shape)), []
    for value in values:
        cells, numbers = (column.to_numpy() for column in rows["_cell", value].drop_nulls())
        totals = np.bincount(cells, numbers, size).astype(float, copy=False)
        if fill != 0:
            totals[np.bincount(cells, minlength=size) == 0] = fill
        arrays.append(totals.reshape(shape))
    return arrays


def dense(frame: pl.DataFrame, axes: Sequence[Axis], value: str, *, fill: float = 0) -> Floats:
    """The same for one column."""
    return dense_columns(frame, axes, [value], fill=fill)[0]


def long(axes: Sequence[Axis], **values: NDArray[Any]) -> pl.DataFrame:
    """One row for each cell of the arrays. NaN becomes null."""
    shape = tuple(one.height for one in axes)
    positions = np.indices(shape, dtype=np.uint32).reshape(len(shape), -1)
    columns = [column for one, at in zip(axes, positions, strict=True) for column in one[at]]
    for name, array in values.items():
        columns.append(pl.Series(name, np.broadcast_to(array, shape).ravel(), nan_to_null=True))
    return pl.DataFrame(columns)


def interval(draws: Floats, level: float = LEVEL) -> tuple[Floats, Floats]:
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
    with ThreadPoolExecutor(machine.workers()) as pool:
        return list(pool.map(work, items))

"""Make a frame small enough to carry in the page. assets/scripts/data/unpacking.js undoes it.

A packed frame is a zlib stream in base 85. It holds the length of a JSON header, the header, and
then each column as whole numbers. A column's lowest bytes come first, then its next, and so on,
since like bytes compress best together.
"""

import json
import zlib
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.questions.verdicts import digits_for

# A sixteenth shorter than base 64. None of these must be escaped in JSON or in a script element.
LETTERS = np.array([code for code in range(40, 127) if chr(code) not in "<\\"], np.uint8)


def _whole_numbers(column: pl.Series) -> tuple[pl.Series, dict[str, Any]]:
    """The column as integers, and what it takes to turn them back."""
    if column.dtype == pl.String:
        labels = column.drop_nulls().unique(maintain_order=True)
        return column.cast(pl.Enum(labels)).to_physical(), {"labels": labels.to_list()}
    if isinstance(column.dtype, pl.Decimal):
        return column.to_physical(), {"decimals": column.dtype.scale}
    if column.dtype == pl.Date:
        return column.to_physical(), {"isDate": True}
    if column.dtype.is_float():
        raise TypeError(f"{column.name} must be cast to a decimal, which says how to round it")
    return column, {}


def _unsigned(values: NDArray[np.int64], is_null: NDArray[np.bool_]) -> NDArray[np.int64]:
    """Null, 0, -1, 1, -2 and so on as 0, 1, 2, 3, 4."""
    return np.where(is_null, 0, ((values << 1) ^ (values >> 63)) + 1)


def _bits(codes: NDArray[np.int64]) -> float:
    return float(np.log2(codes[::7] + 1).sum())  # a sample, out of step with 12 months or 52 weeks


def _planes(column: pl.Series) -> tuple[list[bytes], dict[str, Any]]:
    numbers, meaning = _whole_numbers(column)
    values = numbers.cast(pl.Int64).fill_null(strategy="forward").fill_null(0).to_numpy()
    is_null = column.is_null().to_numpy()
    plain, steps = _unsigned(values, is_null), _unsigned(np.diff(values, prepend=0), is_null)
    is_steps = _bits(steps) < _bits(plain)
    codes = steps if is_steps else plain
    width = (int(codes.max(initial=0)).bit_length() + 7) // 8
    planes = [(codes >> 8 * place).astype(np.uint8).tobytes() for place in range(width)]
    return planes, {"name": column.name, "width": width, "isSteps": is_steps, **meaning}


def _as_text(data: bytes) -> str:
    """Five letters for four bytes, after a digit that counts the bytes added at the end."""
    filling = -len(data) % 4
    words = np.frombuffer(data + bytes(filling), ">u4")[:, None]
    digits = words // (85 ** np.arange(4, -1, -1)).astype(np.uint32) % 85
    return f"{filling}{LETTERS[digits].tobytes().decode()}"


def pack(frame: pl.DataFrame) -> str:
    columns = [_planes(column) for column in frame]
    header = json.dumps({"length": frame.height, "columns": [about for _, about in columns]})
    blocks = [len(header).to_bytes(4, "little") + header.encode("ascii")]
    blocks += [plane for planes, _ in columns for plane in planes]
    # Short matches in noisy numbers cost more than they save, and Z_FILTERED passes them over.
    compressor = zlib.compressobj(7, memLevel=9, strategy=zlib.Z_FILTERED)
    pieces = [compressor.compress(block) + compressor.flush(zlib.Z_BLOCK) for block in blocks]
    return _as_text(b"".join([*pieces, compressor.flush()]))


def pack_text(text: str) -> str:
    return _as_text(zlib.compress(text.encode(), 9))


def shrink_estimates(frame: pl.DataFrame) -> pl.DataFrame:
    """Round an excess and its interval as the page shows them, each from the table's own value.

    Most are then stored as their small distance from a guess that the other columns give.
    """
    names = "expected", "late", "excess", "lower", "upper"
    expected, late, excess, lower, upper = map(pl.col, names)
    digits = digits_for(expected).cast(pl.Int64)
    per_death, per_percent = (
        pl.lit(10, pl.Int64) ** digits,
        pl.when(digits > 0).then(1).otherwise(10),
    )

    def whole(value: pl.Expr) -> pl.Expr:
        return value.round(mode="half_away_from_zero").cast(pl.Int64)

    def near_zero(value: pl.Expr) -> pl.Expr:
        """In ten-thousandths, the first digit of what would be rounded to an unsigned zero."""
        size = whole((1e4 * value.abs()).clip(1).round_sig_figs(1))
        half = 5000 // per_death  # which the page would round up again, so more digits are kept
        size = pl.when(size < half).then(size).otherwise(whole(1e4 * value.abs()).clip(1, half - 1))
        return pl.when(whole(value * per_death) == 0).then(size * whole(value.sign())).otherwise(0)

    rounded = frame.with_columns(
        *(whole(pl.col(name) * per_death) for name in names),
        *(near_zero(pl.col(name)).alias(f"fine_{name}") for name in ("expected", "lower", "upper")),
        digits=digits,
        per_death=per_death,
        per_percent=per_percent,
        percent=pl.when(expected >= 1).then(whole(100 * per_percent * excess / expected.clip(1))),
    )
    if "registered" in frame:
        guess = pl.col("observed") * pl.col("per_death") - expected
        rounded = rounded.with_columns(whole(pl.col("registered") * pl.col("per_death")) - guess)
    percent_guess = 100 * pl.col("per_percent") * excess // expected.clip(1)
    return rounded.with_columns(
        excess=excess - (pl.col("observed") * pl.col("per_death") + late - expected),
        lower=excess - lower,
        upper=(upper - excess) - (excess - lower),
        percent=pl.col("percent") - percent_guess,
    ).drop("per_death", "per_percent")

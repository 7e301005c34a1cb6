"""What an interval says, and how finely its figures are shown.

All but `of` are plain arithmetic, so that one rule serves a number and a column of polars alike.
"""

from typing import Any

from mortality.confidence import Z

NAMES = {1: "above", 0: "within", -1: "below", None: "untested"}
SMALL_COUNT = 20  # below it, rounding to whole deaths would hide too much
TINY_COUNT = 0.5  # and below this, rounding to tenths


def side(lower: Any, upper: Any, level: float = 0) -> Any:
    """1 if the interval lies above the value of no difference, -1 if below, and else 0."""
    return (lower > level) * 1 - (upper < level) * 1


def of(lower: float | None, upper: float | None, level: float = 0) -> str:
    return NAMES[None if lower is None or upper is None else side(lower, upper, level)]


def is_at_edge(side: Any, z_score: Any) -> Any:
    """Counts are whole numbers, so the interval and the z-score can part."""
    return (side == 0) != (abs(z_score) < Z)


def digits_for(expected: Any) -> Any:
    return (expected < SMALL_COUNT) * 1 + (expected < TINY_COUNT) * 1


def mentions_late(late: Any, digits: Any, side: Any, registered_side: Any) -> Any:
    """If the deaths still to be registered show in the figures, or change the verdict."""
    return (late * 10**digits >= 0.5) | (side != registered_side)

"""The parts of an excess, rounded so that they add up to it."""

import math
from collections.abc import Mapping
from typing import Any

from mortality.messages import rounded

PARTS = ("from_heat", "from_cold", "from_influenza", "from_other")


def adding_up(row: Mapping[str, Any], total: float, digits: int) -> dict[str, float | None]:
    """Each is rounded down, and those that lost most are rounded up until the total is reached."""
    units = {part: row[part] * 10**digits for part in PARTS if row[part] is not None}
    whole = {part: math.floor(value) for part, value in units.items()}
    short = round(rounded(total, digits) * 10**digits) - sum(whole.values())
    for part in sorted(units, key=lambda part: whole[part] - units[part])[: max(short, 0)]:
        whole[part] += 1
    return {part: whole[part] / 10**digits if part in whole else None for part in PARTS}

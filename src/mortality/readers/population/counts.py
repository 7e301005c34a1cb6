"""People by area, year, sex and class, as both population series give them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mortality.italy.ages import AGE_FROM

AGE_COLUMNS = ("eta", "et", "etaa")  # "Età", also as wrong code pages garble it
TOP_AGE, TOTAL_AGE = 100, 999
TOP_LABEL = r"(?i)^100\s*(anni\s*)?(e oltre|e più|\+)$"
LAST_AGES = np.append(AGE_FROM[1:] - 1, TOP_AGE)
MOST_PEOPLE = 10**8


@dataclass(frozen=True)
class Counts:
    """One file's people. The lists, and the first axis of the arrays, run over areas and years."""

    codes: list[str]
    names: list[str | None]
    years: list[int]
    in_class: NDArray[np.int32]  # [area and year, sex, class]
    in_last_age: NDArray[np.int32]


def by_class(
    codes: list[str], names: list[str | None], years: list[int], people: NDArray[np.int64]
) -> Counts:
    """From people[area and year, sex, single age]."""
    in_class = np.add.reduceat(people, AGE_FROM, axis=-1)
    last_age = people[..., LAST_AGES] * (LAST_AGES < TOP_AGE)  # nobody leaves the open class
    return Counts(codes, names, years, in_class.astype(np.int32), last_age.astype(np.int32))

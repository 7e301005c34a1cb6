"""The sexes and age classes that an array's axes stand for."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import polars as pl

from mortality.stats.arrays import Axis, Floats, Integers, axis

AgeGroups = Mapping[str, int]  # each label's youngest age, in rising order
BOTH_SEXES = ("male", "female")


@dataclass(frozen=True)
class Strata:
    classes: tuple[int, ...]  # each one's youngest age. The last is open
    sexes: tuple[str, ...] = BOTH_SEXES

    @classmethod
    def of(cls, rows: pl.DataFrame) -> "Strata":
        """From the columns `sex` and `age_from`. Without rows, any strata serve."""
        if rows.is_empty():
            return ABRIDGED
        sexes = sorted(rows["sex"].unique().cast(pl.String), key=lambda sex: (sex != "male", sex))
        return cls(tuple(rows["age_from"].unique().sort()), tuple(sexes))

    @property
    def age_from(self) -> Integers:
        return np.array(self.classes)

    @property
    def axes(self) -> tuple[Axis, Axis]:
        return axis("sex", self.sexes), axis("age_from", self.classes)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.sexes), len(self.classes)

    def group_of_class(self, groups: AgeGroups) -> Integers:
        starts = list(groups.values())
        if starts[0] > self.classes[0] or not set(starts[1:]) <= set(self.classes[1:]):
            raise ValueError(f"The age groups {list(groups)} cut the classes {self.classes}.")
        return np.searchsorted(starts, self.classes, side="right") - 1

    def in_groups(self, values: Floats, groups: AgeGroups) -> Floats:
        """Sum [..., class, time] into [..., age group, time]."""
        if values.shape[-2] != len(self.classes):
            raise ValueError(f"There are {values.shape[-2]} classes, not those of {self.classes}.")
        first_classes = np.searchsorted(self.group_of_class(groups), range(1, len(groups)))
        parts = np.split(values, first_classes, axis=-2)
        return np.stack([part.sum(axis=-2) for part in parts], axis=-2)

    def groups_near(self, starts: Iterable[int]) -> AgeGroups:
        """Groups of whole classes, each opening with the first class from one of these ages on."""
        first = np.unique([0, *np.searchsorted(self.classes, list(starts))])
        bounds = [self.classes[at] for at in first if at < len(self.classes)]
        closed = {f"{start}-{end - 1}": start for start, end in pairwise(bounds)}
        return closed | {f"{bounds[-1]}+": bounds[-1]}

    def people_in(self, groups: pl.DataFrame) -> Floats:
        """[group, sex, class], of 0 and 1, from rows of `sex`, `age_from` and `age_to`."""
        youngest, oldest = groups["age_from"].to_numpy(), groups["age_to"].fill_null(999).to_numpy()
        has_age = (youngest[:, None] <= self.age_from) & (oldest[:, None] >= self.age_from)
        has_sex = np.array([[sex in (one, "all") for one in self.sexes] for sex in groups["sex"]])
        return (has_sex[:, :, None] & has_age[:, None]).astype(float)


# The classes of an abridged life table: 0, 1-4, 5-9, ... 100+. Functions that were released
# without a parameter for the strata take these, and refuse an array of other classes.
ABRIDGED = Strata((0, 1, *range(5, 101, 5)))

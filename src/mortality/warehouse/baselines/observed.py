"""Count the deaths of many places, groups and spans at once.

Towns, classes and days that no question tells apart are summed first. A year's deaths then fit in
one small array, however many rows they have.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from mortality.italy.ages import AGE_FROM
from mortality.stats.arrays import Floats, Integers

DAYS = 366
TOWN_NUMBERS = 10**6
CLASS_OF_AGE = np.searchsorted(AGE_FROM, np.arange(AGE_FROM[-1] + 1))
DeathsIn = Callable[[int], pl.DataFrame]  # municipality_number, day, is_female, age_from, deaths


@dataclass(frozen=True)
class Asked:
    people: Floats  # [group, sex, class], of 0 and 1
    days: pl.DataFrame  # year, calendar_date, and `span`, numbered from 0


def _alike_towns(places: pl.DataFrame) -> tuple[Integers, sparse.csr_array]:
    """The kind of each town's number, and [place, kind]. Kind 0 is in no place."""
    towns = places.group_by("municipality_code").agg(pl.col("place").sort())
    towns = towns.with_columns(kind=pl.col("place").rank("dense"))
    kind_of = np.zeros(TOWN_NUMBERS, dtype=np.int64)
    kind_of[towns["municipality_code"].cast(pl.Int32).to_numpy()] = towns["kind"].to_numpy()
    pairs = towns.unique("kind").explode("place")
    at = pairs["place"].to_numpy(), pairs["kind"].to_numpy()
    return kind_of, sparse.csr_array((np.ones(pairs.height), at))


def _alike(members: Sequence[Floats]) -> tuple[Integers, list[Floats]]:
    """From several [set, item]: the kind of each item, and each of them as [set, kind]."""
    _, first, kind_of = np.unique(np.vstack(members), True, True, axis=1)
    return kind_of.ravel(), [one[:, first] for one in members]


def _spans_in(year: int, days: pl.DataFrame) -> tuple[Integers, Floats]:
    """The spans that touch a year, and [span, day of the year]."""
    own = days.filter(year=year)
    spans, row = np.unique(own["span"].to_numpy(), return_inverse=True)
    members = np.zeros((len(spans), DAYS))
    members[row, own["calendar_date"].dt.ordinal_day().to_numpy() - 1] = 1
    return spans, members


def count(places: pl.DataFrame, asked: Sequence[Asked], deaths_in: DeathsIn) -> list[Floats]:
    """[place, group, span] for each of `asked`. `places` has `place` and `municipality_code`."""
    town_kind, to_place = _alike_towns(places)
    cell_kind, to_group = _alike([one.people.reshape(len(one.people), -1) for one in asked])
    found = [
        np.zeros((to_place.shape[0], len(one.people), one.days["span"].n_unique())) for one in asked
    ]
    for year in sorted({year for one in asked for year in one.days["year"].unique()}):
        numbers, members = zip(*(_spans_in(year, one.days) for one in asked), strict=True)
        day_kind, to_span = _alike(members)
        rows = {column.name: column.to_numpy() for column in deaths_in(year)}
        kind = town_kind[rows.pop("municipality_number")]
        inside = np.flatnonzero(kind)  # a block of areas holds few of the deaths
        kind, rows = kind[inside], {name: column[inside] for name, column in rows.items()}
        cell = rows["is_female"] * len(AGE_FROM) + CLASS_OF_AGE[rows["age_from"]]
        at = kind, cell_kind[cell], day_kind[rows["day"] - 1]
        shape = to_place.shape[1], cell_kind.max() + 1, day_kind.max() + 1
        deaths = np.bincount(np.ravel_multi_index(at, shape), rows["deaths"], np.prod(shape))
        for totals, spans, groups, days in zip(found, numbers, to_group, to_span, strict=True):
            if len(spans):
                by_span = (deaths.reshape(-1, shape[2]) @ days.T).reshape(*shape[:2], -1)
                by_place = to_place @ (groups @ by_span).reshape(shape[0], -1)
                totals[..., spans] += by_place.reshape(len(totals), len(groups), -1)
    return found

"""Each place's part of each unit: its share of the unit's deaths, and that share's errors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from scipy import sparse

from mortality.stats.arrays import Axis, Floats, Integers, dense_columns

SHARE_COLUMNS = ("share", "town_variance", "own_variance", "like_error")


def adder(into: Integers, size: int) -> sparse.csr_array:
    """The matrix that sums each item into its place."""
    return sparse.csr_array((np.ones(len(into)), (into, np.arange(len(into)))), (size, len(into)))


@dataclass(frozen=True)
class Parts:
    """The arrays are [part, stratum], where a stratum is a sex and age group."""

    unit: Integers
    share: Floats
    town_sd: Floats  # of the share, by errors that a town's strata have in common
    own_variance: Floats
    like_error: Floats
    to_place: sparse.csr_array
    to_region: sparse.csr_array  # each place's part in each region
    region_to_place: sparse.csr_array


class Shares:
    """Each member's share of its unit in one year. Members are towns, or else whole units."""

    def __init__(self, shares: pl.DataFrame, units: pl.DataFrame, strata: list[Axis]) -> None:
        members = units.with_row_index("unit")
        if shares.is_empty():
            members = members.with_columns(code="unit_code")
            whole: Floats = np.ones((units.height, strata[0].height * strata[1].height))
            arrays = [whole] + [np.zeros_like(whole)] * 3
        else:
            towns = shares.select("unit_code", code="municipality_code").unique().cast(pl.String)
            members = towns.join(members, "unit_code").sort("code")
            axes = [members.select(municipality_code="code"), *strata]
            shares = shares if "like_error" in shares else shares.with_columns(like_error=0.0)
            arrays = [
                values.reshape(members.height, -1)
                for values in dense_columns(shares, axes, SHARE_COLUMNS)
            ]
        self.share, *variances, self.like_error = arrays
        self.members = members.with_row_index("member")
        self.errors = [self.share**2 * variance for variance in variances]
        self.to_unit = adder(members["unit"].to_numpy(), units.height)


class Members:
    """What the places are made of. `places` has `place`, and a column of the members' codes."""

    def __init__(self, shares: Shares, places: pl.DataFrame) -> None:
        self.shares = shares
        pairs = places.select("place", code=pl.exclude("place"))
        pairs = pairs.join(shares.members, "code").sort("place", "member")
        pairs = pairs.with_columns(
            part=pl.struct("place", "unit").rank("dense") - 1,
            piece=pl.struct("place", "region_code").rank("dense") - 1,
        )
        parts, pieces = (pairs.unique(key).sort(key) for key in ("part", "piece"))
        self.unit, self.member = parts["unit"].to_numpy(), pairs["member"].to_numpy()
        self.to_part = adder(pairs["part"].to_numpy(), parts.height)
        count = places["place"].n_unique()
        self.adders = (
            adder(parts["place"].to_numpy(), count),
            adder(parts["piece"].to_numpy(), pieces.height),
            adder(pieces["place"].to_numpy(), count),
        )

    @cached_property
    def _whole(self) -> Parts:
        return self._without([])

    def parts(self, absent: list[str]) -> Parts:
        return self._without(absent) if absent else self._whole

    def _without(self, absent: list[str]) -> Parts:
        shares = self.shares
        is_known = ~shares.members["code"].gather(self.member).is_in(absent).to_numpy()[:, None]

        def of_parts(values: Floats) -> Floats:
            return self.to_part @ (values[self.member] * is_known)

        share = of_parts(shares.share)

        def variance(of_members: Floats) -> Floats:
            """Shares add up to 1, so what a part's towns gain, the unit's other towns lose."""
            inside = of_parts(of_members)
            outside = (shares.to_unit @ of_members)[self.unit] - inside
            return np.maximum((1 - share) ** 2 * inside + share**2 * outside, 0)

        town_variance, own_variance = map(variance, shares.errors)
        like_error = of_parts(shares.share * shares.like_error)
        return Parts(
            self.unit, share, np.sqrt(town_variance), own_variance, like_error, *self.adders
        )

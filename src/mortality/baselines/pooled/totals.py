"""Expected deaths and their variance, for any places, people and days.

Deaths that share a shock are summed before it applies, and the variances after. So within a year
a scope's variance is (how much is at stake) × (the covariance of its weeks). The stored macro
`excess_for` does the same sums in SQL.

A town counts on each day that it reported. So a year is cut into segments in which the same towns
are known, and they are added up as years are.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from itertools import combinations_with_replacement

import numpy as np
import polars as pl
from scipy import sparse

from mortality.baselines.pooled.factors import GROUPS, Factors
from mortality.baselines.pooled.mean import AGE_GROUPS, GROUP_OF_CLASS
from mortality.baselines.pooled.shocks.process import SCOPES, SHARE_ERROR_KEPT
from mortality.italy.ages import SEXES, STRATA
from mortality.stats.arrays import Floats, Integers, Result, dense, dense_columns, in_parallel

FIRST_CLASSES = np.searchsorted(GROUP_OF_CLASS, range(len(AGE_GROUPS)))
IN_GROUP = np.eye(len(AGE_GROUPS))[:, GROUP_OF_CLASS]  # [age group, class]


def adder(into: Integers, size: int) -> sparse.csr_array:
    """The matrix that sums each item into its place."""
    return sparse.csr_array((np.ones(len(into)), (into, np.arange(len(into)))), (size, len(into)))


@dataclass(frozen=True)
class _Parts:
    """Each place's part in each unit. The arrays are [part, stratum]."""

    unit: Integers
    share: Floats
    town_sd: Floats  # of the share, by errors that a town's strata have in common
    own_variance: Floats
    like_error: Floats
    to_place: sparse.csr_array
    to_region: sparse.csr_array  # each place's part in each region
    region_to_place: sparse.csr_array


class _Towns:
    """One year's shares, and the places that each town is in."""

    def __init__(self, shares: pl.DataFrame, units: pl.DataFrame, places: pl.DataFrame) -> None:
        towns = shares.select("municipality_code", "unit_code").unique().cast(pl.String)
        towns = towns.join(units.with_row_index("unit"), "unit_code").sort("municipality_code")
        self.codes = towns["municipality_code"]
        if "like_error" not in shares:
            shares = shares.with_columns(like_error=0.0)
        columns = "share", "town_variance", "own_variance", "like_error"
        self.share, *variances, self.like_error = (
            values.reshape(towns.height, -1)
            for values in dense_columns(shares, [self.codes.to_frame(), STRATA[0], GROUPS], columns)
        )
        self.errors = [self.share**2 * variance for variance in variances]
        self.of_unit = adder(towns["unit"].to_numpy(), units.height)
        members = places.join(towns.with_row_index("town"), "municipality_code")
        members = members.sort("place", "town").with_columns(
            part=pl.struct("place", "unit").rank("dense") - 1,
            piece=pl.struct("place", "region_code").rank("dense") - 1,
        )
        parts, pieces = (members.unique(key).sort(key) for key in ("part", "piece"))
        self.unit, self.town = parts["unit"].to_numpy(), members["town"].to_numpy()
        self.of_part = adder(members["part"].to_numpy(), parts.height)
        count = places["place"].n_unique()
        self.adders = (
            adder(parts["place"].to_numpy(), count),
            adder(parts["piece"].to_numpy(), pieces.height),
            adder(pieces["place"].to_numpy(), count),
        )

    def parts(self, absent: list[str]) -> _Parts:
        is_known = ~self.codes.is_in(absent).to_numpy()[:, None]

        def of_parts(values: Floats) -> Floats:
            return self.of_part @ (values * is_known)[self.town]

        inside = of_parts(self.share)

        def error(of_towns: Floats) -> Floats:
            """Shares add up to 1, so what a part's towns gain, the unit's other towns lose."""
            ours = of_parts(of_towns)
            theirs = (self.of_unit @ of_towns)[self.unit] - ours
            return np.maximum((1 - inside) ** 2 * ours + inside**2 * theirs, 0)

        town_error, own_error = map(error, self.errors)
        like_error = of_parts(self.share * self.like_error)
        return _Parts(self.unit, inside, np.sqrt(town_error), own_error, like_error, *self.adders)


def _class_error(deaths: Floats, chosen: Floats, variance: Floats) -> Floats:
    """The variance [place, span] from a place's deaths [place, sex, class, span].

    What the `chosen` classes gain, the rest of their age group loses, so whole groups have none.
    """
    part = (IN_GROUP * chosen[:, None]) @ deaths / np.maximum(IN_GROUP @ deaths, 1e-300)
    net = np.einsum("psct,psct->pct", chosen[..., None] - IN_GROUP.T @ part, deaths)
    return np.einsum("c,pct->pt", variance, net**2)


def _at_stake(deaths: Floats, parts: _Parts, sensitivity: Floats, level_variance: Floats) -> Floats:
    """[expected, each of SCOPES, the shares' errors, lasting errors; place, span].

    From deaths [unit, stratum, span].
    """
    of_unit = deaths[parts.unit]
    cells = parts.share[..., None] * of_unit
    provinces, squares = cells.sum(axis=1), cells**2
    strata = (parts.to_place @ cells.reshape(len(cells), -1)).reshape(-1, *cells.shape[1:])
    of_shares = (
        parts.to_place @ np.einsum("ps,pst,pst->pt", parts.own_variance, of_unit, of_unit)
        + parts.to_place @ np.einsum("ps,pst->pt", parts.town_sd, of_unit) ** 2
        + (parts.to_place @ np.einsum("ps,pst->pt", parts.like_error, of_unit)) ** 2
    )
    sums_of_squares = [
        (strata**2).sum(axis=1),
        parts.region_to_place @ (parts.to_region @ provinces) ** 2,
        parts.to_place @ provinces**2,
        parts.to_place @ squares.sum(axis=1),
        of_shares,
        parts.to_place @ np.einsum("ps,pst->pt", level_variance[parts.unit], squares),
    ]
    return np.stack([strata.sum(axis=1), sensitivity @ strata, *np.sqrt(sums_of_squares)])


def _weekly_deaths(year: Factors, units: pl.DataFrame, weeks: pl.DataFrame) -> Floats:
    """Expected deaths a day [unit, sex, class, week], from one year's factors."""
    people, growth, level = (
        values[..., None]
        for values in dense_columns(year.people, [units, *STRATA], ("people", "growth", "level"))
    )
    factor, passed = (
        values[:, None, None]
        for values in dense_columns(year.weeks, [units, weeks], ("factor", "share_of_year"))
    )
    return (people + growth * passed) * level * dense(year.rates, [*STRATA, weeks], "rate") * factor


class _Year:
    """One year's factors as arrays, for one set of places."""

    def __init__(self, year: Factors, places: pl.DataFrame) -> None:
        units = year.people.select("unit_code", "region_code").unique().sort("unit_code")
        weeks = year.days.select("year", "week", "deaths_a_day").unique().sort("week")
        self.weeks, self.covariances = weeks.select("year", "week"), year.covariances
        self.national = np.maximum(weeks["deaths_a_day"].to_numpy(), 1e-12)
        axes = [units.select("unit_code"), *STRATA]
        self.deaths = _weekly_deaths(year, axes[0], weeks.select("week"))
        self.towns = _Towns(year.towns, units, places)
        self.learned = year.days["years_learned"][0] if "years_learned" in year.days else 0
        by_class, *by_group = dense_columns(
            year.people, axes, ("class_variance", "sensitivity", "level_variance")
        )
        sensitivity, self.level_variance = (
            values[..., FIRST_CLASSES].reshape(units.height, -1) for values in by_group
        )
        self.sensitivity = sensitivity[0]
        self.class_variance = by_class[0, 0]
        self._blocks: dict[_Year, Floats] = {}

    def covariance_with(self, earlier: "_Year") -> Floats:
        """[scope, week, earlier week]"""
        if earlier not in self._blocks:
            axes = [self.weeks.select("week"), earlier.weeks.select(earlier_week="week")]
            rows = self.covariances.filter(earlier_year=earlier.weeks["year"][0])
            blocks = np.stack(dense_columns(rows, axes, SCOPES))
            mirrored = np.tril(blocks, -1).swapaxes(1, 2) if earlier is self else 0
            self._blocks[earlier] = blocks + mirrored
        return self._blocks[earlier]

    def _by_span(self, asked: pl.DataFrame) -> tuple[Integers, Floats]:
        """The numbers of these spans, and their days [span, week]."""
        numbers, span = np.unique(asked["span"].to_numpy(), return_inverse=True)
        days = np.zeros((len(numbers), self.weeks.height))
        week = self.weeks["week"].search_sorted(asked["week"]).to_numpy()
        np.add.at(days, (span, week), asked["days"].to_numpy())
        return numbers, days

    def _by_class(self, deaths: Floats, parts: _Parts) -> Floats:
        """From [unit, sex, class, span] to [place, sex, class, span]."""
        shares = parts.share.reshape(-1, len(SEXES), len(AGE_GROUPS))[:, :, GROUP_OF_CLASS]
        by_part = (shares[..., None] * deaths[parts.unit]).reshape(len(shares), -1)
        return (parts.to_place @ by_part).reshape(-1, *deaths.shape[1:])

    def means(self, people: Floats, spans: pl.DataFrame, parts: _Parts) -> tuple[Integers, Floats]:
        numbers, days = self._by_span(spans)
        by_class = self._by_class(self.deaths @ days.T, parts)
        by_class = by_class.reshape(-1, people[0].size, len(numbers))
        return numbers, people.reshape(len(people), -1) @ by_class

    def piece(self, people: Floats, spans: pl.DataFrame, parts: _Parts) -> "_Piece":
        numbers, days = self._by_span(spans)
        deaths, at_stake = self.deaths @ days.T, []
        cuts_a_group = (people != people[..., FIRST_CLASSES[GROUP_OF_CLASS]]).any(axis=(1, 2))
        by_class = self._by_class(deaths, parts) if cuts_a_group.any() else deaths
        for chosen, cuts in zip(people, cuts_a_group, strict=True):
            by_stratum = ((IN_GROUP * chosen[:, None]) @ deaths).reshape(
                len(deaths), -1, len(numbers)
            )
            stakes = _at_stake(by_stratum, parts, self.sensitivity, self.level_variance)
            if cuts:
                error = _class_error(by_class, chosen, self.class_variance)
                stakes[-1] = np.sqrt(stakes[-1] ** 2 + error)
            at_stake.append(stakes)
        course = days * self.national / (days @ self.national)[:, None]
        return _Piece(self, numbers, course, np.stack(at_stake, axis=2))


@dataclass(frozen=True)
class _Piece:
    """The part of each span that lies in one segment."""

    year: _Year
    spans: Integers
    course: Floats  # [span, week]: how its deaths fall over the weeks
    at_stake: Floats  # [what `_at_stake` lists, place, group, span]


class Expectation:
    """For `places`: rows of `place`, numbered from 0, and `municipality_code`.

    Their towns must have a share in every year that is asked about. `gaps` has municipality_code,
    start_date and end_date. With it, spans need a `segment`: any day of the one that they lie in.
    """

    def __init__(
        self, factors: Factors, places: pl.DataFrame, gaps: pl.DataFrame | None = None
    ) -> None:
        self.factors, self.places, self.gaps = factors, places, gaps
        self._years: dict[int, _Year] = {}

    def absent(self, day: date | None) -> list[str]:
        if self.gaps is None or day is None:
            return []
        is_inside = (pl.col("start_date") <= day) & (pl.col("end_date") >= day)
        return self.gaps.filter(is_inside)["municipality_code"].to_list()

    def _each_segment(
        self,
        work: Callable[[_Year, Floats, pl.DataFrame, _Parts], Result],
        people: Floats,
        spans: pl.DataFrame,
    ) -> list[Result]:
        def of_year(rows: pl.DataFrame) -> list[Result]:
            number = rows["year"][0]
            if number not in self._years:
                own = self.factors.map(lambda part: part.filter(year=number))
                self._years[number] = _Year(own, self.places)
            year = self._years[number]
            return [
                work(year, people, some, year.towns.parts(self.absent(some["segment"][0])))
                for some in rows.partition_by("segment")
            ]

        spans = spans if "segment" in spans else spans.with_columns(segment=pl.lit(None, pl.Date))
        by_year = in_parallel(of_year, spans.sort("year", "segment").partition_by("year"))
        return [result for results in by_year for result in results]

    def means(self, people: Floats, spans: pl.DataFrame) -> Floats:
        """The first of `totals` alone, which is far less work."""
        mean = np.zeros((self.places["place"].n_unique(), len(people), spans["span"].n_unique()))
        for numbers, part in self._each_segment(_Year.means, people, spans):
            mean[..., numbers] += part
        return mean

    def totals(self, people: Floats, spans: pl.DataFrame) -> tuple[Floats, Floats]:
        """The mean, and the variance without counting noise, each [place, group, span].

        `people` is [group, sex, class], of 0 and 1. `spans` has rows of `span`, numbered from 0,
        `year`, `week` and `days`, the sum of the weights of its days in that week.
        """
        pieces = self._each_segment(_Year.piece, people, spans)
        shape = self.places["place"].n_unique(), len(people), spans["span"].n_unique()
        mean, variance = np.zeros((2, *shape))
        for piece in pieces:
            mean[..., piece.spans] += piece.at_stake[0]
        for early, late in combinations_with_replacement(pieces, 2):
            both, first, second = np.intersect1d(early.spans, late.spans, return_indices=True)
            if len(both):
                covariance = late.year.covariance_with(early.year)
                shared = ((late.course[second] @ covariance) * early.course[first]).sum(axis=-1)
                # The shares' errors fade as more years are learnt. A lasting error never does.
                kept = SHARE_ERROR_KEPT ** abs(late.year.learned - early.year.learned)
                shared = np.vstack([shared, np.outer([kept, 1], np.ones(len(both)))])
                stakes = early.at_stake[1:, ..., first], late.at_stake[1:, ..., second]
                product = np.einsum("kpgt,kpgt,kt->pgt", *stakes, shared)
                variance[..., both] += product if early is late else 2 * product
        return mean, np.maximum(variance, 0)

"""Expected deaths and their variance, for any places, people and days.

Deaths that share a shock are summed before it applies, and the variances after. So within a year,

    a scope's variance = its loading² × the covariance of the weeks' relative errors

where the loading is the root of the summed squares of the expected deaths that share each of its
shocks. The stored macro `excess_for` does the same sums in SQL.

A town counts on each day that it reported. So a year is cut into segments in which the same towns
are known, and they are added up as years are.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from itertools import combinations_with_replacement

import numpy as np
import polars as pl

from mortality.baselines.pooled.factors import Factors
from mortality.baselines.pooled.mean import age_groups
from mortality.baselines.pooled.places import Members, Parts, Shares, adder
from mortality.baselines.pooled.shocks.process import SCOPES, SHARE_ERROR_KEPT
from mortality.stats.arrays import (
    Flags,
    Floats,
    Integers,
    Result,
    axis,
    dense,
    dense_columns,
    in_parallel,
)

__all__ = ["Expectation", "adder"]


def _class_error(deaths: Floats, chosen: Floats, variance: Floats, in_group: Floats) -> Floats:
    """The variance [place, span] from a place's deaths [place, sex, class, span].

    What the `chosen` classes gain, the rest of their age group loses, so whole groups have none.
    """
    part = (in_group * chosen[:, None]) @ deaths / np.maximum(in_group @ deaths, 1e-300)
    net = np.einsum("psct,psct->pct", chosen[..., None] - in_group.T @ part, deaths)
    return np.einsum("c,pct->pt", variance, net**2)


def _loadings(deaths: Floats, parts: Parts, sensitivity: Floats, level_variance: Floats) -> Floats:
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
    strata = year.strata.axes
    people, growth, level = (
        values[..., None]
        for values in dense_columns(year.people, [units, *strata], ("people", "growth", "level"))
    )
    factor, passed = (
        values[:, None, None]
        for values in dense_columns(year.weeks, [units, weeks], ("factor", "share_of_year"))
    )
    return (people + growth * passed) * level * dense(year.rates, [*strata, weeks], "rate") * factor


class _Year:
    """One year's factors as arrays."""

    def __init__(self, year: Factors) -> None:
        units = year.people.select("unit_code", "region_code").unique().sort("unit_code")
        weeks = year.days.select("year", "week", "deaths_a_day").unique().sort("week")
        self.weeks, self.covariances = weeks.select("year", "week"), year.covariances
        self.national = np.maximum(weeks["deaths_a_day"].to_numpy(), 1e-12)
        strata = year.strata
        groups, axes = age_groups(strata), [units.select("unit_code"), *strata.axes]
        self.group_of_class = strata.group_of_class(groups)
        self.in_group = np.eye(len(groups))[:, self.group_of_class]  # [age group, class]
        self.first_classes = self.in_group.argmax(axis=1)
        self.deaths = _weekly_deaths(year, axes[0], weeks.select("week"))
        cells = [strata.axes[0], axis("age_group", groups)]
        self.shares = Shares(year.towns, units, cells)
        self.learned = year.days["years_learned"][0] if "years_learned" in year.days else 0
        by_class, *by_group = dense_columns(
            year.people, axes, ("class_variance", "sensitivity", "level_variance")
        )
        sensitivity, self.level_variance = (
            values[..., self.first_classes].reshape(units.height, -1) for values in by_group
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

    def _by_class(self, deaths: Floats, parts: Parts) -> Floats:
        """From [unit, sex, class, span] to [place, sex, class, span]."""
        shares = parts.share.reshape(-1, deaths.shape[1], len(self.in_group))[
            :, :, self.group_of_class
        ]
        by_part = (shares[..., None] * deaths[parts.unit]).reshape(len(shares), -1)
        return (parts.to_place @ by_part).reshape(-1, *deaths.shape[1:])

    def means(self, people: Floats, spans: pl.DataFrame, parts: Parts) -> tuple[Integers, Floats]:
        numbers, days = self._by_span(spans)
        by_class = self._by_class(self.deaths @ days.T, parts)
        by_class = by_class.reshape(-1, people[0].size, len(numbers))
        return numbers, people.reshape(len(people), -1) @ by_class

    def piece(
        self, people: Floats, spans: pl.DataFrame, parts: Parts, is_known: Flags | None = None
    ) -> "_Piece":
        numbers, days = self._by_span(spans)
        deaths, by_group = self.deaths @ days.T, []
        if is_known is not None:
            deaths *= is_known[:, None, None]
        cuts_a_group = (people != people[..., self.first_classes[self.group_of_class]]).any(
            axis=(1, 2)
        )
        by_class = self._by_class(deaths, parts) if cuts_a_group.any() else deaths
        for chosen, cuts in zip(people, cuts_a_group, strict=True):
            by_stratum = ((self.in_group * chosen[:, None]) @ deaths).reshape(
                len(deaths), -1, len(numbers)
            )
            loadings = _loadings(by_stratum, parts, self.sensitivity, self.level_variance)
            if cuts:
                error = _class_error(by_class, chosen, self.class_variance, self.in_group)
                loadings[-1] = np.sqrt(loadings[-1] ** 2 + error)
            by_group.append(loadings)
        week_shares = days * self.national / (days @ self.national)[:, None]
        return _Piece(self, numbers, week_shares, np.stack(by_group, axis=2))


@dataclass(frozen=True)
class _Piece:
    """The part of each span that lies in one segment."""

    year: _Year
    spans: Integers
    week_shares: Floats  # [span, week]: how its deaths fall over the weeks
    loadings: Floats  # [what `_loadings` lists, place, group, span]


class Expectation:
    """For `places`: rows of `place`, numbered from 0, and the code of a town or a unit in it.

    Towns must have a share in every year that is asked about. `gaps` has municipality_code,
    start_date and end_date. With it, spans need a `segment`: any day of the one that they lie in.
    """

    def __init__(
        self, factors: Factors, places: pl.DataFrame, gaps: pl.DataFrame | None = None
    ) -> None:
        self.factors, self.places, self.gaps = factors, places, gaps
        self._members: dict[int, Members] = {}

    def absent(self, day: date | None) -> list[str]:
        if self.gaps is None or day is None:
            return []
        is_inside = (pl.col("start_date") <= day) & (pl.col("end_date") >= day)
        return self.gaps.filter(is_inside)["municipality_code"].to_list()

    def _year(self, number: int) -> tuple[_Year, Members]:
        if number not in self.factors.as_arrays:
            own = self.factors.map(lambda part: part.filter(year=number))
            self.factors.as_arrays[number] = _Year(own)
        year = self.factors.as_arrays[number]
        if number not in self._members:
            self._members[number] = Members(year.shares, self.places)
        return year, self._members[number]

    def piece(self, people: Floats, spans: pl.DataFrame, is_known: Flags) -> _Piece:
        """Of the spans of one year, with the units that are known in each: [unit, span]."""
        year, members = self._year(spans["year"][0])
        return year.piece(people, spans, members.parts([]), is_known)

    def _each_segment(
        self,
        work: Callable[[_Year, Floats, pl.DataFrame, Parts], Result],
        people: Floats,
        spans: pl.DataFrame,
    ) -> list[Result]:
        def of_year(rows: pl.DataFrame) -> list[Result]:
            year, members = self._year(rows["year"][0])
            return [
                work(year, people, some, members.parts(self.absent(some["segment"][0])))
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
            mean[..., piece.spans] += piece.loadings[0]
        for early, late in combinations_with_replacement(pieces, 2):
            both, first, second = np.intersect1d(early.spans, late.spans, return_indices=True)
            if len(both):
                covariance = late.year.covariance_with(early.year)
                shared = ((late.week_shares[second] @ covariance) * early.week_shares[first]).sum(
                    axis=-1
                )
                # The shares' errors fade as more years are learnt. A lasting error never does.
                kept = SHARE_ERROR_KEPT ** abs(late.year.learned - early.year.learned)
                shared = np.vstack([shared, np.outer([kept, 1], np.ones(len(both)))])
                loadings = early.loadings[1:, ..., first], late.loadings[1:, ..., second]
                product = np.einsum("kpgt,kpgt,kt->pgt", *loadings, shared)
                variance[..., both] += product if early is late else 2 * product
        return mean, np.maximum(variance, 0)

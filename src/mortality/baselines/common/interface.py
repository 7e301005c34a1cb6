"""What a baseline is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Protocol, Self

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.settings import Settings
from mortality.stats.arrays import Flags, Floats, Integers
from mortality.stats.strata import ABRIDGED, AgeGroups, Strata
from mortality.stats.weeks import WEEKS, Calendar

Diagnostic = tuple[str, str, str, str, float, bool]  # area, sex, ages, parameter, value, converged
HENRY_AGE_GROUPS = {"0-59": 0, "60-69": 60, "70-79": 70, "80-89": 80, "90+": 90}


class TooLittleData(Exception):
    """The method cannot be fitted. The message says what it needs, and becomes a notice."""


def in_age_groups(values: Floats, groups: AgeGroups, strata: Strata = ABRIDGED) -> Floats:
    """Sum [..., class, time] into [..., age group, time]."""
    return strata.in_groups(values, groups)


def harmonics(pairs: int, share_of_year: Floats | None = None) -> Floats:
    """[week, term]: the sine and cosine of each frequency. By default, for weeks 1 to 52."""
    turns = np.arange(1, WEEKS + 1) / WEEKS if share_of_year is None else share_of_year
    angles = 2 * np.pi * np.outer(turns, np.arange(1, pairs + 1))
    return np.stack([np.sin(angles), np.cos(angles)], axis=-1).reshape(len(turns), 2 * pairs)


@dataclass(frozen=True)
class Reporting:
    """How much of each province is known, in its usual deaths a year."""

    all_towns: Floats  # [province, sex, class, 1]
    known: Floats  # [province, sex, class, time]


@dataclass(frozen=True)
class History:
    """Deaths by the smallest areas, here called provinces, with all that says what the axes are.

    Time runs over every week of every year, with no `days` where there is no data. Unknown is NaN.
    """

    weeks: pl.DataFrame  # year, week, week_start, days, end_date, is_partial, is_excluded
    deaths: Floats  # [province, sex, class, time]
    leftover_deaths: Floats  # [province, sex, class, year]: past the seventh day of week 52
    population: Floats | None  # [province, sex, class, year] on 1 January
    areas: Mapping[str, Sequence[int]]  # every area's provinces
    units: Mapping[str, str]  # the smallest areas that have a population, and their regions
    neighbours: Sequence[tuple[str, str]] = ()  # of units
    covariates: pl.DataFrame = field(default_factory=pl.DataFrame)
    names: Mapping[str, str] = field(default_factory=dict)  # of units, for messages
    in_last_age: Floats | None = None  # as `population`: those who leave their class that year
    reporting: Reporting | None = None  # if some towns lack some days
    strata: Strata = ABRIDGED

    def __post_init__(self) -> None:
        if self.deaths.shape[1:] != (*self.strata.shape, self.weeks.height):
            raise ValueError(f"The deaths {self.deaths.shape} do not fit the strata and the weeks.")

    @cached_property
    def calendar(self) -> Calendar:
        return Calendar.of(self.weeks)

    @property
    def years(self) -> Integers:
        return np.unique(self.weeks["year"])

    @property
    def whole(self) -> str:
        """The area at the top of the hierarchy."""
        regions = set(self.units.values())

        def height(code: str) -> tuple[int, bool, bool, str]:
            return len(self.areas[code]), code not in self.units, code not in regions, code

        return max(self.areas, key=height)

    def require_blocks(self) -> None:
        """For the papers' methods, whose seasons are 52 blocks of seven days."""
        if not self.calendar.is_of_blocks:
            raise ValueError("This method needs 52 weeks in every year.")

    @property
    def days(self) -> Floats:
        return self.weeks["days"].to_numpy().astype(float)

    def of_areas(self, values: Floats, codes: Sequence[str]) -> Floats:
        """Sum [province, ...] into [area, ...]."""
        return np.stack([values[list(self.areas[code])].sum(axis=0) for code in codes])

    def share_reported(self, total: Callable[[Floats], Floats]) -> Floats:
        """The share that is known of each `total` over provinces, sexes or classes, by time."""
        if self.reporting is None:
            return np.ones(self.weeks.height) + total(np.zeros((*self.deaths.shape[:3], 1)))
        return total(self.reporting.known) / total(self.reporting.all_towns)

    def units_with_population(self, years: Integers) -> list[str]:
        """`years` are positions on the year axis."""
        if self.population is None:
            return []
        is_known = np.isfinite(self.population[..., years].sum(axis=(1, 2, 3)))
        return [code for code in self.units if is_known[list(self.areas[code])].all()]

    def roll_ups(self, units: Sequence[str]) -> dict[str, list[str]]:
        """The other areas that these units make up in full, and the units in each."""
        found = {}
        for code, provinces in self.areas.items():
            inside = [unit for unit in units if set(self.areas[unit]) <= set(provinces)]
            is_whole = sum(len(self.areas[unit]) for unit in inside) == len(provinces)
            if code not in units and is_whole:
                found[code] = inside
        return found

    def reported_part(self, folds: Sequence["Fold"]) -> list["Fold"]:
        """The folds without the weeks that these towns did not report."""
        is_known = np.isfinite(self.deaths).sum(axis=(0, 1, 2)) > 0
        kept = [Fold(fold.is_training, fold.weeks[is_known[fold.weeks]]) for fold in folds]
        return [fold for fold in kept if len(fold.weeks)]

    def seeing_only(self, is_visible: Flags) -> Self:
        """The same history with every other week's deaths unknown."""
        last_weeks = is_visible[np.cumsum(np.bincount(self.calendar.year)) - 1]
        return replace(
            self,
            deaths=np.where(is_visible, self.deaths, np.nan),
            leftover_deaths=np.where(last_weeks, self.leftover_deaths, np.nan),
        )


@dataclass(frozen=True)
class Fold:
    """One fit: the weeks that it learns from, and the weeks that it predicts."""

    is_training: Flags  # [time]
    weeks: Integers


@dataclass(frozen=True)
class Task:
    """What to predict. A *span* is one of the folds' weeks or, after those, one of the periods."""

    folds: Sequence[Fold]
    period_weights: Floats  # [period, predicted week]: the share of the week's days in it
    settings: Settings
    periods_only: bool = False  # then a method may give NaN for single weeks

    @property
    def weeks(self) -> Integers:
        return np.concatenate([fold.weeks for fold in self.folds])

    def over_spans(self, weekly: Floats) -> Floats:
        """[..., week] to [..., span]."""
        return np.concatenate([weekly, weekly @ self.period_weights.T], axis=-1)


@dataclass(frozen=True)
class Estimate:
    """One area's baseline. Each array is [sex, age group, span], with NaN for no figure.

    Both of the first two axes end in their total: sexes are male, female and all, or all alone.
    """

    area_code: str
    age_groups: AgeGroups
    expected_deaths: Floats
    expected_lower: Floats
    expected_upper: Floats
    predicted_lower: Floats
    predicted_upper: Floats
    variance: Floats  # of the predicted count


FIGURES = [one.name for one in fields(Estimate)][2:]


@dataclass(frozen=True)
class Prediction:
    estimates: Sequence[Estimate]
    diagnostics: Sequence[Diagnostic]
    notices: Sequence[tuple[str, str]] = ()  # severity and message
    # area_code, age_group, year, week, observed_deaths, expected_deaths: for the training weeks
    fitted: pl.DataFrame = field(default_factory=pl.DataFrame)
    # area_code, sex, age_from, year, expected_deaths: for the life table that the baseline implies
    by_class: pl.DataFrame = field(default_factory=pl.DataFrame)


@dataclass(frozen=True)
class Fit:
    """What a method learnt. It knows nothing of the periods that will be asked about."""

    parameters: Mapping[str, NDArray[Any]]
    diagnostics: Sequence[Diagnostic]
    notices: Sequence[tuple[str, str]] = ()
    fitted: pl.DataFrame = field(default_factory=pl.DataFrame)  # as in `Prediction`

    def with_estimates(self, estimates: Sequence[Estimate]) -> Prediction:
        return Prediction(estimates, self.diagnostics, self.notices, self.fitted)


class Baseline(Protocol):
    """A module with these three names is a baseline."""

    METHOD: str

    def plan(self, weeks: pl.DataFrame, settings: Settings) -> list[Fold]:
        """The fits behind the published estimates. Backtests bring their own."""

    def predict(self, history: History, task: Task) -> Prediction:
        """Learn from each fold's training weeks alone. May raise `TooLittleData`."""


class DrawnBaseline(Baseline, Protocol):
    """One with intervals from draws. Its `predict` is these two steps, which can run apart."""

    def fit(self, history: History, fold: Fold, settings: Settings) -> Fit: ...

    def estimate(
        self, history: History, task: Task, parameters: Mapping[str, NDArray[Any]]
    ) -> list[Estimate]: ...


def with_totals(values: Floats) -> Floats:
    """Append the total to the sex and age group axes of [sex, age group, ...]."""
    values = np.concatenate([values, values.sum(axis=1, keepdims=True)], axis=1)
    if len(values) == 1:  # the sexes are together already
        return values
    return np.concatenate([values, values.sum(axis=0, keepdims=True)])

"""The one expectation behind every `pooled` figure, in the factors in which it is stored.

expected[day, town, sex, class] = weight[day] × rate[week, sex, class] × factor[week, unit]
    × (people + growth × share of the year)[year, unit, sex, class]
    × level[year, unit, sex, age group] × share[year, town, sex, age group]
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Self

import numpy as np
import polars as pl

from mortality.baselines.common.interface import History
from mortality.baselines.pooled.mean import age_groups
from mortality.baselines.pooled.shocks.process import CLASS_SD, SCOPES
from mortality.baselines.pooled.years import DAYS_A_YEAR, Units, YearFit
from mortality.stats.arrays import Floats, axis, long
from mortality.stats.strata import Strata


def class_axis(strata: Strata) -> pl.DataFrame:
    """Each class, with the age group that it is in."""
    groups = age_groups(strata)
    labels = pl.Series("age_group", list(groups)).gather(strata.group_of_class(groups))
    return strata.axes[1].with_columns(labels)


@dataclass(frozen=True)
class Factors:
    rates: pl.DataFrame  # year, week, sex, age_from, rate (a person and day)
    weeks: pl.DataFrame  # year, week, unit_code, factor, share_of_year
    people: pl.DataFrame  # year, unit_code, region_code, sex, age_from, age_group, and six numbers
    covariances: pl.DataFrame  # year, week, earlier_year, earlier_week, and each scope's
    days: pl.DataFrame  # calendar_date, year, week, weight, deaths_a_day (in all units)
    # Without rows here, places are made of whole units.
    towns: pl.DataFrame  # year, municipality_code, unit_code, sex, age_group, and `Shares`

    @property
    def strata(self) -> Strata:
        return Strata.of(self.people)

    @cached_property
    def as_arrays(self) -> dict[int, Any]:
        """By year. `totals` fills it, so that each further block of places need not."""
        return {}

    def parts(self) -> dict[str, pl.DataFrame]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def map(self, change: Callable[[pl.DataFrame], pl.DataFrame]) -> Self:
        return type(self)(**{name: change(part) for name, part in self.parts().items()})

    @classmethod
    def joined(cls, several: Sequence[Self]) -> Self:
        parts = [one.parts() for one in several]
        return cls(**{name: pl.concat([one[name] for one in parts]) for name in parts[0]})


def _people(history: History, units: Units, fit: YearFit) -> pl.DataFrame:
    years, groups = np.unique(history.calendar.year[fit.weeks]), fit.mean.group_of_class
    places = axis("unit_code", units.codes).with_columns(
        region_code=pl.col("unit_code").replace_strict(dict(history.units))
    )
    return long(
        [
            places,
            history.strata.axes[0],
            class_axis(history.strata),
            axis("year", history.years[years]),
        ],
        people=units.people[..., years],
        growth=fit.growth[..., years],
        level=fit.mean.level[:, :, groups, None],
        level_variance=fit.mean.level_variance[:, :, groups, None],
        class_variance=np.array(CLASS_SD**2),
        sensitivity=fit.shocks.sensitivity[:, groups, None],
    )


def _covariances(history: History, fits: Sequence[YearFit], first_year: int) -> pl.DataFrame:
    """Of the relative errors of each pair of predicted weeks, for each scope."""

    def loadings(scope: str, fit: YearFit) -> Floats:
        return fit.shocks.error_loadings(
            scope, fit.timeline, history.weeks.height, len(history.years)
        )

    weeks = history.weeks[np.concatenate([fit.weeks for fit in fits])].select("year", "week")
    stacked = {scope: np.vstack([loadings(scope, fit) for fit in fits]) for scope in SCOPES}
    return (
        long(
            [weeks, weeks.select(earlier_year="year", earlier_week="week")],
            **{scope: matrix @ matrix.T for scope, matrix in stacked.items()},
            is_wanted=np.tri(weeks.height, dtype=bool),
        )
        .filter("is_wanted", pl.col("year") >= first_year)
        .drop("is_wanted")
    )


def _weekly(history: History, units: Units, fit: YearFit) -> tuple[pl.DataFrame, ...]:
    """The rates, the units' factors, and what all units together expect in a day."""
    weeks, ahead = history.weeks[fit.weeks].select("year", "week"), slice(fit.timeline.seen, None)
    rate, factor = fit.mean.national_rate[..., ahead], fit.mean.province_factor[:, ahead]
    passed, years = fit.timeline.share_of_year[ahead], fit.timeline.year[ahead]
    people = units.people[..., years] + fit.growth[..., years] * passed
    level = fit.mean.level[:, :, fit.mean.group_of_class, None]
    total = ((people * level * rate).sum(axis=(1, 2)) * factor).sum(axis=0)
    return (
        long([*history.strata.axes, weeks], rate=rate / DAYS_A_YEAR),
        long([axis("unit_code", units.codes), weeks], factor=factor, share_of_year=passed),
        weeks.with_columns(deaths_a_day=total / DAYS_A_YEAR),
    )


def of_units(
    history: History, units: Units, fits: Sequence[YearFit], earlier: Sequence[YearFit] = ()
) -> Factors:
    """With one row of `days` for each week, and no towns. Errors are tied to `earlier` ones too."""
    rates, weeks, days = map(
        pl.concat, zip(*(_weekly(history, units, fit) for fit in fits), strict=True)
    )
    people = pl.concat(_people(history, units, fit) for fit in fits)
    no_towns = pl.DataFrame(schema={"year": pl.Int32})
    covariances = _covariances(history, [*earlier, *fits], min(fit.year for fit in fits))
    return Factors(rates, weeks, people, covariances, days, no_towns)

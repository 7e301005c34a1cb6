"""Follow a population through a year, day by day."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
import polars as pl

from mortality.demography.projection import MONTHS, days_in_months
from mortality.stats.arrays import Flags, Floats, Integers, dense, long
from mortality.stats.gaps import in_gaps
from mortality.stats.strata import ABRIDGED, Strata

LONGEST_HOLE_DAYS = 7  # whose unknown deaths leave the population as good as known


def daily_population(start: Floats, in_last_age: Floats, births: Floats, deaths: Floats) -> Floats:
    """People [day, ..., class] at the end of each day. There is no migration.

    `start` and `in_last_age` are [..., class] on 1 January, `births` is [day, ...] and `deaths`
    is [day, ..., class], for every day of the year. Those in a class's last year of age leave it
    on their birthdays, which fall evenly through the year, unless they die first.

    A class with more deaths than people, which migration allows, goes negative: people stay
    conserved, and `person_years` counts it as empty.
    """
    result = np.empty(deaths.shape)
    people, leaving = start, in_last_age / len(deaths)
    for day, died in enumerate(deaths):
        survivors = people - died
        alive = np.maximum(survivors, 0)
        leaving = np.minimum(leaving * alive / np.maximum(people, 1e-9), alive)
        people = np.subtract(survivors, leaving, out=result[day])
        people[..., 1:] += leaving[..., :-1]
        people[..., -1] += leaving[..., -1]
        people[..., 0] += births[day]
    return result


def person_years(start: Floats, in_last_age: Floats, births: Floats, deaths: Floats) -> Floats:
    """Exposure [day, ..., class], from the arguments of `daily_population`."""
    people = daily_population(start, in_last_age, births, deaths)
    return np.divide(np.maximum(people, 0, out=people), len(people), out=people)


@dataclass(frozen=True)
class Year:
    """One year of every group. A group without population has NaN for it."""

    days: pl.DataFrame  # the calendar's rows
    start: Floats  # [group, sex, class]
    in_last_age: Floats
    births: Floats  # [day, group, sex]
    deaths: Floats  # [day, group, sex, class]
    known_days: Integers  # [group]: days reported without a break from 1 January

    def person_years(self, deaths: Floats | None = None) -> Floats:
        deaths = self.deaths if deaths is None else deaths
        return person_years(self.start, self.in_last_age, self.births, deaths)

    def merged(self, members: Floats) -> Self:
        """The same for sums of groups. `members` is [new group, old group], of 0 and 1."""

        def total(values: Floats, axis: int) -> Floats:
            return np.stack([values.compress(row > 0, axis).sum(axis) for row in members], axis)

        known = np.array([self.known_days[row > 0].min() for row in members])
        stocks = total(self.start, 0), total(self.in_last_age, 0)
        return type(self)(self.days, *stocks, total(self.births, 1), total(self.deaths, 1), known)


@dataclass(frozen=True)
class Register:
    """What is known of each reporting group: its people, births and deaths."""

    groups: pl.DataFrame  # province_code, reported_through, municipalities; by group_number
    calendar: pl.DataFrame
    population: pl.DataFrame
    births: pl.DataFrame
    deaths_in: Callable[[int], pl.DataFrame]  # group_number, day, is_female, age_from, deaths
    gaps: pl.DataFrame | None = None  # group_number, start_date, end_date
    strata: Strata = ABRIDGED

    def is_known(self, days: pl.DataFrame) -> Flags:
        """[day, group], for rows of the calendar."""
        dates = days["calendar_date"].to_numpy()
        is_reported = ~in_gaps(self.groups, self.gaps, dates, dates)
        return is_reported.T & days["is_covered"].to_numpy()[:, None]

    @property
    def years(self) -> list[int]:
        """The years with both deaths and population."""
        covered = self.calendar.filter("is_covered")["year"]
        return sorted(set(covered) & set(self.population["year"].unique()))

    def daily_deaths(self, year: int) -> Floats:
        """[day, group, sex, class]"""
        rows = self.deaths_in(year)
        shape = (int(days_in_months(year).sum()), self.groups.height, *self.strata.shape)
        day, group, sex = (rows[name].to_numpy() for name in ("day", "group_number", "is_female"))
        age = np.searchsorted(self.strata.age_from, rows["age_from"].to_numpy())
        cells = np.ravel_multi_index((day - 1, group, sex.astype(int), age), shape)
        totals = np.bincount(cells, rows["deaths"].to_numpy(), np.prod(shape))
        return totals.astype(float, copy=False).reshape(shape)

    def people(self, year: int, column: str = "population", *, projected: bool = True) -> Floats:
        rows = self.population.filter(pl.col("year") == year, projected | ~pl.col("is_projected"))
        return dense(rows, [self.groups, *self.strata.axes], column, fill=np.nan)

    def year(self, year: int) -> Year:
        days = self.calendar.filter(year=year).sort("calendar_date")
        lengths = days_in_months(year)
        monthly = dense(
            self.births.filter(year=year), [MONTHS, self.groups, self.strata.axes[0]], "births"
        )
        return Year(
            days=days,
            start=self.people(year),
            in_last_age=self.people(year, "population_in_last_age"),
            births=np.repeat(monthly / lengths[:, None, None], lengths.astype(int), axis=0),
            deaths=self.daily_deaths(year),
            known_days=np.cumprod(self.is_known(days), axis=0).sum(axis=0),
        )


def province_members(groups: pl.DataFrame) -> tuple[pl.DataFrame, Floats]:
    """The provinces, and which groups each is made of."""
    provinces = groups.select("province_code").unique().sort("province_code")
    members = provinces.to_numpy() == groups["province_code"].to_numpy()
    return provinces, members.astype(float)


def weekly_person_years(register: Register) -> pl.DataFrame:
    """By province, year, sex and class: an array of 52 weeks, over the days each town reported."""
    provinces, members = province_members(register.groups)
    axes = [provinces, *register.strata.axes]
    frames = []
    for number in register.years:
        year = register.year(number)
        exposure = year.person_years()
        is_known = register.is_known(year.days)
        exposure[~is_known] = 0
        by_group = np.add.reduceat(exposure, 7 * np.arange(52))
        # After a long hole in the year, nobody knows how many are still alive.
        is_covered = year.days["is_covered"].to_numpy()
        is_lost = is_covered & (np.cumsum(~is_covered) > LONGEST_HOLE_DAYS)
        weekly = np.stack([by_group[:, row > 0].sum(axis=1) for row in members])
        weekly = np.moveaxis(weekly, 1, -1).reshape(-1, 52)
        if is_known[~is_lost].any():
            has_people = ~np.isnan(weekly).any(axis=1)
            weekly[:, np.logical_or.reduceat(is_lost, 7 * np.arange(52))] = np.nan
            rows = long(axes).with_columns(year=number, person_years=pl.Series(weekly))
            frames.append(rows.filter(has_people))
    empty = long(axes).with_columns(year=0, person_years=pl.lit(None, pl.Array(pl.Float64, 52)))
    return pl.concat([empty.clear(), *frames])

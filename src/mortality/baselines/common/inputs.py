"""The prepared frames that every baseline starts from."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

from mortality.ages import STRATA
from mortality.arrays import Floats, axis, dense
from mortality.baselines.common.interface import History
from mortality.settings import Settings


@dataclass(frozen=True)
class Inputs:
    """Frames by reporting group: the towns of a province that reported up to the same day."""

    settings: Settings
    groups: pl.DataFrame  # province_code, reported_through, municipalities, region and unit codes
    weeks: pl.DataFrame
    deaths: pl.DataFrame
    population: pl.DataFrame
    neighbours: pl.DataFrame
    covariates: pl.DataFrame
    period_weeks: pl.DataFrame
    period_deaths: pl.DataFrame
    backtest_weeks: pl.DataFrame  # design, fold, span, year, week

    def towns_through(self, year: int) -> date:
        """A year is fitted on the towns that reported all of it that the data covers."""
        last_day = self.weeks.filter(pl.col("year") <= year)["end_date"].drop_nulls().sort()[-1]
        days = self.groups["reported_through"]
        return days.filter(days >= last_day).sort()[0]

    def years_by_towns(self, years: Iterable[int]) -> dict[date, list[int]]:
        """Nearly always one set of towns serves all. If some stop early, each set gets a fit."""
        found: dict[date, list[int]] = {}
        for year in sorted(set(years)):
            found.setdefault(self.towns_through(year), []).append(year)
        return found

    def provinces(self, towns_through: date) -> pl.DataFrame:
        return (
            self.groups.filter(pl.col("reported_through") >= towns_through)
            .group_by("province_code", "region_code", "unit_code")
            .agg(pl.col("municipalities").sum(), groups=pl.len())
            .sort("province_code")
        )

    def _array(
        self, rows: pl.DataFrame, towns_through: date, time: pl.DataFrame, column: str
    ) -> Floats:
        axes = [self.provinces(towns_through).select("province_code"), *STRATA, time]
        return dense(rows.filter(pl.col("reported_through") >= towns_through), axes, column)

    def deaths_in_periods(self, towns_through: date, names: list[str]) -> Floats:
        """[province, sex, class, period]"""
        return self._array(self.period_deaths, towns_through, axis("period_name", names), "deaths")

    def history(self, towns_through: date) -> History:
        provinces, weeks = self.provinces(towns_through), self.weeks.sort("year", "week")
        years = weeks.select("year").unique().sort("year")
        deaths = self._array(self.deaths, towns_through, weeks.select("year", "week"), "deaths")
        deaths[..., (weeks["end_date"] > towns_through).fill_null(True).to_numpy()] = np.nan
        people = self._array(self.population, towns_through, years, "population")
        counted = self._array(self.population.with_columns(one=1), towns_through, years, "one")
        people[counted < provinces["groups"].to_numpy()[:, None, None, None]] = np.nan

        areas: dict[str, list[int]] = {}
        for position, codes in enumerate(provinces.select("province_code", "region_code").rows()):
            for code in (*codes, "IT"):
                areas.setdefault(code, []).append(position)
        in_last_age = None
        if "population_in_last_age" in self.population:
            in_last_age = self._array(
                self.population, towns_through, years, "population_in_last_age"
            )
        is_named = "unit_name" in self.groups
        with_leftovers = self.deaths.filter(pl.col("leftover_deaths") > 0)
        return History(
            weeks=weeks,
            deaths=deaths,
            leftover_deaths=self._array(with_leftovers, towns_through, years, "leftover_deaths"),
            population=people,
            areas=dict(sorted(areas.items())),
            units=dict(provinces.select("unit_code", "region_code").rows()),
            neighbours=sorted((one, other) for one, other in self.neighbours.rows()),
            covariates=self.covariates.sort(pl.all()),
            names=dict(self.groups["unit_code", "unit_name"].rows()) if is_named else {},
            in_last_age=in_last_age,
        )

"""The prepared frames that every baseline starts from."""

from dataclasses import dataclass
from datetime import date

import numpy as np
import polars as pl

from mortality.baselines.common.interface import History, Reporting
from mortality.italy.ages import ISTAT_STRATA, STRATA
from mortality.settings import Settings
from mortality.stats.arrays import Flags, Floats, dense
from mortality.stats.gaps import days_in_gaps, in_gaps

STRATUM_SD = 0.15  # of some towns' share in one sex and class, around their share of all deaths


def _keys(rows: pl.DataFrame) -> list[str]:
    """The columns that name a row's reporting group."""
    return ["group_number"] if "group_number" in rows else ["province_code", "reported_through"]


@dataclass(frozen=True)
class Inputs:
    """Frames by reporting group: the towns of a province that have the same gaps."""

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
    gaps: pl.DataFrame | None = None  # as `days_in_gaps` takes them

    def provinces(self, towns_through: date = date.min) -> pl.DataFrame:
        return (
            self.groups.filter(pl.col("reported_through") >= towns_through)
            .group_by("province_code", "region_code", "unit_code")
            .agg(pl.col("municipalities").sum(), groups=pl.len())
            .sort("province_code")
        )

    def _array(self, rows: pl.DataFrame, time: pl.DataFrame, column: str) -> Floats:
        return dense(rows, [self.provinces().select("province_code"), *STRATA, time], column)

    def lacks(self, spans: pl.DataFrame) -> Flags:
        """[group, span]: whether it lacks a day from `start_date` to `end_date`."""
        return in_gaps(self.groups, self.gaps, *spans["start_date", "end_date"].to_numpy().T)

    def by_group(self, rows: pl.DataFrame, *time: pl.DataFrame) -> Floats:
        """Deaths [group, sex, class, ...]."""
        return dense(rows, [self.groups.select(_keys(self.deaths)), *STRATA, *time], "deaths")

    def to_provinces(self) -> Floats:
        """[province, group], of 0 and 1."""
        codes = self.provinces()["province_code"].to_numpy()
        return (codes[:, None] == self.groups["province_code"].to_numpy()).astype(float)

    def usual_deaths(self) -> Floats:
        """[group, sex, class], a year. A small group's ages are pulled towards its province's."""
        observed, members = self.by_group(self.deaths) + 1e-9, self.to_provinces()
        total = observed.sum(axis=(1, 2), keepdims=True)
        around = np.tensordot(members.T @ members, observed, 1)
        around /= around.sum(axis=(1, 2), keepdims=True)
        tilt = (observed + STRATUM_SD**-2) / (total * around + STRATUM_SD**-2)
        size = self.groups["deaths_a_year" if "deaths_a_year" in self.groups else "municipalities"]
        return (size.to_numpy()[:, None, None] + 0.5) * around * tilt

    def _reporting(self, weeks: pl.DataFrame) -> Reporting | None:
        ends = weeks.select(
            "week_start", pl.coalesce("end_date", pl.col("week_start") - pl.duration(days=1))
        )
        days = days_in_gaps(self.groups, self.gaps, *ends.to_numpy().T)
        if not days.any():
            return None
        known = 1 - np.minimum(days / np.maximum(weeks["days"].to_numpy(), 1), 1)
        by_group, members = self.usual_deaths(), self.to_provinces()
        return Reporting(
            np.tensordot(members, by_group, 1)[..., None],
            np.stack([np.moveaxis(by_group[row > 0], 0, -1) @ known[row > 0] for row in members]),
        )

    def history(self) -> History:
        provinces, weeks = self.provinces(), self.weeks.sort("year", "week")
        years = weeks.select("year").unique().sort("year")
        deaths = self._array(self.deaths, weeks.select("year", "week"), "deaths")
        deaths[..., weeks["end_date"].is_null().to_numpy()] = np.nan
        people = self._array(self.population, years, "population")
        counted = self._array(self.population.with_columns(one=1), years, "one")
        people[counted < provinces["groups"].to_numpy()[:, None, None, None]] = np.nan

        areas: dict[str, list[int]] = {}
        for position, codes in enumerate(provinces.select("province_code", "region_code").rows()):
            for code in (*codes, "IT"):
                areas.setdefault(code, []).append(position)
        in_last_age = None
        if "population_in_last_age" in self.population:
            in_last_age = self._array(self.population, years, "population_in_last_age")
        is_named = "unit_name" in self.groups
        with_leftovers = self.deaths.filter(pl.col("leftover_deaths") > 0)
        return History(
            weeks=weeks,
            deaths=deaths,
            leftover_deaths=self._array(with_leftovers, years, "leftover_deaths"),
            population=people,
            areas=dict(sorted(areas.items())),
            units=dict(provinces.select("unit_code", "region_code").rows()),
            neighbours=sorted((one, other) for one, other in self.neighbours.rows()),
            covariates=self.covariates.sort(pl.all()),
            names=dict(self.groups["unit_code", "unit_name"].rows()) if is_named else {},
            in_last_age=in_last_age,
            reporting=self._reporting(weeks),
            strata=ISTAT_STRATA,
        )

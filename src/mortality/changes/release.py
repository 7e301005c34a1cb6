"""What is compared of a warehouse, whichever release built it."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import duckdb
import polars as pl

from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.warehouse import database_files, published

# By region, whose codes stay when those of towns and provinces change.
DEATHS = """select provinces.parent_code as area_code, death_date, sex,
        age_from::integer as age_from, sum(deaths)::bigint as deaths
    from deaths_daily join areas as provinces on province_code = provinces.area_code group by all"""
ESTIMATES = """select area_code, areas.area_name, period_name, start_date, end_date,
        observed_deaths, expected_deaths, {late} as late_deaths,
        {prefix}excess_lower as lower, {prefix}excess_upper as upper
    from excess_estimates join areas using (area_code)
    where method = 'pooled' and sex = 'all' and age_group = 'all'
        and areas.area_level in ('country', 'region')"""


@dataclass(frozen=True)
class Release:
    info: dict[str, Any]  # the row of `build_info`
    stamp: Message
    days: pl.Series  # that are covered
    deaths: pl.DataFrame
    estimates: pl.DataFrame  # by the main baseline

    @classmethod
    def of(cls, file: Path) -> Self:
        try:
            with duckdb.connect(file, read_only=True, config=published.CONFIG) as connection:
                is_corrected = "late_deaths" in connection.table("excess_estimates").columns
                words = {
                    "late": "late_deaths" if is_corrected else "0.0",
                    "prefix": "corrected_" * is_corrected,
                }
                covered = connection.sql("select calendar_date from calendar where is_covered")
                return cls(
                    connection.sql("from build_info").pl().row(0, named=True),
                    published.stamp(connection),
                    covered.pl().to_series(),
                    connection.sql(DEATHS).pl(),
                    connection.sql(ESTIMATES.format(**words)).pl().cast({"late_deaths": float}),
                )
        except duckdb.Error as error:
            code = "warehouse-in-use" if database_files.is_in_use(error) else "warehouse-damaged"
            cause = str(error).splitlines()[0]
            raise MortalityError(Message(code, file=str(file), cause=cause)) from None

    @property
    def settings(self) -> dict[str, Any]:
        return json.loads(self.info["settings"])

    @property
    def inputs(self) -> set[tuple[str, str]]:
        """The kind and checksum of each file that was read."""
        files = json.loads(self.info["input_files"])
        return {(file["kind"], file["sha256"]) for file in files if file["kind"] != "unknown"}

    @property
    def months(self) -> pl.DataFrame:
        """Each region's and Italy's deaths, and the expected ones where there are any."""
        day = pl.col("death_date").dt
        both = pl.concat([self.deaths, self.deaths.with_columns(area_code=pl.lit("IT"))])
        counted = both.group_by("area_code", year=day.year(), month=day.month()).agg(
            observed=pl.sum("deaths")
        )
        covered = (
            self.days.to_frame("death_date").select(year=day.year(), month=day.month()).unique()
        )
        first = pl.col("start_date").dt
        expected = self.estimates.filter(
            pl.col("period_name").str.contains(r"^month_\d{4}_\d\d$")
        ).select("area_code", year=first.year(), month=first.month(), expected="expected_deaths")
        keys = ["area_code", "year", "month"]
        return (
            both.select("area_code")
            .unique()
            .join(covered, how="cross")
            .join(counted, keys, "left")
            .with_columns(pl.col("observed").fill_null(0))
            .join(expected, keys, "left")
        )

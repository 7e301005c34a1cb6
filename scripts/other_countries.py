"""Score `mortality.fit` on Eurostat's weekly deaths, and print the table of docs/validation.md.

uv run scripts/other_countries.py FOLDER

FOLDER has czechia_deaths.csv.gz and countries_deaths.csv.gz.
"""

import sys
from pathlib import Path

import numpy as np
import polars as pl

import mortality

FEWEST_DEATHS = 10_000  # a year, for a country to be scored
METHODS = ("five_year_mean", "linear_trend", "expected_deaths")


def plain_methods(deaths: pl.DataFrame) -> pl.DataFrame:
    """From the same week of the five years before: their mean, and that mean on a common slope, as
    Karlinsky and Kobak have it. Week 53 takes week 52's."""
    weekly = deaths.group_by("area", "week").agg(pl.sum("deaths"))
    weekly = weekly.with_columns(
        year=pl.col("week").str.head(4).cast(int), number=pl.col("week").str.tail(2).cast(int)
    )
    earlier = weekly.filter(pl.col("number") < 53).join(
        pl.DataFrame({"back": range(1, 6)}), how="cross"
    )
    fitted = (
        earlier.group_by("area", "number", year=pl.col("year") + pl.col("back"))
        .agg(
            five_year_mean=pl.mean("deaths"),
            slope=((3 - pl.col("back")) * pl.col("deaths")).sum() / 10,
            years=pl.len(),
        )
        .filter(years=5)
        .with_columns(
            linear_trend=pl.col("five_year_mean") + 3 * pl.col("slope").mean().over("area", "year")
        )
    )
    return weekly.with_columns(pl.col("number").clip(1, 52)).join(
        fitted, ["area", "year", "number"]
    )


def scores(
    deaths: pl.DataFrame, first_year: int, fewest: int = 0, *, is_together: bool
) -> dict[str, list[float]]:
    """Each method's mean error in percent, for a year and a week, and the weeks covered."""
    deaths = deaths.filter(pl.col("week") < "2020")
    plain = plain_methods(deaths).filter(pl.col("year") >= first_year)
    is_scored = (pl.len() >= 52).over("area", "year") & (pl.sum("deaths") > fewest).over(
        "area", "year"
    )
    plain = plain.filter(is_scored)
    deaths = deaths.join(plain, "area", "semi")
    series = [deaths] if is_together else deaths.partition_by("area")
    weeks = pl.concat(mortality.fit(one).excess(by=["area", "week"]) for one in series)
    weeks = plain.join(weeks, ["area", "week"])
    years = weeks.group_by("area", "year").agg(pl.sum("deaths", *METHODS))

    def errors(rows: pl.DataFrame) -> list[float]:
        return [
            100 * float(np.mean(np.abs((rows[name] / rows["deaths"]).to_numpy() - 1)))
            for name in METHODS
        ]

    is_covered = (weeks["excess_lower"] <= 0) & (weeks["excess_upper"] >= 0)
    return {
        "year": errors(years),
        "week": errors(weeks),
        "covered": [100 * float(is_covered.to_numpy().mean())],
    }


def every_score(folder: Path) -> dict[str, dict[str, list[float]]]:
    czechia, countries = (
        pl.read_csv(folder / f"{name}_deaths.csv.gz") for name in ("czechia", "countries")
    )
    return {
        "Czech regions, by sex and age, 2010 to 2019": scores(czechia, 2010, is_together=True),
        "Countries, each alone, 2015 to 2019": scores(
            countries, 2015, FEWEST_DEATHS, is_together=False
        ),
        "The same, fitted together": scores(countries, 2015, FEWEST_DEATHS, is_together=True),
    }


if __name__ == "__main__":
    print("| Areas | Error of a | Five-year mean | Linear trend | `fit` | Weeks in its interval |")
    print("|---|---|---|---|---|---|")
    for name, found in every_score(Path(sys.argv[1])).items():
        for span, label, covered in (
            ("year", name, ""),
            ("week", "", f"{found['covered'][0]:.1f}%"),
        ):
            print(
                f"| {label} | {span} | {' | '.join(f'{x:.2f}%' for x in found[span])} | {covered} |"
            )

"""Score `mortality.fit` on real weekly deaths since the pandemic, for docs/baselines.md.

uv run scripts/recent_scores.py recent_deaths.csv.gz
"""

import sys
from pathlib import Path

import polars as pl
from other_countries import FEWEST_DEATHS

import mortality

SPANS = {"2015-19": (2015, 2019), "2023": (2023, 2023), "2024": (2024, 2024), "2025": (2025, 2025)}
SPANS["2024-25"] = 2024, 2025
RIVALS = {
    "pooled": "`pooled`",
    "pre_pandemic": "`pre_pandemic`",
    "recent_mean": "`recent_mean`",
    "historical_mean": "`historical_mean`",
    "last_year": "The last ordinary year's count",
}
IS_COVERED = (pl.col("excess_lower") <= 0) & (pl.col("excess_upper") >= 0)
YEAR = pl.col("week").str.head(4).cast(int)


def _whole_series(deaths: pl.DataFrame) -> pl.DataFrame:
    """Of the countries with every year from 2015 to 2025, and enough deaths."""
    years = deaths.drop_nulls().group_by("area", year=YEAR).agg(pl.len(), pl.sum("deaths"))
    whole = years.filter(
        pl.col("year").is_between(2015, 2025), pl.col("len") >= 52, pl.col("deaths") > FEWEST_DEATHS
    )
    return deaths.join(whole.group_by("area").len().filter(len=11), "area", "semi")


def _last_years(deaths: pl.DataFrame) -> pl.DataFrame:
    """Each week is expected to repeat that of the last ordinary year. Week 53 repeats week 52."""
    weeks = deaths.with_columns(year=YEAR, number=pl.col("week").str.tail(2).cast(int))
    earlier = pl.when(pl.col("year") == 2023).then(2019).otherwise(pl.col("year") - 1)
    source = weeks.select("area", "number", earlier="year", expected_deaths="deaths")
    pairs = weeks.with_columns(pl.col("number").clip(1, 52), earlier=earlier)
    return (
        pairs.join(source, ["area", "earlier", "number"])
        .group_by("area", "year")
        .agg(pl.sum("expected_deaths"), observed_deaths=pl.sum("deaths"))
        .with_columns(method=pl.lit("last_year"))
    )


def scores(file: Path) -> pl.DataFrame:
    """By method and span of years, in percent. Each country is fitted alone, without population."""
    deaths = _whole_series(pl.read_csv(file))
    fits = [mortality.fit(one, baseline="all") for one in deaths.partition_by("area")]
    years = pl.concat(one.excess(by="year") for one in fits).filter("is_complete")
    years = pl.concat([years, _last_years(deaths)], how="diagonal_relaxed")
    # Every method is scored on the years that `pooled` predicts.
    years = years.join(years.filter(method="pooled"), ["area", "year"], "semi")
    weeks = pl.concat(one.excess(by="week") for one in fits).with_columns(year=YEAR)
    error = 100 * (pl.col("expected_deaths") / pl.col("observed_deaths") - 1)
    found = []
    for span, limits in SPANS.items():
        by_year, by_week = (
            rows.filter(pl.col("year").is_between(*limits)).group_by("method")
            for rows in (years, weeks)
        )
        yearly = by_year.agg(
            count=pl.len(),
            error=error.abs().mean(),
            bias=error.mean(),
            years=100 * IS_COVERED.mean(),
        )
        weekly = by_week.agg(weeks=100 * IS_COVERED.mean())
        found.append(yearly.join(weekly, "method", "left").with_columns(span=pl.lit(span)))
    return pl.concat(found)


def table(found: pl.DataFrame) -> list[list[str]]:
    def cells(method: str, form: str) -> list[str]:
        rows = {row["span"]: row for row in found.filter(method=method).to_dicts()}
        return [form.format(**rows[span]) if span in rows else "-" for span in SPANS]

    return [
        ["Mean error of a year, and its bias", *SPANS],
        *([name, *cells(method, "{error:.2f}% ({bias:+.1f})")] for method, name in RIVALS.items()),
        ["Weeks in `pooled`'s interval", *cells("pooled", "{weeks:.1f}%")],
        ["Years in it", *cells("pooled", "{years:.0f}% of {count}")],
    ]


if __name__ == "__main__":
    for line in table(scores(Path(sys.argv[1]))):
        print("|", " | ".join(line), "|")

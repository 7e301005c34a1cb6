"""Answer whole tables of questions from the stored factors."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np
import polars as pl

from mortality.baselines.pooled.factors import Factors
from mortality.baselines.pooled.totals import Expectation
from mortality.italy.ages import ISTAT_STRATA
from mortality.stats import counts
from mortality.stats.arrays import Floats, axis, dense, long
from mortality.warehouse.baselines import observed

FIGURES = list(counts.intervals(np.ones(1), np.ones(1)))
SCHEMA = pl.Schema(
    dict.fromkeys(["area_code", "sex", "age_group"], pl.Categorical())
    | dict.fromkeys(["span_number", "municipalities", "observed_deaths"], pl.Int32)
    | dict.fromkeys(["expected_deaths", *FIGURES], pl.Float64)
)
_SERIES = "weekly", "iso_week", "period"
PURPOSES = {
    ("country", "region", "province"): (*_SERIES, "weekly_mortality", "by_class"),
    ("custom",): _SERIES,
    ("municipality",): ("towns",),
}
AREAS_AT_ONCE = 150  # each is asked about every span of the others


def people_in(groups: pl.DataFrame) -> Floats:
    """[group, sex, class], of 0 and 1, from rows of `sex`, `age_from` and `age_to`."""
    return ISTAT_STRATA.people_in(groups)


@dataclass(frozen=True)
class _Batch:
    """The areas whose towns all have shares, and the spans that are predicted in full."""

    areas: pl.DataFrame  # area_code, municipalities; in the order of `place`
    expectation: Expectation
    spans: pl.DataFrame


def _days_of(expectation: Expectation, spans: pl.DataFrame) -> pl.DataFrame:
    """The predicted days of each span, which `span` numbers in order, with their segments."""
    days = spans.with_row_index("span").select(
        "span", calendar_date=pl.date_ranges("start_date", "end_date")
    )
    predicted, gaps = expectation.factors.days.sort("calendar_date"), expectation.gaps
    edges = [] if gaps is None else [*gaps["start_date"], *(gaps["end_date"] + timedelta(1))]
    day = pl.col("calendar_date")
    passed = (
        pl.Series(edges, dtype=pl.Date).sort().search_sorted(predicted["calendar_date"], "right")
    )
    predicted = predicted.with_columns(passed=passed).with_columns(
        segment=day.min().over("year", "passed")
    )
    return days.explode("calendar_date").join(predicted, "calendar_date")


def _batch(
    factors: Factors, area_towns: pl.DataFrame, spans: pl.DataFrame, gaps: pl.DataFrame | None
) -> _Batch | None:
    if factors.days.is_empty() or spans.is_empty():
        return None
    if gaps is None:
        gaps = area_towns.select(
            "municipality_code",
            start_date=pl.col("reported_through") + timedelta(1),
            end_date=date(9999, 1, 1),
        ).unique()
    has_share = pl.col("municipality_code").is_in(
        factors.towns["municipality_code"].unique().cast(pl.String).implode()
    )
    members = area_towns.filter(has_share.all().over("area_code")).with_columns(
        place=pl.col("area_code").rank("dense") - 1
    )
    expectation = Expectation(factors, members.select("place", "municipality_code"), gaps)
    predicted = _days_of(expectation, spans)["span"].to_numpy()
    spans = spans.filter(np.bincount(predicted, minlength=spans.height) == spans["days"].to_numpy())
    if members.is_empty() or spans.is_empty():
        return None
    areas = members.group_by("area_code").len("municipalities").sort("area_code")
    return _Batch(areas, expectation, spans.sort("span_number"))


def _towns_known(batch: _Batch, days: pl.DataFrame) -> Floats:
    """[place, span]: the towns that reported any of its days."""
    places, segments = batch.expectation.places, days.select("span", "segment").unique()
    absent = pl.DataFrame(
        [
            (day, town)
            for day in segments["segment"].unique()
            for town in batch.expectation.absent(day)
        ],
        {"segment": pl.Date, "municipality_code": pl.String},
        orient="row",
    )
    never = (
        segments.with_columns(segments=pl.len().over("span"))
        .join(absent, "segment")
        .filter(pl.len().over("span", "municipality_code") == pl.col("segments"))
        .unique(["span", "municipality_code"])
        .join(places, "municipality_code")
    )
    axes = [axis("place", range(batch.areas.height)), axis("span", range(batch.spans.height))]
    return batch.areas["municipalities"].to_numpy()[:, None] - dense(
        never.with_columns(one=1), axes, "one"
    )


def _rows(batch: _Batch, groups: pl.DataFrame, deaths: Floats | None = None) -> pl.DataFrame:
    days, people = _days_of(batch.expectation, batch.spans), people_in(groups)
    weeks = days.group_by("span", "year", "segment", "week").agg(days=pl.col("weight").sort().sum())
    if "is_summed" in groups and groups["is_summed"].all():
        figures = {"expected_deaths": batch.expectation.means(people, weeks)}
    else:
        mean, shock_variance = batch.expectation.totals(people, weeks)
        figures = {"expected_deaths": mean, **counts.intervals(mean, shock_variance)}
    if deaths is not None:
        figures["observed_deaths"] = deaths
    figures["municipalities"] = _towns_known(batch, days)[:, None]
    axes = [
        batch.areas.select("area_code"),
        groups.select("sex", "age_group"),
        batch.spans.select("span_number"),
    ]
    # Millions of labels take a quarter of the memory as categories.
    rows = long([one.cast({pl.String: pl.Categorical}) for one in axes], **figures)
    if not figures["municipalities"].all():
        rows = rows.filter(pl.col("municipalities") > 0)
    return rows.select(pl.col(name).cast(SCHEMA[name]) for name in SCHEMA if name in rows)


def _while_reporting(deaths_in: observed.DeathsIn, towns: pl.DataFrame) -> observed.DeathsIn:
    ends = towns.select(
        "reported_through", municipality_number=pl.col("municipality_code").cast(pl.Int32)
    )

    def known(year: int) -> pl.DataFrame:
        last_day = (pl.col("reported_through") - date(year - 1, 12, 31)).dt.total_days()
        rows = deaths_in(year).join(ends.unique(), "municipality_number")
        return rows.filter(pl.col("day") <= last_day).drop("reported_through")

    return known


def _together(frames: list[pl.DataFrame]) -> pl.DataFrame:
    return pl.concat([pl.DataFrame(schema=SCHEMA), *frames], how="diagonal")


def tables(
    factors: Factors,
    area_towns: pl.DataFrame,
    spans: pl.DataFrame,
    groups: pl.DataFrame,
    deaths_in: observed.DeathsIn,
    gaps: pl.DataFrame | None = None,
) -> pl.DataFrame:
    """Every area, for the `spans` and `groups` that have the same `purpose`.

    `area_towns` has area_code and municipality_code. `spans` has span_number, start_date, end_date
    and the number of covered `days`. Groups that are marked `is_summed` get no intervals.
    With `gaps`, `deaths_in` gives known days only. Without, each town has its `reported_through`.
    """
    frames, groups = [], groups.sort("sex", "age_from", "age_group")
    if batch := _batch(factors, area_towns, spans, gaps):
        if gaps is None:
            deaths_in = _while_reporting(deaths_in, area_towns)
        served = batch.spans.join(groups, "purpose", "semi", maintain_order="left")
        parts = [
            (replace(batch, spans=some), groups.filter(purpose=purpose))
            for (purpose,), some in served.group_by("purpose", maintain_order=True)
        ]
        asked = [
            observed.Asked(people_in(own), _days_of(batch.expectation, at.spans))
            for at, own in parts
        ]
        counted = observed.count(batch.expectation.places, asked, deaths_in) if asked else []
        for (part, own), deaths in zip(parts, counted, strict=True):
            purpose = pl.lit(own["purpose"][0], pl.Categorical)
            frames.append(_rows(part, own, deaths).with_columns(purpose=purpose))
    return pl.concat(
        [_together([]).with_columns(purpose=pl.lit("", pl.Categorical)), *frames], how="diagonal"
    )


def by_level(
    factors: Factors,
    area_towns: pl.DataFrame,
    spans: pl.DataFrame,
    groups: pl.DataFrame,
    deaths_in: observed.DeathsIn,
    gaps: pl.DataFrame,
) -> pl.DataFrame:
    """`tables` for each kind of area, with only the purposes that it serves."""
    frames = []
    for levels, purposes in PURPOSES.items():
        areas = area_towns.filter(pl.col("area_level").is_in(levels))
        asked = spans.filter(pl.col("purpose").is_in(purposes))
        frames.append(tables(factors, areas, asked, groups, deaths_in, gaps))
    return pl.concat(frames)


def one_by_one(
    factors: Factors,
    area_towns: pl.DataFrame,
    asked: pl.DataFrame,
    gaps: pl.DataFrame | None = None,
) -> pl.DataFrame:
    """For rows that each have an area_code, the columns of a group and those of a span."""
    frames, keys = [], ["area_code", "sex", "age_group", "span_number"]
    block = (pl.col("area_code").rank("dense") - 1) // AREAS_AT_ONCE
    for own in asked.with_columns(block=block).partition_by("block"):
        spans = own.select("span_number", "start_date", "end_date", "days").unique()
        if not (batch := _batch(factors, area_towns.join(own, "area_code", "semi"), spans, gaps)):
            continue
        for _, rows in own.group_by("sex", "age_group"):
            some = batch.spans.join(rows, "span_number", "semi")
            if some.height:
                found = _rows(replace(batch, spans=some), rows[:1])
                wanted = rows.cast({pl.String: pl.Categorical})
                frames.append(found.join(wanted, keys, "semi"))
    return _together(frames).drop("observed_deaths").cast({pl.Categorical: pl.String})


def by_day(factors: Factors, area_towns: pl.DataFrame, gaps: pl.DataFrame) -> pl.DataFrame:
    """Everybody's expected deaths in each area, on every day of `factors`."""
    days = factors.days.select("calendar_date").sort("calendar_date").with_row_index("span_number")
    days = days.cast({"span_number": pl.Int32})
    spans = days.with_columns(start_date="calendar_date", end_date="calendar_date", days=1)
    everybody = pl.DataFrame({"sex": "all", "age_group": "all", "age_from": 0, "is_summed": True})
    batch = _batch(factors, area_towns, spans, gaps)
    rows = _together([_rows(batch, everybody.with_columns(age_to=999))] if batch else [])
    return rows.join(days, "span_number").select(
        pl.col("area_code").cast(pl.String), "calendar_date", "municipalities", "expected_deaths"
    )

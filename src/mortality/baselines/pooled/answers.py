"""Answer whole tables of questions from the stored factors."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from mortality.ages import AGE_FROM, SEXES
from mortality.arrays import Floats, long
from mortality.baselines.common import counts
from mortality.baselines.pooled import observed
from mortality.baselines.pooled.factors import Factors
from mortality.baselines.pooled.totals import Expectation

FIGURES = list(counts.intervals(np.ones(1), np.ones(1)))
SCHEMA = pl.Schema(
    dict.fromkeys(["area_code", "sex", "age_group"], pl.Categorical())
    | dict.fromkeys(["span_number", "municipalities", "observed_deaths"], pl.Int32)
    | dict.fromkeys(["expected_deaths", *FIGURES], pl.Float64)
)


def people_in(groups: pl.DataFrame) -> Floats:
    """[group, sex, class], of 0 and 1, from rows of `sex`, `age_from` and `age_to`."""
    youngest, oldest = groups["age_from"].to_numpy(), groups["age_to"].fill_null(999).to_numpy()
    has_age = (youngest[:, None] <= AGE_FROM) & (oldest[:, None] >= AGE_FROM)
    has_sex = np.array([[sex in (one, "all") for one in SEXES] for sex in groups["sex"]])
    return (has_sex[:, :, None] & has_age[:, None]).astype(float)


@dataclass(frozen=True)
class _Batch:
    """Areas with a fixed set of towns, and the spans that end in a year that has those towns."""

    areas: pl.DataFrame  # area_code, municipalities; in the order of `place`
    expectation: Expectation
    spans: pl.DataFrame


def _days_of(factors: Factors, spans: pl.DataFrame) -> pl.DataFrame:
    """The predicted days of each span, which `span` numbers in order."""
    days = spans.with_row_index("span").select(
        "span", calendar_date=pl.date_ranges("start_date", "end_date")
    )
    return days.explode("calendar_date").join(factors.days, "calendar_date")


def _batches(factors: Factors, area_towns: pl.DataFrame, spans: pl.DataFrame) -> Iterator[_Batch]:
    """A span rests on the towns that reported all of the year in which it ends."""
    predicted = _days_of(factors, spans)["span"].to_numpy()
    spans = spans.filter(np.bincount(predicted, minlength=spans.height) == spans["days"].to_numpy())
    ends = area_towns["reported_through"].unique().sort()
    last_days = factors.days.group_by("year").agg(pl.col("calendar_date").max()).sort("year")
    first_end = dict(
        zip(last_days["year"], ends.search_sorted(last_days["calendar_date"]), strict=True)
    )
    spans = spans.with_columns(towns=pl.col("end_date").dt.year().replace_strict(first_end))
    for (position,), some in spans.sort("span_number").group_by("towns", maintain_order=True):
        if position == len(ends):
            continue
        years = set(_days_of(factors, some)["year"])
        shares = factors.towns.filter(pl.col("year").is_in(years), sex=SEXES[0], age_group="90+")
        with_share = shares.filter(pl.len().over("municipality_code") == len(years))
        codes = with_share["municipality_code"].cast(pl.String)
        has_share = pl.col("municipality_code").is_in(codes.implode())
        members = (
            area_towns.filter(pl.col("reported_through") >= ends[position])
            .filter(has_share.all().over("area_code"))
            .with_columns(place=pl.col("area_code").rank("dense") - 1)
        )
        if members.height:
            areas = members.group_by("area_code").len("municipalities").sort("area_code")
            places = members.select("place", "municipality_code")
            yield _Batch(areas, Expectation(factors, places), some)


def _rows(batch: _Batch, groups: pl.DataFrame, deaths: Floats | None = None) -> pl.DataFrame:
    days, people = _days_of(batch.expectation.factors, batch.spans), people_in(groups)
    weeks = days.group_by("span", "year", "week").agg(days=pl.col("weight").sort().sum())
    if "is_summed" in groups and groups["is_summed"].all():
        figures = {"expected_deaths": batch.expectation.means(people, weeks)}
    else:
        mean, shock_variance = batch.expectation.totals(people, weeks)
        figures = {"expected_deaths": mean, **counts.intervals(mean, shock_variance)}
    if deaths is not None:
        figures["observed_deaths"] = deaths
    axes = [batch.areas, groups.select("sex", "age_group"), batch.spans.select("span_number")]
    # Millions of labels take a quarter of the memory as categories.
    rows = long([one.cast({pl.String: pl.Categorical}) for one in axes], **figures)
    return rows.select(pl.col(name).cast(SCHEMA[name]) for name in SCHEMA if name in rows)


def _together(frames: list[pl.DataFrame]) -> pl.DataFrame:
    return pl.concat([pl.DataFrame(schema=SCHEMA), *frames], how="diagonal")


def tables(
    factors: Factors,
    area_towns: pl.DataFrame,
    spans: pl.DataFrame,
    groups: pl.DataFrame,
    deaths_in: observed.DeathsIn,
) -> pl.DataFrame:
    """Every area, for the `spans` and `groups` that have the same `purpose`.

    `area_towns` has area_code, municipality_code and reported_through. `spans` has span_number,
    start_date, end_date and the number of covered `days`. Groups that are marked `is_summed`
    get no intervals.
    """
    frames, groups = [], groups.sort("sex", "age_from", "age_group")
    for batch in _batches(factors, area_towns, spans) if factors.days.height else ():
        served = batch.spans.join(groups, "purpose", "semi", maintain_order="left")
        parts = [
            (replace(batch, spans=some), groups.filter(purpose=purpose))
            for (purpose,), some in served.group_by("purpose", maintain_order=True)
        ]
        asked = [observed.Asked(people_in(own), _days_of(factors, at.spans)) for at, own in parts]
        counted = observed.count(batch.expectation.places, asked, deaths_in) if asked else []
        for (part, own), deaths in zip(parts, counted, strict=True):
            purpose = pl.lit(own["purpose"][0], pl.Categorical)
            frames.append(_rows(part, own, deaths).with_columns(purpose=purpose))
    return pl.concat(
        [_together([]).with_columns(purpose=pl.lit("", pl.Categorical)), *frames], how="diagonal"
    )


def one_by_one(factors: Factors, area_towns: pl.DataFrame, asked: pl.DataFrame) -> pl.DataFrame:
    """For rows that each have an area_code, the columns of a group and those of a span."""
    frames, keys = [], ["area_code", "sex", "age_group", "span_number"]
    spans = asked.select("span_number", "start_date", "end_date", "days").unique()
    for batch in _batches(factors, area_towns, spans) if asked.height else ():
        for _, rows in asked.group_by("sex", "age_group"):
            some = batch.spans.join(rows, "span_number", "semi")
            if some.height:
                found = _rows(replace(batch, spans=some), rows[:1])
                wanted = rows.cast({pl.String: pl.Categorical})
                frames.append(found.join(wanted, keys, "semi"))
    return _together(frames).drop("observed_deaths").cast({pl.Categorical: pl.String})

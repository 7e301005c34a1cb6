"""Answer whole tables of questions from the stored factors."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from mortality.ages import AGE_FROM, SEXES
from mortality.arrays import Floats, long
from mortality.baselines.common import counts
from mortality.baselines.pooled.factors import Factors
from mortality.baselines.pooled.totals import Expectation

DAYS = 366
CELLS = len(SEXES) * len(AGE_FROM)
FIGURES = list(counts.intervals(np.ones(1), np.ones(1)))
SCHEMA = pl.Schema(
    dict.fromkeys(["area_code", "sex", "age_group"], pl.Categorical())
    | dict.fromkeys(["span_number", "municipalities", "observed_deaths"], pl.Int32)
    | dict.fromkeys(["expected_deaths", *FIGURES], pl.Float64)
)
DeathsIn = Callable[[int], pl.DataFrame]  # municipality_number, day, is_female, age_from, deaths
ByPlace = Callable[[int], sparse.csr_array]  # as `_deaths_by_place`, for a year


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
        has_share = pl.col("municipality_code").is_in(with_share["municipality_code"].implode())
        members = (
            area_towns.filter(pl.col("reported_through") >= ends[position])
            .filter(has_share.all().over("area_code"))
            .with_columns(place=pl.col("area_code").rank("dense") - 1)
        )
        if members.height:
            areas = members.group_by("area_code").len("municipalities").sort("area_code")
            places = members.select("place", "municipality_code")
            yield _Batch(areas, Expectation(factors, places), some)


def _deaths_by_place(batch: _Batch, rows: pl.DataFrame) -> sparse.csr_array:
    """[(place, sex, class), day of the year], from one year's deaths."""
    places = batch.expectation.places
    towns = places["municipality_code"].cast(pl.Int32).to_numpy()
    members = sparse.csr_array(
        (np.ones(len(towns)), (places["place"].to_numpy(), towns)), (batch.areas.height, 10**6)
    )
    age = np.searchsorted(AGE_FROM, np.arange(AGE_FROM[-1] + 1))[rows["age_from"].to_numpy()]
    cell = rows["is_female"].to_numpy() * len(AGE_FROM) + age
    at = rows["municipality_number"].to_numpy(), cell * DAYS + rows["day"].to_numpy() - 1
    deaths = sparse.csr_array((rows["deaths"].to_numpy(), at), (10**6, CELLS * DAYS))
    return (members @ deaths).reshape(-1, DAYS).tocsr()


def _observed(batch: _Batch, people: Floats, days: pl.DataFrame, by_place: ByPlace) -> Floats:
    """[place, group, span]"""
    observed = np.zeros((batch.areas.height, len(people), batch.spans.height))
    for (year,), own in days.group_by("year"):
        spans, column = np.unique(own["span"], return_inverse=True)
        in_span = np.zeros((DAYS, len(spans)))
        in_span[own["calendar_date"].dt.ordinal_day().to_numpy() - 1, column] = 1
        by_cell = (by_place(year) @ in_span).reshape(batch.areas.height, CELLS, -1)
        observed[..., spans] += people.reshape(-1, CELLS) @ by_cell
    return observed


def _rows(batch: _Batch, groups: pl.DataFrame, by_place: ByPlace | None = None) -> pl.DataFrame:
    days, people = _days_of(batch.expectation.factors, batch.spans), people_in(groups)
    weeks = days.group_by("span", "year", "week").agg(days=pl.col("weight").sort().sum())
    if "is_summed" in groups and groups["is_summed"].all():
        figures = {"expected_deaths": batch.expectation.means(people, weeks)}
    else:
        mean, shock_variance = batch.expectation.totals(people, weeks)
        figures = {"expected_deaths": mean, **counts.intervals(mean, shock_variance)}
    if by_place:
        figures["observed_deaths"] = _observed(batch, people, days, by_place)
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
    deaths_in: DeathsIn,
) -> pl.DataFrame:
    """Every area, for the `spans` and `groups` that have the same `purpose`.

    `area_towns` has area_code, municipality_code and reported_through. `spans` has span_number,
    start_date, end_date and the number of covered `days`. Groups that are marked `is_summed`
    get no intervals.
    """
    frames = []
    for batch in _batches(factors, area_towns, spans) if factors.days.height else ():
        by_place = functools.cache(lambda year, at=batch: _deaths_by_place(at, deaths_in(year)))
        for (purpose,), some in batch.spans.group_by("purpose", maintain_order=True):
            asked = groups.filter(purpose=purpose).sort("sex", "age_from", "age_group")
            if asked.height:
                rows = _rows(_Batch(batch.areas, batch.expectation, some), asked, by_place)
                frames.append(rows.with_columns(purpose=pl.lit(purpose, pl.Categorical)))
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
                found = _rows(_Batch(batch.areas, batch.expectation, some), rows[:1])
                wanted = rows.cast({pl.String: pl.Categorical})
                frames.append(found.join(wanted, keys, "semi"))
    return _together(frames).drop("observed_deaths").cast({pl.Categorical: pl.String})

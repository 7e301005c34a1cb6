"""What to ask Open-Meteo's archive, what that costs, and what a whole answer looks like."""

import json
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple
from urllib.parse import urlencode

import polars as pl

from mortality.fetch.download import WrongContent
from mortality.readers.weather.temperatures import KEY, SCHEMA

ARCHIVE = "https://archive-api.open-meteo.com/v1/archive"
VARIABLE = "temperature_2m_mean"
DAYS_PER_CALL = 140
MOST_CALLS, MOST_POINTS = 295, 55  # of one request: two fit in a minute, and the address is short
FURTHEST_CELL = 0.3  # degrees. The answer is for a cell of land near the point, on a grid of 0.1


class Point(NamedTuple):
    province_code: str
    latitude: float
    longitude: float


def _calls_per_point(first: date, last: date) -> float:
    return max(1, ((last - first).days + 1) / DAYS_PER_CALL)


@dataclass(frozen=True)
class Query:
    points: Sequence[Point]
    first: date
    last: date
    elevations: Sequence[int] = ()  # metres, for each point. Without them, the ground's there

    @property
    def calls(self) -> float:
        return len(self.points) * _calls_per_point(self.first, self.last)

    @property
    def url(self) -> str:
        parameters = {
            "latitude": ",".join(str(point.latitude) for point in self.points),
            "longitude": ",".join(str(point.longitude) for point in self.points),
            "start_date": self.first,
            "end_date": self.last,
            "daily": VARIABLE,
            "models": "era5_land",
            "timezone": "Europe/Rome",
        }
        if self.elevations:
            parameters["elevation"] = ",".join(map(str, self.elevations))
        return f"{ARCHIVE}?{urlencode(parameters, safe=',/')}"

    def rows(self, answer: bytes) -> pl.DataFrame:
        """The days that have a temperature. Anything but an answer to this query is refused."""
        days = pl.date_range(self.first, self.last, eager=True)
        labels = days.cast(pl.String).to_list()
        try:
            places = json.loads(answer)
            places = places if isinstance(places, list) else [places]
            if len(places) != len(self.points):
                raise WrongContent(f"the answer has {len(places)} of {len(self.points)} places")
            frames = [
                pl.DataFrame(
                    [[point.province_code] * len(days), days, _degrees(place, point, labels)],
                    SCHEMA,
                    orient="col",
                )
                for point, place in zip(self.points, places, strict=True)
            ]
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError):
            raise WrongContent("the answer is cut off, or is not daily temperatures") from None
        return pl.concat(frames).drop_nulls()


def _degrees(place: dict[str, Any], point: Point, days: list[str]) -> list[float | None]:
    degrees = place["daily"][VARIABLE]
    if place["daily"]["time"] != days or len(degrees) != len(days):
        raise WrongContent("the answer does not hold the days that were asked for")
    if place.get("daily_units", {}).get(VARIABLE, "°C") != "°C":
        raise WrongContent("the answer is not in °C")
    for axis, asked in (("latitude", point.latitude), ("longitude", point.longitude)):
        if abs(place.get(axis, asked) - asked) > FURTHEST_CELL:
            raise WrongContent(f"the answer for province {point.province_code} is of another place")
    if not all(x is None or (type(x) in (int, float) and math.isfinite(x)) for x in degrees):
        raise WrongContent("the answer holds a temperature that is not a number")
    return [None if x is None else float(x) for x in degrees]


def missing_days(
    points: Sequence[Point], held: pl.DataFrame, first: date, last: date
) -> pl.DataFrame:
    provinces = pl.DataFrame({"province_code": [point.province_code for point in points]})
    days = pl.date_range(first, last, eager=True).to_frame("date")
    return provinces.join(days, how="cross").join(held, on=KEY, how="anti").sort(KEY)


def _spans(missing: pl.DataFrame) -> list[tuple[str, date, date]]:
    """Runs of missing days. Those that one call covers are joined, since each would cost one."""
    run = (pl.col("date").cast(pl.Int64) - pl.int_range(pl.len())).alias("run")
    runs = missing.group_by("province_code", run, maintain_order=True).agg(
        first=pl.col("date").min(), last=pl.col("date").max()
    )
    spans: list[tuple[str, date, date]] = []
    for code, first, last in runs.drop("run").rows():
        if spans and spans[-1][0] == code and (last - spans[-1][1]).days < DAYS_PER_CALL:
            first = spans.pop()[1]
        spans.append((code, first, last))
    return spans


def plan(
    points: Sequence[Point],
    missing: pl.DataFrame,
    elevations: Mapping[str, int | None] | None = None,
) -> list[Query]:
    """Provinces that lack the same days share a request, which gives all their heights or none."""
    by_code = {point.province_code: point for point in points}
    heights = {code: metres for code, metres in (elevations or {}).items() if metres is not None}
    lacking = defaultdict(list)
    for code, first, last in _spans(missing):
        lacking[first, last, code in heights].append(by_code[code])
    queries = []
    for (first, last, has_height), group in sorted(lacking.items()):
        size = max(1, min(MOST_POINTS, int(MOST_CALLS / _calls_per_point(first, last))))
        for some in (group[at : at + size] for at in range(0, len(group), size)):
            metres = tuple(heights[point.province_code] for point in some if has_height)
            queries.append(Query(some, first, last, metres))
    return queries

"""What a bulletin is about, and the questions that it asks of it."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, Self

import duckdb

from mortality.baselines.choices import MAIN
from mortality.errors import MortalityError
from mortality.messages import Language, Message
from mortality.questions import asking, verdicts
from mortality.questions.asking import Place, Question
from mortality.questions.given import Given
from mortality.questions.tables import Row
from mortality.warehouse import published

FEWEST_DEATHS_A_WEEK = 2


def with_verdicts(rows: list[Row]) -> list[Row]:
    return [
        x | {"verdict": verdicts.of(x["corrected_excess_lower"], x["corrected_excess_upper"])}
        for x in rows
    ]


@dataclass(frozen=True)
class Subject:
    connection: duckdb.DuckDBPyConnection
    language: Language
    question: Question  # for all the people, on the days that the data has
    places: list[Place]
    total: Row

    @classmethod
    def of(cls, connection: duckdb.DuckDBPyConnection, given: Given, language: Language) -> Self:
        """By the main baseline, or without one by the historical mean."""
        if published.is_older(connection):
            raise published.build_again(Message("older-bulletin"))
        days = [given.one(name) for name in ("from", "to", "period")]
        if not any(days):
            last_whole = (asking.last_day(connection) + timedelta(1)).replace(day=1) - timedelta(1)
            days[2] = f"{last_whole:%Y-%m}"
        has_main = connection.sql("from pooled_days limit 1").fetchall()
        question = Question(*asking.days_asked(connection, *days), given.areas())
        question = question._replace(baseline=MAIN if has_main else "historical_mean")
        with published.refusing():
            (total,) = asking.ask(connection, question).to_arrow_table().to_pylist()
            places = asking.places_of(connection, question.areas)
        listing = "select area_code from areas where is_health_authority"
        authorities = {code for (code,) in connection.sql(listing).fetchall()}
        places = [x._replace(level="authority") if x.code in authorities else x for x in places]
        counted = question._replace(start_date=total["start_date"], end_date=total["end_date"])
        return cls(connection, language, counted, places, total)

    @property
    def name(self) -> str:
        def named(place: Place) -> str:
            name = self.language.known(place.name)
            return self.language.text(f"bulletin.area.{place.level}", "bulletin.area", name=name)

        return self.language.listed([*map(named, self.places)])

    def since(self, first: date) -> Self:
        return replace(self, question=self.question._replace(start_date=first))

    def large_enough(self) -> Self:
        """Itself, or its provinces if a week has so few deaths that it shows nothing."""
        if 7 * self.total["expected_deaths"] / self.total["days"] >= FEWEST_DEATHS_A_WEEK:
            return self
        query = (
            "select distinct province_code from towns_of(?) join coverage using (municipality_code)"
        )
        found = self.connection.execute(f"{query} order by all", [list(self.question.areas)])
        areas = tuple(code for (code,) in found.fetchall())
        places = asking.places_of(self.connection, areas)
        return replace(self, question=self.question._replace(areas=areas), places=places)

    def excess(self, split_by: str | None = None, **changes: Any) -> list[Row]:
        """No rows if the macro refuses."""
        try:
            with published.refusing():
                rows = asking.ask(self.connection, self.question._replace(**changes), split_by)
                return with_verdicts(rows.to_arrow_table().to_pylist())
        except MortalityError:
            return []

    def the_others(self) -> tuple[str, ...]:
        """All the other towns of the data, as the fewest regions, provinces and towns."""
        query = """select distinct case
                when not bool_or(is_asked) over (partition by region_code) then region_code
                when not bool_or(is_asked) over (partition by province_code) then province_code
                else municipality_code end
            from (select *, municipality_code in (select municipality_code from towns_of(?))
                as is_asked from coverage)
            qualify not is_asked order by all"""
        found = self.connection.execute(query, [list(self.question.areas)]).fetchall()
        return tuple(code for (code,) in found)

"""Rank the parts of an answer, so that villages do not lead by chance."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from duckdb import DuckDBPyConnection

from mortality.messages import Language

if TYPE_CHECKING:
    import polars as pl


class Ranking(NamedTuple):
    order: str | None = None
    top: int = 0
    fewest_deaths: int = 0


class Ranked(NamedTuple):
    shown: "pl.DataFrame"
    of: int
    order: str | None

    def notes(self, language: Language) -> list[str]:
        said = [language.text(f"ranked.{self.order}")] if self.order else []
        counts = {"shown": language.number(self.shown.height), "all": language.number(self.of)}
        return said + [language.text("ranked.some", **counts)] * (self.shown.height < self.of)


def ranked(
    connection: DuckDBPyConnection,
    rows: "pl.DataFrame",
    ranking: Ranking,
    orders: Mapping[str, str],
    added: str = "",
) -> Ranked:
    """Among `orders`, `sure` is the least that the data allows, and `deaths` is the count."""
    if ranking == Ranking():
        return Ranked(rows, rows.height, None)
    found = connection.from_arrow(rows.with_row_index("position").to_arrow())
    found = found.filter(f"coalesce({orders['deaths']}, 0) >= {ranking.fewest_deaths}")
    if ranking.order:
        found = found.project(f"*, {added}") if added else found
        found = found.order(f"{orders[ranking.order]} desc nulls last, position")
    shown = (found.limit(ranking.top) if ranking.top else found).pl().drop("position")
    return Ranked(shown, rows.height, ranking.order)

"""Rank the parts of an answer, so that villages do not lead by chance."""

from typing import TYPE_CHECKING, NamedTuple

from duckdb import DuckDBPyConnection

from mortality.questions.language import Language

if TYPE_CHECKING:
    import polars as pl

# `sure` is the least that the data allows, given how many rows were compared.
EXCESS_ORDERS = {
    "sure": "corrected_p_score_lower",
    "percent": "corrected_excess_deaths / nullif(expected_deaths, 0)",
    "excess": "corrected_excess_deaths",
    "deaths": "observed_deaths",
}
RATES_ORDERS = {
    "sure": "mortality_ratio_lower",
    "ratio": "mortality_ratio",
    "rate": "standardised_rate",
    "deaths": "deaths",
}
_CHANCE = """
    chance_margin(
        expected_deaths, corrected_excess_deaths - corrected_excess_lower, count(*) over ()
    )"""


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


def _ranked(
    connection: DuckDBPyConnection,
    rows: "pl.DataFrame",
    ranking: Ranking,
    orders: dict[str, str],
    added: str = "",
) -> Ranked:
    found = connection.from_arrow(rows.with_row_index("position").to_arrow())
    found = found.filter(f"coalesce({orders['deaths']}, 0) >= {ranking.fewest_deaths}")
    if ranking.order:
        found = found.project(f"*, {added}") if added else found
        found = found.order(f"{orders[ranking.order]} desc nulls last, position")
    shown = (found.limit(ranking.top) if ranking.top else found).pl().drop("position")
    return Ranked(shown, rows.height, ranking.order)


def of_excess(connection: DuckDBPyConnection, rows: "pl.DataFrame", ranking: Ranking) -> Ranked:
    """Ranked rows gain the two columns of `worst_towns` that allow for chance."""
    added = f"""case when expected_deaths >= 1
            then round(100 * (corrected_excess_deaths - {_CHANCE}) / expected_deaths, 1)
        end as corrected_p_score_lower,
        corrected_excess_deaths > {_CHANCE} as is_beyond_chance"""
    return _ranked(connection, rows, ranking, EXCESS_ORDERS, added)


def of_rates(connection: DuckDBPyConnection, rows: "pl.DataFrame", ranking: Ranking) -> Ranked:
    return _ranked(connection, rows, ranking, RATES_ORDERS)

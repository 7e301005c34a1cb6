"""The tables of the page that are words: this build's notices, and the papers' claims."""

import re
from pathlib import Path

import polars as pl
import yaml
from duckdb import DuckDBPyConnection

from mortality.messages import Language, Message, earlier

CLAIMS = Path(__file__).parent / "assets" / "paper_claims.yml"


def notices(connection: DuckDBPyConnection) -> pl.DataFrame:
    """`italian` is null where an earlier release worded a notice otherwise."""
    rows = connection.sql("from data_quality where subject != 'demo' order by all").pl()

    def in_italian(row: dict[str, str]) -> str | None:
        if "code" in row:
            return Language("it").say(Message.from_json(row["code"], row["message_values"]))
        return (found := earlier.notice(row["message"])) and Language("it").say(found)

    italian = pl.Series([*map(in_italian, rows.iter_rows(named=True))], dtype=pl.String)
    return rows.select("severity", "message", italian=italian)


def claims() -> pl.DataFrame:
    """As in docs/validation.md, less its footnotes."""
    rows = [
        (
            paper,
            one["item"],
            one["claim"],
            str(one["paper"]),
            re.sub(r" \(\w\)$", "", one["result"]),
        )
        for paper, listed in yaml.safe_load(CLAIMS.read_text("utf-8")).items()
        for one in listed
    ]
    return pl.DataFrame(rows, ["paper", "item", "claim", "published", "result"], orient="row")

"""The claims of the report's paper_claims.yml, with our figure for each."""

from typing import Any

import duckdb
import yaml

from mortality.cli.sql import ready_queries, without_refs
from mortality.report import texts

Claim = dict[str, Any]
CLAIMS: dict[str, list[Claim]] = yaml.safe_load(texts.CLAIMS.read_text("utf-8"))


def with_ready_queries(warehouse: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyConnection:
    """The papers' ready queries become temporary views of their own names."""
    for name, file in ready_queries().items():
        if file.parent.name == "papers":
            query = without_refs(file.read_text("utf-8"))
            warehouse.execute(f"create or replace temp view {name} as {query}")
    return warehouse


def ours(warehouse: duckdb.DuckDBPyConnection, claim: Claim) -> str:
    if "query" not in claim:
        return "No figure"
    (row,) = warehouse.sql(claim["query"]).pl().to_dicts()
    return str(claim["ours"].format(**row))


def holds(warehouse: duckdb.DuckDBPyConnection, claim: Claim) -> bool:
    return warehouse.sql(claim["query"]).select(claim["holds"]).fetchall() == [(True,)]

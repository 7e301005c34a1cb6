"""What docs/validation.md says of the three papers is true of the full-size folder."""

import re

import duckdb
import paper_claims
import pytest
from helpers.building import PROJECT
from paper_claims import CLAIMS

from mortality.cli.sql import ready_queries
from mortality.report.page import ASSETS

NUMBERED = {
    "ghislandi": {"Figure": "1 2 3 4 S1 S2 S3 S4 S5", "Table": "S1 S2"},
    "maruotti": {"Figure": "1", "Table": "1"},
    "henry": {"Figure": "1 2 3 4 5 6", "Table": "1 2"},
}


@pytest.mark.parametrize("paper", NUMBERED)
def test_every_table_and_figure_has_a_row_and_a_query_or_a_chart(paper):
    items = {f"{kind} {n}" for kind, numbers in NUMBERED[paper].items() for n in numbers.split()}
    assert items <= {claim["item"] for claim in CLAIMS[paper]}
    scripts = "".join(file.read_text("utf-8") for file in ASSETS.rglob("*.js"))
    known = {*ready_queries(), *(f"#{name}" for name in re.findall(r'id: "(.+?)"', scripts))}
    page = (PROJECT / "docs/validation.md").read_text("utf-8")
    for claim in CLAIMS[paper]:
        assert claim["see"] and set(claim["see"]) <= known
        assert re.match("Reproduced|Differs(:|, cause unknown)|Needs data that", claim["result"])
        assert "holds" in claim or not claim["result"].startswith("Reproduced")
        assert f"| {claim['claim']} |" in page and f"| {claim['result']} |" in page


@pytest.mark.parametrize("paper", NUMBERED)
def test_each_result_holds(italy, paper):
    with duckdb.connect(italy.file, read_only=True) as connection:
        paper_claims.with_ready_queries(connection)
        checked = [claim for claim in CLAIMS[paper] if "holds" in claim]
        failed = [claim for claim in checked if not paper_claims.holds(connection, claim)]
        assert [(claim["claim"], paper_claims.ours(connection, claim)) for claim in failed] == []

"""Time the same queries on two warehouses, in today's DuckDB and in the oldest that we serve."""

import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import duckdb
from measure import PROGRAMS, PROJECT, measure

CLIENTS = {
    f"DuckDB {duckdb.__version__}": [sys.executable],
    "DuckDB 1.1.3": ["uv", "run", "-q", "--no-project", "--with", "duckdb==1.1.3", "python"],
}
# The files take turns, so that a busy machine slows both. Each query opens its file anew, and
# keeps its rows in a temporary table, since fetching them would time Python.
TIMER = """
import json, sys, time, duckdb
files, queries, runs = json.load(sys.stdin)
def seconds(file, query):
    with duckdb.connect(file, read_only=True) as connection:
        connection.execute("set enable_progress_bar = false")
        start = time.perf_counter()
        try:
            connection.execute(f"create temp table answer as {query}")
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.ParserException):
            return None
        return time.perf_counter() - start
print(json.dumps([[[seconds(f, q) for f in files] for _ in range(runs)] for q in queries]))
"""
# Each is tried on every view that has the column that it starts with.
FILTERS = [
    "area_code = '016'",
    "area_name = 'Bergamo'",
    "area_level = 'country'",
    "area_code = 'IT' and sex = 'all' and age_group = 'all'",
    "province_code = '016'",
    "period_name = 'year_2020'",
    "year = 2020",
    "week_start = '2020-03-18'",
    "death_date between '2020-03-01' and '2020-03-31'",
    "iso_week = 12 and iso_year = 2020",
    "age_from >= 90",
    "method = 'pooled'",
    "excess_deaths > 100",
    "deaths > 100",
    "is_flagged",
]
QUESTIONS = {
    "a month of Italy": "'2023-07-01', '2023-07-31'",
    "a month of one province at 65+": "'2023-07-01', '2023-07-31', 'Palermo', min_age := 65",
    "five years of Italy": "'2021-01-01', '2025-12-31'",
}
LONG_QUESTIONS = {
    f"ten years by {split}": f"'2016-01-01', '2025-12-31', split_by := '{split}'"
    for split in ("day", "town")
}


def _queries(file: Path) -> dict[str, dict[str, str]]:
    """By kind and then by name."""
    with duckdb.connect(file, read_only=True) as connection:
        views = connection.sql("select view_name from duckdb_views() where not internal").fetchall()
        names = [*(name for (name,) in views), "deaths_daily"]  # which computes its province
        columns = {name: connection.sql(f"from {name}").columns for name in names}
    filters = [
        f"from {name} where {condition}"
        for name in names
        for condition in FILTERS
        if condition.split()[0] in columns[name]
    ]
    return {
        "Ready queries": {
            path.stem: re.sub(r"\{\{ ref\('(\w+)'\) \}\}", r"\1", path.read_text("utf-8"))
            for path in sorted((PROJECT / "analyses").rglob("*.sql"))
        },
        "Filters": {query: query for query in filters},
        "`excess_for`": {name: f"from excess_for({asked})" for name, asked in QUESTIONS.items()},
    }


def _time(
    client: list[str], files: list[Path], queries: dict[str, str], runs: int
) -> dict[str, list[float]]:
    """Median seconds on each file. A query that this DuckDB cannot run on the first is left out."""
    task = json.dumps([[str(file) for file in files], list(queries.values()), runs])
    output = subprocess.check_output([*client, "-c", TIMER], input=task, text=True)
    return {
        name: [statistics.median(times) for times in zip(*turns, strict=True)]
        for name, turns in zip(queries, json.loads(output), strict=True)
        if turns[0][0] is not None
    }


def _row(name: str, before: float, after: float) -> None:
    print(f"| {name} | {before:.2f} s | {after:.2f} s |", flush=True)


def compare(before: Path, after: Path, runs: int) -> None:
    """A query is too slow past 1 s or twice what it took, whichever is longer."""
    files = [before, after]
    print("\n| Side by side | Before | After |\n|---|---|---|")
    print("| The file |", *(f"{file.stat().st_size / 1e6:.0f} MB |" for file in files))
    for version, client in CLIENTS.items():
        for kind, queries in _queries(after).items():
            times = _time(client, files, queries, runs)
            share = {name: new / max(1, 2 * old) for name, (old, new) in times.items()}
            medians = map(statistics.median, zip(*times.values(), strict=True))
            _row(f"{version}: {kind}, median of {len(times)}", *medians)
            nearest = max(share, key=share.__getitem__)
            for name in share:
                if share[name] > 1 or name == nearest:
                    _row(
                        f"{'TOO SLOW' if share[name] > 1 else 'Nearest its limit'}: `{name}`",
                        *times[name],
                    )

    def report(file: Path) -> float:
        command = PROGRAMS / "mortality", "report", "--output", page
        return measure(*command, environment={"MORTALITY_WAREHOUSE": str(file)}).seconds

    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "report.html")
        turns = [[report(file) for file in files] for _ in range(runs)]
    _row("`mortality report`", *map(statistics.median, zip(*turns, strict=True)))

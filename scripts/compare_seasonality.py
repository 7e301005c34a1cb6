"""Repeat Henry's comparison of seasonal groupings and harmonics, in the holdout design.

    uv run scripts/compare_seasonality.py [PAIRS ...]

It reads MORTALITY_DATA_DIR like a build, works in a temporary folder, and prints a table.
"""

import json
import os
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

import duckdb

GROUPINGS = ("province_and_age", "province", "age", "none")
AFTER_THE_FIRST = "int_settings fit_small_area int_backtest_errors backtest_scores"
SCORES = """
    select poisson_deviance, rmse_rate, relative_squared_error, relative_squared_error_in_sample,
        coverage_95
    from backtest_scores where method = 'small_area' and level = 'cell'
"""


def dbt(folder: Path, grouping: str, pairs: int, *arguments: str) -> None:
    settings = {
        "backtest": True,
        "backtest_designs": ["holdout"],
        "backtest_skip": ["negative_binomial", "pooled"],
        "small_area_grouping": grouping,
        "small_area_harmonics": pairs,
    }
    environment = os.environ | {"MORTALITY_WAREHOUSE": str(folder / "mortality.duckdb")}
    command = [Path(sys.executable).with_name("dbt"), *arguments, "--vars", json.dumps(settings)]
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    if result.returncode:
        sys.exit(result.stdout[-3000:])


def main(harmonics: list[int]) -> None:
    print(
        "| Grouping | Pairs | Deviance | RMSE of rates | Relative error² | In sample | Coverage |"
    )
    print("|---" * 7 + "|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, (grouping, pairs) in enumerate(product(GROUPINGS, harmonics)):
            command = (
                ("run", "--select", AFTER_THE_FIRST)
                if number
                else ("build", "--select", "+backtest_scores")
            )
            dbt(folder, grouping, pairs, *command)
            with duckdb.connect(folder / "mortality.duckdb.work/build.duckdb") as connection:
                scores = connection.sql(SCORES).fetchall() or [("no fit",)]
            cells = [f"{x:.4g}" if isinstance(x, float) else x for x in scores[0]]
            print("| " + " | ".join([grouping, str(pairs), *cells]) + " |", flush=True)


if __name__ == "__main__":
    main([int(pairs) for pairs in sys.argv[1:]] or [1, 2, 3])

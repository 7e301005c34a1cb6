"""Time the build and its parts, and print a Markdown table.

uv run benchmarks/run.py DATA_FOLDER [PART ...]
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

import duckdb
from measure import PROGRAMS, Builder, measure, report
from report_page import time_page
from tenfold import write_tenfold

HERE = Path(__file__).parent


def has_r(package: str) -> bool:
    check = ["Rscript", "-e", f"library({package})"]
    if shutil.which("Rscript") and subprocess.run(check, capture_output=True).returncode == 0:
        return True
    print(f"| R's {package} is not installed | | |")
    return False


def deaths_zip(builder: Builder) -> Path:
    return max(builder.data_dir.rglob("*.zip"), key=lambda file: file.stat().st_size)


def load(builder: Builder) -> None:
    fresh = Builder(builder.data_dir, builder.folder / "load")
    fresh.wall("seed")
    report("Zip to `deaths_weekly`, model time", fresh.models("+deaths_weekly"))
    counts = Builder(builder.data_dir, builder.folder / "counts")
    counts.wall("seed")
    name = "Of which weekly counts alone, without zeros, population or person-years"
    report(name, counts.models("+int_deaths_weekly"))
    if has_r("data.table"):
        result = measure("Rscript", HERE / "weekly_table.R", deaths_zip(builder))
        report("R's data.table to a weekly table, unchecked", result)


def built(builder: Builder) -> Builder:
    """The builder, with every model in place so that any can be run again alone."""
    if not (builder.folder / "mortality.duckdb").exists():
        builder.wall("build")
    return builder


def life(builder: Builder) -> None:
    selection = "load_births int_births_known births path:python_models/demography"
    folders = "path:models/intermediate/life_expectancy path:models/marts/life_expectancy"
    report("Life expectancy, every model", built(builder).models(f"{selection} {folders}"))


def baselines(builder: Builder) -> None:
    for method in ("negative_binomial", "small_area"):
        report(f"`{method}`, with its intervals", built(builder).models(f"baseline_{method}"))
    folders = "path:models/intermediate/surveillance path:models/marts/surveillance"
    tests = "signal_tests episode_intervals iso_week_scores"
    pooled = builder.models(f"baseline_pooled pooled_answers {tests} implied_life_tables {folders}")
    report("`pooled`, with signals, episodes and shortfalls", pooled)
    if has_r("glmmTMB"):
        sample = builder.folder / "weekly.csv"
        with duckdb.connect(builder.folder / "mortality.duckdb", read_only=True) as connection:
            fitted = connection.sql("from fitted_weekly where age_group != 'all'").pl()
        fitted.filter(area_code=fitted["area_code"].sort()[0]).write_csv(sample)
        result = measure("Rscript", HERE / "glmmtmb.R", sample)
        fits, seconds = map(float, result.output.split()[-2:])
        all_fits = fits * fitted["area_code"].n_unique()
        name = f"glmmTMB, {all_fits:,.0f} fits without intervals, scaled from {fits:.0f}"
        report(name, replace(result, seconds=seconds * all_fits / fits))


def heat(builder: Builder) -> None:
    folders = "path:models/intermediate/heat path:python_models/heat"
    report("Heat: six series, with intervals", built(builder).models(folders))


def build(builder: Builder) -> None:
    report("Whole build, from nothing", builder.wall("build"))
    report("Whole build, files unchanged", builder.wall("build"))


ASK = """
import sys, time, duckdb
file = duckdb.connect(sys.argv[1], read_only=True)
start = time.perf_counter()
file.sql(f"from excess_for({sys.argv[2]})").fetchall()
print(time.perf_counter() - start)
"""


def questions(builder: Builder) -> None:
    """Each is the first query of a new process, so nothing is cached but the file itself."""
    file = built(builder).folder / "mortality.duckdb"
    for name, question in {
        "a month of Italy": "'2023-07-01', '2023-07-31'",
        "a month of one province at 65+": "'2023-07-01', '2023-07-31', 'Palermo', min_age := 65",
        "five years of Italy": "'2021-01-01', '2025-12-31'",
    }.items():
        runs = [measure(sys.executable, "-c", ASK, file, question) for _ in range(3)]
        seconds = statistics.median(float(run.output) for run in runs)
        report(f"`excess_for`, {name}", replace(runs[0], seconds=seconds))
    print(f"| The published file | | {file.stat().st_size / 1e6:.0f} MB on disk |")


def backtests(builder: Builder) -> None:
    report("Whole build with backtests", built(builder).wall("build", "--vars", "{backtest: true}"))


def page(builder: Builder) -> None:
    file = builder.folder / "report.html"
    command = PROGRAMS / "mortality", "report", "--output", file
    result = measure(*command, environment=built(builder).environment)
    report(f"`mortality report` ({file.stat().st_size / 1e6:.1f} MB)", result)
    time_page(file)


def tenfold(builder: Builder) -> None:
    larger = Builder(builder.folder / "tenfold-data", builder.folder / "tenfold")
    # In a process of its own, or its memory would count towards that of every later one.
    with ProcessPoolExecutor(1) as pool:
        rows = pool.submit(write_tenfold, builder.data_dir, deaths_zip(builder), larger.data_dir)
    report(f"Whole build of {rows.result():,} rows, from nothing", larger.wall("build"))


PARTS: dict[str, Callable[[Builder], None]] = {
    part.__name__: part
    for part in (build, load, life, baselines, heat, questions, page, backtests, tenfold)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--keep", type=Path, metavar="FILE", help="save the last warehouse here")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"unknown part {min(unknown)}")
    print("| Step | Time | Peak memory |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        builder = Builder(options.data_dir.resolve(), Path(folder))
        for part in options.parts or PARTS:
            PARTS[part](builder)
        if options.keep:
            shutil.copy(built(builder).folder / "mortality.duckdb", options.keep)


if __name__ == "__main__":
    main()

"""Time the build and its parts, and print a Markdown table.

uv run benchmarks/run.py DATA_FOLDER [PART ...]
uv run benchmarks/run.py DATA_FOLDER views --before OLDER.duckdb
"""

import argparse
import multiprocessing
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import duckdb
from measure import PROGRAMS, PROJECT, Builder, Measurement, measure, median_of, report
from own_lists import with_own_lists
from report_page import time_page
from server import time_server
from side_by_side import LONG_QUESTIONS, QUESTIONS, compare
from tenfold import write_tenfold

HERE = Path(__file__).parent


def has_r(package: str) -> bool:
    check = ["Rscript", "-e", f"library({package})"]
    if shutil.which("Rscript") and subprocess.run(check, capture_output=True).returncode == 0:
        return True
    print(f"| R's {package} is not installed | | |")
    return False


def deaths_zip(builder: Builder) -> Path:
    return max(Path(builder.data_dir or "").rglob("*.zip"), key=lambda file: file.stat().st_size)


def load(builder: Builder) -> None:
    fresh = replace(builder, folder=builder.folder.with_name("load"))

    def counts() -> Measurement:
        shutil.rmtree(fresh.folder, ignore_errors=True)
        fresh.wall("seed")
        return fresh.models("+int_deaths_weekly")

    report("Zip to checked weekly counts", builder.median(counts))
    if has_r("data.table"):
        command = "Rscript", HERE / "weekly_table.R", deaths_zip(builder)
        report("R's data.table, unchecked", builder.median(lambda: measure(*command)))


def built(builder: Builder) -> Builder:
    """The builder, with every model in place so that any can be run again alone."""
    if not (builder.folder / "mortality.duckdb").exists():
        builder.wall("build")
    return builder


def baselines(builder: Builder) -> None:
    result = builder.median(lambda: built(builder).models("fit_negative_binomial"))
    report("`negative_binomial`, with its intervals", result)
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
    report(
        "Heat: six series, with intervals", builder.median(lambda: built(builder).models(folders))
    )


def with_release(builder: Builder, name: str) -> dict[str, Builder]:
    """And the checkout that --release names, if any."""
    folder = builder.folder.with_name(f"{builder.folder.name}-release")
    earlier = replace(builder, project=builder.release or PROJECT, folder=folder)
    return {name: builder} | ({"The same, by the release": earlier} if builder.release else {})


def print_slowest(builder: Builder) -> None:
    slowest = sorted(builder.model_seconds().items(), key=lambda node: -node[1])[:12]
    print("Slowest:", ", ".join(f"{node.split('.')[2]} {s:.0f} s" for node, s in slowest))


def build(builder: Builder) -> None:
    in_turn(with_release(builder, "Whole build, from nothing"))
    print_slowest(builder)


def demo(builder: Builder) -> None:
    synthetic = replace(builder, data_dir=None, folder=builder.folder.with_name("demo"))
    in_turn(with_release(synthetic, "The demo, from nothing"))


ASK = """
import sys, time, duckdb
file = duckdb.connect(sys.argv[1], read_only=True)
start = time.perf_counter()
file.sql(f"from {sys.argv[2]}").fetchall()
print(time.perf_counter() - start)
"""


def asked(builder: Builder, call: str) -> Measurement:
    """As the first query of a new process, so nothing is cached but the file itself."""
    run = measure(sys.executable, "-c", ASK, built(builder).folder / "mortality.duckdb", call)
    return replace(run, seconds=float(run.output.split()[-1]))


def ask(builder: Builder, name: str, call: str) -> None:
    report(name, builder.median(lambda: asked(builder, call)))


def questions(builder: Builder) -> None:
    for name, question in (QUESTIONS | LONG_QUESTIONS).items():
        call = f"excess_for({question})"
        turns(with_release(builder, f"`excess_for`, {name}"), partial(asked, call=call))


def export(builder: Builder) -> None:
    def write(one: Builder) -> Measurement:
        with tempfile.TemporaryDirectory() as folder:
            command = one.programs / "mortality", "export", "--to", folder
            return measure(*command, environment=built(one).environment)

    turns(with_release(builder, "`mortality export`, every table"), write)


def without(builder: Builder, *patterns: str) -> Builder:
    """The same folder, less the files that match."""
    data_dir = builder.folder.with_name("fewer-files")
    shutil.rmtree(data_dir, ignore_errors=True)
    shutil.copytree(builder.data_dir or "", data_dir, ignore=shutil.ignore_patterns(*patterns))
    return replace(builder, data_dir=data_dir, folder=data_dir.with_name("fewer"))


def turns(
    builders: dict[str, Builder],
    run: Callable[[Builder], Measurement],
    note: Callable[[Builder], str] = lambda _: "",
) -> None:
    """Alternating, so that a slow spell of the machine falls on all alike."""
    rounds = [
        [run(one) for one in builders.values()]
        for _ in range(max(one.runs for one in builders.values()))
    ]
    for (name, one), runs in zip(builders.items(), zip(*rounds, strict=True), strict=True):
        report(name + note(one), median_of(runs))


def in_turn(builders: dict[str, Builder]) -> None:
    """Whole builds, from nothing."""
    turns(builders, Builder.from_nothing, lambda one: f" ({one.megabytes:.0f} MB)")


def levels(builder: Builder) -> None:
    """For a folder that has the towns' population."""
    fewer = without(builder, "*Comuni*")
    in_turn({"Build with the provinces' population": fewer, "With the towns' too": builder})
    for name, question in {
        "a town": "area := '098019'",
        "men under 75": "area := '022', sex := 'male', max_age := 74, reference := '04'",
        "all towns": "split_by := 'town'",
    }.items():
        ask(builder, f"`rates_for`, {name}", f"rates_for(2021, 2025, {question})")


def builds(builder: Builder) -> None:
    """From nothing, again with an area more, with many areas, and by the release, all in turn."""
    folder, data_dir = builder.folder, Path(builder.data_dir or "")
    again = replace(builder, data_dir=with_own_lists(data_dir, folder.with_name("one-more"), 1))
    lists = with_own_lists(data_dir, folder.with_name("own-data"), areas=1000, periods=50)
    many = replace(builder, data_dir=lists, folder=folder.with_name("own"))
    turns(
        with_release(builder, "Whole build, from nothing")
        | {"Again, with one area more": again, "With 1,000 areas and 50 periods": many},
        lambda one: one.wall("build") if one is again else one.from_nothing(),
        lambda one: f" ({one.megabytes:.0f} MB)",
    )
    write_report(many)


def why(builder: Builder) -> None:
    """For a folder that has the temperatures and the incidence. Publishing is left out."""
    folders = "models/intermediate/why python_models/why models/marts/studies/why"
    names = "load_influenza fit_influenza daily_mortality int_why_notices"
    selection = " ".join([*(f"path:{folder}" for folder in folders.split()), names])

    def models_and_tests() -> Measurement:
        shutil.rmtree(built(builder).folder / "mortality.duckdb.work/cache/fit_influenza")
        run = builder.wall("build", "--threads", "1", "--select", selection)
        nodes = builder.model_seconds().items()
        return replace(run, seconds=sum(s for node, s in nodes if not node.startswith("operation")))

    report(
        "The parts, influenza and the outlook, with their tests", builder.median(models_and_tests)
    )


def backtests(builder: Builder) -> None:
    # Apart, or later parts would time the backtests' extra fits too.
    apart = replace(builder, folder=builder.folder.with_name("backtests"))
    result = apart.median(lambda: apart.from_nothing("--vars", "{backtest: true}"))
    report("Whole build with every backtest, from nothing", result)


def write_report(builder: Builder) -> Path:
    file = builder.folder / "report.html"
    command = PROGRAMS / "mortality", "report", "--output", file
    environment = built(builder).environment
    result = builder.median(lambda: measure(*command, environment=environment))
    report(f"`mortality report` ({file.stat().st_size / 1e6:.1f} MB)", result)
    return file


def page(builder: Builder) -> None:
    time_page(write_report(builder))


def serve(builder: Builder) -> None:
    time_server(built(builder))


FIT = """
import sys, time
start = time.perf_counter()
import mortality
imported = time.perf_counter()
import polars
mortality.fit(polars.read_csv(sys.argv[1]))
print(imported - start, time.perf_counter() - imported)
"""


def library(builder: Builder) -> None:
    """Needs Eurostat's deaths for Czechia, where the tests find them."""
    deaths = HERE.parents[1] / "shared/data/europe/czechia_deaths.csv.gz"
    runs = [measure(sys.executable, "-c", FIT, deaths) for _ in range(builder.runs)]
    for at, name in enumerate(["`import mortality`", "`fit` on the Czech regions, by sex and age"]):
        seconds = statistics.median(float(run.output.split()[at]) for run in runs)
        report(name, replace(runs[0], seconds=seconds))


def tenfold(builder: Builder) -> None:
    data_dir = builder.folder.with_name("tenfold-data")
    larger = replace(builder, data_dir=data_dir, folder=data_dir.with_name("tenfold"))
    # In a process of its own, or its memory would count towards that of every later one.
    # Spawned, because polars hangs in a fork of a process that has used it.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        rows = pool.submit(write_tenfold, builder.data_dir, deaths_zip(builder), data_dir)
    name = f"Whole build of {rows.result():,} rows, from nothing"
    report(name, builder.median(larger.from_nothing))


PARTS: dict[str, Callable[[Builder], None]] = {
    part.__name__: part
    for part in (
        build,
        demo,
        load,
        baselines,
        heat,
        questions,
        export,
        builds,
        levels,
        why,
        page,
        serve,
        library,
        backtests,
        tenfold,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data_dir", type=Path)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}, views")
    parser.add_argument("--before", type=Path, metavar="FILE", help="what `views` compares with")
    parser.add_argument("--after", type=Path, metavar="FILE", help="spares `views` a build")
    parser.add_argument("--release", type=Path, metavar="CHECKOUT", help="after `uv sync` there")
    parser.add_argument("--folder", type=Path, help="build here, so that later runs can reuse it")
    parser.add_argument("--keep", type=Path, metavar="FILE", help="save the last warehouse here")
    parser.add_argument("--runs", type=int, default=3, help="each figure is the median of so many")
    options = parser.parse_args()
    if unknown := set(options.parts) - {*PARTS, "views"}:
        parser.error(f"unknown part {min(unknown)}")
    if "views" in options.parts and not options.before:
        parser.error("views needs --before")
    print("| Step | Time | Peak memory |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        builder = Builder(
            options.data_dir.resolve(),
            (options.folder or Path(folder)).resolve() / "main",
            options.runs,
        )
        builder = replace(builder, release=options.release and options.release.resolve())
        for part in options.parts or PARTS:
            if part == "views":
                after = options.after or built(builder).folder / "mortality.duckdb"
                compare(options.before, after, options.runs)
            else:
                PARTS[part](builder)
        if options.keep:
            shutil.copy(built(builder).folder / "mortality.duckdb", options.keep)


if __name__ == "__main__":
    main()

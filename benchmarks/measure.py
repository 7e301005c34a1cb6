"""Run a program, and measure its time and peak memory. Linux and macOS only."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

PROJECT = Path(__file__).parents[1]
PROGRAMS = Path(sys.executable).parent


@dataclass(frozen=True)
class Measurement:
    seconds: float
    gigabytes: float
    output: str


def measure(*command: str | Path, environment: dict[str, str] | None = None) -> Measurement:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=output, stderr=output, env=os.environ | (environment or {})
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        if status:
            sys.exit(f"{command} failed:\n{output.read()[-3000:]}")
        unit = 1 if sys.platform == "darwin" else 1024
        return Measurement(seconds, usage.ru_maxrss * unit / 1e9, output.read())


def median_of(results: Sequence[Measurement]) -> Measurement:
    return Measurement(
        statistics.median(result.seconds for result in results),
        statistics.median(result.gigabytes for result in results),
        results[-1].output,
    )


@dataclass(frozen=True)
class Builder:
    """Runs dbt on one data folder, with everything it writes under `folder`."""

    data_dir: Path | None  # None gives the demo
    folder: Path
    runs: int = 1
    project: Path = PROJECT
    release: Path | None = None  # an earlier checkout, to compare with

    @property
    def environment(self) -> dict[str, str]:
        return {
            "MORTALITY_DATA_DIR": str(self.data_dir or ""),
            "MORTALITY_WAREHOUSE": str(self.folder / "mortality.duckdb"),
            "DBT_PROJECT_DIR": str(self.project),
            "DBT_PROFILES_DIR": str(self.project),
            "DBT_TARGET_PATH": str(self.folder / "target"),
            "DBT_LOG_PATH": str(self.folder / "logs"),
        }

    @property
    def programs(self) -> Path:
        return PROGRAMS if self.project == PROJECT else self.project / ".venv/bin"

    @property
    def megabytes(self) -> float:
        return (self.folder / "mortality.duckdb").stat().st_size / 1e6

    def wall(self, *arguments: str) -> Measurement:
        return measure(self.programs / "dbt", *arguments, environment=self.environment)

    def from_nothing(self, *arguments: str) -> Measurement:
        """A whole build with no warehouse, no parsed files and no parsed project."""
        shutil.rmtree(self.folder, ignore_errors=True)
        return self.wall("build", *arguments)

    def median(self, run: Callable[[], Measurement]) -> Measurement:
        return median_of([run() for _ in range(self.runs)])

    def model_seconds(self) -> dict[str, float]:
        """Of each node of the last command."""
        results = json.loads((self.folder / "target/run_results.json").read_text())["results"]
        return {result["unique_id"]: result["execution_time"] for result in results}

    def models(self, selection: str, *flags: str) -> Measurement:
        """The selected models' own time, one after another, without dbt's start-up."""
        shutil.rmtree(self.folder / "mortality.duckdb.work/cache", ignore_errors=True)
        run = self.wall("run", "--threads", "1", "--select", selection, *flags)
        seconds = sum(s for node, s in self.model_seconds().items() if node.startswith("model."))
        return Measurement(seconds, run.gigabytes, run.output)


def report(name: str, result: Measurement) -> None:
    decimals = 2 if result.seconds < 2 else 1
    print(f"| {name} | {result.seconds:.{decimals}f} s | {result.gigabytes:.2f} GB |", flush=True)

"""Run `dbt build`, without paying each time for dbt's imports and for parsing the project."""

import gc
import multiprocessing
import os
import shutil
import subprocess
import sys

from helpers.building import PROJECT

# Each build is a fork of one process that has imported these. Polars is not among them, since
# the threads that it starts on import would not survive the fork.
PRELOADED = [
    "dbt.adapters.duckdb",
    "dbt.cli.main",
    "dbt.task.build",
    "pyarrow.dataset",
    "scipy.interpolate",
    "scipy.signal",
    "scipy.stats",
]
# A small build needs no log file or JSON artifacts, and takes less work on one thread.
LEAN = ["--threads", "1", "--log-level-file", "none", "--no-write-json"]
AS_SHIPPED = ["--threads", "2", "--log-level-file", "info", "--write-json"]  # undoes LEAN
FEW_DRAWS = ["--vars", "{draws: 200}"]
PARSE = "target/partial_parse.msgpack"


def _trust_the_saved_parse():
    """dbt parses again if a var or the profile's path differs, but neither shapes our graph.
    It still parses each file that has changed."""
    from dbt.parser.manifest import ManifestLoader

    ManifestLoader.is_partial_parsable = lambda *_: (True, None)


def _dbt(arguments, folder, environment, log):
    from dbt.cli.main import cli

    gc.freeze()  # or each collection would copy the parent's memory
    if " ".join(AS_SHIPPED) not in " ".join(arguments):
        gc.disable()  # a small build ends long before its garbage matters, and 8% sooner for it
        environment = {"MORTALITY_WORKERS": "1"} | environment  # a tenth less work
        _trust_the_saved_parse()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    with log.open("w") as stream:
        os.dup2(stream.fileno(), 1)
        os.dup2(stream.fileno(), 2)
    cli(arguments, prog_name="dbt")


class Builder:
    def __init__(self, parses):
        parses.mkdir(exist_ok=True)
        self.parses = parses
        self.processes = multiprocessing.get_context("forkserver")
        self.processes.set_forkserver_preload(PRELOADED)

    def build(self, warehouse, *flags, command="build"):
        """Build, from the parse of an earlier build if there was one."""
        saved, parse = self.parses / "saved", warehouse.folder / PARSE
        if saved.exists():
            parse.parent.mkdir(exist_ok=True)
            shutil.copy(saved, parse)
        result = self.dbt(warehouse, command, *LEAN, *flags)
        if parse.exists() and not saved.exists() and warehouse.project == PROJECT:
            shutil.copy(parse, parse.with_suffix(".copy")).replace(saved)  # whole, or not at all
        return result

    def build_alone(self, warehouse, *flags):
        """Build, sharing a parse only with the commands that `warehouse` itself starts."""
        return self.dbt(warehouse, "build", *LEAN, *flags)

    def dbt(self, warehouse, *arguments):
        """Run any of dbt's commands."""
        arguments, environment = [*map(str, arguments)], warehouse.environment
        process = self.processes.Process(
            target=_dbt, args=(arguments, warehouse.folder, environment, warehouse.log)
        )
        process.start()
        process.join()
        return subprocess.CompletedProcess(arguments, process.exitcode, warehouse.log.read_text())

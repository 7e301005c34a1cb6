"""Run dbt as it ships, without paying each time for its imports."""

import atexit
import gc
import hashlib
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


def _dbt(arguments, folder, environment, log):
    from dbt.cli.main import cli

    gc.freeze()  # or each collection would copy the parent's memory
    if " ".join(AS_SHIPPED) not in " ".join(arguments):
        environment = {"MORTALITY_WORKERS": "1"} | environment  # a tenth less work
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    with log.open("w") as stream:
        os.dup2(stream.fileno(), 1)
        os.dup2(stream.fileno(), 2)
    try:
        cli(arguments, prog_name="dbt")
    finally:
        atexit._run_exitfuncs()  # which a forked process would skip


def _check_italian(warehouse):
    """Between them, the tests' builds give nearly every notice."""
    from mortality.messages import Language, Message

    for message, *coded in warehouse.rows("select message, code, message_values from data_quality"):
        assert Language("it").say(Message.from_json(*coded)) != message


class Builder:
    def __init__(self, parses):
        parses.mkdir(exist_ok=True)
        self.parses = parses
        self.processes = multiprocessing.get_context("forkserver")
        self.processes.set_forkserver_preload(PRELOADED)

    def build(self, warehouse, *flags, command="build"):
        """Build, from the parse of an earlier build with the same vars, if there was one."""
        variables = [flags[at + 1] for at, flag in enumerate(flags) if flag == "--vars"]
        saved = self.parses / hashlib.sha256(repr(variables).encode()).hexdigest()
        parse = warehouse.folder / PARSE
        if saved.exists():
            parse.parent.mkdir(exist_ok=True)
            shutil.copy(saved, parse)
        result = self.dbt(warehouse, command, *LEAN, *flags)
        if parse.exists() and not saved.exists() and warehouse.project == PROJECT:
            shutil.copy(parse, parse.with_suffix(".copy")).replace(saved)  # whole, or not at all
        if result.returncode == 0 and "\nPublished " in result.stdout:
            _check_italian(warehouse)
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

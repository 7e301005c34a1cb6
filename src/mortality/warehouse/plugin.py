"""The dbt-duckdb plugin: one build at a time, and the rename that publishes."""

import functools
import json
import os
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.factory import get_adapter_by_type
from dbt_common.exceptions import DbtRuntimeError
from filelock import FileLock, Timeout

from mortality.errors import MortalityError
from mortality.system import machine, paths, streams
from mortality.warehouse import cache, closing, database_files, overheads, resuming, reusing
from mortality.warehouse.keeping import replace_warehouse
from mortality.warehouse.shared_constants import shared_constants

_notes: list[str] = []  # from publishing, for the closing lines
_builds: list[resuming.Build] = []  # the one that is running


def _next_file() -> Path:
    return paths.work_dir().resolve() / "next.duckdb"


def published_file() -> str:
    return str(paths.warehouse_file())


def publishing_notes() -> str:
    return "".join(f"{note}\n" for note in _notes)


def _dbt_config() -> Any:
    """dbt gives a plugin only its credentials. This is no public API, so tests of `dbt retry` and
    of the threads fail if it moves."""
    return get_adapter_by_type("duckdb").config


def _surroundings() -> dict[str, str]:
    return resuming.surroundings(Path(_dbt_config().project_root), _dbt_config().cli_vars)


def start_build() -> bool:
    if getattr(_dbt_config().args, "full_refresh", False):
        cache.clear()
    _builds[:] = [resuming.Build.start(_surroundings())]
    return True


def settle_build(nodes: str, docs: str) -> str:
    """`Build.settle` for a macro, in JSON both ways."""
    if not _builds:  # a var was refused, so nothing ran
        return json.dumps("")
    return json.dumps(_builds[0].settle(json.loads(nodes), _surroundings(), docs))


def start_publishing() -> str:
    """Clear away what a killed build left, and give the path to write the marts to."""
    database_files.remove(_next_file())
    shutil.rmtree(paths.blocks_folder(), ignore_errors=True)
    return str(_next_file())


def finish_publishing() -> str:
    """Put the finished file in place. Readers of the old one keep it until they reconnect."""
    if database_files.log_of(_next_file()).exists():
        raise MortalityError("the new warehouse was not written in full. Is the disk full?")
    with _next_file().open("rb+") as stream:
        os.fsync(stream.fileno())
    _notes[:] = replace_warehouse(_next_file(), paths.warehouse_file())
    return published_file()


def _make_usable(private: Path) -> None:
    try:
        duckdb.connect(private).close()
    except duckdb.Error as error:
        if database_files.is_in_use(error):
            raise DbtRuntimeError(f"Close the program that has {private} open.") from None
        if not database_files.is_damaged(error):
            raise DbtRuntimeError(
                f"{private} cannot be opened: {error}\nClose the program that has it open, if "
                f"any. Otherwise delete {private.parent}, which a build makes again."
            ) from None
        database_files.remove(private)  # a kill or a full disk broke it; all of it can be rebuilt


@functools.cache
def _claim(folder: Path) -> FileLock:
    """Lock the working folder until this process ends, however it ends."""
    lock = FileLock(folder / "lock", thread_local=False)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire(blocking=False)
    except Timeout:
        message = f"Another build is writing {paths.warehouse_file()}. Wait for it to end."
        raise DbtRuntimeError(message) from None
    except OSError as error:
        raise DbtRuntimeError(f"Cannot write to {folder}: {error.strerror}.") from None
    _make_usable(folder / "build.duckdb")
    return lock


def _fit_the_machine(config: dict[str, Any]) -> None:
    """A profile cannot count cores, so the threads of dbt, DuckDB and polars are set here."""
    try:
        workers, memory_limit = machine.workers(), machine.memory_limit()
    except MortalityError as error:
        raise DbtRuntimeError(str(error)) from None
    os.environ.setdefault("POLARS_MAX_THREADS", str(workers))
    config.update({"threads": workers, "memory_limit": memory_limit} | config)
    dbt_config = _dbt_config()
    if not hasattr(dbt_config, "args"):  # `dbt debug` has only the profile, and runs no node
        return
    if getattr(dbt_config.args, "threads", None) is None and dbt_config.threads != workers:
        dbt_config.threads = workers
        print(f"Using {workers} of this machine's cores. MORTALITY_WORKERS sets the number.")


class Plugin(BasePlugin):  # type: ignore[misc]
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        streams.print_any_text()
        overheads.collect_garbage_less()
        overheads.skip_unread_events()
        if creds.path.startswith("~"):  # a profile cannot expand it
            creds.path = str(paths.expanded(creds.path))
        _claim(paths.work_dir().resolve())
        _fit_the_machine(config)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        publishing = start_publishing, finish_publishing, published_file, publishing_notes
        tables = reusing.Tables(conn)
        functions: list[Callable[..., Any]] = [start_build, settle_build, shared_constants]
        functions += [closing.say_last]
        functions += [tables.is_current, tables.note_made, tables.forget_checksums, *publishing]
        for function in functions:
            conn.create_function(function.__name__, function, side_effects=True)

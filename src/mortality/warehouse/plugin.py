"""The dbt-duckdb plugin: one build at a time, within the machine, and its functions for macros."""

import functools
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from filelock import FileLock, Timeout

from mortality.errors import MortalityError
from mortality.system import machine, paths, streams
from mortality.warehouse import building, database_files
from mortality.warehouse.shared_constants import in_english, shared_constants
from mortality.warehouse.stamping import product_checksums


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
def _claim(folder: Path, private: Path) -> FileLock:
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
    _make_usable(private)
    return lock


def _fit_the_machine(config: dict[str, Any]) -> None:
    """A profile cannot count cores, so the threads of DuckDB and polars are set here."""
    try:
        workers, memory_limit = machine.workers(), machine.memory_limit()
    except MortalityError as error:
        raise DbtRuntimeError(str(error)) from None
    os.environ.setdefault("POLARS_MAX_THREADS", str(workers))
    config.update({"threads": workers, "memory_limit": memory_limit} | config)


class Plugin(BasePlugin):  # type: ignore[misc]
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        streams.print_any_text()
        if creds.path.startswith("~"):  # a profile cannot expand it
            creds.path = str(paths.expanded(creds.path))
        paths.build_in(Path(creds.path))
        _claim(paths.work_dir().resolve(), Path(creds.path).resolve())
        _fit_the_machine(config)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        functions: list[Callable[..., Any]] = [shared_constants, in_english, building.start_build]
        functions += [building.end_build, building.put_in_place, product_checksums]
        for function in functions:
            conn.create_function(function.__name__, function, side_effects=True)

"""The dbt-duckdb plugin: one build at a time, and the rename that publishes."""

import functools
import os
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from filelock import FileLock, Timeout

from mortality import paths


def _next_file() -> Path:
    return paths.work_dir().resolve() / "next.duckdb"


def _remove_database(file: Path) -> None:
    for path in (file, Path(f"{file}.wal")):
        path.unlink(missing_ok=True)


def published_file() -> str:
    return str(paths.warehouse_file())


def start_publishing() -> str:
    """Clear away what a killed build left, and give the path to write the marts to."""
    _remove_database(_next_file())
    return str(_next_file())


def finish_publishing() -> str:
    """Put the finished file in place. Readers of the old one keep it until they reconnect."""
    if Path(f"{_next_file()}.wal").exists():
        raise OSError("the new warehouse was not written in full. Is the disk full?")
    with _next_file().open("rb+") as stream:
        os.fsync(stream.fileno())
    target = paths.warehouse_file()
    Path(f"{target}.wal").unlink(missing_ok=True)  # a writer's log would be replayed on our file
    _next_file().replace(target)
    return str(target)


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
    private = folder / "build.duckdb"
    try:
        duckdb.connect(private).close()
    except duckdb.Error as error:
        if "lock" in str(error).lower():
            raise DbtRuntimeError(f"Close the program that has {private} open.") from None
        _remove_database(private)  # a kill or a full disk broke it; all of it can be rebuilt
    return lock


class Plugin(BasePlugin):  # type: ignore[misc]
    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        _claim(paths.work_dir().resolve())

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        for function in (start_publishing, finish_publishing, published_file):
            conn.create_function(function.__name__, function, side_effects=True)

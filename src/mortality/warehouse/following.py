"""Read the published file for a long time, and move on whenever a build replaces it."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.warehouse import database_files, published

# Questions come in bursts, which share what DuckDB has read. Between bursts the file is let go,
# since nobody can write to an open file, and Windows cannot replace one.
IDLE_SECONDS = 20


class _Opened:
    """Attached, since `duckdb.connect` gives the old file for as long as anybody has that open."""

    def __init__(self, file: Path, stamp: str, config: dict[str, Any]) -> None:
        self.stamp, self.readers = stamp, 0
        self.database = duckdb.connect(config=published.CONFIG | config)
        name = str(file).replace("'", "''")
        try:
            self.database.execute(f"attach '{name}' as warehouse (type duckdb, read_only)")
            self.database.execute("use warehouse")
            self.database.sql("from build_info").fetchall()
        except duckdb.Error as error:
            if database_files.is_in_use(error):
                raise MortalityError(Message("warehouse-in-use", file=str(file))) from None
            if "already attached" in str(error):
                raise MortalityError(
                    f"this program has {file} open for writing. Close that connection, or open it "
                    "with duckdb.connect(path, read_only=True)."
                ) from None
            raise MortalityError(
                Message("warehouse-damaged", file=str(file), cause=str(error))
            ) from None
        self.preparations = ["use warehouse", *published.stand_ins(self.database)]


class Following:
    """Any number of threads may read at once. A question ends on the file that it began on."""

    def __init__(self, file: Path, idle_seconds: float = IDLE_SECONDS, **config: Any) -> None:
        self.file, self._idle_seconds, self._config = file.absolute(), idle_seconds, config
        self._lock = threading.Lock()
        self._opened: _Opened | None = None
        self._timer: threading.Timer | None = None

    def _stamp(self) -> str:
        about = published.existing(self.file).stat()
        return f"{about.st_ino:x}-{about.st_mtime_ns:x}-{about.st_size:x}"

    def _acquire(self) -> _Opened:
        with self._lock:
            # Again if the file was replaced while it was being opened.
            while self._opened is None or self._opened.stamp != self._stamp():
                self._let_go()
                self._opened = _Opened(self.file, self._stamp(), self._config)
            self._opened.readers += 1
            return self._opened

    def _let_go(self) -> None:
        if self._opened and not self._opened.readers:
            self._opened.database.close()
        self._opened = None

    def _release(self, opened: _Opened) -> None:
        with self._lock:
            opened.readers -= 1
            if opened.readers:
                return
            if opened is not self._opened:
                opened.database.close()
            elif not self._idle_seconds:
                self._let_go()
            else:
                if self._timer:
                    self._timer.cancel()
                self._timer = threading.Timer(self._idle_seconds, self.close)
                self._timer.daemon = True
                self._timer.start()

    def close(self) -> None:
        """Until the next question."""
        with self._lock:
            self._let_go()

    @contextmanager
    def reading(self) -> Iterator[tuple[duckdb.DuckDBPyConnection, str]]:
        """A connection of its own, and a stamp that changes with each build."""
        opened = self._acquire()
        try:
            with opened.database.cursor() as cursor, published.explaining(cursor, self.file):
                for statement in opened.preparations:
                    cursor.execute(statement)
                yield cursor, opened.stamp
        finally:
            self._release(opened)

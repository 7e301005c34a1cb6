"""Whose turn it is. A light question never waits for a heavy one, and work ends with its client."""

import time
from collections.abc import Callable
from typing import TypeVar

import anyio
import duckdb
from starlette.requests import ClientDisconnect, Request

from mortality.errors import MortalityError
from mortality.messages import Message
from mortality.serving import api
from mortality.warehouse import published
from mortality.warehouse.following import Following

LIGHT_AT_ONCE = 4  # more would only share the cores
HEAVY_AT_ONCE = 1  # more would share the memory too
LONGEST_WAIT = 45  # seconds
GLANCE = 0.05  # seconds between looks at the client and the clock
Result = TypeVar("Result")


class Unavailable(MortalityError):
    """No fault of the question's."""


class Turns:
    def __init__(self, warehouse: Following) -> None:
        self._warehouse = warehouse
        self._lanes = {False: anyio.Semaphore(LIGHT_AT_ONCE), True: anyio.Semaphore(HEAVY_AT_ONCE)}

    async def take(
        self,
        request: Request,
        work: Callable[[duckdb.DuckDBPyConnection, str], Result],
        *,
        is_heavy: bool = False,
    ) -> tuple[Result, str]:
        """What `work` gives, and the stamp of the file that it read."""
        lane, started = self._lanes[is_heavy], list[tuple[duckdb.DuckDBPyConnection, float]]()
        outcome: list[tuple[Result, str] | Exception] = []

        def run() -> tuple[Result, str]:
            with self._warehouse.reading() as (connection, stamp), published.refusing():
                started.append((connection, time.monotonic()))
                return work(connection, stamp), stamp

        async def wait_and_run() -> None:
            try:
                with anyio.fail_after(LONGEST_WAIT):
                    await lane.acquire()
                try:
                    outcome.append(await anyio.to_thread.run_sync(run))
                finally:
                    lane.release()
            except Exception as error:
                outcome.append(error)
            tasks.cancel_scope.cancel()

        async with anyio.create_task_group() as tasks:
            tasks.start_soon(wait_and_run)
            has_left = False
            while True:
                await anyio.sleep(GLANCE)
                has_left = has_left or await request.is_disconnected()
                if has_left and not started:
                    tasks.cancel_scope.cancel()
                for connection, since in started:
                    if has_left or time.monotonic() - since > api.MOST_SECONDS:
                        _stop(connection)  # again and again, since work may be several queries
        if has_left:
            raise ClientDisconnect
        if isinstance(outcome[0], Exception):
            raise _explained(outcome[0], has_started=bool(started)) from None
        return outcome[0]


def _stop(connection: duckdb.DuckDBPyConnection) -> None:
    try:
        connection.interrupt()
    except duckdb.ConnectionException:  # it has just ended
        return


def _explained(error: Exception, *, has_started: bool) -> Exception:
    if isinstance(error, TimeoutError):
        return Unavailable(Message("server-busy"))
    if isinstance(error, MortalityError) and not has_started:  # the file could not be opened
        return Unavailable(error.message)
    if isinstance(error, duckdb.InterruptException):
        return api.too_large("seconds", api.MOST_SECONDS)
    return api.too_large("memory") if isinstance(error, duckdb.OutOfMemoryException) else error

"""What a dbt Python model needs: its argument's type, and errors without a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType
from typing import Any, Protocol

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from mortality.errors import MortalityError

Session = DuckDBPyConnection
Relation = DuckDBPyRelation


class Dbt(Protocol):
    this: Any

    def ref(self, name: str) -> Relation: ...

    def source(self, source_name: str, table_name: str) -> Relation: ...


class BuildStopped(Exception):
    """dbt-duckdb prints the traceback of whatever a model raises. This error has none."""

    __module__ = "builtins"  # so that its name is printed without a path

    @property
    def __traceback__(self) -> None:
        return None

    @__traceback__.setter
    def __traceback__(self, _: TracebackType | None) -> None:
        pass


@contextmanager
def plain_errors() -> Iterator[None]:
    """Show bad input, or a full disk, as one short message."""
    try:
        yield
    except (MortalityError, OSError) as error:
        raise BuildStopped(str(error)) from None

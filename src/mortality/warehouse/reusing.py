"""Keep a table of the working file for as long as nothing that it was made from changes.

Beside each table is a record of two checksums: of its recipe (its code, the library, and the
content of every table that it reads), and of its own content. It is kept only if both still hold,
so it cannot go stale, and a damaged table is made again. The next record replaces the last.
"""

import hashlib
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

from mortality.system import paths
from mortality.warehouse import cache

READ_BY_VIEW = re.compile(r'\bmain\."?(\w++)(?!"?\()')  # as DuckDB writes a `ref`, and no function


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _record(name: str) -> Path:
    folder = paths.work_dir().resolve() / "made_from"
    folder.mkdir(exist_ok=True)
    return folder / name


def _parameters(name: str) -> str:
    """Some fits leave their arrays in a file, which is as much their result as their table."""
    file = paths.parameters_folder() / f"{name.removeprefix('fit_')}.npz"
    if not (name.startswith("fit_") and file.exists()):
        return ""
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


class Tables:
    """Of one build. dbt calls a model only after its parents, so their checksums hold by then."""

    def __init__(self, database: duckdb.DuckDBPyConnection) -> None:
        self._database = database
        self._checksums: dict[str, str] = {}

    def forget_checksums(self) -> bool:
        self._checksums.clear()
        return True

    @contextmanager
    def _reading(self) -> Iterator[duckdb.DuckDBPyConnection]:
        with self._database.cursor() as cursor:  # dbt's own is busy with the call
            yield cursor

    def _content(self, name: str) -> str:
        """Whatever the order of its rows."""
        with self._reading() as cursor:
            table = cursor.sql(f'from main."{name}"')
            summed = table.aggregate("count(*), sum(hash(hash(*columns(*))))").fetchall()
            return _digest(table.columns, [*map(str, table.types)], summed, _parameters(name))

    def _checksum(self, name: str) -> str:
        """A view's is that of its query and of what it reads."""
        if name not in self._checksums:
            with self._reading() as cursor:
                listed = "select sql from duckdb_views() where view_name = ? and not internal"
                view = "".join(sql for (sql,) in cursor.execute(listed, [name]).fetchall())
            parents = sorted({*READ_BY_VIEW.findall(view)} - {name})
            self._checksums[name] = (
                _digest(view, *map(self._checksum, parents)) if view else self._content(name)
            )
        return self._checksums[name]

    def _recipe(self, code: str, parents: list[str]) -> str:
        return _digest(code, cache.code_version(), *map(self._checksum, sorted(parents)))

    def is_current(self, name: str, code: str, parents: list[str]) -> bool:
        with suppress(OSError, ValueError, duckdb.Error):  # whatever cannot be read is made again
            recipe, content = _record(name).read_text("ascii").split()
            if recipe == self._recipe(code, parents) and content == self._content(name):
                self._checksums[name] = content
                return True
        return False

    def note_made(self, name: str, code: str, parents: list[str]) -> bool:
        self._checksums[name] = content = self._content(name)
        _record(name).write_text(f"{self._recipe(code, parents)} {content}", "ascii")
        return True

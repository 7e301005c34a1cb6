"""The one cache: what a reader or a fit made, under a checksum of its input and of all its code."""

import errno
import functools
import glob
import hashlib
import inspect
import re
import shutil
import zlib
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING

from mortality.errors import MortalityError
from mortality.system import machine, paths
from mortality.system.files import why_unwritten
from mortality.warehouse.models import BuildStopped, Dbt, Relation, Session

if TYPE_CHECKING:
    import polars as pl

SEAL = "checksums"
_NO_ROOM = (None, errno.ENOSPC, errno.EFBIG, errno.EDQUOT)  # polars gives no number


@functools.cache
def code_version() -> str:
    """Of this package, and of the libraries that compute."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    libraries = [version(name) for name in ("duckdb", "numpy", "polars", "scipy")]
    return hashlib.sha256(repr([*libraries, *map(Path.read_bytes, sources)]).encode()).hexdigest()


def root() -> Path:
    return paths.work_dir().resolve() / "cache"


def _seal(folder: Path) -> str:
    """Changes if any file in it does, or is lost."""
    found = (file for file in sorted(folder.rglob("*")) if file.is_file() and file.name != SEAL)
    return repr(
        [(file.relative_to(folder).as_posix(), zlib.crc32(file.read_bytes())) for file in found]
    )


def _is_whole(folder: Path) -> bool:
    return (folder / SEAL).is_file() and (folder / SEAL).read_bytes() == _seal(folder).encode()


def cached(name: str, inputs: str, fill: Callable[[Path], object]) -> Path:
    """A folder that `fill` has filled for these inputs. Only the latest of each name is kept."""
    home = root() / name
    folder = home / hashlib.sha256(f"{code_version()}{inputs}".encode()).hexdigest()[:16]
    if not _is_whole(folder):
        shutil.rmtree(home, ignore_errors=True)
        unfinished = home / "unfinished"
        try:
            unfinished.mkdir(parents=True)
            fill(unfinished)
            (unfinished / SEAL).write_bytes(_seal(unfinished).encode())
        except Exception as error:
            if isinstance(error, OSError) and error.errno not in _NO_ROOM:
                raise  # a reader's own file, perhaps
            if isinstance(error, MortalityError) or not (cause := why_unwritten(error)):
                raise
            raise BuildStopped(f"{home} could not be written: {cause}.") from None
        unfinished.rename(folder)  # last, so that a killed build leaves nothing that looks whole
    return folder


def scan(session: Session, folder: Path, pattern: str) -> Relation:
    return session.read_parquet(f"{glob.escape(str(folder))}/{pattern}", hive_partitioning=False)


def _checksum(rows: Relation) -> str:
    """Whatever the order of the rows."""
    summed = rows.aggregate("count(*), sum(hash(hash(*columns(*))))").fetchall()
    return repr([rows.columns, [*map(str, rows.types)], summed])


def remembered(
    model: Callable[[Dbt, Session], "pl.DataFrame"],
) -> Callable[[Dbt, Session], Relation]:
    """For a slow Python model. It runs again if its code, or a table that it names, has changed."""
    # dbt runs a copy of the model's file, which ends with the names of its relation and its refs.
    code = Path(inspect.getfile(model)).read_text("utf-8")
    tables = sorted(set(re.findall(r'dbt\.ref\("(\w+)"\)', code)))

    def run(dbt: Dbt, session: Session) -> Relation:
        def fill(folder: Path) -> None:
            model(dbt, session).write_parquet(folder / "rows.parquet", compression="lz4")
            machine.give_back_memory()

        inputs = "".join([code, *(_checksum(dbt.ref(name)) for name in tables)])
        return scan(session, cached(dbt.this.identifier, inputs, fill), "rows.parquet")

    return run

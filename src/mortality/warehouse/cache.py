"""Keep what was parsed until the files, or the code that read them, change."""

import functools
import hashlib
import shutil
import zlib
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path

from mortality.system import paths

SEAL = "checksums"


@functools.cache
def code_version() -> str:
    """Of this package, and of the libraries that compute."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    libraries = [version(name) for name in ("duckdb", "numpy", "polars", "scipy")]
    return hashlib.sha256(repr([*libraries, *map(Path.read_bytes, sources)]).encode()).hexdigest()


def root() -> Path:
    return paths.work_dir().resolve() / "cache"


def clear() -> None:
    shutil.rmtree(root(), ignore_errors=True)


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
        unfinished.mkdir(parents=True)
        fill(unfinished)
        (unfinished / SEAL).write_bytes(_seal(unfinished).encode())
        unfinished.rename(folder)  # last, so that a killed build leaves nothing that looks whole
    return folder

"""Keep what was parsed until the files, or the code that read them, change."""

import functools
import hashlib
import shutil
from collections.abc import Callable
from pathlib import Path

from mortality.system import paths


@functools.cache
def _code_version() -> bytes:
    package = Path(__file__).parents[1]
    return b"".join(file.read_bytes() for file in sorted(package.rglob("*.py")))


def root() -> Path:
    return paths.work_dir().resolve() / "cache"


def cached(name: str, inputs: str, fill: Callable[[Path], object]) -> Path:
    """A folder that `fill` has filled for these inputs. Only the latest of each name is kept."""
    home = root() / name
    folder = home / hashlib.sha256(_code_version() + inputs.encode()).hexdigest()[:16]
    if not folder.is_dir():
        shutil.rmtree(home, ignore_errors=True)
        unfinished = home / "unfinished"
        unfinished.mkdir(parents=True)
        fill(unfinished)
        unfinished.rename(folder)  # last, so that a killed build leaves nothing that looks whole
    return folder

"""List the input files: their kinds and checksums. Falls back on the demo when there are none."""

import hashlib
import json
import os
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from mortality.errors import InputError
from mortality.readers import kinds
from mortality.readers.formats import archives
from mortality.system import paths
from mortality.warehouse import cache
from mortality.warehouse.models import plain_errors

SCHEMA = pl.Schema(
    {
        "file_name": pl.String,
        "path": pl.Binary,
        "kind": pl.String,
        "size_bytes": pl.Int64,
        "sha256": pl.String,
        "is_demo": pl.Boolean,
    }
)


def files_in(folder: Path) -> Iterator[Path]:
    own = {paths.work_dir().resolve(), paths.warehouse_file().resolve()}
    own.add(paths.previous_file(paths.warehouse_file()).resolve())
    visited = set()

    def refuse(error: OSError) -> None:
        raise InputError(str(error.filename), f"cannot be opened ({error.strerror}).")

    for parent, folders, files in os.walk(folder, followlinks=True, onerror=refuse):
        visited.add(Path(parent).resolve())
        for names in (folders, files):
            names[:] = [
                name
                for name in sorted(names)
                if not archives.is_clutter(name) and Path(parent, name).resolve() not in own
            ]
        folders[:] = [name for name in folders if Path(parent, name).resolve() not in visited]
        yield from (Path(parent, name) for name in files)


def checksum(path: Path, name: str) -> str:
    if not path.is_file():
        raise InputError(name, "is a broken link, or not a file. Remove it.")
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise InputError(name, f"cannot be opened ({error.strerror}).") from None


def _kinds_in(path: Path, name: str) -> list[str]:
    """A PDF beside data in a zip is passed over."""
    if path.suffix.lower() in (".zip", ".gz") and path.stat().st_size < 4:
        raise InputError(name, archives.DAMAGED.format("it is empty"))
    found = {kinds.recognise(source)[0] for source in archives.walk(path, name)}
    return sorted(found - {kinds.UNKNOWN}) or [kinds.UNKNOWN]


def _describe(folder: Path, is_demo: bool) -> pl.DataFrame:
    """One row for each file and kind of content in it."""
    # A name that is not valid UTF-8 can be opened, but not stored.
    files = {
        os.fsencode(path.relative_to(folder).as_posix()).decode(errors="replace"): path
        for path in files_in(folder)
    }
    checksums = {name: checksum(path, name) for name, path in files.items()}

    def recognise(into: Path) -> None:
        found = {name: _kinds_in(path, name) for name, path in files.items()}
        (into / "kinds.json").write_text(json.dumps(found))

    found = json.loads(
        (cache.cached("kinds", json.dumps(checksums), recognise) / "kinds.json").read_text()
    )
    rows = [
        (name, os.fsencode(path.resolve()), kind, path.stat().st_size, checksums[name], is_demo)
        for name, path in files.items()
        for kind in found[name]
    ]
    return pl.DataFrame(rows, SCHEMA, orient="row")


@plain_errors()
def list_files() -> pl.DataFrame:
    folder = paths.data_dir()
    is_demo = not paths.data_dir_is_named() and not (folder.is_dir() and any(files_in(folder)))
    if is_demo:
        from mortality import demo  # a real build never needs it

        folder = cache.cached("demo", "", demo.write_files)
    if not folder.is_dir():
        cause = f"there is no such folder. Correct {paths.DATA_DIR_VARIABLE}, or unset it."
        raise InputError(str(folder), cause)
    files = _describe(folder, is_demo)
    if "deaths" not in files["kind"]:
        unused = files.filter(kind=kinds.UNKNOWN)["file_name"].to_list()
        listed = ", ".join(unused[:10]) + (f" and {len(unused) - 10} more" if unused[10:] else "")
        raise InputError(
            str(folder),
            "it holds no daily deaths. "
            + (f"These files were not recognised: {listed}. " if unused else "")
            + "Add ISTAT's daily file, with the columns COD_PROVCOM, CL_ETA, GE, M_.. and F_..; "
            "`mortality fetch` downloads it.",
        )
    return files

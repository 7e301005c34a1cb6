"""List the input files: their kinds and checksums. Falls back on the demo when there are none."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from mortality import paths
from mortality.errors import InputError
from mortality.readers import archives, kinds
from mortality.warehouse import cache
from mortality.warehouse.models import plain_errors

SCHEMA = pl.Schema(
    {
        "file_name": pl.String,
        "path": pl.String,
        "kind": pl.String,
        "size_bytes": pl.Int64,
        "sha256": pl.String,
        "is_demo": pl.Boolean,
    }
)


def _files_in(folder: Path) -> Iterator[Path]:
    own = {paths.work_dir().resolve(), paths.warehouse_file().resolve()}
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


def _describe(path: Path, name: str) -> Iterator[dict[str, object]]:
    """One row for each kind of content in a file. A PDF beside data in a zip is passed over."""
    try:
        if not path.is_file():
            raise InputError(name, "is a broken link, or not a file. Remove it.")
        with path.open("rb") as stream:
            checksum = hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise InputError(name, f"cannot be opened ({error.strerror}).") from None
    found = {kinds.recognise(source)[0] for source in archives.walk(path, name)} - {kinds.UNKNOWN}
    if not found and path.suffix.lower() == ".zip" and path.stat().st_size < 4:
        raise InputError(name, archives.DAMAGED.format("it is empty"))
    for kind in sorted(found) or [kinds.UNKNOWN]:
        size = path.stat().st_size
        yield dict(zip(SCHEMA, (name, str(path.resolve()), kind, size, checksum), strict=False))


@plain_errors()
def list_files() -> pl.DataFrame:
    folder = paths.data_dir()
    is_demo = not paths.data_dir_is_named() and not (folder.is_dir() and any(_files_in(folder)))
    if is_demo:
        from mortality import demo  # brings in scipy.signal, which a real build never needs

        folder = cache.cached("demo", "", demo.write_files)
    if not folder.is_dir():
        cause = f"there is no such folder. Correct {paths.DATA_DIR_VARIABLE}, or unset it."
        raise InputError(str(folder), cause)
    rows = [
        {**row, "is_demo": is_demo}
        for path in _files_in(folder)
        for row in _describe(path, path.relative_to(folder).as_posix())
    ]
    files = pl.DataFrame(rows, schema=SCHEMA)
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

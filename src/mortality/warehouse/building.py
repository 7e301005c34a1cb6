"""The start and the end of a build: which files it reads, and whether it may publish."""

import glob
import hashlib
import json
import os
import re
from dataclasses import dataclass
from pathlib import Path

from mortality.errors import MortalityError
from mortality.system import paths
from mortality.warehouse import cache, closing, database_files
from mortality.warehouse.keeping import replace_warehouse
from mortality.warehouse.models import BuildStopped

AS_IT_WAS = "The published file is as it was."
FAILED = f"the build failed. {AS_IT_WAS}"
PARTIAL = "only a whole `dbt build` makes every table current and tested."
_UNWRITTEN = re.compile(  # by DuckDB, or into the cache
    r'(?:Could not write file "(.*?)"|BuildStopped: (.*?) could not be written): ([^\n".]*)'
)


@dataclass
class _Build:
    inputs: str = ""  # a checksum of the data files, the vars and the library
    failed_on: str | None = None  # those of the whole build that failed just before, if any


_build = _Build()


def _failed_build() -> Path:
    return paths.work_dir().resolve() / "failed_on"


def next_file() -> Path:
    return paths.work_dir().resolve() / "next.duckdb"


def start_build(variables: str) -> str:
    """JSON with the `file` that lists the data folder, or the `error` that stops the build."""
    from mortality.warehouse.inventory import list_files  # polars loads after its threads are set

    closing.say_last(f"Not published: {FAILED}")  # unless `end_build` says otherwise
    # Taken away, so that a command which is killed, or builds a part, leaves nothing to retry.
    _build.failed_on = _failed_build().read_text() if _failed_build().exists() else None
    _failed_build().unlink(missing_ok=True)
    listing = paths.work_dir().resolve() / "files.parquet"
    try:
        files = list_files()
        files.write_parquet(listing)
    except (BuildStopped, OSError) as error:
        _build.inputs = ""
        return json.dumps({"error": str(error)})
    inputs = files.select("file_name", "sha256").rows(), variables, cache.code_version()
    _build.inputs = hashlib.sha256(repr(inputs).encode()).hexdigest()
    return json.dumps({"file": glob.escape(str(listing))})


def end_build(scope: str, failures: str) -> str:
    """The file to copy the marts to, or none if this command must not publish.

    `scope` is `whole`, a `part`, or the `rest` that `dbt retry` has left to do. `failures` is a
    JSON list of what each failed node said.
    """
    said = json.loads(failures)
    if unwritten := _UNWRITTEN.search("\n".join(said).replace('\\"', '"')):
        file, cause = filter(None, unwritten.groups())
        closing.say_last(f"Not published: {file} could not be written: {cause}. {AS_IT_WAS}")
    is_whole = scope == "whole" or (scope == "rest" and _build.failed_on == _build.inputs)
    if said or not _build.inputs:
        if is_whole and _build.inputs:
            _failed_build().write_text(_build.inputs)
        return ""
    if not is_whole:
        has_changed = scope == "rest" and _build.failed_on
        cause = "the data folder, the vars or the library changed on the way, so "
        closing.say_last(f"Not published: {cause if has_changed else ''}{PARTIAL}")
        return ""
    if not paths.is_published():
        closing.say_last("Not published: this target's tables are in its own file.")
        return ""
    _failed_build().write_text(_build.inputs)  # until the file is in place
    closing.say_last(
        f"Not published: {next_file()} could not be written or put in place, for the cause above. "
        + AS_IT_WAS
    )
    database_files.remove(next_file())  # which a killed build may have left
    return str(next_file())


def put_in_place(summary: str) -> str:
    """Readers of the old file keep it until they reconnect."""
    if database_files.log_of(next_file()).exists():
        raise MortalityError("the new warehouse was not written in full. Is the disk full?")
    with next_file().open("rb+") as stream:
        os.fsync(stream.fileno())
    notes = replace_warehouse(next_file(), paths.warehouse_file())
    _failed_build().unlink(missing_ok=True)
    after = "Next, `mortality serve` opens the report, and `mortality excess` answers a question."
    closing.say_last("\n".join([summary, *notes, f"Published {paths.warehouse_file()}", after]))
    return "".join(f"{note}\n" for note in notes)

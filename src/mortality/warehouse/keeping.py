"""Put a new warehouse in place, and keep the old one if it holds anything of the user's."""

import itertools
import os
import re
import shutil
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import duckdb

from mortality.errors import MortalityError
from mortality.system import paths
from mortality.warehouse import database_files
from mortality.warehouse.database_files import log_of
from mortality.warehouse.published import CONFIG

NAMES_SHOWN = 8


def _free_name(file: Path, label: str) -> Path:
    """Beside the published file, since the working folder may be deleted."""
    stem = f"{file.stem}.{label}-{datetime.now():%Y-%m-%d}"
    names = (file.with_name(f"{stem}-{number}.duckdb") for number in itertools.count(1))
    return next(name for name in names if not name.exists() and not log_of(name).exists())


def _link(file: Path, name: Path) -> None:
    try:
        os.link(file.resolve(), name)
    except OSError:  # some file systems have no links
        shutil.copyfile(file, name)


def _has_log(file: Path) -> bool:
    return log_of(file).is_file() and log_of(file).stat().st_size > 0


def _changes(old: Path, new: Path) -> str | None:
    """What a build did not put in the old file. Raises `duckdb.Error` if it cannot be opened."""
    # A release may turn one of its tables into a view, or back.
    made = {
        re.sub("^(table|view) ", f"{kind} ", thing)
        for thing in database_files.contents(new)
        for kind in ("table", "view")
    }
    own = sorted(database_files.contents(old) - made)
    if own:
        more = f" and {len(own) - NAMES_SHOWN} more" if own[NAMES_SHOWN:] else ""
        return f"held what this build does not make: {', '.join(own[:NAMES_SHOWN])}{more}"
    # A build saves its file once, so a further save is an edit. Only large files of
    # schema_version 1 were saved more often, and those are kept to be safe.
    if _has_log(old) or database_files.times_saved(old) > 1:
        return "may have been changed since it was built"
    return None


def _keep(old: Path, new: Path, made: list[Path]) -> list[str]:
    """Give the old file a second name if need be, and say so. New names go into `made`."""
    notes, is_being_written = [], False
    try:
        reason = _changes(old, new)
    except duckdb.Error as error:
        is_being_written = database_files.is_in_use(error)
        if is_being_written:
            reason = "had changes that were not yet saved" if _has_log(old) else None
        else:
            reason = "could not be opened to look for work of your own"
    if reason:
        made.append(kept := _free_name(old, "kept"))
        # A log fits one state of its file, and a writer goes on changing the original.
        (shutil.copyfile if is_being_written else _link)(old, kept)
        place = str(kept)
        if _has_log(old):
            shutil.copyfile(log_of(old), log_of(kept))
            place += " (with its .wal)"
        notes.append(
            f"The earlier warehouse {reason}. It is kept as {place}. Copy what you need, then "
            "delete it. docs/settings.md shows how to have every build publish a table of your own."
        )
    if is_being_written:
        made.append(live := _free_name(old, "open"))
        _link(old, live)
        notes.append(
            f"Another program has the earlier warehouse open for writing, and will save to {live}. "
            f"Close it now: until then, what it changes can spoil queries on {old}."
        )
    return notes


def _deaths_differ(old: Path, new: Path) -> bool:
    checksum = """select count(*), sum(hash(municipality_code, death_date, sex, age_from::integer,
        deaths::integer)), (select last_date from build_info) from deaths_daily"""
    found = []
    with suppress(duckdb.Error):  # what cannot be read cannot be compared later either
        for file in (old, new):
            with duckdb.connect(file, read_only=True, config=CONFIG) as connection:
                found.append(connection.sql(checksum).fetchall())
    return len(found) == 2 and found[0] != found[1]


def replace_warehouse(new: Path, target: Path) -> list[str]:
    """Returns what the user must be told. On failure the published file is as it was."""
    made: list[Path] = []
    log, aside = log_of(target), new.with_name("earlier.wal")
    try:
        notes = _keep(target, new, made) if target.is_file() else []
        previous, draft = paths.previous_file(target), new.with_name("previous.duckdb")
        draft.unlink(missing_ok=True)
        if target.is_file() and _deaths_differ(target, new):
            _link(target, draft)
        aside.unlink(missing_ok=True)
        if log.exists():
            log.replace(aside)  # or it would be replayed on the new file
        try:
            new.replace(target)
        except OSError:
            if aside.exists():
                aside.replace(log)
            raise
    except OSError as error:
        for file in made:
            database_files.remove(file)
        # Windows refuses to replace a file that any program has open.
        is_refused = isinstance(error, PermissionError)
        way_out = "Close the program that has it open" if is_refused else "Mend that"
        raise MortalityError(
            f"{target} could not be replaced ({error.strerror}), and is as it was. "
            f"{way_out}, and build again."
        ) from None
    with suppress(OSError):  # there is no draft, or a program holds the one before
        draft.replace(previous)
        notes.append(f"The deaths have changed. `mortality changes` compares with {previous.name}.")
    return notes

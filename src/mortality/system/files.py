"""Write a file so that nobody ever sees half of it."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mortality.errors import MortalityError
from mortality.messages import Message


def why_unwritten(error: Exception) -> str | None:
    """The system's words for a failed write, which DuckDB and polars each wrap in their own way."""
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    if number := re.search(r'"errno":"(\d+)"|\(os error (\d+)\)', str(error)):
        return os.strerror(int(number[1] or number[2]))
    found = re.search(r'Could not (?:write|open) file ".*?": ([^\n"]*)', str(error))
    return found[1] if found else None


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A hidden path to write to, which takes `target`'s place if the block succeeds."""
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield draft
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except Exception as error:
        if isinstance(error, MortalityError) or not (cause := why_unwritten(error)):
            raise
        said = Message(
            "file-unwritten", file=str(target), cause=cause, earlier=int(target.is_file())
        )
        raise MortalityError(said) from None

"""Open a file, and whatever is packed inside it, as named byte streams.

Nothing is unpacked under its own name, so an archive cannot choose where bytes are written.
"""

import csv
import gzip
import io
import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import IO, cast

from mortality.errors import InputError
from mortality.readers.formats import limits

Opener = Callable[[], AbstractContextManager[IO[bytes]]]
# gzip, bzip2 and a wrong offset raise OSError, and a garbled name raises ValueError.
DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
)
SHEET_ROWS = 2**20
DAMAGED = (
    "the archive is cut off or damaged ({}). Download it again, or pack it anew if it is yours."
)
UNSUPPORTED = "cannot be unpacked ({}). Unzip it first."


class Allowance:
    """How many bytes one file of the data folder may unpack to."""

    def __init__(self, name: str, packed_bytes: int) -> None:
        self.name = name
        by_ratio = max(packed_bytes * limits.MAX_COMPRESSION_RATIO, limits.RATIO_APPLIES_FROM_BYTES)
        self.limit = min(limits.MAX_UNZIPPED_BYTES, by_ratio)
        self.used = 0

    def spend(self, size: int) -> None:
        self.used += size
        if self.used > self.limit:
            raise InputError(
                self.name,
                f"it unpacks to more than {self.limit / 2**20:,.0f} MB, the limit for a file of "
                "its size. If it is real data, unpack it yourself; otherwise remove it.",
            )


@dataclass(frozen=True)
class Source:
    """One plain file, on disk or inside an archive."""

    name: str
    opener: Opener
    size: int | None
    allowance: Allowance

    def chunks(self, size: int) -> Iterator[bytes]:
        try:
            with self.opener() as stream:
                while chunk := stream.read(size):
                    if self.size is None:  # gzip does not declare a size that can be trusted
                        self.allowance.spend(len(chunk))
                    yield chunk
        except DAMAGE as error:
            raise InputError(self.name, DAMAGED.format(error)) from None
        except (NotImplementedError, RuntimeError) as error:  # a password, or a rare compression
            raise InputError(self.name, UNSUPPORTED.format(error)) from None

    def head(self, size: int) -> bytes:
        return next(self.chunks(size), b"")


def walk(path: Path, name: str) -> Iterator[Source]:
    """Yield the plain files in `path`. Each can be read until the next is asked for."""
    size = path.stat().st_size
    yield from _unpack(Source(name, lambda: path.open("rb"), size, Allowance(name, size)), 0)


def is_clutter(name: str) -> bool:
    """Hidden files, and what macOS and Office leave beside the real ones."""
    return any(
        part != ".." and part.startswith((".", "__MACOSX", "~$"))
        for part in PurePosixPath(name).parts
    )


def _unpack(source: Source, depth: int) -> Iterator[Source]:
    magic = source.head(4)
    is_zip = magic in (b"PK\x03\x04", b"PK\x05\x06")
    if not is_zip and not magic.startswith(b"\x1f\x8b"):
        yield source
        return
    if depth >= limits.MAX_NESTING:
        cause = f"archives are nested more than {limits.MAX_NESTING} deep. Unpack it first."
        raise InputError(source.name, cause)
    if is_zip:
        yield from _unzip(source, depth)
    else:
        inner = Source(source.name, partial(_gunzip, source.opener), None, source.allowance)
        yield from _unpack(inner, depth + 1)


@contextmanager
def _gunzip(opener: Opener) -> Iterator[IO[bytes]]:
    with opener() as packed, gzip.GzipFile(fileobj=packed) as stream:
        yield cast("IO[bytes]", stream)


@contextmanager
def _seekable(source: Source, depth: int) -> Iterator[IO[bytes]]:
    if depth == 0:
        with source.opener() as stream:
            yield stream
        return
    with tempfile.TemporaryFile() as copy:
        copy.writelines(source.chunks(2**20))
        yield copy


def _unzip(source: Source, depth: int) -> Iterator[Source]:
    with _seekable(source, depth) as stream:
        try:
            archive = zipfile.ZipFile(stream)
        except DAMAGE:
            raise InputError(source.name, DAMAGED.format("its index is missing")) from None
        except NotImplementedError as error:
            raise InputError(source.name, UNSUPPORTED.format(error)) from None
        members = [member for member in archive.infolist() if member.filename[-1:] != "/"]
        if len(members) > limits.MAX_MEMBERS:
            cause = f"it holds more than {limits.MAX_MEMBERS:,} files. Remove it, or split it."
            raise InputError(source.name, cause)
        unzipped = sum(member.file_size for member in members)  # zipfile stops at these sizes
        source.allowance.spend(unzipped)
        if "xl/workbook.xml" in archive.namelist():
            yield from _sheets(source, stream, unzipped)
            return
        for member in members:
            if not is_clutter(member.filename):
                name = f"{source.name} ({member.filename})"
                opener = partial(archive.open, member)
                inner = Source(name, opener, member.file_size, source.allowance)
                yield from _unpack(inner, depth + 1)


def _sheets(source: Source, stream: IO[bytes], unzipped: int) -> Iterator[Source]:
    """Each sheet of a workbook as CSV text, one line for each row."""
    import openpyxl  # slow to import, and rarely needed

    if unzipped > limits.MAX_WHOLE_FILE_BYTES:
        raise InputError(source.name, "the workbook is too large to read. Save it as CSV.")
    sheets = {}
    try:
        for sheet in openpyxl.load_workbook(stream, read_only=True, data_only=True).worksheets:
            sheet.reset_dimensions()  # some writers declare too small a range
            # One far cell implies every row before it.
            rows = [list(row) for row in islice(sheet.iter_rows(values_only=True), SHEET_ROWS)]
            sheets[sheet.title] = rows
    except Exception as error:  # openpyxl passes on whatever its XML parser raises
        raise InputError(
            source.name, f"the workbook is damaged ({error}). Save it as CSV."
        ) from None
    for title, rows in sheets.items():
        if len(rows) >= SHEET_ROWS:
            cause = f"sheet {title} is full, so Excel has dropped the rest. Use the original file."
            raise InputError(source.name, cause, line=len(rows))
        width = max(map(len, rows), default=0)
        if width * len(rows) > limits.MAX_WHOLE_FILE_BYTES:
            raise InputError(source.name, f"sheet {title} is too large to read. Save it as CSV.")
        text = io.StringIO()
        csv.writer(text).writerows(row + [None] * (width - len(row)) for row in rows)
        content = text.getvalue().encode()
        name = f"{source.name} (sheet {title})"
        yield Source(name, partial(io.BytesIO, content), len(content), source.allowance)

"""Turn bytes in any common encoding into blocks of whole lines."""

import codecs
from collections.abc import Iterator
from itertools import chain

import numpy as np

from mortality.errors import InputError
from mortality.readers.formats import limits
from mortality.readers.formats.archives import Source

BLOCK_BYTES = 16 * 2**20
HEAD_BYTES = 16 * 2**10


def _wide_encoding(start: bytes) -> str | None:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    # Without a mark, Latin text in UTF-16 has a zero in every other byte.
    even, odd = start[0:200:2], start[1:200:2]
    if odd.count(0) > len(odd) / 2 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and not odd.count(0):
        return "utf-16-be"
    return None


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("windows_1252", _as_windows_1252)


def as_utf8(block: bytes) -> bytes:
    """Bytes that are not valid UTF-8 are taken as Windows-1252, which contains Latin-1."""
    return block if block.isascii() else block.decode(errors="windows_1252").encode()


def count_byte(block: bytes, byte: bytes) -> int:
    """`bytes.count`, four times as fast and without holding up other threads."""
    return int(np.count_nonzero(np.frombuffer(block, np.uint8) == ord(byte)))


def _narrow_chunks(source: Source, size: int) -> Iterator[bytes]:
    chunks = source.chunks(size)
    first = next(chunks, b"")
    encoding = _wide_encoding(first)
    if encoding is None:
        yield from chain([first.removeprefix(codecs.BOM_UTF8)], chunks)
        return
    for text in codecs.iterdecode(chain([first], chunks), encoding, errors="replace"):
        yield text.removeprefix("\ufeff").encode()


def _with_line_feeds(chunk: bytes) -> bytes:
    """`replace` holds up the threads that parse, for four times as long as `translate` does."""
    codes = np.frombuffer(chunk, np.uint8)
    if chunk.endswith(b"\r") or ((codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))).any():
        return chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return chunk.translate(None, b"\r")


def _newline_chunks(source: Source, size: int) -> Iterator[bytes]:
    """Chunks in which every line ends in a line feed alone."""
    held = b""
    for chunk in _narrow_chunks(source, size):
        chunk, held = held + chunk, b""
        if b"\r" in chunk:
            if chunk.endswith(b"\r"):  # its line feed may open the next chunk
                chunk, held = chunk[:-1], b"\r"
            chunk = _with_line_feeds(chunk)
        yield chunk
    if held:
        yield b"\n"


def head_lines(source: Source, size: int = HEAD_BYTES) -> list[str]:
    """The first lines, for recognising a file."""
    start = next(_newline_chunks(source, size), b"")
    return [as_utf8(line).decode() for line in start.split(b"\n", 40)[:40]]


def whole_text(source: Source) -> bytes:
    content = bytearray()
    for chunk in _narrow_chunks(source, BLOCK_BYTES):
        content += chunk
        if len(content) > limits.MAX_WHOLE_FILE_BYTES:
            cause = f"it is larger than {limits.MAX_WHOLE_FILE_BYTES // 2**20} MB. Split it."
            raise InputError(source.name, cause)
    return as_utf8(bytes(content))


def _check_line_lengths(source: Source, block: bytes, first_line: int) -> None:
    position = 0
    while len(block) - position > limits.MAX_LINE_BYTES:
        end = block.rfind(b"\n", position, position + limits.MAX_LINE_BYTES + 1)
        if end < 0:
            raise InputError(
                source.name,
                f"the line is longer than {limits.MAX_LINE_BYTES:,} bytes, so this is not a "
                "table. Save it with one row on each line or, if it is a download, get it again.",
                line=first_line + block.count(b"\n", 0, position),
            )
        position = end + 1


def _end_of_last_record(block: bytes) -> int:
    """Where to cut: after the last line feed that is not inside quotes, if one is near."""
    last = end = block.rfind(b"\n") + 1
    quotes = count_byte(block, b'"') - block.count(b'"', end) if b'"' in block else 0
    for _ in range(50):
        if quotes % 2 == 0:
            return end
        previous = block.rfind(b"\n", 0, max(end - 1, 0)) + 1
        quotes -= block.count(b'"', previous, end)
        end = previous
    return last


def first_block(source: Source) -> bytes:
    """All of a small file, with its lines ended as `blocks` ends them."""
    return next(blocks(source), (1, 0, b""))[2]


def blocks(source: Source) -> Iterator[tuple[int, int, bytes]]:
    """Yield (first line's number, number of lines, bytes ending in a line feed).

    The bytes still need `as_utf8`. That is slow, and a reader of numbers can do without it.
    """
    return (block for block, _ in blocks_and_endings(source))


def blocks_and_endings(source: Source) -> Iterator[tuple[tuple[int, int, bytes], bool]]:
    """Each block, and whether its last line feed is the file's own. A cut-off file lacks it."""
    rest, line = b"", 1
    for chunk in _newline_chunks(source, BLOCK_BYTES):
        pending = rest + chunk
        _check_line_lengths(source, pending, line)
        end = _end_of_last_record(pending)
        rest = pending[end:]
        if end:
            block = pending[:end]
            count = count_byte(block, b"\n")
            yield (line, count, block), True
            line += count
    if rest := rest.rstrip(b"\x1a"):  # the end-of-file mark of DOS
        block = rest.removesuffix(b"\n") + b"\n"
        yield (line, block.count(b"\n"), block), rest.endswith(b"\n")

"""Print anything, whatever the encoding of the output. Windows gives a pipe cp1252."""

import codecs
import sys
import unicodedata

_PLAIN = {"─": "-", "│": "|", "−": "-", "…": "..."}


def _nearest(character: str) -> str:
    if "─" <= character <= "╿" or character in _PLAIN:  # the rules of a table
        return _PLAIN.get(character, "+")
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"


def _in_plain_letters(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_nearest, error.object[error.start : error.end])), error.end


PLAIN_LETTERS = "mortality-plain-letters"  # a value for `errors` in `str.encode`
codecs.register_error(PLAIN_LETTERS, _in_plain_letters)


def print_any_text() -> None:
    """For people: a character that the output lacks becomes the nearest one that it has."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=PLAIN_LETTERS)


def print_utf8() -> None:
    """For programs, which must get every character as it is."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8", errors=PLAIN_LETTERS)

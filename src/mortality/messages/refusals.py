"""A stored macro's error, back to its code and values. macros/messages.sql writes it."""

import re

from mortality.messages import earlier
from mortality.messages.message import Message

CODED = re.compile(r"^\[(no-[\w-]+)((?:\t\w+=[^\t\n]*)*)\]$", re.MULTILINE)
PARAMETERS = "area", "by", "ages", "sex", "from", "to", "period", "years", "method"


def without_codes(error: Exception) -> str:
    return CODED.sub("", str(error)).rstrip()


def of_macro(error: Exception) -> Message:
    """Any other error, such as that of a user's own query, stays as it is."""
    text = str(error).removeprefix("Invalid Input Error: ")
    try:
        found = [
            Message(code, **dict(pair.split("=", 1) for pair in values.split("\t")[1:]))
            for code, values in CODED.findall(text)
        ]
    except LookupError:  # a later release's code, or typed text that looks like one
        found = []
    if not found:
        return earlier.refusal(text) or Message.of(CODED.sub("", text).rstrip())
    first, *others = found
    for other in others:
        first = Message("two-sentences", first=first, second=other)
    return first


def parameter_of(message: str) -> str | None:
    """Which one a refusal is about, so that a page can show it beside that field."""
    if not isinstance(message, Message):
        return None
    for inner in ("first", "parameter"):
        if isinstance(message.values.get(inner), Message):
            return parameter_of(message.values[inner])
    word = message.values["what"] if message.code == "no-choice" else message.code.split("-")[1]
    word = {"split": "by", "baseline": "method"}.get(word, word)
    return word if word in PARAMETERS else None

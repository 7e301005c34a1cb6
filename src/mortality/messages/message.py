"""A message: its code and values, which read as English wherever text is wanted."""

import json
from datetime import date
from typing import Any, Self


class Message(str):
    """A value is text, a number, a date, another message, or a list of these.

    A whole number is a count, and gets thousands marks. So a year or a code is given as text.
    """

    code: str
    values: dict[str, Any]

    def __new__(cls, code: str, /, **values: Any) -> Self:
        from mortality.messages.language import ENGLISH  # which imports this module

        values = {name: _plain(value) for name, value in values.items()}
        message = super().__new__(cls, ENGLISH.text(code, **values))
        message.code, message.values = code, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.code,), self.values

    @classmethod
    def of(cls, text: str) -> "Message":
        """Text from outside the project, such as a notice of a user's own model, stays as it is."""
        return text if isinstance(text, Message) else cls("as-given", text=text)

    @classmethod
    def from_json(cls, code: str, values: str | None) -> Self:
        return cls(code, **json.loads(values or "{}", object_hook=_revived))

    def values_as_json(self) -> str:
        return json.dumps(_stored(self)["values"], ensure_ascii=False)


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, str | int | float) or value is None:
        return value
    if hasattr(value, "ndim") and not value.ndim:  # one of numpy's numbers
        return _plain(value.item())
    return [_plain(item) for item in value]


def _stored(value: Any) -> Any:
    if isinstance(value, Message):
        return {"code": value.code, "values": {k: _stored(v) for k, v in value.values.items()}}
    return [_stored(item) for item in value] if isinstance(value, list) else value


def _revived(found: dict[str, Any]) -> Any:
    is_message = found.keys() == {"code", "values"}
    return Message(found["code"], **found["values"]) if is_message else found

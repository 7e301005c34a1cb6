"""Every message is a code and its values. The catalogue in en/ and it/ puts it into words."""

from mortality.messages.language import ENGLISH, LANGUAGES, Language, capitalised, rounded
from mortality.messages.message import Message

__all__ = ["ENGLISH", "LANGUAGES", "Language", "Message", "capitalised", "rounded"]

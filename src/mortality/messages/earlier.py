"""Before schema_version 4, notices and refusals were English alone. This finds their codes."""

import re
from functools import cache
from typing import cast

from fluent.syntax import ast

from mortality.messages import catalogue
from mortality.messages.message import Message

_SLOT = re.compile(r"\\{(\w+)\\}")
_NESTED = {"cause", "consequence", "days", "finding", "fits", "gaps", "groups", "held", "lack"}
_NESTED |= {"lines", "names", "pairs", "place", "reason", "superseded", "whens"}


@cache
def _refusals() -> dict[str, re.Pattern[str]]:
    return {
        code: re.compile(_SLOT.sub(r"(?P<\1>.+?)", re.escape(template)) + r"(?: |\Z)")
        for code, template in catalogue.for_macros().items()
    }


def refusal(text: str) -> Message | None:
    for code, sentence in _refusals().items():
        if match := sentence.match(text):
            first, rest = Message(code, **match.groupdict()), text[match.end() :]
            if not rest:
                return first
            if second := refusal(rest):
                return Message("two-sentences", first=first, second=second)
    return None


def _group(node: object) -> str:
    """For words, a plain value, or a short list. Anything else matches nothing."""
    match node:
        case ast.TextElement():
            return re.escape(node.value)
        case ast.Placeable(expression=ast.StringLiteral() as literal):
            return re.escape(literal.parse()["value"])
        case ast.Placeable(expression=ast.VariableReference() as value):
            return "(?!)" if value.id.name in _NESTED else f"(?P<{value.id.name}>.+?)"
        case ast.Placeable(expression=ast.FunctionReference() as call) if call.id.name == "FEW":
            name = cast(ast.VariableReference, call.arguments.positional[0]).id.name
            return "(?!)" if name in _NESTED else f"(?P<{name}_list>.+?)"
    return "(?!)"


def notice(text: str) -> Message | None:
    """Only one with no message inside it, and no list that was cut short."""
    for code, pattern in catalogue.patterns("en", "notices").items():
        groups = [*map(_group, pattern.elements)]
        is_whole = "(?!)" not in groups and groups[-1].endswith(".")
        if is_whole and " more" not in text and (match := re.fullmatch("".join(groups), text)):
            values = {
                name.removesuffix("_list"): value.split(", ") if name.endswith("_list") else value
                for name, value in match.groupdict().items()
            }
            return Message(code, **values)
    return None

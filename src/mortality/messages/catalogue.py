"""The Fluent files, and their entries as plain templates for SQL and for the page's scripts."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from fluent.syntax import FluentParser, ast

from mortality.confidence import PERCENT

# In the order in which a command comes to need them, since each is parsed only then.
PARTS = ("words", "answers", "refusals", "notices", "page", "documents")


def code_of(key: str) -> str:
    """A key may end in a name, such as place.province.L'Aquila. A code has only these signs."""
    return re.sub(r"[^A-Za-z0-9_]+", "-", key).rstrip("-")


@cache
def resource(language: str, part: str) -> ast.Resource:
    source = (Path(__file__).parent / language / f"{part}.ftl").read_text("utf-8")
    return FluentParser(with_spans=False).parse(source)


def patterns(language: str, *parts: str) -> dict[str, ast.Pattern]:
    entries = (entry for part in parts for entry in resource(language, part).body)
    return {x.id.name: x.value for x in entries if isinstance(x, ast.Message) and x.value}


def _template(node: object, chosen: Mapping[str, str]) -> str:
    """With {name} for each value. `chosen` has the variant to take for each selector."""
    match node:
        case ast.Pattern():
            return "".join(_template(element, chosen) for element in node.elements)
        case ast.Placeable():
            return _template(node.expression, chosen)
        case ast.TextElement():
            return node.value
        case ast.StringLiteral():
            return node.parse()["value"]
        case ast.VariableReference():
            return str(PERCENT) if node.id.name == "level" else f"{{{node.id.name}}}"
        case ast.SelectExpression(selector=ast.VariableReference() as selector):
            wanted = chosen[selector.id.name]
            named = (x for x in node.variants if getattr(x.key, "name", None) == wanted)
            return _template(next(named, next(x for x in node.variants if x.default)).value, chosen)
    raise LookupError(f"a template cannot hold {type(node).__name__}")


@cache
def for_scripts(language: str) -> dict[str, str]:
    """An entry that depends on a count becomes two, whose codes end in -one and -many."""
    texts: dict[str, str] = {}
    for code, pattern in patterns(language, "words", "answers", "page").items():
        one, many = (_template(pattern, {"count": form}) for form in ("one", "other"))
        texts |= {code: one} if one == many else {f"{code}-one": one, f"{code}-many": many}
    return texts


@cache
def for_macros() -> dict[str, str]:
    """What the stored macros say in a bare SQL client, which has no catalogue."""
    refusals = patterns("en", "refusals").items()
    of_macros = ((code, pattern) for code, pattern in refusals if code.startswith("no-"))
    return {code: _template(pattern, {"face": "sql"}) for code, pattern in of_macros}

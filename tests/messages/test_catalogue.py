"""Every code has both languages, and every entry of the catalogue is used."""

import re

import pytest
from fluent.syntax import ast
from fluent.syntax.visitor import Visitor
from helpers.building import PROJECT

from mortality.demography.area_tables import REASONS
from mortality.messages import LANGUAGES, Language, catalogue

ENTRIES = {code: catalogue.patterns(code, *catalogue.PARTS) for code in LANGUAGES}
SOURCES = "\n".join(
    file.read_text("utf-8")
    for folder in ("src", "macros", "models")
    for file in (PROJECT / folder).rglob("*")
    if file.suffix in (".py", ".js", ".sql")
)
REFERRED_TO = "\n".join(
    line.partition("=")[2] or line
    for file in PROJECT.glob("src/mortality/messages/*/*.ftl")
    for line in file.read_text("utf-8").splitlines()
)
# Grammar that English does without: articles, the forms of some names, and genders.
ITALIAN_ONLY = (
    r"(before|known|area-for|more|place-(region|province|municipality|group))-.+|area-for"
)
ITALIAN_ONLY += "|model-named"
# These end in a value of the data, and so in no word of the code.
OF_THE_DATA = r"(before|known|area-for|place-\w+|group|period-named|season|scenario)-.+"


class Names(Visitor):
    def __init__(self, pattern):
        self.values, self.entries = set(), set()
        self.visit(pattern)

    def visit_VariableReference(self, node):
        self.values.add(node.id.name)

    def visit_MessageReference(self, node):
        self.entries.add(node.id.name)


def values_of(language, code):
    names = Names(ENTRIES[language][code])
    return names.values.union(*(values_of(language, other) for other in names.entries))


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_file_is_fluent_and_names_no_code_twice(language):
    entries = [one for part in catalogue.PARTS for one in catalogue.resource(language, part).body]
    assert [one.content for one in entries if isinstance(one, ast.Junk)] == []
    assert sum(isinstance(one, ast.Message) for one in entries) == len(ENTRIES[language])


def test_every_code_has_both_languages():
    assert ENTRIES["en"].keys() - ENTRIES["it"].keys() == set()
    spare = ENTRIES["it"].keys() - ENTRIES["en"].keys()
    assert {code for code in spare if not re.fullmatch(ITALIAN_ONLY, code)} == set()


def test_italian_asks_for_no_value_that_english_lacks():
    """But it says more or fewer, where English signs a figure."""
    for code in ENTRIES["en"]:
        assert values_of("it", code) - {"size", "face"} <= values_of("en", code), code


def test_every_code_that_the_source_names_exists():
    calls = (
        r"""(?<!\{\{ )\b(?:text|counted|Message|notice|phrase|refusal)\(\s*["']([\w.-]+)["'][,)]"""
    )
    named = {catalogue.code_of(key) for key in re.findall(calls, SOURCES)}
    columns = r'(?<![.\w])(?:words|figures|day|yesOrNo|withInterval)\("([^"]+)"'
    named |= {f"column-{key}" for key in re.findall(columns, SOURCES)}
    assert len(named) > 500
    assert named - ENTRIES["en"].keys() == set()


def unused(codes):
    """A code is named whole, or by a text such as `now.${verdict}` and words for its slots."""
    texts = set(re.findall(r"""(?=["'`]((?:[\w.-]|\$?\{[^{}\n]*\}|%s)+)["'`])""", SOURCES))
    whole = {*map(catalogue.code_of, texts), *re.findall(r"[\w-]+", REFERRED_TO)}
    slotted = (re.split(r"\$?\{[^}]*\}|%s", text) for text in texts)
    shapes = {
        "(.+)".join(re.escape(piece.replace(".", "-")) for piece in pieces)
        for pieces in slotted
        if pieces[1:] and len(pieces[0]) > 2
    }
    words = set(re.findall(r"\w+", SOURCES))

    def is_used(code):
        slots = (match.groups() for shape in shapes if (match := re.fullmatch(shape, code)))
        return code in whole or any({*"-".join(found).split("-")} <= words for found in slots)

    return {code for code in codes if not re.fullmatch(OF_THE_DATA, code) and not is_used(code)}


def test_every_entry_is_used():
    assert unused(ENTRIES["it"]) == set()
    assert unused(["now-neverSaid", "nothing-here"]) == {"now-neverSaid", "nothing-here"}


def test_people_are_spared_our_own_words():
    for language in LANGUAGES:
        said = " ".join(catalogue.for_scripts(language).values())
        assert re.findall(r"(?i)\b(pooled|p.score|smr)\b", said) == []


def test_the_level_is_written_nowhere_in_the_catalogue():
    assert re.findall(r".*\b95\b.*", REFERRED_TO) == []


def test_the_reasons_for_a_missing_life_table_are_translated():
    assert all(Language("it").known(reason) != reason for reason in REASONS.values())

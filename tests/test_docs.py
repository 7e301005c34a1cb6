"""What the manual calls a column is one."""

import re

import yaml
from helpers.building import PROJECT

NAME = r"`([a-z][a-z0-9_]*)`"


def texts(folder, pattern):
    return {file: file.read_text("utf-8") for file in (PROJECT / folder).rglob(pattern)}


def columns_by_table(tier=""):
    return {
        model["name"]: {column["name"] for column in model["columns"]}
        for text in texts(f"models/marts/{tier}", "*.yml").values()
        for model in yaml.load(text, yaml.CSafeLoader).get("models", [])
    }


def called_columns(page):
    """The names after the word in a sentence, and those under it in a table."""
    places = re.findall(r"\b[Cc]olumns?\s((?:`[^`]+`(?:,\s|\sand\s|\sor\s)?)+)", page)
    for table in re.findall(r"(?m)(?:^\|.*\n)+", page):
        for heading, *cells in zip(*(row.split("|") for row in table.splitlines()), strict=False):
            places += cells if heading.strip() in ("Column", "Columns") else []
    return set(re.findall(NAME, " ".join(places)))


def test_every_column_that_the_manual_names_exists():
    known = set().union(*columns_by_table().values())
    # Macros, the library and input files have no contract, so their columns are read from the code.
    for folder, files, name in [
        ("macros/stored", "*.sql", r"\bas (\w+)"),
        ("src", "*.py", r'"(\w+)"'),
        ("scripts", "*.py", r'"(\w+)"'),
    ]:
        known.update(re.findall(name, "".join(texts(folder, files).values())))
    named = {
        (file.name, name)
        for file, page in texts("docs", "*.md").items()
        for name in called_columns(page)
    }
    assert {
        ("tables.md", "p_score"),
        ("questions.md", "is_capital"),
    } <= named  # both forms are found
    assert {(page, name) for page, name in named if name not in known} == set()


def test_the_glossary_says_where_a_column_is_unless_an_everyday_table_has_it():
    tables, everyday = columns_by_table(), set().union(*columns_by_table("everyday").values())
    page = (PROJECT / "docs/tables.md").read_text("utf-8")
    section = page.partition("## What the columns mean")[2].partition("\n## ")[0]
    rows = re.findall(r"(?m)^\| `.*", section)
    assert rows
    for row in rows:
        names = set(re.findall(NAME, row))
        at_hand = everyday.union(*(tables[name] for name in names & set(tables)))
        assert names & set().union(*tables.values()) <= at_hand, row


def test_every_link_leads_to_a_page_and_a_heading():
    pages = texts("docs", "*.md") | {PROJECT / "README.md": (PROJECT / "README.md").read_text()}
    for file, page in pages.items():
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page):
            target = (file.parent / path).resolve() if path else file
            headings = re.findall(r"(?m)^#+ (.*)", pages.get(target, ""))
            anchors = {re.sub(r"[^\w -]", "", x.lower()).replace(" ", "-") for x in headings}
            assert target.exists() and anchor in {"", *anchors}, (file.name, path, anchor)

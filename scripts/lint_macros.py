"""Lint the SQL of the stored macros. sqlfluff skips it in macros/, where nothing calls it.

uv run python scripts/lint_macros.py
"""

import re
import sys
from pathlib import Path

from sqlfluff.core import FluffConfig, Linter
from sqlfluff.core.templaters import JinjaTemplater

PROJECT = Path(__file__).parents[1]
# Jinja's own indentation ends up in the rendered text, so its layout says nothing. And the steps
# are written to nest in any query, as subqueries that share their keys' names and no aliases.
NOT_OF_RENDERED_TEXT = "layout,CV07,RF01,RF02,RF03,AL03,AL04,AL08,AL09,AL10,ST05,ST07,ST09"


def statements(linter: Linter) -> dict[str, str]:
    """Each stored macro's body, as a query."""
    of_dbt = {"modules": {"re": re}, "invocation_id": ""}
    rendered, faults = JinjaTemplater(override_context=of_dbt).process(
        in_str="{{ create_stored_macros() }}", fname="stored.sql", config=linter.config
    )
    if rendered is None or faults:
        sys.exit(f"The stored macros cannot be rendered: {faults}")
    text = rendered.templated_str
    found = {}
    for macro in re.split(r";\s*(?=create macro)", text):
        name, is_table, body = re.findall(r"(?s)macro (\w+)\(.*?\) as (table)?(.*)", macro)[0]
        # The long queries are text in the body, and each is linted by itself.
        for number, query in enumerate(re.findall(r"'(\(?with (?:[^']|''){1000,})'", body)):
            found[f"{name} {number}"] = query.replace("''", "'") + "\n"
        found[name] = f"{body.strip()[1:-1] if is_table else 'select ' + body}\n"
    return found


def main() -> int:
    linter = Linter(config=FluffConfig.from_path(str(PROJECT)))
    excluded = ",".join([*linter.config.get("rule_denylist"), NOT_OF_RENDERED_TEXT])
    settings = {"templater": "raw", "exclude_rules": excluded}
    plain = Linter(config=FluffConfig.from_path(str(PROJECT), overrides=settings))
    count = 0
    for name, query in statements(linter).items():
        for fault in plain.lint_string(query).get_violations():
            unused = re.search(r'CTE "(\w+)" but', fault.desc())
            if unused and len(re.findall(rf"\b{unused[1]}\b", query)) > 1:
                continue  # a query in text reads it
            line = query.splitlines()[fault.line_no - 1][fault.line_pos - 1 :][:80]
            print(f"{name}: {fault.rule_code()} {fault.desc()[:100]} At: {line}")
            count += 1
    return int(count > 0)


if __name__ == "__main__":
    sys.exit(main())

"""Everything that a user's program can depend on, as one line for each fact.

A release keeps its promise if every line of an earlier one is still among its own.
"""

import argparse
import importlib
import inspect
import pkgutil
import re

import duckdb
import yaml

import mortality
from mortality.cli import COMMANDS
from mortality.released.moved import MOVED, RETIRED
from mortality.system import paths

# What to call each table macro with, to learn its columns.
MACRO_ARGUMENTS = {"start_date": "'2020-03-01'", "end_date": "'2020-03-31'"}


def _commands():
    for name, command in COMMANDS.items():
        yield f"command {name}"
        parser = argparse.ArgumentParser()
        command.add_arguments(parser)
        required = sorted(action.dest for action in parser._actions if action.required)
        yield f"command {name} requires {required}"
        for action in parser._actions:
            for flag in action.option_strings or [action.dest]:
                yield f"command {name} {flag} takes {action.nargs}, default {action.default}"
                yield from (f"command {name} {flag} {choice}" for choice in action.choices or [])


def _project():
    project = paths.project_dir()
    code = [project / "profiles.yml", *(project / "src").rglob("*.py")]
    for file in code:
        for name in re.findall(r"""["'](MORTALITY_\w+)["']""", file.read_text("utf-8")):
            yield f"environment {name}"
    for name in yaml.safe_load((project / "dbt_project.yml").read_text("utf-8"))["vars"]:
        yield f"var {name}"
    for file in (project / "seeds").glob("*.csv"):
        for column in file.read_text("utf-8").splitlines()[0].split(","):
            yield f"seed {file.stem}.{column}"


def _queries(connection):
    for file in (paths.project_dir() / "analyses").rglob("*.sql"):
        query = re.sub(r"\{\{\s*ref\('(\w+)'\)\s*\}\}", r"\1", file.read_text("utf-8"))
        yield f"query {file.stem} in {file.parent.name}"
        for name in re.findall(r"getvariable\('(\w+)'\)", query):
            yield f"query {file.stem} takes {name}"
        yield from (f"query {file.stem} gives {name}" for name in connection.sql(query).columns)


def _warehouse(connection):
    columns = "select table_name, column_name, data_type from duckdb_columns() where not internal"
    for table, column, kind in connection.sql(columns).fetchall():
        yield f"table {table}.{column} {kind}"
    macros = """select function_name, function_type, parameters from duckdb_functions()
        where database_name = current_database()"""
    for name, kind, parameters in connection.sql(macros).fetchall():
        yield from (f"macro {name} takes {each} at {at}" for at, each in enumerate(parameters))
        if kind == "table_macro":
            given = ", ".join(MACRO_ARGUMENTS.get(each, "null") for each in parameters)
            result = connection.sql(f"from {name}({given})")
            for column, dtype in zip(result.columns, result.types, strict=True):
                yield f"macro {name} gives {column} {dtype}"


def signature(name, function):
    """Renaming, moving or requiring a parameter loses a line. Adding an optional one does not."""
    yield f"python {name}"
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception with no constructor of its own
        return
    for at, each in enumerate(parameters):
        yield f"python {name} takes {each.name}"
        if each.kind <= each.POSITIONAL_OR_KEYWORD:
            yield f"python {name} takes {each.name} at {at}"
        if each.default is not each.empty:
            yield f"python {name} can do without {each.name}"
        elif each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"python {name} requires {each.name}"


def _library():
    found = pkgutil.walk_packages(mortality.__path__, "mortality.")
    for module_name in [*(each.name for each in found if "._" not in each.name), *MOVED]:
        module = importlib.import_module(module_name)
        yield f"python {module_name}"
        names = vars(module)
        for name in [*names, *RETIRED.get(module.__name__, ())]:
            if not name.startswith("_"):
                yield from _thing(f"{module_name}.{name}", getattr(module, name))


def _thing(path, value):
    if not (callable(value) and getattr(value, "__module__", "").startswith("mortality")):
        yield f"python {path}"
        return
    yield from signature(path, value)
    ancestors = inspect.getmro(value) if inspect.isclass(value) else []
    ours = [each for each in ancestors if each.__module__.startswith("mortality")]
    for member in {member for each in ours for member in vars(each)}:
        if member == "__call__" or not member.startswith("_"):
            yield f"python {path}.{member}"
            if callable(found := getattr(value, member)) and inspect.isroutine(found):
                yield from signature(f"{path}.{member}", found)


def _offered():
    """All that a new release promises of Python. The first two promised every module."""
    for name in mortality.__all__:
        yield from _thing(f"mortality.{name}", getattr(mortality, name))


def surface(warehouse_file, *, with_imported=False):
    """`with_imported` also lists every module and the names in it, as earlier releases need."""
    with duckdb.connect(warehouse_file, read_only=True) as connection:
        stored = {*_warehouse(connection), *_queries(connection)}
    return {*_commands(), *_project(), *_offered(), *(_library() if with_imported else ()), *stored}


def broken(recorded, present):
    """The lines that were lost, and the parameters that an old caller must now give."""
    demands = {line for line in present - recorded if re.match(r"python \S+ requires ", line)}
    lost = {line for line in recorded - present if not re.match(r"python \S+ requires ", line)}
    return sorted(lost | {line for line in demands if line.split(" requires ")[0] in recorded})

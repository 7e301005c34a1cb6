"""What an install may pick, and what the manual tells it to."""

import platform
import re
import tomllib

import pytest
from helpers.building import PROJECT
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from mortality.cli import main

SETTINGS = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]


@pytest.mark.parametrize(
    ("package", "version"), [("duckdb", "2.0.0"), ("vl-convert-python", "2.0")]
)
def test_a_release_that_misbehaves_or_is_untried_is_not_allowed(package, version):
    ranges = {need.name: need.specifier for need in map(Requirement, SETTINGS["dependencies"])}
    assert version not in ranges[package]


def test_a_python_that_is_too_new_gets_one_line_and_the_manual_avoids_it(monkeypatch, capsys):
    monkeypatch.setattr(platform, "python_version_tuple", lambda: ("3", "14", "0rc1"))
    assert main(["build", "--help"]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "needs Python 3.11 to 3.13, and this is 3.14" in line
    command, version = re.search(r"(uv tool install --python (\S+))", line).group(1, 2)
    assert version in SpecifierSet(SETTINGS["requires-python"])
    assert command in (PROJECT / "docs/settings.md").read_text("utf-8")

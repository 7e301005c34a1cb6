"""One browser with no network, and each warehouse's report written once."""

import os
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pytest
from filelock import FileLock
from helpers.building import Warehouse
from helpers.reading import Reader
from playwright.sync_api import sync_playwright

from mortality.report.page import render

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
DESKTOP = {"viewport": {"width": 1200, "height": 900}}


@pytest.fixture(scope="session")
def browser(program):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"), args=QUIET)


@pytest.fixture(scope="session")
def report_of(common_folder):
    def write(warehouse):
        file = common_folder / f"{warehouse.folder.name}.html"
        with FileLock(file.with_suffix(".writing")):
            if not file.exists():
                with duckdb.connect(warehouse.file, read_only=True) as connection:
                    file.write_text(render(connection), encoding="utf-8")
        return file

    return write


def is_fault(said):
    return said.type == "error" and "status of 400" not in said.text  # a refusal is an answer


@contextmanager
def reading(browser, report_of):
    """Opens a warehouse's report, a file or a server. An error, or a request elsewhere, fails."""
    complaints, contexts = [], []

    def open_report(source, device=DESKTOP, **choices):
        file = source if isinstance(source, Path | str) else report_of(source)
        is_served = isinstance(file, str)
        contexts.append(browser.new_context(offline=not is_served, **device))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)  # a guard against a hang, on a machine busy with builds
        own = file if is_served else file.as_uri(), "data:", "blob:"
        page.on("console", lambda said: is_fault(said) and complaints.append(said.text))
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("request", lambda sent: sent.url.startswith(own) or complaints.append(sent.url))
        return Reader(page, file).open(**choices)

    yield open_report
    for context in contexts:
        context.close()
    assert complaints == []


@pytest.fixture
def read(browser, report_of):
    with reading(browser, report_of) as open_report:
        yield open_report


@pytest.fixture(scope="session")
def full_size(request, builder, common_folder):
    """`italy`, or the warehouse of all Italy that MORTALITY_TEST_WAREHOUSE names."""
    if not (named := os.environ.get("MORTALITY_TEST_WAREHOUSE")):
        return request.getfixturevalue("italy")
    warehouse = Warehouse(common_folder / "named", None)
    warehouse.file = Path(named).resolve()
    return warehouse


@pytest.fixture(scope="module")
def visit(browser, report_of, full_size):
    """Goes to an address in the full-size report, which is slow to load and so stays open."""
    with reading(browser, report_of) as open_report:
        reader = open_report(full_size)
        yield lambda **choices: Reader(reader.page, reader.file).open(**choices)

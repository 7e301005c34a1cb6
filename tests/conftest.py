"""Warehouses that several tests share. A build takes seconds, so each is made once."""

import os
import shutil

import duckdb
import pytest
from filelock import FileLock
from helpers.building import MARKUP, SHARED_DATA, Warehouse
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def shared_data():
    return SHARED_DATA if SHARED_DATA.is_dir() else missing(f"{SHARED_DATA} is absent")


@pytest.fixture(scope="session")
def build_once(tmp_path_factory):
    """Build a named warehouse, or wait for the test process that is building it."""
    root = tmp_path_factory.getbasetemp()
    root = root.parent if os.environ.get("PYTEST_XDIST_WORKER") else root

    def build(name, data_dir, *flags):
        warehouse = Warehouse(root / name, data_dir)
        with FileLock(root / f"{name}.lock"):
            if not warehouse.log.exists():
                warehouse.build(*flags)
        assert warehouse.file.exists(), warehouse.log.read_text()[-4000:]
        return warehouse

    return build


@pytest.fixture(scope="session")
def demo(build_once):
    return build_once("demo", None, "--vars", "{backtest: true, backtest_designs: [forecast]}")


@pytest.fixture(scope="session")
def italy(build_once, shared_data):
    backtests = "backtest_designs: [forecast, forecast_from_july]"
    skip = "backtest_skip: [small_area, negative_binomial]"  # slow, and tested on the demo
    flags = "--vars", f"{{backtest: true, {backtests}, {skip}}}"
    return build_once("italy", shared_data / "italy", *flags)


@pytest.fixture(scope="session")
def program():
    """The path of an outside program. Without it a test skips, or fails in CI."""

    def find(name, *folders):
        path = shutil.which(name, path=os.pathsep.join([*map(str, folders), os.environ["PATH"]]))
        return path or missing(f"{name} is not installed")

    return find


@pytest.fixture(scope="session")
def hostile(demo, tmp_path_factory):
    """The demo, with names that a page or a spreadsheet might take for code."""
    copy = Warehouse(tmp_path_factory.mktemp("hostile"), None)
    shutil.copy(demo.file, copy.file)
    with duckdb.connect(copy.file) as connection:
        connection.execute("update areas set area_name = ? where area_code = '016'", [MARKUP])
        connection.execute("update areas set area_name = '=1+1' where area_code = '017'")
        connection.execute("update areas set abbreviation = 'NA' where area_code = '098'")
        connection.execute("update key_dates set event_name = ?", [MARKUP])
        connection.execute("update life_expectancy_history set country = ?", [MARKUP])
        connection.execute("insert into data_quality values ('warning', 'files', ?)", [MARKUP])
        connection.execute(
            "update excess_estimates set period_name = ? where period_name = 'march_2020'", [MARKUP]
        )
    return copy


@pytest.fixture(scope="session")
def lodi(build_once, shared_data, tmp_path_factory):
    def build(release):
        folder = tmp_path_factory.mktemp(release)
        shutil.copy(shared_data / "lodi-2020" / release / "decessi.csv", folder)
        if release != "to-04-april":  # that one shows a build with no population
            shutil.copy(shared_data / "lodi-2020/PopolazioneEta-SingolaArea-Comuni.zip", folder)
        return build_once(release, folder)

    return build

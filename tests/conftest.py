"""Warehouses that several tests share. A build takes seconds, so each is made once."""

import os

import pytest
from building import SHARED_DATA, Warehouse
from filelock import FileLock
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    if not SHARED_DATA.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{SHARED_DATA} is absent")
    return SHARED_DATA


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

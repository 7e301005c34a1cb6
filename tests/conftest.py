"""Warehouses that several tests share. A build takes seconds, so each is made once."""

import functools
import gc
import os
import shutil

import duckdb
import pytest
from filelock import FileLock
from helpers import cut_2026
from helpers.builder import AS_SHIPPED, FEW_DRAWS, Builder
from helpers.building import DEMO_VARS, MARKUP, SHARED_DATA, Warehouse, missing
from hypothesis import settings
from threadpoolctl import threadpool_limits

from mortality.messages import Language, Message
from mortality.readers.kinds import HEADERS as KINDS_OF_FILE
from mortality.readers.notices import Notices

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# Long files start first, so that no core is left to finish one alone. The first two make
# warehouses that other files would wait for.
FIRST = ("test_italy", "test_demo", "test_publishing", "test_sardinia", "test_other_settings")
FIRST += ("test_rebuilding",)


@pytest.hookimpl(tryfirst=True)  # before `-m` selects
def pytest_collection_modifyitems(items):
    building = [item for item in items if "builder" in item.fixturenames]
    for item in building:
        item.add_marker(pytest.mark.build)
    with_builds = {item.path for item in building}

    def turn(item):
        place = FIRST.index(item.path.stem) if item.path.stem in FIRST else len(FIRST)
        return place, item.path not in with_builds

    items.sort(key=turn)


def pytest_collection_finish():
    gc.freeze()  # the libraries stay loaded, so no garbage collection need walk them


@pytest.fixture(scope="session", autouse=True)
def one_blas_thread():
    """As in a build. Idle BLAS threads spin, on the core that the other test process needs."""
    with threadpool_limits(1):
        yield


@pytest.fixture(autouse=True)
def every_notice_has_italian(monkeypatch):
    """Of those that a reader gives in any test."""
    said, add = [], Notices.add

    @functools.wraps(add)
    def noting(notices, severity, message):
        if notices.subject in KINDS_OF_FILE:
            said.append(message)
        add(notices, severity, message)

    monkeypatch.setattr(Notices, "add", noting)
    yield
    for message in said:
        stored = Message.from_json(message.code, message.values_as_json())
        assert stored == message != Language("it").say(stored)


@pytest.fixture(scope="session")
def shared_data():
    return SHARED_DATA if SHARED_DATA.is_dir() else missing(f"{SHARED_DATA} is absent")


@pytest.fixture(scope="session")
def common_folder(tmp_path_factory):
    """The temporary folder that the test processes share."""
    root = tmp_path_factory.getbasetemp()
    return root.parent if os.environ.get("PYTEST_XDIST_WORKER") else root


@pytest.fixture(scope="session")
def builder(common_folder):
    """Every build goes through this fixture, which is how a test comes to be marked `build`."""
    return Builder(common_folder / "parses")


@pytest.fixture(scope="session")
def build_once(builder, common_folder):
    """Build a named warehouse, or wait for the test process that is building it."""

    def build(name, data_dir, *flags):
        warehouse = Warehouse(common_folder / name, data_dir)
        with FileLock(common_folder / f"{name}.lock"):
            if not warehouse.log.exists():
                builder.build(warehouse, *flags)
        assert warehouse.file.exists(), warehouse.log.read_text()[-4000:]
        return warehouse

    return build


@pytest.fixture(scope="session")
def demo(build_once):
    return build_once("demo", None, *DEMO_VARS, *AS_SHIPPED)


@pytest.fixture(scope="session")
def italy(build_once, shared_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("italy")
    patterns = "italy/*", "heat/temperature.csv.gz", "towns/*.zip", "influenza/*.csv"
    for file in (file for pattern in patterns for file in shared_data.glob(pattern)):
        (shutil.copytree if file.is_dir() else shutil.copy)(file, folder / file.name)
    backtests = "backtest_designs: [forecast, forecast_from_july]"
    skip = "backtest_skip: [small_area, negative_binomial]"  # slow, and tested on the demo
    flags = "--vars", f"{{backtest: true, {backtests}, {skip}}}"
    return build_once("italy", folder, *flags, *AS_SHIPPED)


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
        notice = "insert into data_quality values ('warning', 'files', $1, 'as-given', $2)"
        connection.execute(notice, [MARKUP, Message.of(MARKUP).values_as_json()])
        connection.execute(
            "update stored_spans set period_name = ? where period_name = 'march_2020'", [MARKUP]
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


@pytest.fixture(scope="session")
def cut_of_2026(build_once, shared_data, tmp_path_factory):
    @functools.cache
    def build(units, is_recoded):
        name = f"cut {units[0]} {is_recoded}"
        rows = cut_2026.cut_rows(shared_data)
        deaths = cut_2026.recoded(rows, shared_data) if is_recoded else rows
        folder = cut_2026.write_folder(tmp_path_factory.mktemp(name), deaths, shared_data, units)
        return build_once(name, folder, *FEW_DRAWS)

    return lambda units, *, is_recoded: build(tuple(units), is_recoded)


@pytest.fixture(params=[cut_2026.OLD_UNITS, cut_2026.NEW_UNITS], ids=["old codes", "new codes"])
def recoded(request, cut_of_2026):
    """Sardinia's deaths in eight units. Nobody has seen which codes the population of 2026 has."""
    return cut_of_2026(request.param, is_recoded=True)

"""Where we lean on more than a library's public API, these fail when the library changes."""

import gc
import io
import shutil

import duckdb
import pytest
import yaml
from dbt.tracking import track_behavior_change_warn
from dbt_common.events import event_manager
from dbt_common.events.base_types import EventLevel
from dbt_common.events.logger import LoggerConfig
from dbt_common.events.types import Note
from helpers.building import PROJECT, Warehouse

from mortality.warehouse import overheads
from mortality.warehouse.database_files import times_saved

CONTRACTS = """
models:
  - name: a_table
    config: &terms {contract: {enforced: true}}
    columns: &n [{name: n, data_type: integer}]
  - {name: a_view, config: *terms, columns: *n}
"""


def test_models_built_in_place_are_replaced_and_held_to_their_contracts(builder, tmp_path):
    project = tmp_path / "project"
    for folder in ("macros", "models"):
        (project / folder).mkdir(parents=True)
    shutil.copy(PROJECT / "macros/in_place.sql", project / "macros")
    (project / "dbt_project.yml").write_text("{name: mortality, profile: mortality}")
    (project / "models/contracts.yml").write_text(CONTRACTS)
    warehouse = Warehouse(tmp_path, None, project)

    def run(value, **kinds):
        for name, kind in kinds.items():
            config = f"{{{{ config(materialized='{kind}_in_place') }}}}"
            (project / f"models/{name}.sql").write_text(f"{config} select {value} as n")
        return builder.dbt(warehouse, "run").stdout

    assert "PASS=2" in run(1, a_table="view", a_view="table")
    assert "PASS=2" in run(2, a_table="table", a_view="view")
    with duckdb.connect(f"{warehouse.file}.work/build.duckdb", read_only=True) as connection:
        assert connection.sql("from a_table, a_view").fetchall() == [(2, 2)]
    refused = run("'text'", a_table="table", a_view="view")
    assert ("ERROR=2" in refused, "data type mismatch" in refused) == (True, True), refused


@pytest.mark.parametrize("version", ["v1.0.0", "latest"])
def test_the_header_counts_the_saves_and_nothing_else(tmp_path, version):
    file, counts = tmp_path / "file.duckdb", []
    for work in ("create table f.t as select 1 as n", "from f.t", "update f.t set n = 2"):
        with duckdb.connect() as connection:
            connection.execute(f"attach '{file}' as f (storage_version '{version}'); {work}")
        counts.append(times_saved(file))
    assert counts == [1, 1, 2]


def test_duckdb_takes_every_option_of_the_profile():
    """It passes over some in silence, if they are given as it connects."""
    profile = yaml.safe_load((PROJECT / "profiles.yml").read_text("utf-8"))
    options = profile["mortality"]["outputs"]["local"]["config_options"]
    with duckdb.connect(config=options) as connection:
        taken = {name: connection.sql(f"select current_setting('{name}')") for name in options}
        assert {name: value.fetchall()[0][0] for name, value in taken.items()} == options


def test_the_garbage_collector_runs_less_often():
    def collections():
        before = sum(generation["collections"] for generation in gc.get_stats())
        _kept = [[] for _ in range(200_000)]
        return sum(generation["collections"] for generation in gc.get_stats()) - before

    thresholds, by_default = gc.get_threshold(), collections()
    try:
        overheads.collect_garbage_less.__wrapped__()
        assert 0 < 5 * collections() < by_default
    finally:
        gc.set_threshold(*thresholds)


@pytest.mark.parametrize(
    ("level", "is_watched", "made", "logged"),
    [("info", False, 1, 1), ("debug", False, 2, 2), ("info", True, 2, 1)],
)
def test_a_debug_event_is_made_only_if_it_is_read(monkeypatch, level, is_watched, made, logged):
    messages, log, seen = [], io.StringIO(), []
    make, manager = event_manager.msg_from_base_event, event_manager.EventManager()
    monkeypatch.setattr(
        event_manager, "msg_from_base_event", lambda e, level: messages.append(e) or make(e, level)
    )
    monkeypatch.setattr(type(manager), "fire_event", type(manager).fire_event)  # to put it back
    overheads.skip_unread_events.__wrapped__()
    manager.add_logger(LoggerConfig("test", level=EventLevel(level), output_stream=log))
    manager.callbacks = [track_behavior_change_warn, *[seen.append] * is_watched]
    for each in (EventLevel.DEBUG, EventLevel.INFO):
        manager.fire_event(Note(msg="a note"), each)
    assert (len(messages), log.getvalue().count("a note")) == (made, logged)
    assert len(seen) == 2 * is_watched

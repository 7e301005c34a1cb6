"""Where we lean on what DuckDB does not promise, these fail when it changes."""

import duckdb
import pytest
import yaml
from helpers.building import PROJECT

from mortality.warehouse.database_files import times_saved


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

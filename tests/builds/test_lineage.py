"""Data moves one way, from the sources to the marts."""

import pytest

BY_KIND = "source.mortality.istat", "source.mortality.other_publishers", "source.mortality.own"


@pytest.fixture(scope="module")
def models(demo):
    nodes = demo.manifest()["nodes"]
    return {name: node for name, node in nodes.items() if node["resource_type"] == "model"}


def test_only_a_reader_reads_the_files_of_one_kind(models):
    readers = {
        node["fqn"][1]
        for node in models.values()
        if any(name.startswith(BY_KIND) for name in node["depends_on"]["nodes"])
    }
    assert readers == {"load"}


def test_a_published_view_reads_published_tables_only(models):
    marts = {name: node for name, node in models.items() if node["fqn"][1] == "marts"}
    views = [node for node in marts.values() if node["config"]["materialized"] == "view"]
    assert len(views) > 10
    assert {name for view in views for name in view["depends_on"]["nodes"]} <= marts.keys()


def test_the_tier_of_a_mart_is_its_folder(demo, models):
    folders = {
        node["name"]: node["fqn"][2] for node in models.values() if node["fqn"][1] == "marts"
    }
    assert dict(demo.rows("select table_name, tier from table_guide")) == folders

"""Data moves one way, from private models to the marts."""

import pytest


@pytest.fixture(scope="module")
def models(demo):
    nodes = demo.manifest()["nodes"]
    return {name: node for name, node in nodes.items() if node["resource_type"] == "model"}


def test_no_private_model_reads_a_mart(models):
    marts = {name for name, node in models.items() if node["fqn"][1] == "marts"}
    readers = {
        node["name"]
        for name, node in models.items()
        if name not in marts and marts & set(node["depends_on"]["nodes"])
    }
    assert readers == {"int_stored_macros"}  # which the user's models wait for


def test_the_tier_of_a_mart_is_its_folder(demo, models):
    folders = {
        node["name"]: node["fqn"][2] for node in models.values() if node["fqn"][1] == "marts"
    }
    assert dict(demo.rows("select table_name, tier from table_guide")) == folders

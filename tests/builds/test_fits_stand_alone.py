"""One more area or period of the user's own must not invalidate a fit."""

USERS_LISTS = {"model.mortality.load_own_areas", "model.mortality.load_own_periods"}


def test_no_fit_depends_on_the_users_areas_or_periods(demo):
    manifest = demo.manifest()

    def ancestors(node):
        found, waiting = set(), [node]
        while waiting:
            parents = set(manifest["parent_map"][waiting.pop()]) - found
            found |= parents
            waiting += parents
        return found

    fits = [name for name, node in manifest["nodes"].items() if node["fqn"][1] == "fits"]
    fits = [name for name in fits if name.startswith("model.")]
    assert {"model.mortality.fit_pooled", "model.mortality.heat_curves"} < set(fits)
    assert ancestors("model.mortality.excess_estimates") > USERS_LISTS
    assert [name for name in fits if ancestors(name) & USERS_LISTS] == []

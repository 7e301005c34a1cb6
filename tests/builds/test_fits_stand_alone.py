"""One more area of the user's own must not invalidate a fit."""

AREAS, PERIODS = "model.mortality.load_own_areas", "model.mortality.load_own_periods"
# Their intervals come from draws, which are summed over each period as they are made.
DRAWN = {"model.mortality.fit_negative_binomial", "model.mortality.fit_small_area"}


def test_no_fit_depends_on_the_users_areas_and_only_draws_on_their_periods(demo):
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
    assert ancestors("model.mortality.excess_estimates") > {AREAS, PERIODS}
    assert [name for name in fits if AREAS in ancestors(name)] == []
    assert {name for name in fits if PERIODS in ancestors(name)} == DRAWN

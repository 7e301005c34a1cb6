"""Compare a span on the towns that reported all of it, in observed and expected deaths alike.

A baseline predicts whole areas. Where a span lacks some towns, their deaths are taken out of what
was observed, and their usual share out of what was expected.
"""

from collections.abc import Sequence

import numpy as np
import polars as pl

from mortality.baselines.common.interface import (
    FIGURES,
    Estimate,
    History,
    in_age_groups,
    with_totals,
)
from mortality.stats import counts
from mortality.stats.arrays import Flags, Floats, axis, long
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import estimate_rows


def _thinned(whole: Estimate, kept: Floats) -> Estimate:
    """`kept` is [sex, age group, span], without totals."""
    parts = whole.expected_deaths[: len(kept), :-1]
    mean = with_totals(np.where(kept > 0, parts * kept, np.nan))
    share = mean / np.maximum(whole.expected_deaths, 1e-12)
    shocks = share**2 * np.maximum(whole.variance - whole.expected_deaths, 0)
    figures = counts.intervals(mean, shocks) | {
        "expected_deaths": mean,
        "expected_lower": whole.expected_lower * share,
        "expected_upper": whole.expected_upper * share,
    }
    is_whole = (kept == 1).all(axis=(0, 1))
    changed = [np.where(is_whole, getattr(whole, name), figures[name]) for name in FIGURES]
    return Estimate(whole.area_code, whole.age_groups, *changed)


def _for_reporting_towns(
    inputs: Inputs, history: History, estimates: Sequence[Estimate], lacks: Flags
) -> list[Estimate]:
    usual = in_age_groups(inputs.usual_deaths()[..., None], estimates[0].age_groups)
    if len(estimates[0].expected_deaths) == 1:
        usual = usual.sum(axis=1, keepdims=True)
    members, by_code = inputs.to_provinces(), {one.area_code: one for one in estimates}

    def by_usual_deaths(code: str) -> Floats:
        own = members[list(history.areas[code])].any(axis=0)
        lost = (usual[own] * lacks[own, None, None]).sum(axis=0) / usual[own].sum(axis=0)
        return np.where(lacks[own].all(axis=0), 0, 1 - lost)

    kept = {code: by_usual_deaths(code) for code in by_code}
    # A larger area weighs its units by what they expect, so that the parts still add up.
    for code, units in history.roll_ups(
        [unit for unit in history.units if unit in by_code]
    ).items():
        if code in by_code:
            parts = np.stack(
                [by_code[unit].expected_deaths[: usual.shape[1], :-1] for unit in units]
            )
            weighed = (parts * [kept[unit] for unit in units]).sum(axis=0)
            weighed /= np.maximum(parts.sum(axis=0), 1e-12)
            kept[code] = np.where(np.isnan(weighed) | (kept[code] == 1), kept[code], weighed)
    return [_thinned(one, kept[one.area_code]) for one in estimates]


def compared_rows(
    inputs: Inputs,
    history: History,
    estimates: Sequence[Estimate],
    spans: pl.DataFrame,
    observed: Floats,
    lacks: Flags,
) -> pl.DataFrame:
    """From `observed` [group, sex, class, span], and `lacks` [group, span]."""
    members = inputs.to_provinces()
    if lacks.any():
        estimates, observed = (
            _for_reporting_towns(inputs, history, estimates, lacks),
            observed * ~lacks[:, None, None],
        )
    numbered = spans.with_row_index("span_position")
    by_province = np.stack([observed[row > 0].sum(axis=0) for row in members])
    towns = members @ (inputs.groups["municipalities"].to_numpy()[:, None] * ~lacks)
    counted = long(
        [axis("area_code", history.areas), numbered.select("span_position")],
        municipalities=history.of_areas(towns, list(history.areas)),
    )
    rows = estimate_rows(estimates, history, by_province, numbered)
    return rows.join(counted, ["area_code", "span_position"], maintain_order="left")

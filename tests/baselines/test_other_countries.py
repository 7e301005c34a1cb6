"""The numerics on ages, weeks and areas that are not Italy's."""

import ast
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from helpers.synthetic import SETTINGS

import mortality
from mortality.baselines import negative_binomial, pooled
from mortality.baselines.common.interface import HENRY_AGE_GROUPS, History, Task, in_age_groups
from mortality.stats.strata import Strata
from mortality.stats.weeks import iso_weeks

LEVELS = {"Fjord": 0.8, "Glen": 1.0, "Moor": 1.3}
PEOPLE = np.array([4_000_000.0, 900_000, 300_000])
RATES = np.array([0.002, 0.03, 0.12])
NUMERICS = ("baselines", "demography", "heat", "influenza", "stats")


def country():
    """Its history, and the mean [area, sex, class, week] that its deaths were drawn from."""
    weeks = iso_weeks(2012, 2020).with_columns(days=7, is_partial=False, is_excluded=False)
    years = (weeks["year"] - 2012 + weeks["share_of_year"]).to_numpy()
    course = 0.985**years * np.exp(0.15 * np.cos(2 * np.pi * years))
    levels = np.array(list(LEVELS.values()))[:, None, None, None]
    truth = levels * (PEOPLE * RATES * 7 / 365.25)[:, None] * course
    history = History(
        weeks=weeks,
        deaths=np.random.default_rng(1).poisson(truth).astype(float),
        leftover_deaths=np.zeros((3, 1, 3, 9)),
        population=np.broadcast_to(PEOPLE[:, None], (3, 1, 3, 9)),
        areas={"Fjord": [0], "Glen": [1], "Moor": [2], "Uplands": [1, 2], "Realm": [0, 1, 2]},
        units={"Fjord": "Coast", "Glen": "Uplands", "Moor": "Uplands"},
        strata=Strata((0, 65, 80), sexes=("all",)),
    )
    return history, truth


def last_year(history):
    fold = pooled.plan(history.weeks, SETTINGS)[-1]
    return Task([fold], np.ones((1, len(fold.weeks))), SETTINGS)


@pytest.mark.parametrize("has_population", [True, False])
def test_pooled_fits_three_classes_iso_weeks_and_any_areas(has_population):
    history, truth = country()
    history = history if has_population else replace(history, population=None)
    prediction = pooled.predict(history, last_year(history))
    found = {one.area_code: one for one in prediction.estimates}
    assert set(found) == set(history.areas)
    assert {row[0] for row in prediction.diagnostics} == {"Realm"}
    for code, members in history.areas.items():
        assert found[code].age_groups == {"0-64": 0, "65-79": 65, "80+": 80}
        expected, planted = found[code].expected_deaths[0], truth[members, 0, :, -53:].sum(axis=0)
        # 2020 has a week 53. The level, trend and season of the smallest cell err by about 0.7%.
        level = expected[3, 53] / planted.sum()
        assert expected[:3, :53] == pytest.approx(planted * level, rel=0.025)
        # Without population a slope is held back: the fall is followed up to two years late.
        assert (0.995 < level < 1.005) if has_population else (1 < level < 0.985**-2)
    observed = history.deaths[:, 0, :, -53:]
    lower, upper = (
        np.stack([getattr(found[code], limit)[0, :3, :53] for code in LEVELS])
        for limit in ("predicted_lower", "predicted_upper")
    )
    assert 0.92 < np.mean((lower <= observed) & (observed <= upper)) < 0.99


def test_what_cannot_serve_other_classes_or_weeks_says_so():
    with pytest.raises(ValueError, match="There are 5 classes"):
        in_age_groups(np.ones((5, 1)), HENRY_AGE_GROUPS)
    history, _ = country()
    with pytest.raises(ValueError, match="cut the classes"):
        history.strata.in_groups(history.deaths, HENRY_AGE_GROUPS)
    with pytest.raises(ValueError, match="52 weeks"):
        negative_binomial.predict(history, last_year(history))


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Constant) and node.value == "IT":
            yield "mortality.italy"


def test_the_numerics_import_nothing_of_italy_dbt_or_paths():
    ours = (*NUMERICS, "settings", "errors", "confidence", "messages.Message", "system.machine")
    allowed = tuple(f"mortality.{name}" for name in ours)
    refused = ("mortality", "dbt", "duckdb", "pathlib", "os", "shutil")
    files = [file for name in NUMERICS for file in Path(*mortality.__path__, name).rglob("*.py")]
    assert len(files) > 40
    found = {
        f"{file.parent.name}/{file.name}: {name}"
        for file in files
        for name in imported_by(file)
        if name.split(".")[0] in refused and not name.startswith(allowed)
    }
    assert found == set()

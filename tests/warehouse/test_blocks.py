"""Answers do not depend on how the areas are cut into blocks."""

import shutil

import duckdb
import polars as pl
from polars.testing import assert_frame_equal

from mortality.warehouse import blocks, inputs
from mortality.warehouse.baselines import pooled_answers


def test_small_blocks_give_the_builds_answers(demo, tmp_path, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "m.duckdb"))
    work = duckdb.connect(shutil.copy(f"{demo.file}.work/build.duckdb", tmp_path))
    table = work.table
    factors = inputs.fitted_factors(*map(table, ("fit_pooled", "town_shares", "int_calendar")))
    names = "int_area_towns", "int_pooled_spans", "int_pooled_groups", "load_gaps", "int_episodes"
    towns, spans, groups, gaps, episodes = (table(name).pl() for name in names)
    monkeypatch.setattr(blocks, "MOST_ROWS", 1000)
    monkeypatch.setattr(pooled_answers, "AREAS_AT_ONCE", 6)
    deaths_in = inputs.deaths_by_year(table("int_numbered_deaths"))
    frames = list(pooled_answers.in_blocks(factors, towns, spans, groups, deaths_in, gaps))
    assert len(frames) > 4
    areas = towns.filter(pl.col("area_level") != "municipality")
    for name, found in {
        "pooled_answers": blocks.together(work, "answers", frames).pl(),
        "episode_intervals": pooled_answers.one_by_one(factors, areas, episodes, gaps),
    }.items():
        assert_frame_equal(found, table(name).pl(), check_row_order=False, rel_tol=1e-9)

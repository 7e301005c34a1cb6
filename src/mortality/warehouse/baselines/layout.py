"""The frames in which the baselines' results reach SQL."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from mortality.baselines.common.interface import (
    FIGURES,
    Diagnostic,
    Estimate,
    History,
    in_age_groups,
    with_totals,
)
from mortality.italy.ages import SEXES
from mortality.readers.notices import Notices
from mortality.stats.arrays import Floats, axis, long
from mortality.stats.counts import around

DIAGNOSTIC_COLUMNS = ["area_code", "sex", "age_group", "parameter", "value", "converged"]
SCHEMA = pl.Schema(
    {
        "row_kind": pl.String,  # weekly, period, fitted, by_class, backtest, diagnostic or notice
        "area_code": pl.String,
        "sex": pl.String,
        "age_group": pl.String,
        "period_name": pl.String,
        "design": pl.String,
        "span": pl.String,
        "age_from": pl.Int32,
        "year": pl.Int32,
        "week": pl.Int32,
        "municipalities": pl.Int32,
        "observed_deaths": pl.Int32,
        **dict.fromkeys(FIGURES, pl.Float64),
        "parameter": pl.String,
        "value": pl.Float64,
        "converged": pl.Boolean,
        "severity": pl.String,
        **dict.fromkeys(("message", "code", "message_values"), pl.String),
    }
)


def _around_the_estimate(figures: dict[str, Floats]) -> dict[str, Floats]:
    mean = figures["expected_deaths"]
    lower, upper = around(mean, figures["predicted_lower"], figures["predicted_upper"])
    return {
        "expected_lower": np.minimum(figures["expected_lower"], mean),
        "expected_upper": np.maximum(figures["expected_upper"], mean),
        "predicted_lower": lower,
        "predicted_upper": upper,
    }


def estimate_rows(
    estimates: Sequence[Estimate], history: History, observed: Floats, spans: pl.DataFrame
) -> pl.DataFrame:
    """One row per figure, beside what was `observed` [province, sex, class, span]."""
    codes, groups = [estimate.area_code for estimate in estimates], estimates[0].age_groups
    is_by_sex = len(estimates[0].expected_deaths) > 1
    by_area = history.of_areas(in_age_groups(observed, groups), codes)
    by_area = by_area if is_by_sex else by_area.sum(axis=1, keepdims=True)
    axes = [
        axis("area_code", codes),
        axis("sex", [*SEXES, "all"] if is_by_sex else ["all"]),
        axis("age_group", [*groups, "all"]),
        spans,
    ]
    figures = {name: np.stack([getattr(one, name) for one in estimates]) for name in FIGURES}
    figures |= _around_the_estimate(figures)
    totals = np.stack([with_totals(area) for area in by_area])
    return long(axes, observed_deaths=totals, **figures).drop_nulls("expected_deaths")


def notice_rows(rows: Sequence[tuple[str, str]]) -> pl.DataFrame:
    frame = Notices("", [(severity, "", text) for severity, text in rows]).coded().drop("subject")
    return frame.with_columns(row_kind=pl.lit("notice"))


def as_schema(frames: Sequence[pl.DataFrame]) -> pl.DataFrame:
    parts = [
        frame.select(pl.col(c).cast(SCHEMA[c]) for c in SCHEMA if c in frame) for frame in frames
    ]
    return pl.concat([pl.DataFrame(schema=SCHEMA), *parts], how="diagonal")


def as_estimates(frames: Sequence[pl.DataFrame], method: str, *keys: str) -> pl.DataFrame:
    """With the `keys` that name a span."""
    columns = [
        *keys,
        "area_code",
        "sex",
        "age_group",
        "municipalities",
        "observed_deaths",
        *FIGURES,
    ]
    return as_schema(frames).select(*columns, method=pl.lit(method))


def diagnostic_rows(diagnostics: Sequence[Diagnostic], first_year: int) -> pl.DataFrame:
    schema = {name: SCHEMA[name] for name in DIAGNOSTIC_COLUMNS}
    return pl.DataFrame(diagnostics, schema, orient="row").with_columns(
        pl.col("value").fill_nan(None), year=pl.lit(first_year, pl.Int32)
    )

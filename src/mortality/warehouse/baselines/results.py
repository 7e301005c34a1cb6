"""Fit a baseline that works by draws, and answer for weeks and periods."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.baselines.common.interface import (
    Baseline,
    DrawnBaseline,
    Estimate,
    Fit,
    Fold,
    History,
    Task,
    TooLittleData,
)
from mortality.messages import Message
from mortality.stats.arrays import Floats, Integers, dense
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import (
    as_estimates,
    as_schema,
    diagnostic_rows,
    notice_rows,
)
from mortality.warehouse.baselines.like_with_like import compared_rows
from mortality.warehouse.bundles import bundle


def _periods(inputs: Inputs, history: History, weeks: Integers) -> tuple[pl.DataFrame, Floats]:
    """The periods that lie wholly in the predicted weeks, with their dates and weights."""
    pieces = inputs.period_weeks
    if "start_date" not in pieces:
        dates = history.weeks.select("year", "week", "end_date", start_date="week_start")
        pieces = pieces.join(dates, ["year", "week"])
    periods = pieces.group_by("period_name").agg(
        pl.col("days").sum(), pl.col("start_date").min(), pl.col("end_date").max()
    )
    periods = periods.sort("period_name")
    axes = [periods.select("period_name"), history.weeks[weeks].select("year", "week")]
    days = dense(pieces, axes, "days")
    is_inside = days.sum(axis=1) == periods["days"].to_numpy()
    return periods.filter(is_inside), days[is_inside] / history.days[weeks]


def planned(baseline: Baseline, inputs: Inputs) -> list[Fold]:
    # Threaded BLAS is slower on these small matrices, and its sums vary with the thread count.
    # The limit stays, since lifting it would lift it for a model in another thread too.
    threadpool_limits(1, "blas")
    folds = baseline.plan(inputs.weeks.sort("year", "week"), inputs.settings)
    if not (folds := [fold for fold in folds if len(fold.weeks)]):
        raise TooLittleData(Message("needs-weeks"))
    return folds


def left_out(method: str, reason: TooLittleData) -> tuple[str, str]:
    return "warning", Message("model-left-out", method=method, reason=reason.args[0])


def fit_and_estimate(baseline: DrawnBaseline, inputs: Inputs) -> pl.DataFrame:
    """One row for each week or period, area, sex and age group.

    A first one, whose `row_kind` is fit, has lists of what was learnt. Too little data gives that
    alone, with a notice.
    """
    frames = []
    try:
        (fold,), history = planned(baseline, inputs), inputs.history()
        learnt = baseline.fit(history, fold, inputs.settings)
        first_year = history.weeks["year"][int(fold.weeks[0])]
    except TooLittleData as reason:
        learnt, first_year = Fit({}, [], [left_out(baseline.METHOD, reason)]), 0
    if learnt.parameters:
        estimate = partial(baseline.estimate, parameters=learnt.parameters)
        frames.append(compared_spans(inputs, [fold], estimate))
    fitted = ["area_code", "age_group", "year", "week", "observed_deaths", "expected_deaths"]
    lists = bundle(
        diagnostics=diagnostic_rows(learnt.diagnostics, first_year),
        notices=notice_rows(learnt.notices).drop("row_kind"),
        fitted=as_schema([learnt.fitted]).select(fitted),
    ).with_columns(method=pl.lit(baseline.METHOD), row_kind=pl.lit("fit"))
    rows = as_estimates(frames, baseline.METHOD, "row_kind", "year", "week", "period_name")
    return pl.concat([lists, rows.cast({pl.Categorical: pl.String})], how="diagonal_relaxed")


def compared_spans(
    inputs: Inputs, folds: list[Fold], estimate: Callable[[History, Task], Sequence[Estimate]]
) -> pl.DataFrame:
    history = inputs.history()
    weeks = np.concatenate([fold.weeks for fold in folds])
    periods, weights = _periods(inputs, history, weeks)
    expected = estimate(history, Task(folds, weights, inputs.settings))

    weekly = history.weeks[weeks].select("year", "week", "end_date", start_date="week_start")
    spans = pl.concat(
        [
            weekly.with_columns(row_kind=pl.lit("weekly")),
            periods.drop("days").with_columns(row_kind=pl.lit("period")),
        ],
        how="diagonal",
    )
    by_week = inputs.by_group(inputs.deaths, weekly.select("year", "week"))
    by_period = inputs.by_group(inputs.period_deaths, periods.select("period_name"))
    observed, lacks = np.concatenate([by_week, by_period], axis=-1), inputs.lacks(spans)
    labels = spans.drop("start_date", "end_date")
    return compared_rows(inputs, history, expected, labels, observed, lacks)

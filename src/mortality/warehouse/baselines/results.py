"""Run a baseline: its published estimates and, if they are asked for, its backtests."""

from collections.abc import Iterator

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.baselines.common.interface import (
    Baseline,
    Fold,
    History,
    Task,
    TooLittleData,
)
from mortality.stats.arrays import Floats, Integers, dense
from mortality.warehouse.baselines.backtests import backtest_rows
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import (
    DIAGNOSTIC_COLUMNS,
    as_schema,
    notice_rows,
)
from mortality.warehouse.baselines.like_with_like import compared_rows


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


def _published(baseline: Baseline, inputs: Inputs, folds: list[Fold]) -> Iterator[pl.DataFrame]:
    history = inputs.history()
    weeks = np.concatenate([fold.weeks for fold in folds])
    periods, weights = _periods(inputs, history, weeks)
    prediction = baseline.predict(history, Task(folds, weights, inputs.settings))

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
    yield compared_rows(inputs, history, prediction.estimates, labels, observed, lacks)
    yield pl.DataFrame(prediction.diagnostics, DIAGNOSTIC_COLUMNS, orient="row").with_columns(
        pl.col("value").fill_nan(None), row_kind=pl.lit("diagnostic"), year=weekly["year"][0]
    )
    yield notice_rows(prediction.notices)
    if prediction.by_class.height:
        yield prediction.by_class.with_columns(row_kind=pl.lit("by_class"))
    if prediction.fitted.height:
        yield prediction.fitted.with_columns(row_kind=pl.lit("fitted"))


def run(baseline: Baseline, inputs: Inputs) -> pl.DataFrame:
    """Too little data leaves the method out, with a notice."""
    # Threaded BLAS is slower on these small matrices, and its sums vary with the thread count.
    # The limit stays, since lifting it would lift it for a model in another thread too.
    threadpool_limits(1, "blas")
    weeks = inputs.weeks.sort("year", "week")
    folds = [fold for fold in baseline.plan(weeks, inputs.settings) if len(fold.weeks)]
    try:
        if not folds:
            raise TooLittleData("the data holds none of the weeks that it predicts")
        frames = list(_published(baseline, inputs, folds))
    except TooLittleData as reason:
        frames = [notice_rows([("warning", f"{baseline.METHOD} is left out: {reason}.")])]
    return as_schema([*frames, *backtest_rows(baseline, inputs)]).with_columns(
        method=pl.lit(baseline.METHOD)
    )

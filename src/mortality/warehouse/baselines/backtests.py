"""Predict hidden weeks with the same code that makes the published estimates."""

from collections.abc import Iterable, Iterator

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.baselines.common.interface import Baseline, Fold, History, Task, TooLittleData
from mortality.messages import Message
from mortality.stats.arrays import axis, dense
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import as_estimates, as_schema, notice_rows
from mortality.warehouse.baselines.like_with_like import compared_rows
from mortality.warehouse.bundles import bundle


def _fold(history: History, hidden: pl.DataFrame, design: str, last_year: int) -> Fold:
    is_target = dense(hidden.with_columns(one=1), [history.weeks["year", "week"]], "one") > 0
    weeks = np.flatnonzero(is_target)
    is_training = ((history.weeks["year"] <= last_year) & ~history.weeks["is_excluded"]).to_numpy()
    if design.startswith("forecast"):
        return Fold(is_training & (np.arange(len(is_target)) < weeks[0]), weeks)
    return Fold(is_training & (~is_target | (design == "in_sample")), weeks)


def backtest_rows(baseline: Baseline, inputs: Inputs) -> Iterator[pl.DataFrame]:
    """For each fold of `inputs.backtest_weeks`, predictions for each of its spans."""
    if inputs.backtest_weeks.is_empty() or baseline.METHOD in inputs.settings.backtest_skip:
        return
    last_year = inputs.settings.reference_last_year
    history = inputs.history()
    folds = inputs.backtest_weeks.sort("design", "fold", "year", "span").partition_by(
        "design", "fold", as_dict=True
    )
    for (design, _), hidden in folds.items():
        fold = _fold(history, hidden, str(design), last_year)
        spans = hidden.select("year", "span").unique(maintain_order=True)
        numbered = hidden.join(spans.with_row_index("at"), ["year", "span"]).with_columns(one=1)
        axes = [axis("at", range(spans.height)), history.weeks[fold.weeks]["year", "week"]]
        task = Task([fold], dense(numbered, axes, "one"), inputs.settings, periods_only=True)
        try:
            prediction = baseline.predict(history.seeing_only(fold.is_training), task)
        except TooLittleData as reason:
            lack = Message("model-lacks-backtests", method=baseline.METHOD, reason=reason.args[0])
            yield notice_rows([("warning", lack)])
            continue
        labels = pl.concat([axes[1].select("year"), spans], how="diagonal")
        weeks = history.weeks[fold.weeks].select(
            "year", "week", "end_date", start_date="week_start"
        )
        observed = task.over_spans(inputs.by_group(inputs.deaths, axes[1]))
        lacks = task.over_spans(inputs.lacks(weeks).astype(float)) > 0
        rows = compared_rows(inputs, history, prediction.estimates, labels, observed, lacks)
        rows = rows.drop_nulls("span")
        yield rows.with_columns(row_kind=pl.lit("backtest"), design=pl.lit(design))


def backtests(baselines: Iterable[Baseline], inputs: Inputs) -> pl.DataFrame:
    """One row, with a list of the predictions and one of the notices."""
    threadpool_limits(1, "blas")  # as for the published fits
    predictions, notices = [], []
    for baseline in baselines:
        rows = as_schema(list(backtest_rows(baseline, inputs)))
        keys = "design", "year", "span"
        predictions.append(as_estimates([rows.filter(row_kind="backtest")], baseline.METHOD, *keys))
        failed = rows.filter(row_kind="notice")
        notices.append(
            failed.select("severity", "code", "message_values", method=pl.lit(baseline.METHOD))
        )
    return bundle(predictions=pl.concat(predictions), notices=pl.concat(notices))

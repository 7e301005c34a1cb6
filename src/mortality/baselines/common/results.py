"""Run a baseline: its published estimates and, if they are asked for, its backtests."""

from collections.abc import Iterator
from datetime import date

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.arrays import Floats, Integers, dense
from mortality.baselines.common.backtests import backtest_rows
from mortality.baselines.common.inputs import Inputs
from mortality.baselines.common.interface import (
    Baseline,
    Fold,
    History,
    Task,
    TooLittleData,
)
from mortality.baselines.common.layout import (
    DIAGNOSTIC_COLUMNS,
    as_schema,
    estimate_rows,
    notice_rows,
)


def _periods(inputs: Inputs, history: History, weeks: Integers) -> tuple[pl.DataFrame, Floats]:
    """The periods that lie wholly in the predicted weeks, with their last years and weights."""
    periods = inputs.period_weeks.group_by("period_name").agg(
        pl.col("days").sum(), last_year=pl.col("year").max()
    )
    periods = periods.sort("period_name")
    axes = [periods.select("period_name"), history.weeks[weeks].select("year", "week")]
    days = dense(inputs.period_weeks, axes, "days")
    is_inside = days.sum(axis=1) == periods["days"].to_numpy()
    return periods.filter(is_inside), days[is_inside] / history.days[weeks]


def _for_towns(
    baseline: Baseline, inputs: Inputs, folds: list[Fold], towns_through: date, years: list[int]
) -> Iterator[pl.DataFrame]:
    """The rows for `years`, from one set of towns."""
    history = inputs.history(towns_through)
    folds = history.reported_part(folds)
    weeks = np.concatenate([fold.weeks for fold in folds])
    periods, weights = _periods(inputs, history, weeks)
    prediction = baseline.predict(history, Task(folds, weights, inputs.settings))

    in_periods = inputs.deaths_in_periods(towns_through, periods["period_name"].to_list())
    observed = np.concatenate([history.deaths[..., weeks], in_periods], axis=-1)
    spans = pl.concat(
        [
            history.weeks[weeks].select(
                "year", "week", last_year="year", row_kind=pl.lit("weekly")
            ),
            periods.select("period_name", "last_year", row_kind=pl.lit("period")),
        ],
        how="diagonal",
    )
    towns = inputs.provinces(towns_through)["municipalities"].to_numpy()
    in_area = {code: int(towns[list(members)].sum()) for code, members in history.areas.items()}
    municipalities = pl.col("area_code").replace_strict(in_area)
    yield (
        estimate_rows(prediction.estimates, history, observed, spans)
        .filter(pl.col("last_year").is_in(years))
        .with_columns(municipalities=municipalities)
    )
    yield pl.DataFrame(prediction.diagnostics, DIAGNOSTIC_COLUMNS, orient="row").with_columns(
        pl.col("value").fill_nan(None), row_kind=pl.lit("diagnostic"), year=years[0]
    )
    yield notice_rows(prediction.notices)
    if prediction.by_class.height:
        yield prediction.by_class.filter(pl.col("year").is_in(years)).with_columns(
            row_kind=pl.lit("by_class"), municipalities=municipalities
        )
    if prediction.fitted.height and history.weeks["year"][int(weeks[0])] in years:
        yield prediction.fitted.with_columns(row_kind=pl.lit("fitted"))


def run(baseline: Baseline, inputs: Inputs) -> pl.DataFrame:
    """Too little data leaves the method out, with a notice."""
    # Threaded BLAS is slower on these small matrices, and its sums vary with the thread count.
    # The limit stays, since lifting it would lift it for a model in another thread too.
    threadpool_limits(1, "blas")
    weeks = inputs.weeks.sort("year", "week")
    folds = [fold for fold in baseline.plan(weeks, inputs.settings) if len(fold.weeks)]
    years_by_towns = inputs.years_by_towns(y for fold in folds for y in weeks["year"][fold.weeks])
    try:
        if not folds:
            raise TooLittleData("the data holds none of the weeks that it predicts")
        frames = [
            frame
            for towns_through, years in years_by_towns.items()
            for frame in _for_towns(baseline, inputs, folds, towns_through, years)
        ]
    except TooLittleData as reason:
        frames = [notice_rows([("warning", f"{baseline.METHOD} is left out: {reason}.")])]
    return as_schema([*frames, *backtest_rows(baseline, inputs)]).with_columns(
        method=pl.lit(baseline.METHOD)
    )

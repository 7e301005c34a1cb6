"""Run a baseline, and lay out all that it gives as one frame for the SQL models to split."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from datetime import date

import numpy as np
import polars as pl
from threadpoolctl import threadpool_limits

from mortality.ages import SEXES
from mortality.arrays import Floats, Integers, axis, dense, long
from mortality.baselines.inputs import Inputs
from mortality.baselines.interface import (
    Baseline,
    Estimate,
    Fold,
    History,
    Prediction,
    Task,
    TooLittleData,
    in_age_groups,
    with_totals,
)

FIGURES = [field.name for field in fields(Estimate)][2:]
DIAGNOSTIC_COLUMNS = ["area_code", "sex", "age_group", "parameter", "value", "converged"]
SCHEMA = pl.Schema(
    {
        "row_kind": pl.String,  # weekly, period, fitted, diagnostic or notice
        "area_code": pl.String,
        "sex": pl.String,
        "age_group": pl.String,
        "period_name": pl.String,
        "year": pl.Int32,
        "week": pl.Int32,
        "municipalities": pl.Int32,
        "observed_deaths": pl.Int32,
        **dict.fromkeys(FIGURES, pl.Float64),
        "parameter": pl.String,
        "value": pl.Float64,
        "converged": pl.Boolean,
        "severity": pl.String,
        "message": pl.String,
    }
)


def predict(baseline: Baseline, history: History, task: Task) -> Prediction:
    # Threaded BLAS is slower on these small matrices, and its sums vary with the thread count.
    # The limit stays, since lifting it would lift it for a model in another thread too.
    threadpool_limits(1, "blas")
    return baseline.predict(history, task)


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
    totals = np.stack([with_totals(area) for area in by_area])
    return long(axes, observed_deaths=totals, **figures).drop_nulls("expected_deaths")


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


def _notices(rows: Sequence[tuple[str, str]]) -> pl.DataFrame:
    frame = pl.DataFrame(rows, dict.fromkeys(("severity", "message"), pl.String), orient="row")
    return frame.with_columns(row_kind=pl.lit("notice"))


def _for_towns(
    baseline: Baseline, inputs: Inputs, folds: list[Fold], towns_through: date, years: list[int]
) -> Iterator[pl.DataFrame]:
    """The rows for `years`, from one set of towns."""
    history = inputs.history(towns_through)
    is_known = ~np.isnan(history.deaths[0, 0, 0])
    folds = [Fold(f.is_training, f.weeks[is_known[f.weeks]]) for f in folds if is_known[f.weeks[0]]]
    weeks = np.concatenate([fold.weeks for fold in folds])
    periods, weights = _periods(inputs, history, weeks)
    prediction = predict(baseline, history, Task(folds, weights, inputs.settings))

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
    yield (
        estimate_rows(prediction.estimates, history, observed, spans)
        .filter(pl.col("last_year").is_in(years))
        .with_columns(municipalities=pl.col("area_code").replace_strict(in_area))
    )
    yield pl.DataFrame(prediction.diagnostics, DIAGNOSTIC_COLUMNS, orient="row").with_columns(
        pl.col("value").fill_nan(None), row_kind=pl.lit("diagnostic"), year=years[0]
    )
    yield _notices(prediction.notices)
    if history.weeks["year"][int(weeks[0])] in years and prediction.fitted.height:
        yield prediction.fitted.with_columns(row_kind=pl.lit("fitted"))


def as_schema(frames: Sequence[pl.DataFrame], schema: pl.Schema) -> pl.DataFrame:
    parts = [
        frame.select(pl.col(c).cast(schema[c]) for c in schema if c in frame) for frame in frames
    ]
    return pl.concat([pl.DataFrame(schema=schema), *parts], how="diagonal")


def run(baseline: Baseline, inputs: Inputs) -> pl.DataFrame:
    """The published estimates. Too little data leaves the method out, with a notice."""
    weeks = inputs.weeks.sort("year", "week")
    folds = [fold for fold in baseline.plan(weeks, inputs.settings) if len(fold.weeks)]
    # Nearly always one set of towns serves every year. If some stop early, each set gets a fit.
    years_by_towns: dict[date, list[int]] = {}
    for year in sorted({year for fold in folds for year in weeks["year"][fold.weeks]}):
        years_by_towns.setdefault(inputs.towns_through(year), []).append(year)
    try:
        if not folds:
            raise TooLittleData("the data holds none of the weeks that it predicts")
        frames = [
            frame
            for towns_through, years in years_by_towns.items()
            for frame in _for_towns(baseline, inputs, folds, towns_through, years)
        ]
    except TooLittleData as reason:
        frames = [_notices([("warning", f"{baseline.METHOD} is left out: {reason}.")])]
    return as_schema(frames, SCHEMA).with_columns(method=pl.lit(baseline.METHOD))

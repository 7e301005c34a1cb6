"""Functions and methods that `moved` hands out under their old modules and classes."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np
import polars as pl

from mortality.baselines.common.draws import Draws
from mortality.baselines.common.interface import (
    Baseline,
    Estimate,
    History,
    Prediction,
    Task,
    TooLittleData,
)
from mortality.baselines.negative_binomial.model import SeriesFit
from mortality.baselines.pooled import model as pooled
from mortality.baselines.pooled.factors import class_axis
from mortality.baselines.pooled.mean import Timeline, fit_mean
from mortality.baselines.pooled.shocks.process import Shock
from mortality.italy.ages import ISTAT_STRATA
from mortality.readers.deaths.daily_file import DeathsFile
from mortality.readers.deaths.releases import latest_release
from mortality.readers.notices import Notices
from mortality.released.variance import forecast_variance
from mortality.stats import sampling
from mortality.stats.arrays import Floats, Integers, axis, dense
from mortality.stats.weeks import WEEKS
from mortality.system import paths
from mortality.warehouse import building, closing, database_files
from mortality.warehouse.baselines import pooled_fit, results
from mortality.warehouse.baselines.backtests import backtest_rows
from mortality.warehouse.baselines.inputs import Inputs
from mortality.warehouse.baselines.layout import as_schema, diagnostic_rows, notice_rows
from mortality.warehouse.inputs import baseline_inputs
from mortality.warehouse.models import Relation, Session

__all__ = ["forecast_variance"]

CLASSES = class_axis(ISTAT_STRATA)
GROUPS = CLASSES.select("age_group").unique(maintain_order=True)


def choose_release(files: list[DeathsFile], notices: Notices) -> list[DeathsFile]:
    """The files of `latest_release`."""
    return latest_release(files, notices, {}).files


def for_baselines(session: Session, index: Relation) -> Inputs:
    """The same, from rows of a field's name and its relation's."""
    named: dict[str, Any] = {name: session.sql(f"from {at}") for name, at in index.fetchall()}
    return baseline_inputs(**named)


def expected_deaths(deaths: Floats, exposure: Floats, timeline: Timeline) -> tuple[Floats, Floats]:
    """Expected deaths [area, sex, class, time], and the variance of each cell's log level."""
    mean = fit_mean(deaths, exposure, timeline)
    return mean.expected(exposure), mean.level_variance


def run_baseline(baseline: Baseline, inputs: Inputs) -> pl.DataFrame:
    """All of a baseline's results in one frame. Too little data leaves it out, with a notice."""
    made: list[Prediction] = []

    def predict(history: History, task: Task) -> list[Estimate]:
        made.append(baseline.predict(history, task))
        return list(made[0].estimates)

    try:
        rows = results.compared_spans(inputs, results.planned(baseline, inputs), predict)
        first_year = inputs.weeks.sort("year", "week")["year"][
            int(results.planned(baseline, inputs)[0].weeks[0])
        ]
        kinds = {
            "diagnostic": diagnostic_rows(made[0].diagnostics, first_year),
            "notice": notice_rows(made[0].notices),
            "by_class": made[0].by_class,
            "fitted": made[0].fitted,
        }
        frames = [
            rows,
            *(x.with_columns(row_kind=pl.lit(kind)) for kind, x in kinds.items() if x.height),
        ]
    except TooLittleData as reason:
        frames = [notice_rows([results.left_out(baseline.METHOD, reason)])]
    frames += backtest_rows(baseline, inputs)
    return as_schema(frames).with_columns(method=pl.lit(baseline.METHOD))


def fit_pooled(inputs: Inputs, daily_deaths: pl.DataFrame) -> pl.DataFrame:
    """The parts of `pooled_fit.parts`, and the backtests, in one frame."""
    kinds = {"diagnostics": "diagnostic", "notices": "notice"}
    frames = [
        part.with_columns(row_kind=pl.lit(kinds.get(name, name)))
        for name, part in pooled_fit.parts(inputs, daily_deaths).items()
    ]
    every = [as_schema(list(backtest_rows(pooled, inputs))), *frames]
    return pl.concat(every, how="diagonal_relaxed").with_columns(method=pl.lit(pooled.METHOD))


# Functions of the plugin.
_notes = [""]


def published_file() -> str:
    return str(paths.warehouse_file())


def start_publishing() -> str:
    """Clear away what a killed build left, and give the path to write the marts to."""
    database_files.remove(building.next_file())
    return str(building.next_file())


def finish_publishing() -> str:
    _notes[0] = building.put_in_place("")
    closing.forget()
    return published_file()


def publishing_notes() -> str:
    return _notes[0]


# Methods of `Inputs`.
def towns_through(self: Inputs, year: int) -> date:
    """The first day on which some towns' reports end, of those that reach the year's last."""
    last_day = self.weeks.filter(pl.col("year") <= year)["end_date"].drop_nulls().sort()[-1]
    days = self.groups["reported_through"]
    return days.filter(days >= last_day).sort()[0]


def years_by_towns(self: Inputs, years: Iterable[int]) -> dict[date, list[int]]:
    found: dict[date, list[int]] = {}
    for year in sorted(set(years)):
        found.setdefault(towns_through(self, year), []).append(year)
    return found


def _reaching(inputs: Inputs, day: date) -> Inputs:
    """The same for the towns that reported every day up to this one."""
    groups = inputs.groups.filter(pl.col("reported_through") >= day)

    def own(rows: pl.DataFrame) -> pl.DataFrame:
        keys = [key for key in ("province_code", "reported_through", "group_number") if key in rows]
        return rows.join(groups, keys, "semi") if rows.height else rows

    rows = own(inputs.deaths), own(inputs.population), own(inputs.period_deaths)
    return replace(inputs, groups=groups, deaths=rows[0], population=rows[1], period_deaths=rows[2])


def deaths_in_periods(self: Inputs, towns_through: date, names: list[str]) -> Floats:
    """[province, sex, class, period]"""
    own = _reaching(self, towns_through)
    axes = [own.provinces().select("province_code"), *ISTAT_STRATA.axes, axis("period_name", names)]
    return dense(own.period_deaths, axes, "deaths")


def history_through(self: Inputs, day: date) -> History:
    whole = _reaching(self, day).history()
    is_reported = (whole.weeks["end_date"] <= day).fill_null(False).to_numpy()
    return replace(whole, deaths=np.where(is_reported, whole.deaths, np.nan))


# Methods of `Draws`, `SeriesFit` and `Shock`.
@classmethod  # type: ignore[misc]
def over_spans(
    cls: type[Draws],
    task: Task,
    estimate: Floats,
    expected: Floats,
    counts: Floats,
    rng: np.random.Generator,
) -> Draws:
    """From the same arrays by week. NaN in `estimate` marks cells that give no figure."""
    expected, weekly = (np.asarray(values, np.float32) for values in (expected, counts))
    weights = task.period_weights.astype(np.float32)
    periods = (weights == 1).astype(np.float32) @ weekly
    # Scaling a cut week's count would shrink its noise too far. Thinning it does not.
    for period, week in np.argwhere((weights > 0) & (weights < 1)):
        whole_week = counts[..., week, :].astype(np.int64)
        periods[..., period, :] += rng.binomial(whole_week, weights[period, week])
    return cls(
        task.over_spans(estimate),
        np.concatenate([expected, weights @ expected], axis=-2),
        np.concatenate([weekly, periods], axis=-2),
    )


def simulate(
    self: SeriesFit,
    years: Integers,
    weeks: Integers,
    lengths: Floats,
    draws: int,
    rng: np.random.Generator,
    *,
    is_after_gap: bool = False,
) -> tuple[Floats, Floats]:
    """The same as `drawn_means`, with the second drawn on to counts."""
    means, shaken = self.drawn_means(years, weeks, lengths, draws, rng, is_after_gap=is_after_gap)
    return means, sampling.poisson(shaken, rng)


def forecast_covariance(self: Shock, timeline: Timeline, season: Floats, fit: Floats) -> Floats:
    """Of the error in the predicted weeks, given that `fit` carries past shocks into them."""
    gap = np.abs(timeline.times[:, None] - timeline.times)
    scale = np.sqrt(season[timeline.week])
    fading = (self.persistence ** np.arange(gap.max() + 1))[gap]
    # A random walk's covariance is minus half its variogram, for errors that ignore its level.
    shocks = self.passing * np.outer(scale, scale) * fading - self.drift * gap / WEEKS / 2
    error = np.hstack([-fit, np.eye(len(fit))])
    return error @ shocks @ error.T

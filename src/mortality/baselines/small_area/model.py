"""Henry's baseline: one model for each sex, in which provinces, years and ages borrow strength."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.baselines.common.draws import Draws, summarise
from mortality.baselines.common.interface import (
    HENRY_AGE_GROUPS,
    Diagnostic,
    Estimate,
    Fit,
    Fold,
    History,
    Prediction,
    Task,
    TooLittleData,
    harmonics,
)
from mortality.baselines.small_area import covariates
from mortality.baselines.small_area.arrow_matrix import narrow_order
from mortality.baselines.small_area.latent_field import (
    HYPERPARAMETERS,
    Design,
    Model,
    natural_scale,
)
from mortality.messages import Message
from mortality.settings import Settings
from mortality.stats.arrays import Floats, Integers, in_parallel, stream
from mortality.stats.weeks import WEEKS

METHOD = "small_area"
AGE_GROUPS = HENRY_AGE_GROUPS
FEWEST_PROVINCES = 3
FEWEST_YEARS = 2


def plan(weeks: pl.DataFrame, settings: Settings) -> list[Fold]:
    is_before = (weeks["end_date"] < settings.event_start).fill_null(False).to_numpy()
    year, has_days = weeks["year"].to_numpy(), weeks["days"].to_numpy() > 0
    predicted = np.flatnonzero(~is_before & has_days & (year == settings.event_start.year))
    is_ordinary = is_before & ~weeks["is_excluded"].to_numpy()
    return [Fold(is_ordinary & (year >= settings.reference_first_year), predicted)]


def _first_year(history: History, fold: Fold, settings: Settings) -> int:
    """The first reference year. A forecast of a reference year looks as far back from that."""
    if fold.is_training[fold.weeks[0] :].any():
        return settings.reference_first_year
    years_early = settings.reference_last_year + 1 - int(history.years[fold.weeks[0] // WEEKS])
    return settings.reference_first_year - max(years_early, 0)


def _standardised(values: Floats, training: int) -> Floats:
    """[area, time] on the scale of its first `training` times. A constant becomes zero."""
    seen = values[:, :training]
    return (values - seen.mean()) / seen.std() if np.ptp(seen) > 0 else 0 * values


def depleted_means(rates: Floats, people: Floats, observed: Floats) -> Floats:
    """Expected deaths [age, week, draw], with the excess so far taken out of the population."""
    means, lost = np.empty_like(rates), np.zeros_like(rates[:, 0])
    for week in range(rates.shape[1]):
        means[:, week] = rates[:, week] * np.maximum(people[:, week, None] - lost, 0)
        if not np.isnan(observed[0, week]):
            lost += observed[:, week, None] - means[:, week]
    return means


def _by_unit(history: History, units: list[str], times: Integers) -> tuple[Floats, Floats, Floats]:
    """Deaths, people and the share reported, each [unit, sex, age group, time]."""
    assert history.population is not None  # or there would be no units

    def total(values: Floats) -> Floats:
        return history.of_areas(history.strata.in_groups(values, AGE_GROUPS), units)

    people = total(history.population)[..., history.calendar.year[times]]
    return total(history.deaths)[..., times], people, history.share_reported(total)[..., times]


def fit(history: History, fold: Fold, settings: Settings) -> Fit:
    """The parameters are joint draws from the posterior, with what they multiply in each week."""
    history.require_blocks()
    sexes = history.strata.sexes
    is_recent = history.weeks["year"].to_numpy() >= _first_year(history, fold, settings)
    training = np.flatnonzero(fold.is_training & is_recent & (history.days > 0))
    if len(set(training // WEEKS) - {fold.weeks[0] // WEEKS}) < FEWEST_YEARS:
        raise TooLittleData(Message("needs-reference-years", count=FEWEST_YEARS))
    times = np.concatenate([training, fold.weeks])
    year = times // WEEKS
    units = history.units_with_population(np.unique(year))
    if len(units) < FEWEST_PROVINCES:
        raise TooLittleData(Message("needs-provinces", count=FEWEST_PROVINCES))
    pairs = [pair for pair in history.neighbours if set(pair) <= set(units)]

    def edges() -> Integers:
        return np.array([list(map(units.index, pair)) for pair in pairs], np.int64).reshape(-1, 2)

    units = [units[position] for position in narrow_order(len(units), edges())]
    deaths, people, reported = _by_unit(history, units, training)
    exposure = people * reported * (history.days[training] / 7)
    regions = {unit: history.units[unit] for unit in units}
    grids, notices = covariates.lay_out(
        history.covariates, regions, history.years, times, history.names, sexes
    )
    terms = {f"covariate {name}": grid for name, grid in grids.items()}
    terms["year_trend"] = np.broadcast_to(year.astype(float), (len(units), len(sexes), len(year)))

    in_year = year[:, None] == np.arange(year.min(), year.max() + 1)
    waves = harmonics(settings.small_area_harmonics)[times % WEEKS]
    common = np.column_stack([in_year, waves, np.ones(len(times))])
    design = Design(
        len(AGE_GROUPS), in_year.shape[1], waves.shape[1], len(terms), settings.small_area_grouping
    )
    seen = len(training)

    def of_sex(sex: int) -> Fit:
        own = np.stack([_standardised(grid[:, sex], seen) for grid in terms.values()], axis=-1)
        columns = np.concatenate([np.broadcast_to(common, (len(units), *common.shape)), own], -1)
        counts = deaths[:, sex] * (exposure[:, sex] > 0)
        model = Model(counts, exposure[:, sex], columns[:, :seen], design, edges())
        hyperparameters, converged = model.fit()
        names = [*HYPERPARAMETERS, *(f"age_effect {group}" for group in AGE_GROUPS), *terms]
        fixed = model.mode.shared[len(HYPERPARAMETERS) - len(names) :]
        values = [*natural_scale(hyperparameters), *fixed, settings.small_area_harmonics]
        diagnostics: list[Diagnostic] = [
            (history.whole, sexes[sex], "all", name, float(x) if converged else np.nan, converged)
            for name, x in zip([*names, "harmonics"], values, strict=True)
        ]
        if not converged or model.factor is None:
            return Fit({}, diagnostics)
        noise = model.factor.draw(settings.draws, stream(settings.random_seed, METHOD, sex))
        draws = model.mode.of_areas()[..., None] + noise.of_areas()
        return Fit({f"draws {sex}": draws, f"columns {sex}": columns[:, seen:]}, diagnostics)

    parameters: dict[str, NDArray[Any]] = {"units": np.array(units), "index": design.index}
    by_sex = in_parallel(of_sex, range(len(sexes)))
    parameters |= {name: values for one in by_sex for name, values in one.parameters.items()}
    return Fit(parameters, [row for one in by_sex for row in one.diagnostics], notices)


def estimate(
    history: History, task: Task, parameters: Mapping[str, NDArray[Any]]
) -> list[Estimate]:
    (fold,), settings, units = task.folds, task.settings, parameters["units"].tolist()
    deaths, people, reported = _by_unit(history, units, fold.weeks)
    lengths = (history.days[fold.weeks] / 7)[:, None].astype(np.float32)
    # Deaths that the fit has seen are no excess, so they do not deplete the population.
    is_new = ~fold.is_training[fold.weeks] & (reported > 0).all(axis=2, keepdims=True)
    later = np.where(is_new, deaths / np.maximum(reported, 1e-9), np.nan)
    has_fit = np.array([f"draws {sex}" in parameters for sex in range(deaths.shape[1])])

    def draw(unit: str) -> Draws:
        area, rng = units.index(unit), stream(settings.random_seed, METHOD, unit)
        means = np.zeros((*deaths.shape[1:], settings.draws), np.float32)
        for sex in np.flatnonzero(has_fit):
            drawn = parameters[f"draws {sex}"][area][parameters["index"]]
            rates = np.exp(parameters[f"columns {sex}"][area] @ drawn, dtype=np.float32) * lengths
            known = people[area, sex], later[area, sex]
            means[sex] = depleted_means(rates, *(x.astype(np.float32) for x in known))
        mean = means.mean(axis=-1).astype(float)
        mean[~has_fit] = np.nan
        return Draws.of_poisson(task, mean, means, means, rng)

    return summarise(draw, sorted(units), AGE_GROUPS, history.roll_ups(units))


def predict(history: History, task: Task) -> Prediction:
    learnt = fit(history, task.folds[0], task.settings)
    return learnt.with_estimates(estimate(history, task, learnt.parameters))

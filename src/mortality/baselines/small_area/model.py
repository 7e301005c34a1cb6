"""Henry's baseline: one model for each sex, in which provinces, years and ages borrow strength."""

from dataclasses import dataclass

import numpy as np
import polars as pl

from mortality.baselines.common.draws import Draws, summarise
from mortality.baselines.common.interface import (
    HENRY_AGE_GROUPS,
    WEEKS,
    Diagnostic,
    Fold,
    History,
    Prediction,
    Task,
    TooLittleData,
    harmonics,
    in_age_groups,
)
from mortality.baselines.small_area import covariates
from mortality.baselines.small_area.arrow_matrix import narrow_order
from mortality.baselines.small_area.latent_field import (
    HYPERPARAMETERS,
    Design,
    Model,
    natural_scale,
)
from mortality.italy.ages import SEXES
from mortality.settings import Settings
from mortality.stats.arrays import Floats, Integers, in_parallel, stream

METHOD = "small_area"
AGE_GROUPS = HENRY_AGE_GROUPS
FEWEST_PROVINCES = 3
FEWEST_YEARS = 2


@dataclass(frozen=True)
class _SexFit:
    diagnostics: list[Diagnostic]
    columns: Floats  # [area, predicted week, column]
    draws: Floats | None  # [area, parameter, draw]; None if the fit did not converge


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


def predict(history: History, task: Task) -> Prediction:
    (fold,), settings = task.folds, task.settings
    is_recent = history.weeks["year"].to_numpy() >= _first_year(history, fold, settings)
    training = np.flatnonzero(fold.is_training & is_recent & (history.days > 0))
    if len(set(training // WEEKS) - {fold.weeks[0] // WEEKS}) < FEWEST_YEARS:
        raise TooLittleData(f"it needs {FEWEST_YEARS} years of deaths from reference_first_year on")
    times = np.concatenate([training, fold.weeks])
    year = times // WEEKS
    units = history.units_with_population(np.unique(year))
    if len(units) < FEWEST_PROVINCES:
        raise TooLittleData(f"it needs {FEWEST_PROVINCES} provinces with population in every year")
    pairs = [pair for pair in history.neighbours if set(pair) <= set(units)]

    def edges() -> Integers:
        return np.array([list(map(units.index, pair)) for pair in pairs], np.int64).reshape(-1, 2)

    units = [units[position] for position in narrow_order(len(units), edges())]
    deaths = history.of_areas(in_age_groups(history.deaths, AGE_GROUPS), units)[..., times]
    people = history.of_areas(in_age_groups(history.population, AGE_GROUPS), units)[..., year]
    lengths = history.days[times] / 7
    reported = history.share_reported(
        lambda values: history.of_areas(in_age_groups(values, AGE_GROUPS), units)
    )[..., times]
    regions = {unit: history.units[unit] for unit in units}
    grids, notices = covariates.lay_out(
        history.covariates, regions, history.years, times, history.names
    )
    terms = {f"covariate {name}": grid for name, grid in grids.items()}
    terms["year_trend"] = np.broadcast_to(year.astype(float), (len(units), len(SEXES), len(year)))

    in_year = year[:, None] == np.arange(year.min(), year.max() + 1)
    waves = harmonics(settings.small_area_harmonics)[times % WEEKS]
    common = np.column_stack([in_year, waves, np.ones(len(times))])
    design = Design(
        len(AGE_GROUPS), in_year.shape[1], waves.shape[1], len(terms), settings.small_area_grouping
    )
    seen = len(training)

    def fit(sex: int) -> _SexFit:
        own = np.stack([_standardised(grid[:, sex], seen) for grid in terms.values()], axis=-1)
        columns = np.concatenate([np.broadcast_to(common, (len(units), *common.shape)), own], -1)
        exposure = (people[:, sex] * reported[:, sex] * lengths)[..., :seen]
        counts = deaths[:, sex, :, :seen] * (exposure > 0)
        model = Model(counts, exposure, columns[:, :seen], design, edges())
        hyperparameters, converged = model.fit()
        names = [*HYPERPARAMETERS, *(f"age_effect {group}" for group in AGE_GROUPS), *terms]
        fixed = model.mode.shared[len(HYPERPARAMETERS) - len(names) :]
        values = [*natural_scale(hyperparameters), *fixed, settings.small_area_harmonics]
        diagnostics: list[Diagnostic] = [
            ("IT", SEXES[sex], "all", name, float(value) if converged else np.nan, converged)
            for name, value in zip([*names, "harmonics"], values, strict=True)
        ]
        draws = None
        if converged and model.factor is not None:
            noise = model.factor.draw(settings.draws, stream(settings.random_seed, METHOD, sex))
            draws = model.mode.of_areas()[..., None] + noise.of_areas()
        return _SexFit(diagnostics, columns[:, seen:], draws)

    fits = in_parallel(fit, range(len(SEXES)))
    # Deaths that the fit has seen are no excess, so they do not deplete the population.
    is_told = ~fold.is_training[fold.weeks] & (reported[..., seen:] > 0).all(axis=2, keepdims=True)
    later = np.where(is_told, deaths[..., seen:] / np.maximum(reported[..., seen:], 1e-9), np.nan)

    def draw(unit: str) -> Draws:
        area, rng = units.index(unit), stream(settings.random_seed, METHOD, unit)
        means = np.zeros((len(SEXES), len(AGE_GROUPS), len(fold.weeks), settings.draws), np.float32)
        for sex, one in enumerate(fits):
            if one.draws is not None:
                rates = np.exp(one.columns[area] @ one.draws[area][design.index], dtype=np.float32)
                rates *= lengths[seen:, None].astype(np.float32)
                known = people[area, sex, :, seen:], later[area, sex]
                means[sex] = depleted_means(rates, *(x.astype(np.float32) for x in known))
        estimate = means.mean(axis=-1).astype(float)
        estimate[[one.draws is None for one in fits]] = np.nan
        return Draws.of_poisson(task, estimate, means, means, rng)

    return Prediction(
        estimates=summarise(draw, sorted(units), AGE_GROUPS, history.roll_ups(units)),
        diagnostics=[row for one in fits for row in one.diagnostics],
        notices=notices,
    )

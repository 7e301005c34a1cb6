"""Maruotti's baseline: a mixed model for each area and age group, with the sexes together."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.baselines.common.draws import Draws, summarise
from mortality.baselines.common.interface import (
    FIGURES,
    Estimate,
    Fit,
    Fold,
    History,
    Prediction,
    Task,
    TooLittleData,
    harmonics,
    with_totals,
)
from mortality.baselines.negative_binomial import mixed_model
from mortality.baselines.negative_binomial.mixed_model import Evaluation
from mortality.messages import Message
from mortality.settings import Settings
from mortality.stats import sampling
from mortality.stats.arrays import Flags, Floats, Integers, axis, in_parallel, long, stream
from mortality.stats.weeks import WEEKS

METHOD = "negative_binomial"
AGE_GROUPS = {"0-14": 0, "15-64": 15, "65-74": 65, "75-84": 75, "85+": 85}
MOST_HARMONICS = 6
FEWEST_YEARS = 3
LEAST_OF_A_YEAR = 0.9
SERIES_AT_ONCE = 80
# With a handful of deaths, the season's low point runs off towards zero and has no estimate.
LARGEST_LOG_MEAN_ERROR = 2.0


@functools.cache
def design(pairs: int) -> Floats:
    return np.column_stack([np.ones(WEEKS), harmonics(pairs)])


@dataclass(frozen=True)
class SeriesFit:
    pairs: int
    at_maximum: Evaluation  # of this series alone, without the series axis
    bic: float
    converged: bool

    def means(self, years: Integers, weeks: Integers) -> Floats:
        fit = self.at_maximum
        return np.exp(design(self.pairs)[weeks] @ fit.parameters[:-2] + fit.effects[years])

    def drawn_means(
        self,
        years: Integers,
        weeks: Integers,
        lengths: Floats,
        draws: int,
        rng: np.random.Generator,
        *,
        is_after_gap: bool = False,
    ) -> tuple[Floats, Floats]:
        """Means [week, draw] from drawn parameters, without and with each week's own shock.

        After a gap of excluded years, the level may differ from the last one as any two years do.
        """
        fit = self.at_maximum
        root = np.linalg.cholesky(np.linalg.inv(fit.information))
        shifts = root @ rng.standard_normal((len(root), draws))
        effects = fit.effect_slopes @ shifts[:-2]
        effects += np.sqrt(fit.effect_variance)[:, None] * rng.standard_normal(effects.shape)
        if is_after_gap:
            effects += np.sqrt(2 * fit.parameters[-1]) * rng.standard_normal(effects.shape)
        means = np.exp(design(self.pairs)[weeks] @ shifts[:-2] + effects[years], dtype=np.float32)
        means *= (self.means(years, weeks) * lengths)[:, None].astype(np.float32)
        dispersion = np.maximum(fit.parameters[-2] + shifts[-2], mixed_model.SMALLEST_DISPERSION)
        return means, means * sampling.unit_gamma(dispersion, means.shape, rng)

    def diagnostics(self) -> dict[str, float]:
        if not self.converged:
            return {"harmonics": np.nan}
        fit = self.at_maximum
        terms = [f"{wave}_{k + 1}" for k in range(self.pairs) for wave in ("sin", "cos")]
        return {
            "harmonics": self.pairs,
            **dict(zip(["intercept", *terms, "dispersion"], fit.parameters, strict=False)),
            "year_sd": np.sqrt(fit.parameters[-1]),
            "last_year_effect": fit.effects[-1],
            "log_likelihood": float(fit.log_likelihood),
            "bic": self.bic,
        }


def _is_determined(fit: Evaluation, pairs: int) -> Flags:
    covariance = np.linalg.inv(fit.information[:, :-2, :-2])
    variances = ((design(pairs) @ covariance) * design(pairs)).sum(axis=-1)
    return np.abs(variances).max(axis=1) < LARGEST_LOG_MEAN_ERROR**2


def fit_each_order(counts: Floats) -> list[list[SeriesFit]]:
    """[series][pairs − 1], for counts[series, year, week]. Each order starts from the last."""
    start, by_order = mixed_model.first_guess(counts, 1), []
    for pairs in range(1, MOST_HARMONICS + 1):
        start = np.insert(start, [-2, -2], 0, axis=1)
        fit, converged = mixed_model.fit(counts, design(pairs), start)
        converged &= _is_determined(fit, pairs)
        bic = start.shape[1] * np.log(counts[0].size) - 2 * fit.log_likelihood
        by_order.append([SeriesFit(pairs, fit[k], bic[k], converged[k]) for k in range(len(bic))])
        start = np.where(converged[:, None], fit.parameters, start)
    return [list(fits) for fits in zip(*by_order, strict=True)]


def fit_series(counts: Floats) -> list[SeriesFit]:
    """Each series' converged fit with the lowest BIC."""
    batches = [counts[at : at + SERIES_AT_ONCE] for at in range(0, len(counts), SERIES_AT_ONCE)]
    return [
        min(fits, key=lambda fit: (not fit.converged, fit.bic))
        for batch in in_parallel(fit_each_order, batches)
        for fits in batch
    ]


def plan(weeks: pl.DataFrame, settings: Settings) -> list[Fold]:
    is_before = (weeks["year"] < settings.event_start.year).to_numpy()
    predicted = np.flatnonzero(~is_before & (weeks["days"] > 0).to_numpy())
    return [Fold(is_before & ~weeks["is_excluded"].to_numpy(), predicted)]


def _without_repeats(task: Task, kinds: Floats) -> tuple[Task, Integers, Integers]:
    """The task's distinct spans, the weeks that it keeps, and each old span's place in it.

    The model expects the same of every later year, so weeks of one kind [trait, week] share their
    draws. A period that holds a kind twice needs independent noise, so its weeks stay apart.
    """
    same = np.unique(kinds, return_inverse=True, axis=1)[1]
    apart = np.zeros(len(same))
    for inside in task.period_weights > 0:
        if len(set(same[inside])) < inside.sum():
            apart[inside] = 1 + np.flatnonzero(inside)
    _, first, same = np.unique([same, apart], True, True, axis=1)
    weights = task.period_weights @ (same[:, None] == np.arange(len(first)))
    weights, period_of = np.unique(weights, return_inverse=True, axis=0)
    fold = replace(task.folds[0], weeks=task.weeks[first])
    return (
        replace(task, folds=[fold], period_weights=weights),
        first,
        np.r_[same, len(first) + period_of],
    )


def _training_years(history: History, fold: Fold) -> tuple[Integers, Floats]:
    """The years that are all but whole, and how much of each of their weeks is known."""
    is_partial = history.weeks["is_partial"].to_numpy()
    share = np.where(is_partial, np.minimum(history.days / 7, 0.9), 1).reshape(-1, WEEKS)
    is_usable = fold.is_training.reshape(-1, WEEKS).all(axis=1) & (
        share.mean(axis=1) > LEAST_OF_A_YEAR
    )
    years = np.flatnonzero(is_usable)
    if len(years) < FEWEST_YEARS or not share[years].any(axis=0).all():
        raise TooLittleData(Message("needs-ordinary-years", count=FEWEST_YEARS))
    return years, share[years]


def _counts(history: History, years: Integers, share: Floats) -> tuple[Floats, Flags]:
    """Seven days' deaths [area, age group, year, week], and which of them were all counted.

    The model has no term for exposure. So what a province lacks of a week is taken from the same
    week of its other years.
    """
    seven_days = np.nan_to_num(history.deaths.sum(axis=1))
    seven_days[..., WEEKS - 1 :: WEEKS] -= np.nan_to_num(history.leftover_deaths.sum(axis=1))

    def by_year(values: Floats) -> Floats:
        return values.reshape(*values.shape[:2], -1, WEEKS)[:, :, years]

    counts = by_year(history.strata.in_groups(seven_days, AGE_GROUPS))
    known = share * by_year(
        history.share_reported(lambda x: history.strata.in_groups(x.sum(1), AGE_GROUPS))
    )
    seen = known.sum(axis=2, keepdims=True)
    in_a_whole_week = counts.sum(axis=2, keepdims=True) / np.where(seen > 0, seen, np.nan)
    filled = history.of_areas(counts + (1 - known) * in_a_whole_week, list(history.areas))
    # A series with a week that no year knows is left empty, and so gets no fit.
    filled[np.isnan(filled).any(axis=(2, 3))] = 0
    return np.rint(filled), history.of_areas(1 - known, list(history.areas)) < 1e-9


def fit(history: History, fold: Fold, settings: Settings) -> Fit:
    history.require_blocks()
    years, share = _training_years(history, fold)
    counts, is_counted = _counts(history, years, share)
    flat = fit_series(counts.reshape(-1, len(years), WEEKS))
    fits = _by_area(history, flat)
    parameters: dict[str, NDArray[Any]] = {"years": years}
    for number, one in enumerate(flat):
        parameters[f"{number}"] = np.array([one.pairs, one.bic, one.converged])
        parameters |= {f"{number} {name}": x for name, x in vars(one.at_maximum).items()}
    diagnostics = [
        (area, "all", group, name, float(value), bool(one.converged))
        for area in fits
        for group, one in zip(AGE_GROUPS, fits[area], strict=True)
        for name, value in one.diagnostics().items()
    ]
    counted = np.where(is_counted, counts, np.nan)
    return Fit(parameters, diagnostics, fitted=_fitted(fits, counted, history.years[years]))


def _by_area(history: History, flat: list[SeriesFit]) -> dict[str, list[SeriesFit]]:
    size = len(AGE_GROUPS)
    return {area: flat[at * size :][:size] for at, area in enumerate(history.areas)}


def _series(parameters: Mapping[str, NDArray[Any]], number: int) -> SeriesFit:
    pairs, bic, converged = parameters[f"{number}"]
    at_maximum = Evaluation(*(parameters[f"{number} {one.name}"] for one in fields(Evaluation)))
    return SeriesFit(int(pairs), at_maximum, bic, bool(converged))


def estimate(
    history: History, task: Task, parameters: Mapping[str, NDArray[Any]]
) -> list[Estimate]:
    (fold,), years = task.folds, parameters["years"]
    series = range(len(history.areas) * len(AGE_GROUPS))
    fits = _by_area(history, [_series(parameters, number) for number in series])

    # Each week takes the effect of the latest training year that is not after it.
    effect = np.maximum(np.searchsorted(years, fold.weeks // WEEKS, side="right") - 1, 0)
    weeks, lengths = fold.weeks % WEEKS, history.days[fold.weeks] / 7

    is_after_gap = bool(fold.weeks[0] // WEEKS > years[effect[0]] + 1)
    distinct_task, first, span_of = _without_repeats(task, np.array([effect, weeks, lengths]))
    distinct = effect[first], weeks[first], lengths[first]

    def draw(area: str) -> Draws:
        rng = stream(task.settings.random_seed, METHOD, area)
        mean = np.full((1, len(AGE_GROUPS), len(first)), np.nan)
        means, shaken = np.zeros((2, *mean.shape, task.settings.draws), dtype=np.float32)
        for group, fit in enumerate(fits[area]):
            if fit.converged:
                mean[0, group] = fit.means(*distinct[:2]) * distinct[2]
                means[0, group], shaken[0, group] = fit.drawn_means(
                    *distinct, task.settings.draws, rng, is_after_gap=is_after_gap
                )
        return Draws.of_poisson(distinct_task, mean, means, shaken, rng)

    def for_every_span(one: Estimate) -> Estimate:
        return replace(one, **{name: getattr(one, name)[..., span_of] for name in FIGURES})

    return [*map(for_every_span, summarise(draw, list(fits), AGE_GROUPS, roll_ups={}))]


def predict(history: History, task: Task) -> Prediction:
    learnt = fit(history, task.folds[0], task.settings)
    return learnt.with_estimates(estimate(history, task, learnt.parameters))


def _fitted(fits: dict[str, list[SeriesFit]], counts: Floats, years: Integers) -> pl.DataFrame:
    every_week = np.arange(len(years))[:, None], np.arange(WEEKS)
    unknown = np.full(counts.shape[2:], np.nan)
    means = [[f.means(*every_week) if f.converged else unknown for f in x] for x in fits.values()]
    observed, expected = (
        np.concatenate([with_totals(area[None]) for area in values])
        for values in (counts, np.array(means))
    )
    axes = [
        axis("area_code", fits),
        axis("age_group", [*AGE_GROUPS, "all"]),
        axis("year", years),
        axis("week", range(1, WEEKS + 1)),
    ]
    return long(axes, observed_deaths=observed, expected_deaths=expected).drop_nulls()

"""Negative binomial regression with a normal effect per year, for many series at once.

    log mean[year, week] = design[week] · coefficients + effect[year]
    variance = mean + dispersion × mean²

The likelihood is Laplace's approximation. It is written in the dispersion and the effects'
variance themselves, not their logs, so that zero is an ordinary value for either.
"""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from scipy.special import gammaln

from mortality.stats.arrays import Flags, Floats, Integers

MAX_STEPS = 200
TOLERANCE = 1e-7  # the gain in log-likelihood that another step promises
SMALLEST_DISPERSION = 1e-12
LARGEST_LOG_MEAN = 40


@dataclass
class Evaluation:
    """The likelihood at `parameters`: the coefficients, the dispersion, the effects' variance."""

    parameters: Floats  # [series, parameter]
    log_likelihood: Floats
    gradient: Floats
    information: Floats  # [series, parameter, parameter]
    effects: Floats  # [series, year], at their mode
    effect_variance: Floats  # given the coefficients
    effect_slopes: Floats  # [series, year, coefficient]: how the mode moves with each

    def __getitem__(self, series: int | Integers | Flags) -> Self:
        return type(self)(*(getattr(self, field.name)[series] for field in fields(self)))

    def __setitem__(self, series: Integers | Flags, other: Self) -> None:
        for field in fields(self):
            getattr(self, field.name)[series] = getattr(other, field.name)


def _count_terms(counts: Floats, dispersion: Floats) -> tuple[Floats, Floats]:
    """Each series' sum of log(1 + m α) over every m below each count, and its slope in α.

    This is the likelihood's ratio of gamma functions, in a form that is exact as α nears zero.
    """
    flat = counts.reshape(len(counts), -1).astype(np.int64)
    lengths = flat.max(axis=1) + 1
    starts = np.cumsum(lengths) - lengths
    series = np.repeat(np.arange(len(flat)), lengths)
    below = np.arange(lengths.sum()) - starts[series]
    at_most = np.cumsum(np.bincount((flat + starts[:, None]).ravel(), minlength=len(below)))
    above = (series + 1) * flat.shape[1] - at_most
    scaled = below * dispersion[series]
    return (
        np.add.reduceat(above * np.log1p(scaled), starts),
        np.add.reduceat(above * below / (1 + scaled), starts),
    )


def _modes(
    counts: Floats, season: Floats, alpha: Floats, variance: Floats, start: Floats
) -> Floats:
    effects = start * (variance > 0)
    for _ in range(50):
        mean = season * np.exp(effects)[..., None]
        damping = 1 / (1 + alpha * mean)
        score = ((counts - mean) * damping).sum(axis=-1)
        curvature = (mean * (1 + alpha * counts) * damping**2).sum(axis=-1)
        step = (variance * score - effects) / (1 + variance * curvature)
        effects = effects + np.clip(step, -1, 1)
        if np.abs(step).max() < 1e-5:  # Newton's error is now the square of that
            break
    return effects


def evaluate(counts: Floats, design: Floats, parameters: Floats, start: Floats) -> Evaluation:
    """`counts` is [series, year, week]. `start` is a guess at the effects."""
    dispersion = np.maximum(parameters[:, -2], SMALLEST_DISPERSION)
    alpha, variance = dispersion[:, None, None], parameters[:, -1:]
    log_season = np.clip(parameters[:, :-2] @ design.T, -LARGEST_LOG_MEAN, LARGEST_LOG_MEAN)[
        :, None
    ]
    season = np.exp(log_season)
    effects = _modes(counts, season, alpha, variance, start)

    mean = season * np.exp(effects)[..., None]
    spread = alpha * mean
    damping, log_spread = 1 / (1 + spread), np.log1p(spread)
    residual = (counts - mean) * damping  # the first derivative in the log mean,
    weight = mean * (1 + alpha * counts) * damping**2  # the second, negated,
    weight_slope = weight * (1 - spread) * damping  # and the third, negated
    score, curvature, curvature_slope = (x.sum(axis=-1) for x in (residual, weight, weight_slope))
    shrinkage = 1 / (1 + variance * curvature)
    effect_variance = variance * shrinkage

    count_term, count_slope = _count_terms(counts, dispersion)
    cells = counts * (log_season + effects[..., None]) - (counts + 1 / alpha) * log_spread
    per_year = cells.sum(axis=-1) - variance * score**2 / 2 + np.log(shrinkage) / 2

    # Each gradient is the direct one, less half the change in the log curvature at the mode.
    year_weights = weight @ design
    effect_slopes = -effect_variance[..., None] * year_weights
    curvature_by_coefficient = weight_slope @ design + curvature_slope[..., None] * effect_slopes
    by_coefficient = residual @ design - effect_variance[..., None] * curvature_by_coefficient / 2

    damped_mean = mean * damping
    tail = np.where(  # (log(1 + x) − x / (1 + x)) / x², whose terms cancel for small x
        spread < 1e-4, 0.5 - 2 * spread / 3, (log_spread - spread * damping) / spread**2
    )
    mode_by_alpha = -effect_variance * (residual * damped_mean).sum(axis=-1)
    curvature_by_alpha = (damped_mean * (counts * damping - 2 * weight)).sum(axis=-1)
    by_alpha = (mean**2 * tail - counts * damped_mean).sum(axis=-1)
    by_alpha -= effect_variance * (curvature_by_alpha + curvature_slope * mode_by_alpha) / 2
    by_variance = (
        score**2 - shrinkage * (curvature + effect_variance * curvature_slope * score)
    ) / 2

    information = np.zeros((*parameters.shape, parameters.shape[1]))
    information[:, :-2, :-2] = (design.T * weight.sum(axis=1)[:, None]) @ design
    information[:, :-2, :-2] += year_weights.transpose(0, 2, 1) @ effect_slopes
    information[:, -2, -2] = (damped_mean**2).sum(axis=(1, 2)) / 2 / (1 + dispersion)
    information[:, -1, -1] = ((curvature * shrinkage) ** 2).sum(axis=1) / 2
    information += 1e-10 * np.eye(parameters.shape[1])  # a series of zeros has none at all
    return Evaluation(
        parameters=parameters,
        log_likelihood=count_term + per_year.sum(axis=1) - _log_factorials(counts),
        gradient=np.column_stack(
            [
                by_coefficient.sum(axis=1),
                by_alpha.sum(axis=1) + count_slope,
                by_variance.sum(axis=1),
            ]
        ),
        information=information,
        effects=effects,
        effect_variance=effect_variance,
        effect_slopes=effect_slopes,
    )


def _log_factorials(counts: Floats) -> Floats:
    table = gammaln(np.arange(counts.max() + 1) + 1)
    return table[counts.astype(np.int64)].sum(axis=(1, 2))


def first_guess(counts: Floats, coefficients: int) -> Floats:
    parameters = np.zeros((len(counts), coefficients + 2))
    parameters[:, 0] = np.log(counts.mean(axis=(1, 2)) + 1e-3)
    parameters[:, -2:] = 0.005
    return parameters


def _scoring_step(current: Evaluation) -> tuple[Floats, Floats]:
    """Fisher's step, kept from taking a variance below zero, and the gain that it promises."""
    step = np.linalg.solve(current.information, current.gradient[..., None])[..., 0]
    step[:, -2:] = np.maximum(step[:, -2:], -current.parameters[:, -2:])
    gain = (step * current.gradient).sum(axis=1) / 2
    return step / np.maximum(np.abs(step).max(axis=1, keepdims=True), 1), gain


def fit(counts: Floats, design: Floats, start: Floats) -> tuple[Evaluation, Flags]:
    """Maximise each series' likelihood, and say which reached a maximum."""
    best = evaluate(counts, design, start.copy(), np.zeros(counts.shape[:2]))
    length = np.ones(len(counts))
    for _ in range(MAX_STEPS):
        step, gain = _scoring_step(best)
        active = np.flatnonzero((gain > TOLERANCE) & (length > 1e-6))
        if len(active) == 0:
            break
        moved = best.parameters[active] + length[active, None] * step[active]
        trial = evaluate(counts[active], design, moved, best.effects[active])
        is_better = trial.log_likelihood > best.log_likelihood[active]
        # Fisher's information can be far from the true curvature where deaths are few.
        overshot = (trial.gradient * step[active]).sum(axis=1) < -gain[active]
        best[active[is_better]] = trial[is_better]
        length[active] = np.where(
            is_better & ~overshot, np.minimum(1.5 * length[active], 1), length[active] / 2
        )
    return best, _scoring_step(best)[1] < 100 * TOLERANCE

"""The second stage: a province's estimate ~ normal(predictors × shared, within + between)."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize

from mortality.stats.arrays import Floats


@dataclass(frozen=True)
class Pooled:
    """Each province's coefficients, with their error as weights on standard normal draws."""

    coefficients: Floats  # [province, term]: the best linear unbiased predictions
    shared_error: Floats  # [province, term, draw], for draws that all provinces share
    own_error: Floats  # [province, term, draw]


@dataclass(frozen=True)
class _Solution:
    weights: Floats  # [province, term, term]
    shared: Floats
    covariance: Floats  # of `shared`
    scaled_residuals: Floats
    deviance: float  # minus twice the restricted log likelihood, but for a constant


def _solve(estimates: Floats, variances: Floats, design: Floats) -> _Solution:
    weights = np.linalg.inv(variances)
    weighted = weights @ design
    covariance = np.linalg.inv(np.einsum("pta,ptb->ab", design, weighted))
    shared = covariance @ np.einsum("pta,pt->a", weighted, estimates)
    residuals = estimates - design @ shared
    scaled = np.einsum("pst,pt->ps", weights, residuals)
    determinants = np.linalg.slogdet(variances)[1].sum() - np.linalg.slogdet(covariance)[1]
    return _Solution(weights, shared, covariance, scaled, determinants + (scaled * residuals).sum())


def between_covariance(estimates: Floats, within: Floats, design: Floats) -> Floats:
    """By restricted maximum likelihood, unstructured. `design` is [province, term, shared]."""
    # A spline's terms are nearly collinear. In units of a typical error the search is quick.
    unit = np.linalg.cholesky(np.linalg.inv(np.linalg.inv(within).mean(axis=0)))
    terms = len(unit)

    def deviance(flat: Floats) -> tuple[float, Floats]:
        root = unit @ flat.reshape(terms, terms)
        found = _solve(estimates, within + root @ root.T, design)
        weighted, scaled = found.weights @ design, found.scaled_residuals
        explained = weighted @ found.covariance @ weighted.swapaxes(1, 2)
        slope = (found.weights - explained).sum(axis=0) - scaled.T @ scaled
        return found.deviance, (2 * unit.T @ slope @ root).ravel()

    start = 0.5 * np.eye(terms).ravel()
    best = optimize.minimize(deviance, start, jac=True, method="BFGS", options={"gtol": 1e-6})
    root = unit @ best.x.reshape(terms, terms)
    return root @ root.T


def matrix_root(covariance: Floats) -> Floats:
    """The symmetric one, which a singular covariance has too."""
    values, vectors = np.linalg.eigh(covariance)
    return (vectors * np.sqrt(values.clip(0))[..., None, :]) @ vectors.swapaxes(-1, -2)


def pool(estimates: Floats, within: Floats, predictors: Floats) -> Pooled:
    """From [province, term], [province, term, term] and [province, predictor].

    A province whose estimates are NaN gets what its predictors suggest.
    """
    has_fit, identity = np.isfinite(estimates).all(axis=1), np.eye(estimates.shape[1])
    design = np.kron(predictors[:, None], identity)
    between = between_covariance(estimates[has_fit], within[has_fit], design[has_fit])
    found = _solve(estimates[has_fit], within[has_fit] + between, design[has_fit])

    own_weight, own_part = np.zeros(within.shape), np.zeros(estimates.shape)
    own_weight[has_fit] = between @ found.weights
    own_part[has_fit] = found.scaled_residuals @ between
    borrowed = identity - own_weight
    return Pooled(
        coefficients=design @ found.shared + own_part,
        shared_error=borrowed @ design @ matrix_root(found.covariance),
        own_error=matrix_root(borrowed @ between),
    )

"""The first stage: one province's quasi-Poisson regression."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse

from mortality.heat.splines import natural_spline
from mortality.stats.arrays import Flags, Floats

DATE_TERMS_A_YEAR = 8
RIDGE = 1e-6  # holds a stretch of the date spline that has no day, or no death
MOST_STEPS, CONVERGED = 30, 1e-7


class TimeTerms:
    """The date spline and the weekdays of consecutive days, which all provinces share.

    A day has five non-zero terms among some eighty, so their products are formed once, sparsely.
    """

    def __init__(self, days: int) -> None:
        day = np.arange(days)
        knots = np.linspace(0, days - 1, round(DATE_TERMS_A_YEAR * days / 365.25) + 1)
        weekdays = sparse.eye_array(7, 6, format="csr")[day % 7]
        self.columns = sparse.hstack([natural_spline(day.astype(float), knots), weekdays], "csr")
        self.rows = self.columns.T.tocsr()
        self.size = self.columns.shape[1]
        ones = np.ones((1, self.size))
        first, second = (
            sparse.kron(self.columns, ones, "csr"),
            sparse.kron(ones, self.columns, "csr"),
        )
        self._pairs = (first * second).T.tocsr()
        self._pairs.eliminate_zeros()

    def information(self, weights: Floats) -> Floats:
        return (self._pairs @ weights).reshape(self.size, self.size)


@dataclass(frozen=True)
class Fit:
    coefficients: Floats  # of the province's own columns
    covariance: Floats
    dispersion: float


def fit(deaths: Floats, own: Floats, time: TimeTerms, is_used: Flags) -> Fit | None:
    """Deaths [day] on `own` [day, column] and on time, by Newton's method. None if it fails."""
    size = own.shape[1]
    own, deaths = np.where(is_used[:, None], own, 0), np.where(is_used, deaths, 0)
    own = own - own.sum(axis=0) / is_used.sum()  # the date spline holds the constant
    level = deaths.sum() / is_used.sum()
    ridge = np.r_[np.zeros(size), np.full(time.size, RIDGE)]
    coefficients = np.zeros(size + time.size)
    for _ in range(MOST_STEPS):
        linear = own @ coefficients[:size] + time.columns @ coefficients[size:]
        mean = level * np.exp(np.clip(linear, -30, 30)) * is_used
        weighted = own * mean[:, None]
        mixed = time.rows @ weighted
        information = np.block([[own.T @ weighted, mixed.T], [mixed, time.information(mean)]])
        score = np.r_[(deaths - mean) @ own, time.rows @ (deaths - mean)] - ridge * coefficients
        try:
            factor = linalg.cho_factor(information + np.diag(ridge), check_finite=False)
        except linalg.LinAlgError:
            return None
        step = linalg.cho_solve(factor, score, check_finite=False)
        coefficients += step
        if step @ score < CONVERGED:
            pearson = ((deaths - mean)[is_used] ** 2 / mean[is_used]).sum()
            dispersion = pearson / (is_used.sum() - np.count_nonzero(information.diagonal()))
            inverse = linalg.cho_solve(factor, np.eye(len(score), size))[:size]
            return Fit(coefficients[:size], dispersion * inverse, float(dispersion))
    return None

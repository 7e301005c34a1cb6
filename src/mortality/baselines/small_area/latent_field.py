"""Henry's Poisson model for one sex, fitted by Laplace's approximation.

log rate = age effect + covariates + field[area, age, year] + harmonics
precision of the field = Leroux(areas) ⊗ AR1(ages) ⊗ AR1(years) / σ²
"""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from mortality.baselines.small_area.arrow_matrix import Factor, Parameters
from mortality.stats.arrays import Floats, Integers

FIXED_EFFECT_SD = 3.0  # the harmonics' prior has a standard deviation of 1
HYPERPARAMETERS = ("field_sd", "space_correlation", "age_correlation", "year_correlation")
# On the optimiser's scale: a log, a logit, and two inverse hyperbolic tangents.
# The search starts where death rates usually put them, and steps by what one area tells of each.
START = np.array([-2.2, 6.5, 1.3, 2.8])
ERROR_OF_ONE_AREA = np.array([0.5, 4.0, 0.65, 1.2])
# Past these the field is as good as absent or constant, and rounding swamps the slopes.
BOUNDS = [(-5.5, 3), (-6, 9), (-3, 3.8), (-3, 3.8)]
DIFFERENCE_STEP = 2e-3
FLAT_SLOPE = 0.05


def natural_scale(hyperparameters: Floats) -> Floats:
    log_sd, space, age, year = hyperparameters
    return np.array([np.exp(log_sd), special.expit(space), np.tanh(age), np.tanh(year)])


def ar1_precision(size: int, correlation: float) -> Floats:
    steps = np.arange(size)
    return np.linalg.inv(correlation ** np.abs(steps[:, None] - steps))


class Design:
    """Which parameter each column of an area's design matrix multiplies, for each age.

    The columns are: one for each year, the harmonics, a constant, and the covariates.
    """

    def __init__(self, ages: int, years: int, waves: int, covariates: int, grouping: str) -> None:
        self.ages, self.years = ages, years
        by_age, by_area = "age" in grouping, "province" in grouping
        all_waves = waves * (ages if by_age else 1)
        self.field, self.private = ages * years, all_waves * by_area
        self.size = self.field + all_waves + ages + covariates
        age = np.arange(ages)[:, None]
        self.index = np.hstack(
            [
                age * years + np.arange(years),
                self.field + age * waves * by_age + np.arange(waves),
                self.field + all_waves + age,
                self.field + all_waves + ages + 0 * age + np.arange(covariates),
            ]
        )
        self.age_effects = self.index[:, years + waves]
        self.shared_precision = np.repeat(
            [1, FIXED_EFFECT_SD**-2], [all_waves - self.private, ages + covariates]
        )

    def split(self, by_area: Floats) -> Parameters:
        """Sums over each area's data, as one value for each parameter."""
        field, private, shared = np.split(by_area, [self.field, self.field + self.private], axis=1)
        return Parameters(field, private, shared.sum(axis=0))


@dataclass(frozen=True)
class Prior:
    space: Floats
    within_area: Floats
    correlation: float

    @property
    def log_determinant(self) -> float:
        space, within = (np.linalg.slogdet(x)[1] for x in (self.space, self.within_area))
        return float(len(self.within_area) * space + len(self.space) * within)


class Model:
    """`deaths` and `exposure` are [area, age, time], and `columns` is [area, time, column]."""

    def __init__(
        self, deaths: Floats, exposure: Floats, columns: Floats, design: Design, edges: Integers
    ) -> None:
        self.deaths, self.exposure, self.columns = deaths, exposure, columns
        self.design, self.edges = design, np.sort(edges, axis=1)
        adjacent = np.zeros((len(deaths), len(deaths)))
        adjacent[tuple(self.edges.T)] = adjacent[tuple(self.edges.T[::-1])] = 1
        self.laplacian = np.diag(adjacent.sum(axis=1)) - adjacent
        self.transposed = np.ascontiguousarray(columns.transpose(0, 2, 1))

        start = np.zeros((len(deaths), design.size))
        crude = np.log((deaths.sum(axis=(0, 2)) + 0.5) / exposure.sum(axis=(0, 2)))
        start[0, design.age_effects] = crude
        self.mode = design.split(start)
        self.factor: Factor | None = None

    def prior(self, hyperparameters: Floats) -> Prior:
        sd, space, age, year = natural_scale(hyperparameters)
        within = np.kron(
            ar1_precision(self.design.ages, age), ar1_precision(self.design.years, year)
        )
        leroux = space * self.laplacian + (1 - space) * np.eye(len(self.laplacian))
        return Prior(leroux, within / sd**2, space)

    def log_posterior(self, at: Parameters, prior: Prior) -> tuple[float, Parameters, Floats]:
        """Its value up to a constant, its gradient, and the expected deaths."""
        log_rate = at.of_areas()[:, self.design.index] @ self.transposed
        mean = self.exposure * np.exp(np.minimum(log_rate, 20))
        by_column = (self.deaths - mean) @ self.columns
        by_area = np.zeros((len(mean), self.design.size))
        for age, index in enumerate(self.design.index):
            by_area[:, index] += by_column[:, age]
        pull = Parameters(
            prior.space @ at.field @ prior.within_area,
            at.private,
            self.design.shared_precision * at.shared,
        )
        value = float((self.deaths * log_rate - mean).sum()) - at.dot(pull) / 2
        return value, self.design.split(by_area).plus(pull, -1), mean

    def precision(self, mean: Floats, prior: Prior) -> Factor:
        design = self.design
        blocks = np.zeros((len(mean), design.size, design.size))
        for age, index in enumerate(design.index):
            blocks[:, index[:, None], index] += (
                self.transposed * mean[:, age, None]
            ) @ self.columns
        field = slice(design.field)
        blocks[:, field, field] += prior.space.diagonal()[:, None, None] * prior.within_area
        others = np.arange(design.field, design.size)
        shared = design.shared_precision / len(mean)  # the areas' blocks are summed
        blocks[:, others, others] += np.concatenate([np.ones(design.private), shared])
        return Factor(blocks, design.private, self.edges, -prior.correlation * prior.within_area)

    def log_evidence(self, hyperparameters: Floats) -> float:
        """Laplace's approximation, up to a constant. Leaves `mode` and `factor` at this point."""
        prior = self.prior(hyperparameters)
        value, gradient, mean = self.log_posterior(self.mode, prior)
        factor, last_gain = self.factor or self.precision(mean, prior), np.inf
        for _ in range(100):
            # Factoring is the dear part, so an earlier factor serves while it works well.
            step = factor.solve(gradient)
            if (gain := step.dot(gradient)) < 1e-13:
                break
            if gain > min(last_gain / 20, 10):
                factor = self.precision(mean, prior)
                step = factor.solve(gradient)
                gain = step.dot(gradient)
            for length in 0.5 ** np.arange(30):
                moved = self.mode.plus(step, length)
                trial = self.log_posterior(moved, prior)
                if trial[0] > value - 1e-6:  # that much is rounding
                    break
            self.mode, (value, gradient, mean), last_gain = moved, trial, gain
            if gain < 1e-10:
                break
        else:
            raise np.linalg.LinAlgError("the mode was not found")
        self.factor = self.precision(mean, prior)
        return value + (prior.log_determinant - self.factor.log_determinant) / 2

    def fit(self) -> tuple[Floats, bool]:
        """The hyperparameters that maximise the evidence, and whether a maximum was reached."""
        unit = ERROR_OF_ONE_AREA / np.sqrt(len(self.deaths))
        bounds = (np.array(BOUNDS) - START[:, None]) / unit[:, None]
        try:
            level = self.log_evidence(START)
            result = optimize.minimize(
                lambda point: level - self.log_evidence(START + unit * point),
                np.zeros(len(START)),
                method="L-BFGS-B",
                bounds=bounds,
                options={"eps": DIFFERENCE_STEP, "gtol": FLAT_SLOPE, "ftol": 1e-7, "maxiter": 80},
            )
            self.log_evidence(START + unit * result.x)
        except np.linalg.LinAlgError:
            return np.full(len(START), np.nan), False
        downhill = np.clip(result.x - result.jac, *bounds.T) - result.x
        return START + unit * result.x, bool(np.abs(downhill).max() < 10 * FLAT_SLOPE)

from datetime import date

import numpy as np
import polars as pl
import pytest
from scipy import linalg

from mortality.baselines.common.interface import harmonics
from mortality.baselines.small_area import depleted_means
from mortality.baselines.small_area.arrow_matrix import Parameters, narrow_order
from mortality.baselines.small_area.covariates import lay_out
from mortality.baselines.small_area.latent_field import Design, Model, natural_scale
from mortality.readers.studies.covariates import SCHEMA

GROUPINGS = ["province_and_age", "province", "age", "none"]
POINT = np.array([-1.2, 1.0, 0.6, 0.9])


def ar1(size, correlation):
    return linalg.toeplitz(correlation ** np.arange(size))


class Case:
    """A ring of areas, with the model also written out as plain dense matrices."""

    def __init__(self, areas=5, ages=3, years=3, grouping=GROUPINGS[0], pairs=1, people=2000):
        rng = np.random.default_rng(3)
        self.edges = np.column_stack([np.arange(areas), (np.arange(areas) + 1) % areas])
        self.shape, times = (areas, ages, years), np.arange(52 * years)
        self.waves, self.grouping = harmonics(pairs)[times % 52], grouping
        self.covariate = rng.normal(size=(areas, len(times)))
        common = np.column_stack([np.eye(years)[times // 52], self.waves, np.ones(len(times))])
        columns = np.dstack([np.tile(common, (areas, 1, 1)), self.covariate])
        field = np.linalg.cholesky(self.field_covariance(POINT)) @ rng.normal(
            size=np.prod(self.shape)
        )
        log_rate = field.reshape(self.shape)[..., times // 52] + 0.07 * self.covariate[:, None]
        log_rate += np.linspace(-5, -4, ages)[:, None] + 0.1 * np.cos(2 * np.pi * times / 52)
        self.exposure = np.full(log_rate.shape, float(people))
        self.deaths = rng.poisson(self.exposure * np.exp(log_rate)).astype(float)
        design = Design(ages, years, 2 * pairs, 1, grouping)
        self.model = Model(self.deaths, self.exposure, columns, design, self.edges)

    def field_covariance(self, point):
        sd, space, age, year = natural_scale(point)
        areas, ages, years = self.shape
        adjacent = np.roll(np.eye(areas), 1, 0) + np.roll(np.eye(areas), -1, 0)
        leroux = space * (2 * np.eye(areas) - adjacent) + (1 - space) * np.eye(areas)
        return sd**2 * np.kron(np.linalg.inv(leroux), np.kron(ar1(ages, age), ar1(years, year)))

    def dense(self, point):
        """The design matrix and the prior precision."""
        areas, ages, years = self.shape
        area, age, time = np.indices(self.deaths.shape).reshape(3, -1)
        group = {
            "province_and_age": area * ages + age,
            "province": area,
            "age": age,
            "none": 0 * age,
        }[self.grouping]
        waves = np.eye(group.max() + 1)[group][:, :, None] * self.waves[time][:, None]
        waves = waves.reshape(len(time), -1)
        field = np.eye(areas * ages * years)[(area * ages + age) * years + time // 52]
        design = np.column_stack([field, waves, np.eye(ages)[age], self.covariate[area, time]])
        blocks = (
            np.linalg.inv(self.field_covariance(point)),
            np.eye(waves.shape[1]),
            np.eye(ages + 1) / 9,
        )
        return design, linalg.block_diag(*blocks)

    def dense_laplace(self, point):
        design, prior = self.dense(point)
        deaths, exposure = self.deaths.ravel(), self.exposure.ravel()
        mode = np.linalg.lstsq(design, np.log((deaths + 0.5) / exposure))[0]
        for _ in range(20):
            mean = exposure * np.exp(design @ mode)
            precision = (design.T * mean) @ design + prior
            mode += np.linalg.solve(precision, design.T @ (deaths - mean) - prior @ mode)
        evidence = deaths @ design @ mode - mean.sum() - mode @ prior @ mode / 2
        evidence += (np.linalg.slogdet(prior)[1] - np.linalg.slogdet(precision)[1]) / 2
        # The model leaves out the constant that the fixed effects' prior adds.
        return evidence + (self.shape[1] + 1) * np.log(3), mode, precision


def flat(parameters):
    parts = parameters.field, parameters.private
    return np.concatenate(
        [*(x.reshape(-1, *parameters.shared.shape[1:]) for x in parts), parameters.shared]
    )


@pytest.mark.parametrize("grouping", GROUPINGS)
def test_the_fast_algebra_matches_a_dense_one(grouping):
    case = Case(grouping=grouping)
    evidence, mode, precision = case.dense_laplace(POINT)
    assert case.model.log_evidence(POINT) == pytest.approx(evidence, abs=1e-5)
    assert flat(case.model.mode) == pytest.approx(mode, abs=1e-6)
    drawn = flat(case.model.factor.draw(20_000, np.random.default_rng(1)))
    whitened = np.linalg.cholesky(precision).T @ drawn
    assert np.cov(whitened) == pytest.approx(np.eye(len(mode)), abs=0.04)  # 5 standard errors


def test_the_gradient_matches_differences():
    model, rng = Case().model, np.random.default_rng(1)
    prior, start = model.prior(POINT), model.mode
    at, direction = (
        Parameters(
            *(rng.normal(0, 0.1, x.shape) for x in (start.field, start.private, start.shared))
        )
        for _ in range(2)
    )
    at = at.plus(start)
    up, down = (model.log_posterior(at.plus(direction, step), prior)[0] for step in (1e-5, -1e-5))
    assert model.log_posterior(at, prior)[1].dot(direction) == pytest.approx(
        (up - down) / 2e-5, rel=1e-6
    )


def test_known_parameters_are_recovered():
    model = Case(areas=60, ages=5, years=5).model
    hyperparameters, converged = model.fit()
    assert converged
    assert natural_scale(hyperparameters) == pytest.approx(natural_scale(POINT), abs=0.08)
    assert model.mode.shared[-1] == pytest.approx(0.07, abs=0.003)


def test_no_harmonics_is_a_setting():
    assert Case(pairs=0).model.fit()[1]


def test_the_order_of_a_shuffled_chain_is_narrow():
    chain = np.random.default_rng(1).permutation(40)
    edges = np.column_stack([chain[:-1], chain[1:]])
    assert np.abs(np.diff(np.argsort(narrow_order(40, edges))[edges])).max() == 1


def test_the_excess_so_far_leaves_the_population():
    means = depleted_means(np.full((1, 3, 1), 0.1), np.full((1, 3), 100), np.array([[30, 8, 0]]))
    assert means.ravel() == pytest.approx([10, 8, 8])


class TestCovariates:
    def lay_out(self, *rows):
        frame = pl.DataFrame(rows, SCHEMA, orient="row").with_columns(region_code=pl.lit("20"))
        return lay_out(frame, {"090": "20", "20": "20"}, np.array([2019, 2020]), np.array([0, 52]))

    def test_a_weekly_value_is_spread_over_its_days(self):
        mondays = {date(2018, 12, 31): 7, date(2019, 1, 7): 14}
        grids, notices = self.lay_out(
            *[("heat", None, None, None, *row) for row in mondays.items()]
        )
        assert grids["heat"][0, 0] == pytest.approx([8, 8])  # six days of 7, one of 14
        assert notices == [("info", "Covariate heat takes the nearest year's value in 2020.")]

    def test_a_merged_region_takes_its_provinces_mean(self):
        grids, _ = self.lay_out(
            ("height", "090", None, None, None, 1), ("height", "091", None, None, None, 3)
        )
        assert grids["height"][:, 0, 0].tolist() == [1, 2]

    def test_a_covariate_with_a_hole_is_not_used(self):
        grids, notices = self.lay_out(("work", "090", 2019, "male", None, 1))
        assert (grids, notices[0][0]) == ({}, "warning")

import level_scores
import numpy as np
import polars as pl
import pytest
from scipy import optimize, stats

from mortality.demo import simulation
from mortality.demography.small_areas import life_expectancy_rows
from mortality.demography.smoothing import LEAST_SPREAD, smooth, with_limits_and_chances
from mortality.italy.ages import AGE_FROM


def towns(spread, count, rng):
    parent, reference = rng.integers(3, size=count), rng.lognormal(4, 1.3, count)
    truth = np.array([0.9, 1, 1.2])[parent] * rng.gamma(spread**-2, spread**2, count)
    return rng.poisson(reference * truth).astype(float), reference, parent, truth


def test_the_fit_is_the_maximum_of_a_plain_likelihood():
    deaths, reference, parent, _ = towns(0.1, 200, np.random.default_rng(1))

    def loss(logs):
        shape, mean = np.exp(logs[0]), reference * np.exp(logs[1:])[parent]
        return -stats.nbinom.logpmf(deaths, shape, shape / (shape + mean)).sum()

    shape, *levels = np.exp(optimize.minimize(loss, [4, 0, 0, 0]).x)
    level = np.array(levels)[parent]
    wanted = level * (deaths + shape) / (level * reference + shape)
    assert smooth(deaths, reference, parent).mean == pytest.approx(wanted, rel=1e-4)


def test_limits_and_chances_are_honest():
    deaths, reference, parent, truth = towns(0.08, 5000, np.random.default_rng(2))
    found = smooth(deaths, reference, parent)
    assert found.spread == pytest.approx(0.08, abs=0.005)
    rows = pl.DataFrame({"mean": found.mean, "variance": found.mean / found.rate, "one": 1.0})
    rows = with_limits_and_chances(rows, ["one"]).with_columns(truth=truth)
    assert rows["truth"].is_between(rows["lower"], rows["upper"]).mean() == pytest.approx(
        0.95, abs=0.01
    )
    likely = rows.filter(pl.col("above_one").is_between(0.6, 0.95))
    assert (likely["truth"] > 1).mean() == pytest.approx(likely["above_one"].mean(), abs=0.04)


def test_alike_towns_and_a_province_without_deaths_still_get_intervals():
    found = smooth(np.array([50.0, 50, 0]), np.array([50.0, 50, 0.3]), np.array([0, 0, 1]))
    assert found.spread == pytest.approx(LEAST_SPREAD, rel=0.01)
    assert np.isfinite(found.rate).all() and (found.mean > 0).all()


def test_the_real_towns_match_the_reference_and_win_on_halves(shared_data):
    real = level_scores.real_towns(shared_data / "reference")
    found = smooth(*(real[name].to_numpy() for name in ("deaths", "reference_deaths", "parent")))
    assert found.mean == pytest.approx(real["smoothed_ratio"].to_numpy(), abs=0.035)
    scores = level_scores.halves(real)
    assert scores["smoothed"] < 0.8 * min(scores["plain"], scores["province"])
    assert 0.93 <= scores["covered"] <= 0.98


def demo_classes(sex):
    """The demo's country, which played no part in choosing where tables close."""
    people = simulation._people(np.random.default_rng(1))[:, :, 6, sex].sum(axis=(0, 1))
    columns = {"deaths": people * simulation._death_rates()[sex], "person_years": people * 1.0}
    by_class = {name: np.add.reduceat(values, AGE_FROM) for name, values in columns.items()}
    return pl.DataFrame({"age_from": AGE_FROM, **by_class})


@pytest.mark.parametrize("size", [25_000, 100_000])
@pytest.mark.parametrize("sex", [0, 1])
def test_life_expectancys_interval_covers(sex, size):
    bias, covered = level_scores.simulated(demo_classes(sex), ["male", "female"][sex], size, 95)
    assert abs(bias) < 0.1 and covered >= 0.93


def test_a_small_area_gets_a_reason_and_no_life_expectancy():
    classes = demo_classes(0).with_columns(table_number=0)
    scale = 4_000 / classes["person_years"].sum()
    small = classes.with_columns(pl.col("deaths", "person_years") * scale)
    rows = life_expectancy_rows(small.join(pl.DataFrame({"sex": ["male", "female"]}), how="cross"))
    assert rows["null_reason"].to_list() == ["there are under 5,000 person-years"] * 2 + [None]
    assert rows["life_expectancy"].is_null().to_list() == [True, True, False]

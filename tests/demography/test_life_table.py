import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mortality.demography.life_table import (
    arriaga,
    bootstrap,
    chiang_standard_error,
    life_table,
    years_lived_by_dying,
)
from mortality.italy.ages import AGE_FROM
from mortality.stats.arrays import interval

MIDDLE_AGES = AGE_FROM + np.diff(AGE_FROM, append=105) / 2
RATES = np.minimum(1.2e-5 * np.exp(0.106 * MIDDLE_AGES), 0.55) + 1e-4 + 0.003 * (AGE_FROM == 0)
ONES = np.ones(len(AGE_FROM))
any_rates = st.lists(st.floats(1e-5, 1.5), min_size=22, max_size=22).map(np.array)


def decompose(before, after):
    return arriaga(before.survivors, before.life_expectancy, after.survivors, after.life_expectancy)


@pytest.fixture
def reference(shared_data):
    return lambda name: pl.read_csv(
        shared_data / "reference" / name, null_values="NA", infer_schema_length=None
    )


class TestPublishedExamples:
    def phe_table(self, rows):
        lived = np.array([0.1, 2, *[2.5] * 18])
        return life_table(rows["deaths"], rows["pop"], rows["age"], lived_by_dying=lived)

    def test_public_health_england(self, reference):
        rows = reference("phe_main.csv")
        table = self.phe_table(rows)
        margin = 1.959963985 * chiang_standard_error(table)
        assert table.life_expectancy == pytest.approx(rows["ex"].to_numpy(), abs=1e-5)
        assert table.life_expectancy - margin == pytest.approx(rows["lower95"].to_numpy(), abs=1e-5)
        assert table.life_expectancy + margin == pytest.approx(rows["upper95"].to_numpy(), abs=1e-5)

    def test_the_bootstrap_agrees_with_chiang(self, reference):
        table = self.phe_table(reference("phe_main.csv"))
        drawn = bootstrap(table, at_ages=[0], draws=50_000, rng=np.random.default_rng(1))
        assert drawn.std() == pytest.approx(0.144, abs=0.002)  # four of its own standard errors
        closed_only = chiang_standard_error(table, with_open_class=False)
        assert closed_only[0] == pytest.approx(0.1442, abs=5e-5)
        assert chiang_standard_error(table)[0] == pytest.approx(0.1464, abs=5e-5)

    def test_austrian_men_of_1992(self, reference):
        rows = reference("preston_austria_1992_males.csv")
        table = life_table(
            rows["deaths"], rows["pop"], rows["age_start"], lived_by_dying=rows["ax"]
        )
        assert table.life_expectancy[0] == pytest.approx(72.889, abs=0.001)

    def test_arriaga_for_us_women(self, reference):
        rows = reference("us_females_1935_1995_input.csv")
        parts = arriaga(*(rows[column].to_numpy() for column in ("l1x", "e1x", "l2x", "e2x")))
        assert (parts.sum(), parts[0], parts[-1]) == pytest.approx((15.68, 3.06, 0.26), abs=0.015)

    def test_the_human_mortality_databases_tables_for_italy(self, reference):
        tables = reference("hmd_italy_single_age.csv").partition_by("sex", "Year", as_dict=True)
        counts = reference("hmd_italy_deaths_1x1.csv")
        for (sex, year), rows in tables.items():
            died = counts.filter(year=year)[sex.lower()].to_numpy()
            deaths, exposure = np.add.reduceat([died, died / rows["mx"].to_numpy()], AGE_FROM, 1)
            table = life_table(deaths, exposure, AGE_FROM, sex={"F": "female", "M": "male"}[sex])
            assert table.life_expectancy[0] == pytest.approx(rows["ex"][0], abs=0.05)


@pytest.mark.parametrize(
    ("sex", "rate", "expected"),
    [
        ("male", 0.01, (0.1293355, 1.62284)),
        ("male", 0.05, (0.1913305, 1.5102)),
        ("female", 0.01, (0.1284773, 1.50682)),
        ("female", 0.1, (0.31411, 1.3702)),
    ],
)
def test_the_rules_for_the_youngest(sex, rate, expected):
    assert years_lived_by_dying(AGE_FROM, np.array(rate), sex)[:3] == pytest.approx(
        (*expected, 2.5)
    )


def test_a_constant_rate_gives_its_inverse():
    assert life_table(0.02 * ONES, ONES, AGE_FROM).life_expectancy[:21] == pytest.approx(50)


@given(any_rates, st.integers(0, 21), st.floats(1.01, 3))
def test_life_expectancy_falls_when_any_rate_rises(rates, position, factor):
    raised = rates.copy()
    raised[position] *= factor
    # From the raised class up, so that the fall is not lost in rounding where few survive.
    age = min(position, 20)
    before, after = (life_table(r, ONES, AGE_FROM).life_expectancy for r in (rates, raised))
    assert after[age] < before[age]
    assert after[0] <= before[0]


@given(any_rates)
def test_probabilities_stay_probabilities(rates):
    table = life_table(rates, ONES, AGE_FROM)
    assert ((table.death_probability >= 0) & (table.death_probability <= 1)).all()
    assert (table.survivors[:21] > 0).all()


def test_nothing_jumps_as_a_rate_passes_0_6():
    rates = np.tile(RATES, (2000, 1))
    rates[:, 19] = np.linspace(0.1, 0.8, 2000)
    table = life_table(rates, ONES, AGE_FROM)
    assert table.death_probability[:, 19].max() < 1
    assert (
        -0.005
        < np.diff(table.life_expectancy[:, 0]).min()
        < np.diff(table.life_expectancy[:, 0]).max()
        < 0
    )


@given(any_rates, any_rates, st.integers(15, 22))
def test_arriagas_parts_add_up_even_if_the_tables_close_apart(rates, other_rates, first_empty):
    other_rates[first_empty:] = 0
    before, after = life_table(rates, ONES, AGE_FROM), life_table(other_rates, ONES, AGE_FROM)
    for one, other in ((before, after), (after, before)):
        change = other.life_expectancy[0] - one.life_expectancy[0]
        assert decompose(one, other).sum() == pytest.approx(change, abs=1e-9)


def test_arriaga_matches_the_textbook_formula():
    before, after = life_table(RATES, ONES, AGE_FROM), life_table(RATES**0.9, ONES, AGE_FROM)
    l1, l2 = before.survivors[:21], after.survivors[:21]
    t1, t2 = l1 * before.life_expectancy[:21], l2 * after.life_expectancy[:21]
    direct = l1[:-1] * (-np.diff(t2) / l2[:-1] + np.diff(t1) / l1[:-1])
    indirect = t2[1:] * (l1[:-1] / l2[:-1] - l1[1:] / l2[1:])
    expected = [*(direct + indirect), l1[-1] * (t2[-1] / l2[-1] - t1[-1] / l1[-1])]
    assert decompose(before, after)[:21] == pytest.approx(expected)


@pytest.mark.parametrize("empty", [[2], [20, 21], [19, 20, 21]], ids=["5-9", "95+", "90+"])
def test_a_class_without_deaths_gives_a_finite_interval(empty):
    deaths = np.round(RATES * 20_000)
    deaths[empty] = 0
    table = life_table(deaths, 20_000 * ONES, AGE_FROM)
    lower, upper = interval(bootstrap(table, at_ages=[0], draws=200, rng=np.random.default_rng(1)))
    assert 70 < lower[0] < table.life_expectancy[0] < upper[0] < 95


@pytest.mark.parametrize("classes", [18, 19], ids=["80+", "85+"])
def test_a_table_may_end_early(classes):
    rates = np.append(RATES[: classes - 1], 0.25)
    assert life_table(rates, ONES[:classes], AGE_FROM[:classes]).life_expectancy[-1] == 4


@pytest.mark.parametrize(
    ("people", "part_of_year"),
    [(112_000, 1), (112_000, 1 / 3), (2_400_000, 1)],
    ids=["Lodi's men", "Lodi's men in a season", "a region's men"],
)
def test_intervals_cover_the_truth_95_percent_of_the_time(people, part_of_year):
    rng = np.random.default_rng(2020)
    shape = life_table(RATES, ONES, AGE_FROM).survivors * np.diff(AGE_FROM, append=105)
    shape[-2:] = shape[-2] * 0.5, shape[-2] * 0.05
    exposure = shape / shape.sum() * people * part_of_year
    truth = life_table(RATES * exposure, exposure, AGE_FROM).life_expectancy[[0, 14]]
    tables = life_table(
        rng.poisson(RATES * exposure, (1500, 22)), np.tile(exposure, (1500, 1)), AGE_FROM
    )
    lower, upper = interval(bootstrap(tables, at_ages=[0, 65], draws=1000, rng=rng))
    coverage = ((lower <= truth) & (truth <= upper)).mean(axis=0)
    assert coverage == pytest.approx([0.95, 0.95], abs=0.02)


def test_interval_is_numpys_quantile():
    draws = np.random.default_rng(1).normal(size=(3, 137))
    assert np.array(interval(draws)) == pytest.approx(np.quantile(draws, [0.025, 0.975], axis=1))

from datetime import date

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mortality.demography.area_tables import life_expectancy_rows
from mortality.demography.completion import extend_by_spline, follow_the_others
from mortality.demography.exposure import daily_population, person_years
from mortality.demography.life_table import life_table
from mortality.demography.projection import extrapolate, project_births
from mortality.demography.scenarios import cutoffs, daily_shares
from mortality.italy.ages import AGE_FROM, STRATA
from mortality.stats.arrays import axis, long

NAN = np.nan


@given(st.integers(0, 2**32 - 1), st.sampled_from([1, 10, 10_000]))
def test_people_are_conserved_even_in_a_tiny_town(seed, size):
    rng = np.random.default_rng(seed)
    start = rng.poisson(size, 22).astype(float)
    births, deaths = rng.random(365), rng.poisson(0.02, (365, 22)).astype(float)
    people = daily_population(start, start * rng.random(22), births, deaths)
    assert people[-1].sum() == pytest.approx(start.sum() + births.sum() - deaths.sum())
    assert (person_years(start, start / 5, births, deaths) >= 0).all()


def test_only_the_last_year_of_age_leaves_a_class():
    start, in_last_age = np.zeros(22), np.zeros(22)
    start[10], in_last_age[10] = 500, 100
    people = daily_population(start, in_last_age, np.zeros(365), np.zeros((365, 22)))
    assert people[-1, 10:13] == pytest.approx([400, 100, 0])


@given(st.floats(5e-6, 3e-5), st.floats(0.095, 0.11))
def test_a_stationary_population_returns_its_own_life_table(level, slope):
    age = np.arange(0, 130, 0.01)
    alive = 1e5 * np.exp(-level / slope * np.expm1(slope * age))  # Gompertz, in closed form
    lived = (alive[:-1] + alive[1:]) / 200
    start = np.add.reduceat(lived, 100 * AGE_FROM)
    in_last_age = np.array([lived[100 * end - 100 : 100 * end].sum() for end in AGE_FROM[1:]] + [0])
    deaths = -np.diff(alive[100 * AGE_FROM], append=0)
    exposure = person_years(
        start, in_last_age, np.full(365, 1e5 / 365), np.tile(deaths / 365, (365, 1))
    )
    ours = life_table(deaths, exposure.sum(axis=0), AGE_FROM).life_expectancy[0]
    assert ours == pytest.approx(life_table(deaths, start, AGE_FROM).life_expectancy[0], abs=0.02)
    assert ours == pytest.approx(lived.sum() / 1e5, abs=0.12)  # the cost of abridging


class TestProjection:
    def test_the_line_runs_through_the_last_five_known_years(self):
        values = np.array([900, 3, 9, 4, 12, 8, NAN, NAN])
        filled, is_projected = extrapolate(values[None])
        line = np.polyfit(range(1, 6), values[1:6], 1)
        assert filled[0, 6:] == pytest.approx(np.polyval(line, [6, 7]))
        assert is_projected[0].tolist() == [False] * 6 + [True] * 2

    def test_it_stops_at_zero_and_invents_no_past(self):
        filled, _ = extrapolate(np.array([[NAN, 9, 4, NAN], [NAN, NAN, 5, NAN]]))
        np.testing.assert_array_equal(filled, [[NAN, 9, 4, 0], [NAN, NAN, 5, 5]])

    def test_a_known_year_can_be_forced(self):
        filled, is_projected = extrapolate(np.array([[1.0, 2, 50, 60]]), force=2)
        assert (filled[0].tolist(), is_projected.sum()) == ([1, 2, 3, 60], 1)

    def test_births_come_from_the_file_its_trend_or_the_infants(self):
        group = pl.DataFrame({"province_code": ["001"], "reported_through": [date(2021, 12, 31)]})
        people = long([group, axis("year", range(2018, 2022)), *STRATA], population=np.array(365.0))
        axes = [group, STRATA[0], axis("month", range(1, 13)), axis("year", [2019, 2020])]
        births = project_births(long(axes, births=np.array([20.0, 18])), people)
        assert births.filter(sex="male", month=2).select("births", "source").rows() == [
            (28, "population_aged_0"),
            (20, "reported"),
            (18, "reported"),
            (16, "projected"),
        ]


class TestCompletion:
    def test_a_late_town_follows_its_province_at_its_own_level(self):
        course = np.arange(1.0, 41)
        deaths = np.stack([10 * course, 2 * course * (course <= 30), 1000 - course, 0 * course], 1)
        added = follow_the_others(deaths, np.array([40, 30, 40, 0]), np.array([0, 0, 1, 0]))
        assert (deaths + added)[:, 1] == pytest.approx(2 * course)
        assert not added[:, [0, 2, 3]].any()

    def test_the_spline_continues_a_line_and_stops_at_zero(self):
        falling = 53.0 - np.arange(50)
        assert extend_by_spline(falling, 6) == pytest.approx([3, 2, 1, 0, 0, 0], abs=1e-6)


class TestScenarios:
    def test_the_old_follow_the_months_and_the_young_do_not(self):
        monthly = np.zeros((12, 2))
        monthly[10:] = [[30, 30], [93, 93]]
        shares = daily_shares(monthly, np.repeat([11, 12], [30, 31]), np.array([45, 50]))
        assert shares[[0, -1]] == pytest.approx(np.array([[1 / 61, 1 / 123], [1 / 61, 3 / 123]]))

    @pytest.mark.parametrize(
        ("last", "expected"),
        [
            (date(2020, 4, 15), [date(2020, 4, 30)]),
            (date(2020, 1, 31), [date(2020, 1, 31)]),
            (date(2019, 12, 31), []),
            (date(2021, 12, 31), [date(2020, 4, 30)]),
            (date(2026, 6, 30), [date(2020, 4, 30), date(2026, 6, 30)]),
        ],
    )
    def test_cutoffs(self, last, expected):
        days = pl.DataFrame({"calendar_date": [date(2015, 1, 1), last], "is_covered": True})
        assert cutoffs(days, date(2020, 4, 30)) == expected


def test_odd_areas_get_a_reason_rather_than_a_figure():
    index = axis("table_number", range(4)).with_columns(
        area_code=pl.lit("001"),
        previous_table=pl.lit(0),
        reference_tables=pl.lit(None, pl.List(pl.Int32)),
    )
    people = np.array([5000, 100, 5000, 5000])[:, None, None] * np.ones((2, 22))
    deaths = np.round(people * 2e-5 * np.exp(0.1 * AGE_FROM))
    deaths[2] = 0
    deaths[3] = AGE_FROM == 95
    cells = long([index[:, :1], *STRATA], deaths=deaths, person_years=people, population=people)
    rows = life_expectancy_rows(index, cells, draws=100, seed=1).filter(sex="male", age=0)
    assert rows["life_expectancy"].is_null().to_list() == [False, True, True, True]
    assert rows["change_from_previous_year"].to_list() == [0, None, None, None]
    for reason, words in zip(
        rows["null_reason"][1:], ("under 5,000", "no deaths", "wider"), strict=True
    ):
        assert words in reason

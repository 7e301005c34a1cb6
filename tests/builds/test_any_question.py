"""`excess_for`, on the demo."""

from datetime import date, timedelta

import duckdb
import numpy as np
import polars as pl
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from scipy import sparse, stats

from mortality.italy.ages import AGE_FROM

FIGURES = ["observed_deaths", "expected_deaths", "excess_lower", "excess_upper", "late_deaths"]
FIGURES += ["corrected_excess_deaths", "corrected_excess_lower", "corrected_excess_upper"]
ROUNDING = 0.02  # each of up to some hundred parts has four decimals


@pytest.fixture(scope="module")
def file(demo):
    with demo.connect() as connection:
        yield connection


@pytest.fixture(scope="module")
def ask(file):
    def answer(start, end, **options):
        named = "".join(f", {name} := ${name}" for name in options)
        query = f"from excess_for($first, $last{named})"
        return file.sql(query, params={"first": start, "last": end, **options}).pl()

    return answer


@st.composite
def questions(draw):
    start = draw(st.dates(date(2016, 1, 1), date(2024, 6, 1)))
    youngest, oldest = sorted(draw(st.permutations(AGE_FROM.tolist()))[:2])
    return {
        "start": start,
        "end": start + timedelta(draw(st.integers(0, 500))),
        "area": draw(st.sampled_from(["IT", "03", "016", ["098", "016", "003"]])),
        "min_age": youngest,
        "max_age": oldest - 1,
    }


@pytest.mark.parametrize("split", ["region", "province", "town", "week", "month", "sex", "age"])
@settings(max_examples=3, phases=[Phase.generate])
@given(question=questions())
def test_the_parts_of_a_question_add_up_to_it(ask, split, question):
    whole, parts = ask(**question), ask(**question, split_by=split)
    for column in ("observed_deaths", "expected_deaths", "late_deaths"):
        assert parts[column].sum() == pytest.approx(whole[column].item(), abs=ROUNDING)


@settings(max_examples=4, phases=[Phase.generate])
@given(question=questions(), days=st.integers(1, 200))
def test_two_questions_add_up_to_one_that_spans_both(ask, question, days):
    cut = min(question["end"], date(2024, 6, 29))
    ranges = [(question["start"], cut), (cut + timedelta(1), cut + timedelta(days))]
    ranges.append((question["start"], cut + timedelta(days)))
    first, second, both = (
        ask(**question | {"start": start, "end": end})["expected_deaths"].item()
        for start, end in ranges
    )
    assert first + second == pytest.approx(both, abs=2e-4)


@pytest.mark.parametrize(
    "rows",
    [
        "excess_estimates where method = 'pooled' and area_level = 'municipality'",
        "excess_estimates where method = 'pooled' and area_level = 'custom'",
        "excess_estimates where method = 'pooled' and period_name like 'winter%'",
        "excess_estimates where method = 'pooled' and is_provisional",
        "excess_estimates_weekly where method = 'pooled' and week = 52",
        "excess_iso_weekly where iso_week = 53",
        "excess_iso_weekly where is_provisional",
        "episodes where true",
    ],
)
def test_the_macro_gives_what_the_tables_hold(file, ask, rows):
    stored = file.sql(f"from {rows} order by all").pl().sample(3, seed=1)
    for row in stored.iter_rows(named=True):
        people = {"sex": row["sex"], "min_age": row["age_from"], "max_age": row["age_to"]}
        asked = ask(row["start_date"], row["end_date"], area=row["area_code"], **people)
        assert asked.select(FIGURES).row(0) == pytest.approx([row[c] for c in FIGURES], abs=2e-3)
        if "z_score" in row:
            assert asked["z_score"].item() == pytest.approx(row["z_score"], abs=0.011)


def test_weekly_mortality_sums_to_the_answer_with_no_filter(file, ask):
    summed = file.sql(
        "select sum(observed_deaths), sum(expected_deaths), sum(late_deaths) from weekly_mortality"
    ).fetchall()[0]
    first = file.sql("select min(week_start) from weekly_mortality").fetchall()[0][0]
    whole = ask(first, "2030-01-01").select("observed_deaths", "expected_deaths", "late_deaths")
    assert summed == pytest.approx(whole.row(0), abs=ROUNDING)


def test_months_weeks_and_towns_add_up_to_the_year(file):
    pooled = "method = 'pooled' and sex = 'all' and age_group = 'all' and year(start_date) = 2020"
    totals = [
        file.sql(f"select sum(expected_deaths) from {rows} and {pooled}").fetchall()[0][0]
        for rows in (
            "excess_estimates where area_code = 'IT' and period_name = 'year_2020'",
            "excess_estimates where area_level = 'municipality' and period_name = 'year_2020'",
            "excess_estimates where area_level = 'province' and period_name like 'month%'",
            "excess_estimates_weekly where area_level = 'region'",
        )
    ]
    assert totals == pytest.approx([totals[0]] * 4, abs=ROUNDING)


def simulated_counts(file, start, end, towns, youngest, draws=3000):
    """Draw every shock, multiply it into the expectation of every cell, and count the deaths."""
    rng = np.random.default_rng(1)
    cells = file.sql(
        """select year, week, region_code, unit_code, municipality_code, sex, age_group,
            pooled_people.age_from, class_variance, sensitivity, level_variance,
            share, town_variance, own_variance,
            sum(weight * rate * factor * (people + growth * share_of_year) * level) as of_unit
        from pooled_days join pooled_rates using (year, week) join pooled_weeks using (year, week)
        join pooled_people using (year, unit_code, sex, age_from)
        join pooled_towns using (year, unit_code, sex, age_group)
        where calendar_date between ? and ? and pooled_people.age_from >= 80
        group by all order by all""",
        params=[start, end],
    ).pl()

    def number(*keys):
        return cells.select(pl.struct(keys).rank("dense") - 1).to_series().to_numpy()

    def normal(*keys):
        return rng.standard_normal((number(*keys).max() + 1, draws))[number(*keys)]

    def column(name):
        return cells[name].to_numpy()[:, None]

    weeks = cells.select("year", "week").unique().sort("year", "week").rows()
    pairs = {row[:4]: row[4:] for row in file.sql("from pooled_covariances").fetchall()}
    covariances = np.array([[pairs[max(a, b) + min(a, b)] for a in weeks] for b in weeks])
    cell = ["unit_code", "sex", "age_group"]
    error = np.sqrt(column("level_variance")) * normal(*cell)
    for scope, sharers in enumerate([[], ["sex", "age_group"], ["region_code"], cell[:1], cell]):
        who = number(*sharers) if sharers else np.zeros(cells.height, int)
        size = who.max() + 1, draws
        paths = rng.multivariate_normal(np.zeros(len(weeks)), covariances[..., scope], size)
        error += paths[who, :, number("year", "week")] * (1 if sharers else column("sensitivity"))
    share = column("share") * (
        1
        + np.sqrt(column("town_variance")) * normal("municipality_code")
        + np.sqrt(column("own_variance")) * normal("municipality_code", "sex", "age_group")
    )
    by_class = column("of_unit") * (1 + np.sqrt(column("class_variance")) * normal("age_from"))

    def total(values, *keys):
        who = number("year", "week", *keys)
        return (sparse.eye_array(who.max() + 1, format="csr")[who].T @ values)[who]

    # Errors of towns and of classes only move deaths about, within a unit and an age group.
    town = ["municipality_code", "sex", "age_group"]
    by_class *= total(column("of_unit"), *town) / total(by_class, *town)
    deaths = by_class * (1 + error) * share / total(share, *cell, "age_from")
    inside = cells["municipality_code"].is_in(towns) & (cells["age_from"] >= youngest)
    inside = inside.to_numpy()
    return rng.poisson(deaths[inside].sum(axis=0).clip(0))


@pytest.mark.parametrize(
    ("start", "end", "every", "youngest"),
    [
        ("2018-12-10", "2019-01-10", 1, 80),  # all of the country, across a New Year
        ("2023-07-16", "2023-08-29", 3, 85),  # a part of each province, and of an age group
        ("2017-03-01", "2017-04-30", 40, 90),  # a town
    ],
)
def test_intervals_match_a_simulation_of_the_shocks(file, ask, start, end, every, youngest):
    towns = file.sql("select municipality_code from coverage order by 1").pl().to_series()[::every]
    counts = simulated_counts(file, start, end, towns.to_list(), youngest)
    row = ask(start, end, area=towns.to_list(), min_age=youngest).row(0, named=True)
    limits = [row["observed_deaths"] - row[end] for end in ("excess_upper", "excess_lower")]
    # 3,000 draws fix a limit to 0.05 standard deviations, and counts come in steps of one.
    tolerance = 0.15 * counts.std() + 0.5
    assert limits == pytest.approx(np.quantile(counts, [0.025, 0.975]), abs=tolerance)


def test_a_small_counts_z_score_is_the_normal_quantile_of_its_mid_p(ask):
    rows = ask("2023-01-02", "2023-05-14", area="016", max_age=59, split_by="week")
    count, law = rows["observed_deaths"].to_numpy(), stats.poisson(rows["expected_deaths"])
    # At a few deaths a week, and before the heat, the shocks add next to nothing to counting noise.
    mid_p = law.cdf(count) - law.pmf(count) / 2
    assert rows["z_score"].to_numpy() == pytest.approx(stats.norm.ppf(mid_p), abs=0.05)


def test_a_town_named_twice_counts_once(file, ask):
    town = file.sql("select min(area_code) from areas where parent_code = '016'").fetchall()[0][0]
    twice = ask("2020-03-01", "2020-03-31", area=["BERGAMO", "016", town])
    assert twice.select(FIGURES).equals(ask("2020-03-01", "2020-03-31", area="016")[FIGURES])


def test_dates_are_clipped_to_the_data(ask):
    row = ask("2024-06-01", "2031-01-01").row(0, named=True)
    assert (row["end_date"], row["days"], row["is_provisional"]) == (date(2024, 6, 30), 30, True)


def test_late_deaths_are_the_curve_times_each_days_deaths(file, ask):
    (late,) = file.sql(
        """select sum(deaths * share_to_come) from deaths_daily
        join late_registration_by_day on death_date = calendar_date"""
    ).fetchall()[0]
    row = ask("2023-01-01", "2024-06-30").row(0, named=True)
    assert row["late_deaths"] == pytest.approx(late, abs=1e-3)
    assert row["corrected_excess_deaths"] == pytest.approx(row["excess_deaths"] + late, abs=1e-3)
    assert row["corrected_excess_upper"] - row["excess_upper"] > late > 0


@pytest.mark.parametrize(
    ("change", "advice"),
    [
        ({"start": "2023-08-01"}, "Swap them"),
        ({"start": None}, "Give both a first and a last day"),
        ({"start": "2012-01-01"}, "Ask for days from then to 2024-06-30"),
        ({"start": "2025-01-01", "end": "2025-02-01"}, "It runs to 2024-06-30"),
        ({"start": "16/07/2023"}, "such as '2023-07-16'"),
        ({"area": "Bergamoo"}, "The nearest are: Bergamo"),
        ({"area": ["016", "Lodii"]}, "The nearest are: Lodi"),
        ({"area": []}, "Name one"),
        ({"area": ["016", None]}, "holds a null"),
        ({"area": "Isole"}, "no town of the group"),
        ({"sex": "both of them"}, "all, female, male"),
        ({"min_age": 67}, "min_age 65 or 70"),
        ({"max_age": 85}, "max_age 84 or 89"),
        ({"min_age": 105}, "min_age 100"),
        ({"min_age": "65+"}, "min_age := 65"),
        ({"min_age": 70, "max_age": 64}, "not above max_age"),
        ({"split_by": "decade"}, "month, province"),
    ],
    ids=str,
)
def test_a_bad_question_is_told_what_would_work(ask, change, advice):
    with pytest.raises(duckdb.InvalidInputException, match=advice):
        ask(**{"start": "2023-07-16", "end": "2023-07-29"} | change)

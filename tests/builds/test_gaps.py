"""Gaps of every kind, through one real build. The truth is the deaths before they were hidden."""

from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from helpers.istat import days, deaths_text, ordinary_deaths, posas_text, with_gaps

from mortality.cli import main

YEARS = range(2013, 2022)
CITY, SUBURB, LATE, PUNCTUAL, PATCHY, STEADY = (
    "032901", "032902", "094901", "094902", "098901", "098902",
)  # fmt: skip
SIZES = {CITY: 2400, SUBURB: 600, LATE: 2000, PUNCTUAL: 1000, PATCHY: 2400, STEADY: 600}
DEATHS = {}
for seed, (town, a_year) in enumerate(SIZES.items()):
    DEATHS |= ordinary_deaths(town, YEARS, a_year, seed)
LOST_DAYS = [date(2017, 3, 15), date(2021, 3, 15)]
GAPS = [
    (CITY, date(2020, 5, 1), date(2020, 6, 30), "0"),
    (LATE, date(2021, 9, 1), date(2021, 12, 31), "n.d."),
    (PATCHY, date(2018, 2, 1), date(2018, 11, 30), "0"),
    *(("", day, day, "n.d.") for day in LOST_DAYS),
]
BY_DAY = {}
for (town, _, day), counts in DEATHS.items():
    BY_DAY[town, day] = BY_DAY.get((town, day), 0) + sum(counts)


def is_known(town, day):
    return not any(town.startswith(code) and first <= day <= last for code, first, last, _ in GAPS)


def reported(towns, first, last):
    return sum(BY_DAY.get((t, d), 0) for t in towns for d in days(first, last) if is_known(t, d))


def people(age):
    return (round(1500 * 0.5 ** ((age / 80) ** 8)) + 5,) * 2


@pytest.fixture(scope="module")
def gaps(build_once, tmp_path_factory):
    folder = tmp_path_factory.mktemp("gaps")
    text = deaths_text(DEATHS, YEARS)
    (folder / "deaths.csv").write_text(with_gaps(text, *GAPS))
    for year in YEARS:
        provinces = dict.fromkeys(["032", "098"], people)
        (folder / f"provinces_{year}.csv").write_text(posas_text(year, provinces))
        towns = dict.fromkeys([LATE, PUNCTUAL], people)
        (folder / f"towns_{year}.csv").write_text(posas_text(year, towns))
    dates, rng = days(date(2013, 1, 1), date(2021, 12, 31)), np.random.default_rng(1)
    season = 14 - 9 * np.cos(np.arange(len(dates)) * 2 * np.pi / 365.25)
    pl.concat(
        pl.DataFrame({"date": dates, "temperature": rng.normal(season, 2)}).with_columns(
            province_code=pl.lit(code)
        )
        for code in ("032", "094", "098")
    ).write_csv(folder / "temperature.csv")
    (folder / "periods.csv").write_text(
        "period_name,start_date,end_date\nmonth_of_heat,2020-07-10,2020-07-25\n"
    )
    variables = "{draws: 100, backtest: true, backtest_designs: [forecast]}"
    return build_once("gaps", folder, "--vars", variables)


def asked(warehouse, question):
    return warehouse.frame(f"from excess_for({question})").row(0, named=True)


def test_the_gaps_are_published_and_the_build_names_them(gaps):
    query = "select municipality_code, start_date, end_date from coverage_gaps order by all"
    assert gaps.rows(query) == [gap[:3] for gap in GAPS[:3]]
    assert gaps.rows("select calendar_date from calendar where not is_covered order by all") == [
        (day,) for day in LOST_DAYS
    ]
    for words in (
        f"({CITY}) has no deaths from 1 May to 30 June 2020",
        f"Città {LATE} (1 September 2021 to 31 December 2021)",
        "on 15 March 2017, on 15 March 2021",
    ):
        assert words in gaps.log.read_text()


def test_a_town_counts_on_every_day_that_it_reported(gaps):
    first, last = date(2018, 1, 1), date(2021, 12, 31)
    total = reported(SIZES, first, last)
    assert gaps.value("select sum(observed_deaths) from weekly_mortality") == total
    row = asked(gaps, f"'{first}', '{last}'")
    assert (row["observed_deaths"], row["has_all_municipalities"]) == (total, False)
    weekly = gaps.value("select sum(expected_deaths) from weekly_mortality")
    assert row["expected_deaths"] == pytest.approx(weekly, abs=0.01)
    assert weekly == pytest.approx(total, rel=0.03)  # the gaps hide 8% of the deaths
    assert row["excess_lower"] < 0 < row["excess_upper"]


def test_a_question_about_a_late_town_is_clipped_to_its_days(gaps):
    row = asked(gaps, f"'2021-08-01', '2021-10-31', area := '{LATE}'")
    august = date(2021, 8, 1), date(2021, 8, 31)
    assert (row["end_date"], row["observed_deaths"]) == (august[1], reported([LATE], *august))
    with pytest.raises(Exception, match="the gap runs from 2021-09-01 to 2021-12-31"):
        asked(gaps, f"'2021-10-01', '2021-10-31', area := '{LATE}'")


@pytest.mark.parametrize(
    ("period", "dates"),
    [("year_2020", "'2020-01-01', '2020-12-31'"), ("year_2021", "'2021-01-01', '2021-12-31'")],
)
@pytest.mark.parametrize("area", ["IT", "032", "094", CITY, LATE])
def test_the_macro_and_the_tables_agree_across_gaps(gaps, period, dates, area):
    row, stored = asked(gaps, f"{dates}, area := '{area}'"), gaps.estimate("pooled", period, area)
    for name in stored.keys() & row.keys() - {"start_date", "end_date", "days", "is_provisional"}:
        assert row[name] == pytest.approx(stored[name], abs=0.001), name


@pytest.mark.parametrize(
    "method", ["historical_mean", "historical_rate", "negative_binomial", "small_area"]
)
def test_the_papers_baselines_keep_the_towns_that_reported_all_of_a_period(gaps, method):
    for month, towns in ((4, [CITY, SUBURB]), (5, [SUBURB]), (7, [CITY, SUBURB])):
        row = gaps.estimate(method, f"month_2020_0{month}", "032")
        assert row["observed_deaths"] == reported(towns, row["start_date"], row["end_date"])
        assert (row["municipalities"], row["has_all_municipalities"]) == (len(towns), month != 5)
        usual = sum(map(SIZES.get, towns)) * row["days"] / 365.25
        assert row["expected_deaths"] == pytest.approx(usual, rel=0.15)  # five Mays of 50 deaths


def test_no_gap_shows_as_a_deficit_or_teaches_a_lower_level(gaps):
    for method, area, ratio in gaps.rows(
        """select method, area_code, sum(observed_deaths) / sum(expected_deaths)
        from excess_estimates_weekly where sex = 'all' and age_group = 'all' group by all"""
    ):
        assert ratio == pytest.approx(1, abs=0.06), (method, area)  # three sd of a year's noise
    assert asked(gaps, f"'2019-01-01', '2019-12-31', area := '{PATCHY}'")["expected_deaths"] == (
        pytest.approx(SIZES[PATCHY], rel=0.05)
    )
    assert gaps.value("select max(abs(bias_pct)) from backtest_scores") < 5


def historical_mean(towns, first, last):
    """An unknown reference day is the mean of the years that know it, which leaves that mean."""
    total = 0
    for day in (day for day in days(first, last) if day not in LOST_DAYS):
        for town in towns:
            others = [day.replace(year=year) for year in range(2015, 2020)]
            total += np.mean([BY_DAY.get((town, d), 0) for d in others if is_known(town, d)])
    return total


@pytest.mark.parametrize("year", [2020, 2021])
def test_a_lost_day_is_left_out_of_both_sides_and_a_reference_gap_is_not_zero(gaps, year):
    march = date(year, 3, 1), date(year, 3, 31)
    truth = reported([PATCHY, STEADY], *march), historical_mean([PATCHY, STEADY], *march)
    figures = "select sum(observed_deaths), sum(expected_deaths) from"
    for query in (
        f"excess_between('{march[0]}', '{march[1]}') where area_code = '098'",
        f"""excess_deaths_daily where province_code = '098'
        and death_date between '{march[0]}' and '{march[1]}'""",
        f"""excess_estimates where period_name = 'month_{year}_03' and area_code = '098'
        and method = 'historical_mean' and sex = 'all' and age_group = 'all'""",
    ):
        assert gaps.row(f"{figures} {query}") == pytest.approx(truth, abs=0.05), query


def test_a_week_expects_the_reference_week_with_its_stand_ins(gaps):
    start = date(2021, 1, 1) + timedelta(7 * 5)  # before 29 February shifts the dates
    expected = gaps.value(
        """select sum(expected_deaths) from excess_deaths_weekly
        where province_code = '098' and year = 2021 and week = 6"""
    )
    truth = historical_mean([PATCHY, STEADY], start, start + timedelta(6))
    assert expected == pytest.approx(truth, abs=0.02)


@pytest.mark.parametrize(
    ("table", "day"),
    [
        ("weekly_mortality", "week_start"),
        ("deaths_weekly", "week_start"),
        ("excess_deaths_weekly", "week_start"),
        ("excess_deaths_daily", "death_date"),
        ("heat_deaths_daily", "death_date"),
    ],
)
def test_rows_that_lack_towns_say_so(gaps, table, day):
    first, last = gaps.row(
        f"""select min({day}), max({day}) from {table}
        where province_code = '032' and not has_all_municipalities"""
    )
    assert date(2020, 4, 25) <= first <= date(2020, 5, 1)
    assert date(2020, 6, 24) <= last <= date(2020, 6, 30)


def test_a_life_table_never_sets_some_towns_deaths_against_all_their_people(gaps):
    def life(area, year):
        return gaps.rows(
            f"""select municipalities, life_expectancy is null, null_reason is null
            from life_expectancy where area_code = '{area}' and year = {year} and age = 0
            and sex = 'all' and season = 'full_year' and scenario = 'observed'"""
        )

    assert life("032", 2019) == life("094", 2020) == [(2, False, True)]
    assert life("032", 2020) == life("098", 2018) == [(1, True, False)]
    assert life("032", 2017) == []


def test_the_command_names_the_gap(gaps, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(gaps.file))
    assert main(["excess", "--from", "2020-04-01", "--to", "2020-05-31", "--area", "032"]) == 0
    assert f"no counts for Città {CITY} from 1 to 31 May 2020" in capsys.readouterr().out


def test_a_period_is_not_a_month_by_its_name(gaps):
    kinds = "select distinct period_kind from excess_estimates where period_name = 'month_of_heat'"
    assert gaps.rows(kinds) == [("named",)]
    assert gaps.rows("from excess_by_age_and_sex where period_name = 'month_of_heat'")

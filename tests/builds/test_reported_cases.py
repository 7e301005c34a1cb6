"""Faults that people in this field have reported, one province each, through one real build."""

from datetime import date

import pytest
from helpers.istat import days, deaths_text, posas_text

YEARS = range(2015, 2022)
EVERY_DAY = days(date(2015, 1, 1), date(2021, 12, 31))
STEADY, NEW_YEAR, SILENT, AGEING, RAISED, MERGED, EXTRACT, NAPOLI = (
    "001901", "002901", "003901", "004901", "005901", "006901", "098019", "063901",
)  # fmt: skip
REPORTING, UNMERGED = "003902", "006902"


def old_people(year):
    return round(10_000 * 1.03 ** (year - 2015))


@pytest.fixture(scope="module")
def cases(build_once, tmp_path_factory):
    deaths = {(town, 17, day): (10, 0) for town in (STEADY, NAPOLI) for day in EVERY_DAY}
    for day in EVERY_DAY:
        deaths[RAISED, 17, day] = (10 + (date(2020, 1, 1) <= day <= date(2021, 6, 30)), 0)
        deaths[NEW_YEAR, 17, day] = (int(f"{day:%m%d}" >= "1228" or f"{day:%m%d}" <= "0103"), 0)
    for year in YEARS:
        for town in (SILENT, REPORTING, MERGED, UNMERGED, EXTRACT):
            deaths |= {(town, 17, date(year, month, 15)): (1, 0) for month in range(1, 11)}
        deaths[AGEING, 17, date(year, 6, 1)] = (old_people(year) // 2, 0)  # a constant rate
    folder = tmp_path_factory.mktemp("cases")
    names = {EXTRACT: "Codogno"}
    (folder / "new.csv").write_text(deaths_text(deaths, YEARS, {SILENT: date(2019, 12, 31)}, names))
    (folder / "old.csv").write_text(deaths_text(deaths, YEARS[:-1]))
    (folder / "notes.pdf").write_bytes(b"%PDF-1.4")
    for year in YEARS:
        count = old_people(year) // 2 * 2
        ageing = {"004": lambda age, count=count: (count if 80 <= age < 85 else 1000, 1000)}
        provinces = ageing | {"098": lambda _: (1000, 1000)}
        towns = dict.fromkeys(["006801", "006802", UNMERGED], lambda _: (1, 2))
        (folder / f"provinces_{year}.csv").write_text(posas_text(year, provinces))
        (folder / f"towns_{year}.csv").write_text(posas_text(year, towns))
    return build_once("cases", folder)


def test_iso_week_53_has_seven_deaths_and_a_full_baseline(cases):
    assert cases.row(
        """select sum(observed_deaths), sum(expected_deaths) from excess_deaths_daily
        where province_code = '002' and iso_year = 2020 and iso_week = 53"""
    ) == pytest.approx((7, 7))


def test_the_leap_day_expects_a_full_day(cases):
    assert cases.value(
        """select sum(expected_deaths) from excess_deaths_daily
        where province_code = '001' and death_date = '2020-02-29'"""
    ) == pytest.approx(10)
    assert cases.rows("select year from calendar where month_day = 229 order by year") == [
        (2016,),
        (2020,),
    ]


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("2020-02-29", "2020-02-29", 10),
        ("2020-02-24", "2020-03-01", 70),
        ("2021-02-24", "2021-03-02", 70),
        ("2020-02-01", "2020-02-29", 282),  # the same dates: only 2016 had a 29th
        ("2020-12-28", "2021-01-03", 70),
    ],
)
def test_short_ranges_follow_the_daily_rule(cases, start, end, expected):
    query = (
        f"select expected_deaths from excess_between('{start}', '{end}') where area_code = '001'"
    )
    assert cases.value(query) == expected


def test_week_52_is_scaled_to_its_length(cases):
    assert cases.rows(
        """select days, sum(expected_deaths)::integer from excess_deaths_weekly
        where province_code = '001' and week = 52 group by year, days order by year"""
    ) == [(9, 90), (8, 80)]


def test_a_town_that_did_not_report_is_left_out_of_both_sides(cases):
    row = cases.estimate("historical_mean", "year_2020", "003")
    assert (row["municipalities"], row["observed_deaths"], row["excess_deaths"]) == (1, 10, 0)
    assert cases.estimate("historical_mean", "year_2020", SILENT) is None
    for table in ("excess_deaths_daily", "excess_deaths_weekly"):
        total = cases.value(f"select sum(excess_deaths) from {table} where province_code = '003'")
        assert total == pytest.approx(0)


def test_ageing_alone_is_no_age_adjusted_excess(cases):
    plain, adjusted = cases.row(
        """select sum(excess_deaths), sum(excess_deaths_age_adjusted) from excess_deaths_weekly
        where province_code = '004'"""
    )
    assert plain > 1000
    assert adjusted == pytest.approx(0, abs=1e-6)


def test_the_p_score_of_18_months_is_not_annualised(cases):
    p_score = cases.value(
        "select p_score from excess_between('2020-01-01', '2021-06-30') where area_code = '005'"
    )
    assert p_score == pytest.approx(10, abs=0.15)  # 2020 has a leap day, most reference years none


def test_merged_towns_count_each_person_once(cases):
    query = "select sum(population) from population where province_code = '006' and year = 2020"
    assert cases.value(query) == 3 * 3 * 101


def test_an_extract_gets_no_rates_from_its_provinces_population(cases):
    assert cases.estimate("historical_mean", "year_2020", "098")["observed_deaths"] == 10
    assert cases.estimate("historical_rate", "year_2020", "098") is None
    assert "Rates are withheld for Lodi" in cases.notices()


def test_a_roll_up_with_a_member_that_lacks_population_has_no_rates(cases):
    assert cases.estimate("historical_rate", "year_2020", "004")["excess_deaths"] == 0
    assert cases.estimate("historical_rate", "year_2020", "01") is None
    assert "There is no population for Asti, Napoli, Novara" in cases.notices()


def test_napolis_abbreviation_stays_text(cases):
    assert cases.value("select abbreviation from areas where area_code = '063'") == "NA"


def test_the_later_of_two_releases_is_used_and_the_build_says_so(cases):
    query = "select sum(deaths) from deaths_daily where province_code = '001'"
    assert cases.value(query) == 10 * len(EVERY_DAY)
    assert "Warning: old.csv (to 2020-12-31) is not used" in cases.log.read_text()


def test_an_unknown_file_is_listed(cases):
    assert "notes.pdf was not recognised" in cases.notices()


def test_a_file_filtered_by_age_is_announced(cases):
    assert "seems filtered by age: ages 0 to 79, 85 and over are unknown" in cases.notices()

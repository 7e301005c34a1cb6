"""The user's areas and periods, from the data folder to the published tables."""

import pytest
from helpers.istat import deaths_text, ordinary_deaths, tables
from helpers.own_files import own_periods

from mortality.errors import InputError
from mortality.readers.notices import Notices

YEARS = range(2015, 2022)
TOWNS = {"016024": "Bergamo", "016219": "Treviglio", "118006": "Cagliari"}
ODD_NAME = "L'isola {0} 100%"


@pytest.fixture(scope="module")
def own(build_once, tmp_path_factory):
    folder, deaths = tmp_path_factory.mktemp("own"), {}
    for seed, town in enumerate(TOWNS):
        deaths |= ordinary_deaths(town, YEARS, 300, seed)
    (folder / "deaths.csv").write_text(deaths_text(deaths, YEARS, names=TOWNS), "utf-8")
    (folder / "areas.csv").write_text(
        f"area_name,municipality_code\nBergamo,16219\n{ODD_NAME},092009\n"
        "Shrunk,016024\nShrunk,098031\n"
    )
    (folder / "periods.csv").write_text(
        f"period_name,start_date,end_date\n{ODD_NAME},2021-03-01,2021-03-20\n"
        "future,2040-01-01,2040-01-31\n"
    )
    return build_once("own", folder)


def test_an_old_code_reaches_the_estimates_under_the_users_names(own):
    assert own.rows(
        """select area_code, period_name, observed_deaths from excess_estimates
        where area_code like 'L%' and period_name like 'L%' and sex = 'all' and age_group = 'all'"""
    ) == [
        (
            ODD_NAME,
            ODD_NAME,
            own.value(
                """select sum(deaths) from deaths_daily where municipality_code = '118006'
                and death_date between '2021-03-01' and '2021-03-20'"""
            ),
        )
    ]


def test_an_official_name_means_the_users_area_as_the_warning_says(own):
    assert own.rows("select area_level from areas_named('bergamo')") == [("custom",)]
    assert "Bergamo (use 016 for the province, 016024 for the town)" in own.log.read_text()


def test_what_the_data_lacks_gets_a_notice_and_no_figure(own):
    assert own.rows("from areas where area_code = 'Shrunk'") == []
    assert "Your area Shrunk is left out" in own.notices()
    assert "There are no figures for future" in own.notices()


def test_overlapping_districts_are_the_sums_of_their_towns(demo):
    rows = demo.rows(
        """with estimates as (
            from excess_estimates where period_name = 'demo_heat_wave_2023' and method = 'pooled'
            and sex = 'all' and age_group = 'all'
        )
        select count(*), sum(towns.expected_deaths), min(districts.expected_deaths)
        from estimates as districts
        join area_towns using (area_code)
        join estimates as towns on towns.area_code = municipality_code
        where districts.area_level = 'custom' group by districts.area_code order by all"""
    )
    assert [towns for towns, _, _ in rows] == [3, 4]
    for _, summed, stored in rows:
        assert summed == pytest.approx(stored, abs=0.001)  # each is rounded to four decimals


def test_the_reader_knows_the_days_of_every_built_in_period(demo, tmp_path):
    """It repeats the rules of int_periods, so as to name the line of a clash."""
    whole = demo.frame(
        """select distinct period_name, start_date, end_date from excess_estimates
        where not is_partial and period_name not like 'demo%'"""
    )
    file = tmp_path / "periods.csv"
    whole.write_csv(file)
    assert own_periods(tables(file), Notices("periods")).height > 50
    for name in whole["period_name"]:
        file.write_text(f"period_name,start_date,end_date\n{name},2000-01-01,2000-01-02\n")
        with pytest.raises(InputError, match="built-in period"):
            own_periods(tables(file), Notices("periods"))

from datetime import date

import pytest
from helpers.istat import tables

from mortality.errors import InputError
from mortality.readers.notices import Notices
from mortality.readers.studies.covariates import read_covariates
from mortality.readers.studies.registered_covid import read_registered_covid

COVARIATES = """covariate,province_code,year,sex,week_start,value
work,16,2019,male,,1.5
heat,016,,,2020-01-13,-2
"""
COVID = """data,codice_regione,denominazione_regione,deceduti,note
2020-02-24T18:00:00,21,P.A. Bolzano,1,"two
lines"
2020-02-24T18:00:00,22,P.A. Trento,2,
2020-02-25T18:00:00,21,P.A. Bolzano,0,
2020-02-25T18:00:00,22,P.A. Trento,2,
2020-02-27T18:00:00,21,P.A. Bolzano,9,
2020-02-27T18:00:00,22,P.A. Trento,9,
"""


def read(reader, tmp_path, content):
    (tmp_path / "file.csv").write_text(content)
    return reader(tables(tmp_path / "file.csv"), Notices("test"))


@pytest.mark.parametrize(
    "content",
    [
        COVARIATES,
        COVARIATES.replace(",", ";").replace("1.5", "1,5").replace("2020-01-13", "13/01/2020"),
        COVARIATES.replace(",,,", ",NA,NA,")
        .replace("2019", "2019.0")
        .replace("2020-01-13", "43843"),
    ],
    ids=["clean", "Italian Excel", "R and a day number"],
)
def test_covariates(tmp_path, content):
    assert read(read_covariates, tmp_path, content).rows() == [
        ("work", "016", 2019, "male", None, 1.5),
        ("heat", "016", None, None, date(2020, 1, 13), -2),
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("work,016,2019,male,,2", "it repeats line 2"),
        ("work,016,,male,,2", "year must be filled in every row of work, or in none"),
        ("heat,016,,,01/06/2020,2", "day and month can be told apart"),
        ('work,016,2020,male,,"1,234"', "the comma is ambiguous"),
        ("beds,,,,,54", "beds has no province, year, sex or week"),
        ("Work.,016,2020,male,,2", "'Work.' is also spelled 'work'"),
        ("work,016,2020,male,,三", "not a number"),
        ("work,016,2020,male,,inf", "not a number"),
    ],
)
def test_bad_covariates_are_refused(tmp_path, row, message):
    with pytest.raises(InputError, match=f"line 4: .*{message}"):
        read(read_covariates, tmp_path, COVARIATES + row)


def test_registered_deaths_join_the_autonomous_provinces_and_keep_corrections(tmp_path):
    rows = read(read_registered_covid, tmp_path, COVID).sort("report_date")
    assert rows.select("region_code", "deaths").rows() == [("04", 3), ("04", -1), ("04", None)]


@pytest.mark.parametrize(
    "spelling",
    [
        *["24 Feb 2020", "24 feb 2020", "24 FEBBRAIO 2020", "24 February 2020", "24 Feb '20"],
        *["Feb 24, 2020", "Feb. 24th, 2020", "24FEB2020", "2020-Feb-24", "24/feb/2020 18:00"],
        *["Monday, February 24, 2020 6:00 PM", "lunedì 24 febbraio 2020", "24 feb 2020 18.00.00"],
        *["Mon Feb 24 18:00:00 CET 2020", "Mon, 24 Feb 2020 18:00:00 +0100", "20200224"],
        *["24FEB2020:18:00:00", "'24/02/2020"],
    ],
)
def test_spellings_of_a_date(tmp_path, spelling):
    content = f'data,codice_regione,deceduti\n"{spelling}",03,6\n'
    assert read(read_registered_covid, tmp_path, content)["report_date"][0] == date(2020, 2, 24)


def test_every_month_in_both_languages(tmp_path):
    names = "gen feb mar apr mag giu lug ago set ott nov dic "
    names += "jan feb mar apr may jun jul aug sept oct nov dec"
    rows = [f"heat,{n // 12 + 1} {name} 21,{n}" for n, name in enumerate(names.split())]
    content = "\n".join(["covariate,week_start,value", *rows, "heat,mar 1° giugno 2020,0"])
    expected = [date(2021, month, day) for day in (1, 2) for month in range(1, 13)]
    found = read(read_covariates, tmp_path, content)["week_start"].to_list()
    assert found == [*expected, date(2020, 6, 1)]


@pytest.mark.parametrize(
    "spelling", ["Feb 2020", "24 Feb", "24 Feb 18:00", "30 feb 2020", "24 ma 2020", "2020-12"]
)
def test_part_of_a_date_is_not_completed_by_guessing(tmp_path, spelling):
    with pytest.raises(InputError, match=r"line 4: .*not a date \(write"):
        read(read_covariates, tmp_path, f"{COVARIATES}heat,016,,,{spelling},2\n")

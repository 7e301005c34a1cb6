from datetime import date

import pytest
from helpers.istat import tables

from mortality.errors import InputError
from mortality.readers.influenza import read_influenza
from mortality.readers.notices import Notices

ISS = "year_week,pop_65+,inc_65+\n"
ISS += "2020-53,9,1.5\n2021-01,9,2.25\n2021-02,9,NA\n2021-03,0,0\n2021-12,9,3\n"
ROWS = [(date(2020, 12, 28), 1.5), (date(2021, 1, 4), 2.25), (date(2021, 3, 22), 3)]


def read(tmp_path, *contents):
    notices, found = Notices("test"), []
    for number, content in enumerate(contents):
        (tmp_path / f"{number}.csv").write_text(content)
        found += tables(tmp_path / f"{number}.csv")
    return read_influenza(found, notices).rows(), " ".join(row[-1] for row in notices.rows)


@pytest.mark.parametrize(
    "content",
    [
        ISS,
        ISS.replace(",", ";")
        .replace(".", ",")
        .replace("2021-01", "gen-21")
        .replace("2021-12", "dic-21"),
        ISS.replace("2021-01", "01/01/2021").replace("2021-12", "12/1/2021"),
        ISS.replace("2021-12", "2021-12-01 00:00:00").replace("2021-01", "44197"),
        ISS.replace("inc_65+", "inc_65.").replace("-", ""),
        "week,influenza_activity\n2021-W12,3\n2021-W1,2.25\n2020-W53,1.5\n2021-W05,\n",
        "week,influenza_activity\n2021-01-03,1.5\n2021-01-04,2.25\n25/03/2021,3\n",
    ],
    ids=["clean", "Italian Excel", "as dates", "from a workbook", "R", "own weeks", "own dates"],
)
def test_any_saving_gives_the_same_weeks(tmp_path, content):
    assert read(tmp_path, content)[0] == ROWS


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2021-53,9,1", "'2021-53', which is not an ISO week"),
        ("2021-W01,9,1", "it repeats line 3"),
        ("2021-13,9,-1", "below zero"),
        ("2021-13,9,5000", "no incidence per 1,000"),
        (",9,1", "the week is missing"),
        ("2021-13,9,high", "which is not a number"),
    ],
)
def test_a_bad_row_is_refused_with_its_line(tmp_path, row, cause):
    with pytest.raises(InputError, match=f"line 7: .*{cause}"):
        read(tmp_path, f"{ISS}{row}\n2021-14,9,1\n")


def test_a_week_counts_once_and_a_season_has_one_source(tmp_path):
    assert read(tmp_path, ISS, ISS) == (ROWS, "")
    revised = "flu_season,year_week,inc_65+\n2020-2021,2021-12,4\n2021-2022,2021-42,1\n"
    rows, said = read(tmp_path, ISS, revised)
    assert [value for _, value in rows] == [1.5, 2.25, 4, 1] and "differ" in said
    rows, said = read(tmp_path, revised, "week,influenza_activity\n2020-45,70\n")
    assert [value for _, value in rows] == [70, 1] and "Your own series" in said
    with pytest.raises(InputError, match="differs from"):
        read(tmp_path, ISS, ISS.replace("1.5", "1.6"))


def test_a_regional_file_is_passed_over(tmp_path):
    rows, said = read(
        tmp_path, ISS, "year_week,region,inc_65+\n2021-01,Lazio,0\n2021-01,Molise,7\n"
    )
    assert rows == ROWS and "by region, and is not used" in said


def test_isss_real_files(shared_data):
    found = [one for file in (shared_data / "influenza").glob("*.csv") for one in tables(file)]
    rows = dict(read_influenza(found, Notices("test")).rows())
    assert (len(rows), rows[date(2017, 1, 2)], max(rows)) == (615 + 20, 6.32, date(2026, 2, 23))

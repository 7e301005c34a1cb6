from datetime import date

import pytest
from helpers.building import PROJECT
from helpers.istat import tables
from helpers.own_files import own_periods

from mortality.errors import InputError
from mortality.readers.notices import Notices

HEADER = "period_name,start_date,end_date\n"
HEAT = HEADER + "heat,2023-07-01,2023-07-29\n"


@pytest.fixture
def read(tmp_path):
    def rows(*contents):
        files = [tmp_path / f"periods{number}.csv" for number in range(len(contents))]
        for file, content in zip(files, contents, strict=True):
            file.write_text(content, "utf-8")
        return own_periods(tables(*files), Notices("periods")).rows()

    return rows


@pytest.mark.parametrize(
    "content",
    [
        HEAT,
        "Period name;Start date;End date\nheat;01/07/2023;29/07/2023\n",
        HEADER + "heat,7/1/23,7/29/23\n",
        HEADER + "heat,45108,45136\n",
        HEADER + "heat,1 lug 2023,2023-07-29 00:00:00\nSource: the ministry\n",
    ],
    ids=["clean", "only the end shows the day", "American", "day numbers", "words and a note"],
)
def test_spellings_of_one_file_give_the_same_period(read, content):
    assert read(content) == [("heat", date(2023, 7, 1), date(2023, 7, 29))]


@pytest.mark.parametrize("name", ["NA", "2023", "Total", "l'estate {0}", "winter_2022_24"])
def test_a_name_stays_text(read, name):
    assert read(HEAT.replace("heat", name))[0][0] == name


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("x,2023-07-29,2023-07-01", "starts on 2023-07-29, after its end"),
        ("x,2023-07-01,", "end_date is missing"),
        ("x,0203-07-01,2023-07-01", "start_date is 0203-07-01"),
        ("x,2023-02-30,2023-07-01", "start_date is '2023-02-30'"),
        ("x,01/07/2023,02/08/2023", "day and month can be told apart"),
        ("b 2022-07-10 2022-07-25.", "looks like a row"),
        ("Ondata: luglio;10/07/2022;25/07/2022", "looks like a row"),
        ("(b) dal 10 luglio 2022 al 25 luglio 2022", "looks like a row"),
        ("Note: b,2022-07-10,2022-07-25", "looks like a row"),
        (",2023-07-01,2023-07-02", "the period has no name"),
        ("heat,2022-07-01,2022-07-29", "but from 2023-07-01 to 2023-07-29 in periods0.csv, line 2"),
        ("Heat,2023-07-01,2023-07-29", "Use one spelling"),
        ("first_wave,2020-03-01,2020-05-26", "built-in period, 2020-02-26 to 2020-05-26"),
        ("Summer 2023,2023-06-21,2023-09-22", "built-in period, 2023-06-01 to 2023-08-31"),
        ("year_2023,2023-01-01,2023-06-30", "built-in period, 2023-01-01 to 2023-12-31"),
        ("month_2023_12,2023-12-01,2023-12-30", "built-in period, 2023-12-01 to 2023-12-31"),
        ("winter_2022_23,2022-12-01,2023-02-28", "built-in period, 2022-12-01 to 2023-03-31"),
    ],
)
def test_a_bad_row_is_an_error_that_names_it(read, row, cause):
    with pytest.raises(InputError, match=f"^periods0.csv, line 3: .*{cause}"):
        read(f"{HEAT}{row}\n")


def test_numbers_that_a_mark_parts_make_another_name(read):
    rows = read(f"{HEADER}wave 1.1,2023-07-01,2023-07-02\nwave 11,2023-08-01,2023-08-02\n")
    assert [(name, start.month) for name, start, _ in rows] == [("wave 1.1", 7), ("wave 11", 8)]


def test_a_line_that_is_passed_over_is_named(tmp_path):
    file, notices = tmp_path / "periods.csv", Notices("periods")
    file.write_text(f"{HEAT}Updated: 2024-01-05\n")
    assert own_periods(tables(file), notices).height == 1
    assert "line 3 ('Updated: 2024-01-05')" in notices.rows[0][2]


def test_files_may_repeat_a_period_but_not_disagree(read):
    assert read(HEAT, HEAT, (PROJECT / "seeds/periods.csv").read_text()) == read(HEAT)
    with pytest.raises(InputError, match=r"periods1.csv, line 2: .* in periods0.csv, line 2"):
        read(HEAT, HEAT.replace("29", "30"))


def test_an_exported_table_is_not_taken_for_periods(read):
    assert read("area_code," + HEADER + "IT,year_2024,2024-01-01,2024-06-30\n") == []


def test_past_the_limit_the_line_is_named(read):
    rows = "".join(f"mine {number},2023-07-01,2023-07-29\n" for number in range(501))
    with pytest.raises(InputError, match="line 502: 'mine 500' is past the limit of 500 periods"):
        read(HEADER + rows)

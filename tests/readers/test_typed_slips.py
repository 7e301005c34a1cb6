"""Decimal commas among commas, and a way out that fits a file of the user's own."""

from datetime import date

import pytest
from helpers.typed_files import TEMPERATURES, read

from mortality.errors import InputError

# A header, a sound row and one whose 28.4 is split.
FILES = {
    "temperatures": (
        "province_code,date,temperature",
        "016,2022-07-10,27.5",
        "016,2022-07-11,28,4",
    ),
    "covariates": ("covariate,year,value", "work,2018,27.5", "work,2019,28,4"),
    "long_series": ("Entity,Year,Life expectancy", "Italy,1880,27.5", "Italy,1881,28,4"),
}


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("has_sound_row", [True, False])
@pytest.mark.parametrize(
    ("spare", "sound_end", "split_end"),
    [
        *[("", "", ""), (",", ",", ""), (",note", ",", ""), (",note", ",", ",")],
        *[(",note", ",ok", ",ok"), (",note,note", ",,", ",ok")],
    ],
)
def test_a_decimal_comma_is_named(kind, has_sound_row, spare, sound_end, split_end):
    header, sound, split = FILES[kind]
    lines = [header + spare, *[sound + sound_end] * has_sound_row, split + split_end, ""]
    with pytest.raises(InputError, match=rf"line {len(lines) - 1}: .*28,4 .*decimal comma"):
        read(kind, "\n".join(lines))


def test_a_decimal_comma_in_every_row_is_not_taken_for_rs_row_names():
    with pytest.raises(InputError, match=r"line 2: .*decimal comma"):
        read("temperatures", "temperature,province_code,date\n28,4,16,2022-07-11\n")
    rows, _ = read("covariates", 'covariate,year,value\n"1",work,2018,27\n"2",work,2019,28\n')
    assert [row[-1] for row in rows] == [27, 28]


def test_beside_a_column_of_numbers():
    header = "province_code,date,temperature,humidity,note\n"
    sound, day = header + "016,2022-07-10,27.5,60,\n", date(2022, 7, 11)
    rows, notices = read("temperatures", sound + "016,2022-07-11,28,65,\n")
    assert (rows[1], notices) == (("016", day, 28), "")
    with pytest.raises(InputError, match=r"line 3: 28,4 .*decimal comma"):
        read("temperatures", sound + "016,2022-07-11,28,4,65\n")
    rows, notices = read("temperatures", header + "016,2022-07-11,28,4,\n")
    assert rows == [("016", day, 28)]
    assert notices.startswith("warning: a.csv: on line 2, 28,4") and "decimal comma" in notices


def test_a_quoted_comma_is_a_decimal_mark():
    content = 'province_code,date,temperature,note\n016,2022-07-11,"28,4",7\n'
    assert read("temperatures", content) == ([("016", date(2022, 7, 11), 28.4)], "")


@pytest.mark.parametrize(
    ("kind", "content", "cause"),
    [
        ("temperatures", TEMPERATURES + "BG,2022-07-11,28\n", "not a whole number"),
        ("temperatures", TEMPERATURES + "16,2022-07-11\n16,2022-07-12,9\n", "cut off"),
        ("temperatures", TEMPERATURES + "16;2022-07-11;9\n16,2022-07-12,9\n", "separated by ';'"),
        ("temperatures", TEMPERATURES + '16,2022-07-11,"9\n', "never closes"),
        ("covariates", "covariate,year,value\nwork,19,1\n", "must be from 1,900"),
        ("areas", "area_name,municipality_code\nNord,01602x\n", "not a whole number"),
        ("periods", "period_name,start_date,end_date\na,2023-02-30,2023-03-01\n", "not a date"),
    ],
)
def test_a_file_of_ones_own_cannot_be_downloaded_again(kind, content, cause):
    with pytest.raises(InputError, match=f"line 2: .*{cause}.*Correct that row") as refusal:
        read(kind, content)
    assert "ownload" not in str(refusal.value)


def test_a_download_can():
    with pytest.raises(InputError, match="Download the file again"):
        read("long_series", "Entity,Year,Life expectancy\nItaly,1950,650\n")

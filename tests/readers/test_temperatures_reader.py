import math
from datetime import date

import polars as pl
import pytest
from helpers.building import PROJECT
from helpers.istat import PROVINCES, days, tables

from mortality.errors import InputError
from mortality.readers.notices import Notices
from mortality.readers.weather.temperatures import SCHEMA, read_temperatures

HEADER = "province_code,date,temperature\n"
CLEAN = HEADER + "016,2020-01-13,-1.5\n016,2020-01-14,2\n058,2020-01-13,9.25\n"
ROWS = [
    ("016", date(2020, 1, 13), -1.5),
    ("016", date(2020, 1, 14), 2),
    ("058", date(2020, 1, 13), 9.25),
]
YEAR = days(date(2020, 1, 1), date(2020, 12, 31))


@pytest.fixture
def read(tmp_path):
    def read(*contents):
        files = [tmp_path / f"{name}.csv" for name in "abc"[: len(contents)]]
        for file, content in zip(files, contents, strict=True):
            file.write_text(content)
        notices = Notices("temperatures")
        frame = read_temperatures(tables(*files), notices)
        assert frame.schema == SCHEMA
        return frame.rows(), "\n".join(message for *_, message in notices.rows)

    return read


def series(code, degrees, first=1):
    return "".join(f"{code},2020-05-{day:02},{x}\n" for day, x in enumerate(degrees, first))


def alpine(code, convert=float, dates=YEAR):
    def degrees(day):
        return 6 - 10 * math.cos((day.timetuple().tm_yday - 20) / 58.2)

    return "".join(f"{code},{day},{convert(degrees(day)):.1f}\n" for day in dates)


def fetched(rows):
    return (HEADER + rows).replace("\n", ",x\n").replace("x", "fetched_from", 1)


def fahrenheit(celsius):
    return celsius * 1.8 + 32


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "Medie\nTemperature;Fonte;Date;Province code\n9,25;x;13/01/2020;58\n"
        "2;x;14/01/2020;16\n\u22121,5;x;13/01/2020;16\n\nFonte: ARPA\n",
        '"","province_code","date","temperature"\n"1",16,2020-01-13 00:00:00,-1.5\n'
        '"2",16,2020-01-14 00:00:00,2e0\n"3",58.0,43843,9.25\n"4",58,43844,NA\n',
    ],
    ids=["clean", "Italian Excel", "R"],
)
def test_any_spelling_gives_the_same_rows(read, content):
    assert read(content) == (ROWS, "")


def test_no_file_or_an_empty_one_gives_no_rows(read):
    assert read() == ([], "")
    assert read(HEADER) == ([], "a.csv holds no temperature.")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("016,2020-01-13,-1.5", "it repeats line 2"),
        (",2020-01-15,3", "province_code is missing"),
        ("BG,2020-01-15,3", "'BG', which is not a whole number"),
        ("016024,2020-01-15,3", "must be from 1 to 999"),
        ("016,,3", "the date is missing"),
        ("016,2020-02-30,3", "not a date"),
        ("016,0020-02-03,3", "must be from 1900 to 2100"),
        ("016,2020-01-15,warm", "not a number"),
        ("016,2020-01-15,inf", "not a number"),
        ("016,2020-01-15,-888", "must be from -35 to 45"),
        ("016,2020-01-15,36", "is 36, but 2 the day before"),
    ],
)
def test_a_bad_row_is_named(read, row, cause):
    with pytest.raises(InputError, match=f"a.csv, line 5: .*{cause}"):
        read(f"{CLEAN}{row}\n058,2020-01-14,9\n")


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (alpine("007", lambda x: x + 273.15), "Kelvin"),
        (alpine("007", fahrenheit), "Fahrenheit"),
        (alpine("007", fahrenheit, YEAR[:60]), "Fahrenheit"),  # all of it below 45
        (alpine("007", lambda x: round(10 * x)), "tenths"),
        (alpine("007", lambda x: x / 10), "too cold"),
    ],
    ids=["Kelvin", "Fahrenheit", "a winter in Fahrenheit", "tenths", "divided twice"],
)
def test_another_unit_is_refused_in_one_province_or_one_file(read, rows, cause):
    good = HEADER + alpine("014")
    assert len(read(good)[0]) == 366
    with pytest.raises(InputError, match=rf"a.csv, line \d+: .*{cause}"):
        read(good + rows)
    with pytest.raises(InputError, match=rf"b.csv, line \d+: .*{cause}"):
        read(good, HEADER + rows)


@pytest.mark.parametrize("code", ["-999", "9999", "-99.9", "999.9", "-9999.0", "-32768"])
def test_a_code_for_missing_is_no_temperature(read, code):
    rows, notices = read(HEADER + series("016", [10, code, 12, code]))
    assert [degrees for *_, degrees in rows] == [10, 11, 12]
    assert "2 codes such as" in notices and "line 3" in notices


def test_three_days_are_interpolated_and_four_are_not(read):
    rows, notices = read(
        HEADER + series("016", [10, "", "NA"]) + series("016", [18], 5) + series("016", [9], 10),
        HEADER + series("017", [20], 12),
    )
    assert [(day.day, degrees) for _, day, degrees in rows] == [
        *[(1, 10), (2, 12), (3, 14), (4, 16), (5, 18), (10, 9)],
        (12, 20),
    ]
    assert "in provinces 016. Days filled: 3, the first on 2020-05-02" in notices


def test_files_join_unless_they_disagree(read):
    first = HEADER + series("016", [10, 11, ""])
    rows, notices = read(first, HEADER + series("016", [11, 15], 2))
    assert ([degrees for *_, degrees in rows], notices) == ([10, 11, 15], "")
    with pytest.raises(InputError, match=r"b.csv, line 2: .*11.5 .* 11.0 in a.csv, line 3"):
        read(first, HEADER + series("016", [11.5], 2))


def test_the_fetched_file_fills_only_provinces_where_it_agrees_with_the_users(read):
    download = fetched("".join(series(code, [10, 11]) for code in ("016", "017", "018")))
    rows, notices = read(download, HEADER + series("016", [13]) + series("017", [10.04]))
    assert [(code, degrees) for code, _, degrees in rows] == [
        *[("016", 13), ("017", 10.04), ("017", 11)],
        *[("018", 10), ("018", 11)],
    ]
    assert "(b.csv) differ from the fetched ones (a.csv) in provinces 016." in notices


def test_the_later_of_two_downloads_is_used(read):
    rows, notices = read(fetched(series("016", [10])), fetched(series("016", [10.3, 11])))
    assert [degrees for *_, degrees in rows] == [10.3, 11]
    assert "the later one" in notices


def test_a_damaged_download_says_how_to_get_another(read):
    with pytest.raises(InputError, match=r"line 3: .*remove it: `mortality fetch --temperature`"):
        read(fetched(series("016", [10, 300])))


def test_the_real_file_is_read_as_it_stands(shared_data):
    file, notices = shared_data / "heat/temperature.csv.gz", Notices("temperatures")
    expected = pl.read_csv(file, schema_overrides=SCHEMA).select(*SCHEMA).sort(pl.all())
    assert read_temperatures(tables(file), notices).equals(expected)
    assert notices.rows == []


def test_every_province_has_a_centre_near_the_reference(shared_data):
    text = {"province_code": pl.String}
    ours = pl.read_csv(PROJECT / "seeds/province_centres.csv", schema_overrides=text)
    assert ours["province_code"].equals(PROVINCES["province_code"])
    reference = pl.read_csv(shared_data / "heat/province_centres.csv", schema_overrides=text)
    both = ours.join(reference, on="province_code")
    assert both.height == 107
    for axis in ("latitude", "longitude"):
        # A town's centroid is not where its people live. The weather's grid is 0.1 degrees.
        assert (both[axis] - both[f"{axis}_right"]).abs().max() < 0.06

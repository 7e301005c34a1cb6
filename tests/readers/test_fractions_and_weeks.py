"""Thousands marks in columns of fractions, weeks that are not ISO's, and files with no rows."""

from datetime import date, timedelta

import pytest
from helpers.istat import tables

from mortality.errors import InputError
from mortality.readers.notices import Notices
from mortality.warehouse.loading import TABLE_READERS

MONDAYS = [date(2019, 10, 14) + timedelta(weeks=week) for week in range(28)]
FILES = {
    "influenza": (["week", "influenza_activity"], lambda at: [f"2019-W{42 + at}"]),
    "covariates": (["covariate", "year", "value"], lambda at: ["income", str(2015 + at)]),
    "long_series": (["Entity", "Year", "Life expectancy"], lambda at: ["Italy", str(2015 + at)]),
}


def read(tmp_path, kind, content):
    (tmp_path / "own.csv").write_text(content)
    notices = Notices("test")
    rows = TABLE_READERS[kind](tables(tmp_path / "own.csv"), notices)
    warned = [message for severity, _, message in notices.rows if severity == "warning"]
    return rows, " ".join(warned)


def numbers(tmp_path, kind, written, delimiter=","):
    header, keys = FILES[kind]
    lines = [header, *([*keys(at), f'"{one}"'] for at, one in enumerate(written.split()))]
    rows, warned = read(tmp_path, kind, "".join(delimiter.join(line) + "\n" for line in lines))
    return rows[:, -1].to_list(), warned


@pytest.mark.parametrize("kind", ["influenza", "covariates"])
@pytest.mark.parametrize(
    ("written", "delimiter", "line"),
    [
        ("850 980 1.250 2.400", ",", 4),
        ("850 980 1.250 2.400", ";", 4),
        ("850 1,250", ",", 3),
        ("850 1,250", ";", 3),
        ("1,250 2,400", ",", 2),
        ("1.250 2.400", ";", 2),
        ("980,5 1.250", ";", 3),
    ],
)
def test_a_number_with_two_readings_shows_both(tmp_path, kind, written, delimiter, line):
    with pytest.raises(InputError, match=rf"own.csv, line {line}: .* could be 1\.25 or 1250\."):
        numbers(tmp_path, kind, written, delimiter)


@pytest.mark.parametrize("kind", ["influenza", "covariates"])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("850 1.250 1.200.000", [850, 1250, 1_200_000]),
        ("850,5 1.250 2.400,5", [850.5, 1250, 2400.5]),
        ("850 1,250 2,400.5", [850, 1250, 2400.5]),
        ("850 1.250 0.125", [850, 1.25, 0.125]),
        ("850 1,250 2,4", [850, 1.25, 2.4]),
    ],
)
def test_the_other_numbers_show_what_a_mark_means(tmp_path, kind, written, meant):
    assert numbers(tmp_path, kind, written, ";") == (meant, "")


def test_three_decimals_throughout_are_read_with_a_warning_unless_thousands_cannot_be(tmp_path):
    found, warned = numbers(tmp_path, "influenza", "1.250 2.400")
    assert found == [1.25, 2.4] and "read as 1.250. If it means 1250" in warned
    assert numbers(tmp_path, "long_series", "82 82.345") == ([82, 82.345], "")


@pytest.mark.parametrize(
    ("written", "warning"),
    [
        (lambda monday: monday - timedelta(1), "dated by Sundays, such as 2019-10-13"),
        (lambda monday: f"{monday - timedelta(1):%d/%m/%Y}", "dated by Sundays"),
        (lambda monday: monday + timedelta(5), ""),  # the Saturday that ends America's week
        (lambda monday: f"{monday + timedelta(6)} 23:59:59", ""),
        (lambda monday: f"{monday - timedelta(1)}T23:00Z", ""),
        (lambda monday: f"{monday:%V/%G}", ""),
        (lambda monday: f"{monday:W%V-%G}", ""),
    ],
)
def test_a_week_is_the_iso_week_that_holds_most_of_its_days(tmp_path, written, warning):
    lines = "".join(f"{written(monday)},{at}\n" for at, monday in enumerate(MONDAYS))
    rows, warned = read(tmp_path, "influenza", f"week,influenza_activity\n{lines}")
    assert rows.rows() == list(zip(MONDAYS, range(28), strict=True))
    assert warning in warned and bool(warning) == bool(warned)


@pytest.mark.parametrize("month", ["{1:02}/{0}", "{0}-{1:02}", "{0}-{1:02}-15"])
def test_months_are_not_taken_for_weeks(tmp_path, month):
    lines = "".join(f"{month.format(2018 + at // 12, at % 12 + 1)},7\n" for at in range(24))
    with pytest.raises(InputError, match="by month"):
        read(tmp_path, "influenza", f"week,influenza_activity\n{lines}")


@pytest.mark.parametrize(
    ("kind", "content"),
    [
        ("influenza", "week,influenza_activity\n"),
        ("influenza", "year_week,inc_65+\n2019-42,NA\n"),
        ("covariates", "covariate,year,value\n"),
        ("long_series", "Entity,Year,Life expectancy\n"),
        ("registered_covid", "data,codice_regione,deceduti\n"),
        ("births", "Anno;Mese;Codice comune;Sesso;Nati vivi\n"),
    ],
)
def test_a_header_alone_is_warned_of(tmp_path, kind, content):
    rows, warned = read(tmp_path, kind, content)
    assert rows.is_empty() and warned == "own.csv: it has a header, but no row with a figure."

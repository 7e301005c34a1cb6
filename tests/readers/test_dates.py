"""Times with an offset, and dates whose numbers could be read in another order."""

import zoneinfo
from datetime import UTC, date, datetime, timedelta, timezone

import pytest
from helpers.istat import days
from helpers.typed_files import TEMPERATURES, read
from hypothesis import given
from hypothesis import strategies as st

from mortality.errors import InputError, MortalityError
from mortality.questions import typed
from mortality.readers.formats import values

# Each file has one row, whose date is in the given column of the result.
FILES = {
    "temperatures": (TEMPERATURES + '032,"{0}",27.83\n', 1),
    "covariates": ('covariate,week_start,value\nheat,"{0}",1\n', 4),
    "registered_covid": ('data,codice_regione,deceduti\n"{0}",03,6\n', 1),
    "periods": ('period_name,start_date,end_date\nheat,"{0}","{0}"\n', 1),
}
JULY_25 = date(2022, 7, 25)


def flags(first, last):
    return typed.days(first, last, date(2026, 6, 30))


def day_of(text):
    return values.date_parser([text])[0](text)


def daily(texts):
    rows = "".join(f"016,{text},{15 + at % 7 / 10}\n" for at, text in enumerate(texts))
    found, notices = read("temperatures", TEMPERATURES + rows)
    return [(day, degrees) for _, day, degrees in found], notices


@pytest.mark.parametrize(
    "text",
    [
        *["2022-07-24 22:00:00+00:00", "2022-07-24T22:00:00.000Z", "2022-07-24 22:00+0000"],
        *["2022-07-24 22:00:00+00", "2022-07-24 22:00:00 UTC", "2022-07-24 22:00 gmt"],
        *[
            "20220724T220000Z",
            "2022-07-24T22Z",
            "2022-07-24T18-04:00",
            "2022-07-24 22:00:00 +0000 UTC",
        ],
        *["2022-07-24 18:00:00-04:00", "2022-07-26 03:29:00+05:30", "2022-07-24 23:00 UTC+1"],
        *["24/07/2022 22.00.00 +00:00", "7/24/2022 10:00:00 PM +00:00", "7/24/2022 10 PM UTC"],
        *["Sun, 24 Jul 2022 22:00:00 GMT", "Sun Jul 24 22:00:00 +0000 2022", "24 lug 2022 22:00Z"],
        *["24JUL2022:22:00:00Z", "22:00 UTC, 24 July 2022", "2022-07-24 23:00 CET"],
        *["2022-07-24 22:00:00 (UTC)", "2022-07-24 18:00 America/New_York", "2022-07-24T24:00Z"],
        "Sun Jul 24 2022 22:00:00 GMT+0000 (Coordinated Universal Time)",
        # These stay on the day that is written.
        *["2022-07-25T00:00:00+02:00[Europe/Rome]", "2022-07-25 21:59:59Z", "2022-07-25 23:00"],
        *["7/25/2022 12:30 AM UTC", "2022-07-25Z", "2022-07-25+02:00", "25/07/2022 0.00"],
        *["2022-07-25 00:00:00 CEST", "25/07/2022 (lun)", "25.07.2022", "2022.07.25 00.00"],
    ],
)
def test_a_time_with_an_offset_is_a_day_in_italy(text):
    assert day_of(text) == JULY_25


@pytest.mark.parametrize("kind", FILES)
def test_every_reader_follows_an_offset_and_refuses_two_readings(kind):
    content, column = FILES[kind]
    assert read(kind, content.format("2022-07-24 22:00:00+00:00"))[0][0][column] == JULY_25
    with pytest.raises(InputError, match=r"line 2: .*23 July 2016 or 16 July 2023"):
        read(kind, content.format("23-07-16"))


def test_the_flags_follow_an_offset():
    assert flags("2022-07-24T22:00Z", "2022-12-24T22:00Z") == (JULY_25, date(2022, 12, 24))


def by_the_directive(moment):
    """Summer time runs between 01:00 UTC on the last Sundays of March and October."""
    ends = [datetime(moment.year, month, 31, 1, tzinfo=UTC) for month in (3, 10)]
    start, end = (day - timedelta(day.isoweekday() % 7) for day in ends)
    return (moment + timedelta(hours=2 if start <= moment < end else 1)).date()


@given(st.integers(1996, 2035), st.integers(-48, 56))
def test_summer_time_is_followed_through_both_changes(year, quarters_ahead):
    zone = timezone(timedelta(minutes=15 * quarters_ahead))
    for month in (3, 10):
        for hours in (24 * day + hour for day in range(8) for hour in (21, 22, 23)):
            moment = datetime(year, month, 24, tzinfo=UTC) + timedelta(hours=hours)
            assert day_of(moment.astimezone(zone).isoformat()) == by_the_directive(moment)


def test_the_system_needs_no_time_zones():
    zoneinfo.reset_tzpath([])
    zoneinfo.ZoneInfo.clear_cache()
    try:
        assert day_of("2022-07-24T22:00Z") == JULY_25
    finally:
        zoneinfo.reset_tzpath()


@pytest.mark.parametrize(
    "text",
    [
        *["2022-07-24 22:00 EST", "2022-07-24 22:00 Mars/Olympus", "2022-07-24 22:00+99:00"],
        *["2022-07-10 2022-07-25", "9999-12-31 23:00Z"],
    ],
)
def test_what_follows_a_date_is_not_ignored(text):
    with pytest.raises(InputError, match=r"line 2: .* is not a date \(write"):
        daily([text])


def test_midnights_in_utc_that_lost_their_offset_get_a_warning():
    found, notices = daily(["2022-10-29 22:00:00", "2022-10-30 23:00:00"])
    assert found[0][0] == date(2022, 10, 29)
    assert notices.startswith("warning") and "add +00:00" in notices
    assert daily(["2022-10-29 23:00:00", "2022-10-30 23:00:00"])[1] == ""


def test_two_times_of_one_italian_day_are_refused():
    with pytest.raises(InputError, match=r"repeats line 2: .* 2022-07-25 in Italy"):
        daily(["2022-07-24T23:00Z", "2022-07-25T12:00Z"])


@pytest.mark.parametrize(
    "spelling", ["{}-07-{}", "{}/07/{}", "{}.07.{}", "{}-Jul-{}", "{} luglio {}", "{}JUL{} 0:00"]
)
def test_the_flags_show_both_readings(spelling):
    with pytest.raises(MortalityError, match=r"--from .* 23 July 2016 or 16 July 2023 \(write"):
        flags(spelling.format(23, 16), spelling.format(23, 29))


@pytest.mark.parametrize(
    ("first", "last", "readings"),
    [
        ("23-02-29", None, "23 February 2029 or 29 February 2023"),  # the second may be a slip
        ("23-07-16", "29/07/2023", "23 July 2016 or 16 July 2023"),
        ("23-07-16", "2023-07-29", "23 July 2016 or 16 July 2023"),
        ("10/11/12", None, "10 November 2012, 11 October 2012 or 12 November 2010"),
    ],
)
def test_the_flags_never_guess(first, last, readings):
    with pytest.raises(MortalityError, match=readings):
        flags(first, last)


@pytest.mark.parametrize(
    ("first", "last"),
    [
        *[("16/07/23", "29/07/2023"), ("07/16/23", "07/29/23"), ("16/7/23", "1/8/23")],
        *[("Jul 16, 23", None), ("16th July 23", None), ("16 July '23", None)],
    ],
)
def test_a_spelling_or_the_other_date_may_prove_the_order(first, last):
    assert flags(first, last)[0] == date(2023, 7, 16)


@given(
    st.dates(date(2011, 1, 1), date(2026, 1, 1)),
    st.integers(2, 800),
    st.sampled_from(["%d/%m/%y", "%y-%m-%d", "%m/%d/%y", "%d-%b-%y", "%y-%b-%d", "%d/%m/%Y"]),
    st.sampled_from([list, sorted, reversed]),
)
def test_a_daily_series_shows_its_order_however_it_is_sorted(first, length, spelling, arranged):
    truth = {day.strftime(spelling): day for day in days(first, first + timedelta(length))}
    texts = list(arranged(list(truth)))
    expected = sorted((truth[text], 15 + at % 7 / 10) for at, text in enumerate(texts))
    assert daily(texts)[0] == expected


def test_a_guess_is_told():
    found, notices = daily(["23-07-16", "23-07-17"])
    assert [day for day, _ in found] == [date(2023, 7, 16), date(2023, 7, 17)]
    assert "year-month-day" in notices and "is 16 July 2023, not 23 July 2016" in notices
    rows, notices = read("covariates", "covariate,week_start,value\na,13/01/20,1\na,20/01/20,2\n")
    assert [row[4] for row in rows] == [date(2020, 1, 13), date(2020, 1, 20)]
    assert "day-month-year" in notices
    rows, notices = read("periods", FILES["periods"][0].format("31/04/23"))
    assert rows[0][1] == date(2031, 4, 23)
    assert notices.startswith("warning") and "not 31 April 2023" in notices


def test_the_julys_of_many_years_are_not_read_backwards():
    truth = [date(year, 7, day) for year in range(2011, 2026) for day in range(1, 32)]
    assert [day for day, _ in daily(f"{day:%d/%m/%y}" for day in truth)[0]] == truth


def test_one_slip_does_not_turn_a_series_round():
    texts = [f"23-02-{day}" for day in range(10, 30)]
    with pytest.raises(InputError, match=r"line 21: .*'23-02-29'.* year-month-day"):
        daily(texts)

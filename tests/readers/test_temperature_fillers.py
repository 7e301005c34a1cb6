"""Values that stand in for missing temperatures are missing, and weather stays."""

from datetime import date

import numpy as np
import polars as pl
import pytest
from helpers.istat import days
from helpers.typed_files import TEMPERATURES, read
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

from mortality.demo import simulation
from mortality.readers.notices import Notices
from mortality.readers.weather import fillers as temperature_fillers

DAYS = days(date(2021, 6, 1), date(2022, 9, 30))
JANUARY, APRIL, JULY = (DAYS.index(date(2022, month, 15)) for month in (1, 4, 7))


def weather(seed=1, mean=13, decimals=1):
    spells = signal.lfilter([1], [1, -0.8], np.random.default_rng(seed).normal(0, 1.2, len(DAYS)))
    return (mean - 11 * np.cos((np.arange(len(DAYS)) - JANUARY) / 58.1) + spells).round(decimals)


def changed(*provinces):
    """The days of each province that the reader drops or interpolates, and its notices."""
    written = [
        (f"{code:03}", day, float(degrees))
        for code, series in enumerate(provinces, 94)
        for day, degrees in zip(DAYS, series, strict=True)
    ]
    rows, notices = read(
        "temperatures", TEMPERATURES + "".join("{},{},{}\n".format(*row) for row in written)
    )
    kept = set(rows)
    is_changed = np.reshape([row not in kept for row in written], (len(provinces), -1))
    return [np.flatnonzero(row).tolist() for row in is_changed], notices


@pytest.mark.parametrize("decimals", [0, 1, 2])
@pytest.mark.parametrize(
    ("first", "count", "filler"),
    [
        *[(JULY, 12, 0), (JULY, 1, 0), (JULY - 14, 62, 0), (APRIL, 1, 0), (APRIL, 2, 0)],
        *[(0, 1, 0), (0, 9, 0), (len(DAYS) - 1, 1, 0), (len(DAYS) - 9, 9, -1)],
        *[(JULY, 1, -1), (JULY, 3, 1), (JULY, 5, -888), (JANUARY, 1, -20), (JANUARY - 9, 40, 0)],
        (0, len(DAYS), 15),
    ],
)
def test_a_filler_is_missing_and_named(first, count, filler, decimals):
    series = weather(decimals=decimals)
    series[series == filler] += 1  # a real day of that value would lengthen the stretch
    series[first : first + count] = filler
    found, notices = changed(series, weather(2, decimals=decimals))
    assert found == [list(range(first, first + count)), []]
    when = f"on {DAYS[first]}" if count == 1 else f"from {DAYS[first]} to {DAYS[first + count - 1]}"
    assert notices.startswith("warning: a.csv: ")
    assert f"province 094 {when} ({filler} on line {first + 2})" in notices


@given(st.integers(0, 999), st.integers(0, len(DAYS) - 12), st.sampled_from([(1, 12), (2, 8)]))
def test_a_value_carried_forward_is_missing_in_any_season(seed, first, rounding_and_days):
    decimals, count = rounding_and_days
    series = weather(seed, decimals=decimals)
    series[first : first + count] = series[first]
    (found,), _ = changed(series)
    assert set(range(first, first + count)) <= set(found)
    assert set(series[found]) == {series[first]}


@pytest.mark.parametrize("filler", [0, -1])
def test_real_days_between_fillers_stay(filler):
    series, lost = weather(), list(range(JULY - 14, JULY + 16, 2))
    series[lost] = filler
    assert changed(series)[0] == [lost]


def test_fillers_need_not_be_alike():
    series = weather()
    series[JULY : JULY + 6] = [0.1, -0.2, 0.3, 0, -1, 0.2]
    assert changed(series)[0] == [list(range(JULY, JULY + 6))]


def test_a_zero_in_winter_is_judged_by_the_days_around_and_the_other_provinces():
    cold = weather()
    cold[JANUARY - 2 : JANUARY + 4] = [2.1, 0.8, 0, 0, -0.6, 1.4]
    mild = [weather(seed, mean=22) for seed in range(5)]
    assert changed(cold, *mild) == ([[]] * 6, "")
    mild[0][JANUARY] = 0
    assert changed(cold, *mild)[0] == [[], [JANUARY], *[[]] * 4]
    for series in mild:
        series[JANUARY] = 0
    assert changed(cold, *mild)[0] == [[JANUARY]] * 6


def test_a_doubtful_zero_is_missing_where_zero_is_known_as_the_filler():
    series = weather()
    series[JANUARY - 1 : JANUARY + 2] = [4.2, 0, 4.5]
    assert changed(series) == ([[]], "")
    summer = [JULY, JULY + 9, JULY + 20]
    series[summer] = 0
    assert changed(series)[0] == [[JANUARY, *summer]]


@pytest.mark.parametrize(("first", "degrees"), [(JULY, 12), (JANUARY, -15)])
def test_a_record_spell_is_weather(first, degrees):
    series = weather()
    series[first : first + 14] += degrees
    assert changed(series) == ([[]], "")


def assert_no_alarm(rows):
    for grain in (0.01, 0.1, 0.5, 1):
        rounded = rows.with_columns((pl.col("temperature") / grain).round() * grain)
        notices = Notices("temperatures")
        placed = rounded.with_columns(file=pl.lit("a.csv"), line=0).sort("province_code", "date")
        temperature_fillers.without_fillers(placed, notices)
        temperature_fillers.without_summer_cold(placed, notices)
        assert notices.rows == [], grain


def test_real_weather_raises_no_alarm_at_any_rounding(shared_data):
    assert_no_alarm(pl.read_csv(shared_data / "heat/temperature.csv.gz", try_parse_dates=True))


def test_nor_does_the_demos():
    world = simulation.simulate(np.random.default_rng(simulation.SEED))
    frames = (
        pl.DataFrame({"province_code": code, "date": world.days, "temperature": series})
        for code, series in enumerate(world.weather)
    )
    assert_no_alarm(pl.concat(frames))

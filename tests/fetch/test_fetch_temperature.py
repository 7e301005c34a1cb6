"""`mortality fetch --temperature` against a server on this machine, on a clock that never waits."""

import csv
import json
import multiprocessing
import os
import signal
import sys
import threading
from collections import Counter
from datetime import date, timedelta

import openpyxl
import polars as pl
import pytest
from helpers.building import PROJECT
from helpers.istat import days, tables
from helpers.weather_service import (
    CONCURRENT,
    DAILY,
    GROUND,
    HOURLY,
    MINUTELY,
    VARIABLE,
    FakeClock,
    Served,
    WeatherService,
    degrees,
)

from mortality.cli import main
from mortality.fetch import folder, pacing, temperatures
from mortality.fetch.download import Downloader
from mortality.fetch.open_meteo import LIMITS
from mortality.readers.notices import Notices
from mortality.readers.weather.temperatures import read_temperatures

FIRST, TODAY = date(2011, 1, 1), date(2011, 3, 1)  # two requests, of 55 provinces each
CENTRES = temperatures.centres()
with (PROJECT / "seeds/province_centres.csv").open() as seed:
    HEIGHTS = {row["province_code"]: int(row["elevation"]) for row in csv.DictReader(seed)}


@pytest.fixture
def service(tmp_path, monkeypatch, capsys):
    server = WeatherService()
    server.clock.set(TODAY)
    server.folder, server.url = tmp_path / "data", f"http://127.0.0.1:{server.server_port}"
    server.file, server.istat = server.folder / temperatures.FILE_NAME, folder.fetch_all

    def fetch():
        status = main(["fetch", "--temperature", "--mirror", server.url])
        return status, "".join(capsys.readouterr())

    server.fetch = fetch
    monkeypatch.setenv("MORTALITY_DATA_DIR", str(server.folder))
    monkeypatch.setattr(pacing, "Clock", lambda: server.clock)
    monkeypatch.setattr(folder, "fetch_all", lambda *_, **__: [])
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()
    assert server.breaches == []


def series(first, last, heights):
    dates = days(first, last)
    return [
        (code, day, degrees(*point, day, heights[code]))
        for code, *point in CENTRES
        for day in dates
    ]


def as_built(*files):
    notices = Notices("test")
    rows = read_temperatures(tables(*files), notices).rows()
    return rows, "\n".join(message for *_, message in notices.rows)


def assert_whole(service, last=None):
    last = last or service.clock.today() - timedelta(5)
    assert as_built(service.file) == (series(FIRST, last, HEIGHTS), "")


def from_the_start(service):
    return sum(len(one.points) for one in service.served if one.first == FIRST)


def test_a_whole_download_keeps_inside_the_limits_and_takes_eight_minutes(service):
    service.clock.set(date(2026, 10, 1))
    status, output = service.fetch()
    assert status == 0
    assert "CC BY 4.0" in output.splitlines()[0] and "non-commercial" in output.splitlines()[0]
    assert "request 16 of 16" in output
    assert 7 * 60 <= sum(service.clock.sleeps) <= 8 * 60
    codes = {point.province_code for point in CENTRES}
    assert len(codes) == 110 and "119" in codes and "090" not in codes
    assert_whole(service)


def test_a_later_run_asks_only_for_new_days_and_those_that_were_null(service):
    service.clock.set(date(2011, 9, 1))
    service.null_days = {date(2011, 1, 20)}
    assert "no figure for some days from 2011-01-20" in service.fetch()[1]
    service.null_days, service.served = set(), []
    service.clock.set(date(2011, 9, 11))
    assert service.fetch()[0] == 0
    assert {(one.first, one.last) for one in service.served} == {
        (date(2011, 1, 20), date(2011, 1, 20)),
        (date(2011, 8, 28), date(2011, 9, 10)),
    }
    assert_whole(service)
    written = service.file.stat().st_mtime_ns
    assert "is current, to 2011-09-06" in service.fetch()[1]
    assert service.file.stat().st_mtime_ns == written


def test_one_province_is_answered_without_a_list(service):
    service.fetch()
    lines = service.file.read_text().splitlines(keepends=True)
    service.file.write_text("".join(line for line in lines if not line.startswith("058")))
    assert service.fetch()[0] == 0
    assert from_the_start(service) == 111
    assert_whole(service)


def test_an_archive_that_has_stopped_is_not_called_current(service):
    service.allowed_until = date(2011, 1, 31)
    service.fetch()
    status, output = service.fetch()
    assert (status, "is current" in output, "up to date" in output) == (0, False, False)
    assert "to 2011-01-31" in output and "no figure for some days from 2011-02-01" in output


def test_temperatures_that_were_not_asked_for_are_not_called_up_to_date(service, capsys):
    assert "is up to date" in service.fetch()[1]
    assert main(["fetch", "--mirror", service.url]) == 0
    output = capsys.readouterr().out
    assert "Add --temperature" in output and "up to date" not in output


ON_THE_GROUND = dict.fromkeys(HEIGHTS, GROUND)
KNOWN_TO = TODAY - timedelta(5)
ADVICE = "remove open-meteo-temperature.csv and run `mortality fetch --temperature`"


def from_an_earlier_release(file, first, last, without=None):
    """Its file, or an answer that was waiting for the others."""
    schema = ["province_code", "date", "temperature"]
    rows = pl.DataFrame(series(first, last, ON_THE_GROUND), schema, orient="row")
    rows = rows.filter(pl.col("province_code").ne_missing(without))
    file.parent.mkdir(parents=True, exist_ok=True)
    if file.suffix == ".csv":
        rows.with_columns(fetched_from=pl.lit(temperatures.CREDIT)).write_csv(file)
    else:
        rows.write_parquet(file)


def test_heights_are_those_of_the_towns_weighted_by_their_people(shared_data):
    (file,) = (shared_data / "groupings").glob("Classificazioni*")
    towns = openpyxl.load_workbook(file, read_only=True).worksheets[0]
    people, metres = Counter(), Counter()
    for town in towns.iter_rows(min_row=2, values_only=True):
        if town[9] is not None:
            people[town[1][:3]] += town[7]
            metres[town[1][:3]] += town[7] * town[9]
    expected = {code: round(metres[code] / people[code]) for code in people}
    assert {code: HEIGHTS[code] for code, *_ in CENTRES} == expected


def test_an_earlier_releases_file_goes_on_without_a_step_until_it_is_removed(service):
    from_an_earlier_release(service.file, FIRST, date(2011, 1, 31), without="058")
    waiting = service.folder / ".fetch/temperature/answer.parquet"
    from_an_earlier_release(waiting, date(2011, 2, 1), date(2011, 2, 10))
    for later in (timedelta(0), timedelta(20)):  # the second run reads what the first wrote
        service.clock.set(TODAY + later)
        status, output = service.fetch()
        rows, notices = as_built(service.file)
        assert rows == series(FIRST, KNOWN_TO + later, ON_THE_GROUND | {"058": HEIGHTS["058"]})
        assert (status, ADVICE in output, ADVICE in notices) == (0, True, True)
    assert date(2011, 2, 1) not in {one.first for one in service.served}
    from_an_earlier_release(waiting, KNOWN_TO, KNOWN_TO + timedelta(5))
    service.file.unlink()
    assert ADVICE not in service.fetch()[1]
    assert_whole(service)


def test_a_file_keeps_its_heights_when_the_seed_changes(service):
    service.fetch()
    rows = pl.read_csv(service.file, infer_schema=False)
    rows.head(1).with_columns(
        temperature=degrees(*CENTRES[0][1:], FIRST, 0), elevation=0
    ).write_csv(service.file)
    service.fetch()
    assert as_built(service.file) == (series(FIRST, KNOWN_TO, HEIGHTS | {"001": 0}), "")


@pytest.mark.parametrize("name", ["a-copy.csv", "the-copy.csv"])
def test_a_build_does_not_join_downloads_of_two_heights(service, name):
    from_an_earlier_release(service.folder / name, date(2010, 12, 1), KNOWN_TO)
    service.fetch()
    rows, notices = as_built(*sorted(service.folder.glob("*.csv")))
    assert rows == series(FIRST, KNOWN_TO, HEIGHTS)
    assert f"{name}: " in notices and "another height" in notices


def earlier_run(service, calls, hours_ago):
    clock = FakeClock()
    clock.time = service.clock.now() - hours_ago * 3600
    pacing.Ledger(service.folder / ".fetch/open-meteo-calls.json", LIMITS, clock).spend(calls)
    service.served.append(Served(clock.time, calls, [], None, None))


def test_a_run_waits_for_the_minute_and_the_hour_that_earlier_runs_used(service):
    earlier_run(service, 4_300, hours_ago=0.5)
    for waits in [[]] * 5 + [[62], [1740]]:  # 110 calls each
        service.clock.sleeps.clear()
        status, output = service.fetch()
        assert (status, service.clock.sleeps) == (0, waits)
        service.file.unlink()
    assert "Waiting 29 minutes" in output


def test_a_run_stops_before_the_limit_of_the_day(service):
    earlier_run(service, 4_950, hours_ago=5.5)
    earlier_run(service, 4_950, hours_ago=3)
    status, output = service.fetch()
    assert (status, from_the_start(service)) == (1, 55)
    assert "the day's 10,000 calls are used up, so wait 19 h" in output
    service.clock.sleep(19 * 3600)
    assert (service.fetch()[0], from_the_start(service)) == (0, 110)
    assert_whole(service)


@pytest.mark.parametrize(
    ("fault", "pause"),
    [((429, MINUTELY), 62), ((429, CONCURRENT), 10), ((503, b"<html>Busy</html>"), 1)],
)
def test_a_short_refusal_is_waited_out(service, fault, pause):
    service.faults = [None, fault]
    assert (service.fetch()[0], service.clock.sleeps) == (0, [pause])
    assert_whole(service)


@pytest.mark.parametrize(
    ("faults", "advice"),
    [
        ([(429, HOURLY)], "wait an hour"),
        ([(429, DAILY)], "wait until tomorrow"),
        ([(400, "Invalid timezone")], "400 (Invalid timezone)"),
        ([(429, MINUTELY)] * 5, "Minutely"),
        ([(503, "The service is overloaded")] * 5, "503 (The service is overloaded)"),
    ],
)
def test_a_lasting_refusal_stops_the_run_and_the_next_goes_on(service, faults, advice):
    service.faults = [None, *faults]
    status, output = service.fetch()
    assert (status, service.faults) == (1, [])
    assert advice in output.partition("mortality:")[2]
    assert [file.name for file in service.folder.iterdir()] == [".fetch"]
    assert service.fetch()[0] == 0
    assert from_the_start(service) == 110
    assert_whole(service)


def changed(key, change):
    def spoil(places):
        places[-1]["daily"][key] = change(places[-1]["daily"][key])
        return places

    return spoil


SPOILED = {
    "a page": lambda _: b"<html>Log in to the network</html>",
    "cut off": lambda places: json.dumps(places).encode()[:-900],
    "no data": lambda places: [{}] * len(places),
    "a place short": lambda places: places[:-1],
    "another order": lambda places: places[::-1],
    "Fahrenheit": lambda places: [place | {"daily_units": {VARIABLE: "°F"}} for place in places],
    "a value short": changed(VARIABLE, lambda values: values[1:]),
    "other days": changed("time", lambda times: ["2010-12-31", *times[:-1]]),
    "text": changed(VARIABLE, lambda values: list(map(str, values))),
    "Kelvin": changed(VARIABLE, lambda values: [x and x + 273 for x in values]),
}


@pytest.mark.parametrize("fault", SPOILED)
def test_a_wrong_answer_changes_nothing(service, fault):
    service.fetch()
    before = service.file.read_bytes()
    service.clock.set(TODAY + timedelta(30))
    service.faults = [None, *[SPOILED[fault]] * 5]
    assert (service.fetch()[0], service.file.read_bytes()) == (1, before)
    service.faults = []
    assert service.fetch()[0] == 0
    assert_whole(service)


def test_an_archive_that_ends_earlier_is_asked_up_to_its_end(service):
    service.allowed_until = date(2011, 2, 20)
    assert service.fetch()[0] == 0
    assert "is current" in service.fetch()[1]
    assert_whole(service, service.allowed_until)


def fetch_in_a_process(data, url):
    clock = FakeClock()
    clock.set(TODAY)
    temperatures.fetch_temperatures(Downloader(data, url), clock)


def test_a_kill_loses_no_answer(service):
    process = multiprocessing.get_context("spawn").Process(
        target=fetch_in_a_process, args=(service.folder, service.url)
    )
    service.faults = [None, lambda places: os.kill(process.pid, signal.SIGKILL) or places]
    process.start()
    process.join()
    assert (process.exitcode, service.file.exists()) == (-signal.SIGKILL, False)
    ledger = json.loads((service.folder / ".fetch/open-meteo-calls.json").read_text())
    assert sum(calls for _, calls in ledger) == 110
    with service.busy:
        service.served = []
    assert service.fetch()[0] == 0
    assert from_the_start(service) == 55
    assert_whole(service)


def test_damaged_working_files_are_passed_over(service):
    service.faults = [None, (429, HOURLY)]
    service.fetch()
    for file in service.folder.glob(".fetch/**/*.*"):
        file.write_bytes(b"")
    assert service.fetch()[0] == 0
    assert_whole(service)


@pytest.mark.parametrize(
    "content",
    [
        "province_code,date,temperature\n016,2011-01-01,3\n",
        "province_code,date,temperature,fetched_from\n016,2011-01-01,cold,x\n",
    ],
    ids=["the user's", "damaged"],
)
def test_a_file_in_the_way_is_never_overwritten(service, content):
    service.folder.mkdir()
    service.file.write_text(content)
    status, output = service.fetch()
    assert (status, service.file.read_text(), service.served) == (1, content, [])
    assert "remove it" in output


def test_istat_and_the_temperatures_fail_apart(service, monkeypatch):
    monkeypatch.setattr(folder, "fetch_all", service.istat)
    service.files["/ourworldindata.org/grapher/life-expectancy.csv"] = (
        b"Entity,Year,Life expectancy\nItaly,1950,65.7\n"
    )
    service.faults = [(429, DAILY)]
    assert "wait until tomorrow" in service.fetch()[1]
    assert (service.folder / "life-expectancy.csv").exists()
    status, output = service.fetch()
    assert (status, "decessi comunali giornalieri" in output) == (1, True)
    assert_whole(service)


def test_nothing_is_asked_without_the_flag(service):
    assert (main(["fetch", "--mirror", service.url]), service.served) == (0, [])


def test_a_terminal_gets_a_bar_in_place_of_lines(service, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    status, output = service.fetch()
    assert (status, "100%" in output, "Temperatures: request" in output) == (0, True, False)

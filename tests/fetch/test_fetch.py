"""`mortality fetch` against a server on this machine that has ISTAT's layout and its faults."""

import hashlib
import io
import sys
import threading
import zipfile
from datetime import date
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

import pytest
from helpers.istat import days, deaths_text, posas_text, reconstruction_text

from mortality.cli import main
from mortality.fetch import catalogue, download, folder

PAGE = "/www.istat.it/notizia/dati-di-mortalita-cosa-produce-listat/"
STORAGE = "/www.istat.it/storage/dati_mortalita"
DEATHS = f"{STORAGE}/giugno-2026/decessi-comunali-giornalieri-provvisori-4.zip"
SAVED_AS = "giugno-2026-decessi-comunali-giornalieri-provvisori-4.zip"
POSAS = "/demo.istat.it/data/posas/POSAS_2020_it_Province.zip"
ERROR_PAGE = b"<html><body>Sito in manutenzione</body></html>"
DATES = days(date(2015, 1, 1), date(2020, 12, 31))


def zipped(text):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(zipfile.ZipInfo("dati.csv"), text)
    return buffer.getvalue()


def deaths_zip(a_day):
    deaths = {("016901", age, day): (a_day, 0) for day in DATES for age in range(12, 20)}
    return zipped(deaths_text(deaths, range(2015, 2021)))


def links(*paths):
    return "".join(f'<a href="https:/{path}">Dati</a>' for path in paths).encode()


class Istat(BaseHTTPRequestHandler):
    def do_GET(self):
        site, self.path = self.server, unquote(self.path)
        fault = site.faults[self.path].pop(0) if site.faults.get(self.path) else None
        body = ERROR_PAGE if fault == "page" else site.files.get(self.path)
        headers = {"ETag": f'"{hashlib.sha256(body or b"").hexdigest()}"'}
        if isinstance(fault, int) or body is None:
            status, body, headers = fault or 404, ERROR_PAGE, {"Retry-After": "7"}
        elif self.headers["If-None-Match"] == headers["ETag"]:
            status, body = 304, b""
        elif self.headers["If-Range"] == headers["ETag"] and fault != "no ranges":
            start = int(self.headers["Range"][6:-1])
            headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
            status, body = 206, body[start:]
        else:
            status = 200
        site.answers.append((self.path, status))
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[: len(body) * 2 // 3] if fault == "cut" else body)

    def log_message(self, *_):
        pass


@pytest.fixture
def site(tmp_path, monkeypatch, capsys):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Istat)
    server.faults, server.answers, server.pauses, server.folder = {}, [], [], tmp_path / "data"
    reconstruction = reconstruction_text(
        "Provincia: Bergamo", range(2015, 2020), lambda _: (900, 1000)
    )
    server.files = {
        PAGE: links(
            DEATHS.replace("giugno-2026", "dicembre-2025"),
            DEATHS,
            DEATHS.replace("provvisori", "mese-provvisori"),
            "/example.org/luglio-2026/decessi-giornalieri.zip",
        ),
        DEATHS: deaths_zip(1),
        POSAS: zipped(posas_text(2020, {"016": lambda _: (900, 1000)})),
        "/demo.istat.it/data/ricostruzione/PopolazioneEta-SingolaArea-Province.zip": zipped(
            reconstruction
        ),
    }

    def fetch(*flags):
        status = main(["fetch", "--mirror", f"http://127.0.0.1:{server.server_port}", *flags])
        return status, "".join(capsys.readouterr())

    class Calendar(date):
        @classmethod
        def today(cls):
            return server.today

    server.fetch, server.today = fetch, date(2026, 9, 15)
    monkeypatch.setattr(folder, "date", Calendar)
    server.statuses = lambda path: [status for asked, status in server.answers if asked == path]
    server.visible = lambda: sorted(file.name for file in server.folder.glob("[!.]*"))
    monkeypatch.setenv("MORTALITY_DATA_DIR", str(server.folder))
    monkeypatch.setattr(download.time, "sleep", server.pauses.append)
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()


def test_fetch_then_build_gives_the_right_totals(site, build_once):
    site.faults = {DEATHS: [503, "cut"]}
    status, output = site.fetch()
    assert status == 0
    assert "POSAS_2021_it_Province.zip is not published" in output
    warehouse = build_once("fetched", site.folder)
    assert warehouse.value("select sum(deaths) from deaths_weekly") == 8 * len(DATES)
    assert warehouse.value("select sum(population) from population where year = 2020") == 191_900
    assert "not recognised" not in warehouse.notices()


def test_what_is_current_is_skipped_and_a_revision_is_taken(site):
    site.fetch()
    site.files[POSAS] = zipped(posas_text(2020, {"016": lambda _: (901, 1000)}))
    site.fetch()
    assert (site.statuses(DEATHS), site.statuses(POSAS)) == ([200, 304], [200, 200])
    assert (site.folder / "POSAS_2020_it_Province.zip").read_bytes() == site.files[POSAS]


@pytest.mark.parametrize(
    ("faults", "statuses"), [(["cut"], [200, 206]), (["cut", "no ranges"], [200, 200])]
)
def test_a_dropped_connection_resumes(site, faults, statuses):
    site.faults = {DEATHS: faults}
    assert site.fetch()[0] == 0
    assert site.statuses(DEATHS) == statuses
    assert (site.folder / SAVED_AS).read_bytes() == site.files[DEATHS]


def test_half_of_an_old_version_is_not_joined_to_a_new_one(site):
    site.faults = {DEATHS: ["cut", 403]}
    assert site.fetch()[0] == 1
    assert SAVED_AS not in site.visible()
    site.files[DEATHS] = deaths_zip(2)
    assert site.fetch()[0] == 0
    assert (site.folder / SAVED_AS).read_bytes() == site.files[DEATHS]


def test_retries_wait_as_asked_and_then_stop(site):
    site.faults = {DEATHS: [429] * 99}
    status, output = site.fetch()
    assert (status, site.pauses) == (1, [7, 7, 7, 8])
    assert f"Download https:/{DEATHS}" in output


@pytest.mark.parametrize("spoil", [lambda _: ERROR_PAGE, lambda old: old[:500] + b"x" + old[501:]])
def test_an_error_page_or_a_damaged_zip_replaces_nothing(site, spoil):
    site.fetch()
    good, site.files[DEATHS] = site.files[DEATHS], spoil(site.files[DEATHS])
    assert site.fetch()[0] == 1
    assert (site.folder / SAVED_AS).read_bytes() == good


def test_a_new_release_sets_the_old_one_aside(site):
    site.fetch()
    newer = DEATHS.replace("giugno", "ottobre")
    site.files |= {PAGE: links(DEATHS, newer), newer: deaths_zip(2)}
    site.fetch()
    assert [name for name in site.visible() if "decessi" in name] == [
        SAVED_AS.replace("giugno", "ottobre")
    ]
    assert (site.folder / ".fetch/replaced" / SAVED_AS).exists()


def test_a_changed_page_says_what_to_download_by_hand(site):
    site.files[PAGE] = links(DEATHS.replace("provvisori", "mese-provvisori"))
    status, output = site.fetch()
    assert status == 1
    assert "decessi comunali giornalieri" in output
    assert "POSAS_2020_it_Province.zip" in site.visible()


@pytest.mark.parametrize(
    "name",
    ["decessi comunali giornalieri (4).zip", "Decessi giornalieri dell'anno, più recenti.zip"],
)
def test_a_link_with_raw_spaces_is_found(site, name):
    newer = f"{STORAGE}/ottobre 2026/{name}"
    site.files |= {PAGE: links(DEATHS, newer, newer.replace(" ", "%20")), newer: deaths_zip(2)}
    assert site.fetch()[0] == 0
    (saved,) = site.folder.glob("ottobre*")
    assert saved.read_bytes() == site.files[newer]


@pytest.mark.parametrize(
    "link",
    [
        "href='/a/luglio 2026/decessi giornalieri.zip'",
        'HREF = "\n /a/luglio%202026/decessi&#32;giornalieri.zip "',
        "href=/a/luglio%202026/decessi%20giornalieri.zip",
    ],
)
def test_any_spelling_of_a_link_gives_one_address(link):
    found = catalogue.deaths_release(f"{links(DEATHS).decode()}<a {link}>Dati</a>")
    assert found.url == "https://www.istat.it/a/luglio%202026/decessi%20giornalieri.zip"


def test_the_outlines_come_from_their_present_home(site):
    site.fetch()
    home = "/raw.githubusercontent.com/guglielmo/geojson-italy/main"
    assert site.statuses(f"{home}/geojson/limits_IT_municipalities.geojson") == [404]


def test_only_a_terminal_gets_a_bar(site, monkeypatch):
    assert "Fetching" not in site.fetch()[1]
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    status, output = site.fetch()
    assert (status, "Fetching" in output, f"{SAVED_AS} is current." in output) == (0, True, True)


def test_influenzas_files_keep_apart_and_a_later_season_may_not_exist(site):
    folder = "/raw.githubusercontent.com/fbranda/influnet/main"
    files = {"data-aggregated": b"2024-42,1.5", "flu-season/2025-2026": b"2025-42,4.9"}
    for name, row in files.items():
        path = f"{folder}/{name}/epidemiological_data/national_cases.csv"
        site.files[path] = b"year_week,inc_65+\n" + row
    site.fetch()
    assert not any("influenza" in name for name in site.visible())
    status, output = site.fetch("--influenza")
    assert status == 0 and "influenza-2026-2027-national_cases.csv is not published" in output
    saved = [file.read_bytes().splitlines()[1] for file in site.folder.glob("influenza-*")]
    assert sorted(saved) == sorted(files.values())


def posas(year, level="Province"):
    return POSAS.replace("2020", str(year)).replace("Province", level)


def births(year):
    return f"/demo.istat.it/data/d7b/D7B{year}.csv.zip"


@pytest.fixture
def whole_site(site):
    """All that is due in September 2026, but for the optional files."""
    for year in range(2020, 2026):
        site.files[posas(year)] = zipped(posas_text(year, {"016": lambda _: (900, 1000)}))
    for year in range(2019, 2025):
        rows = f"Anno;Mese;Sesso;Nati vivi;Codice comune\n{year};1;Maschi;3;016901\n"
        site.files[births(year)] = zipped(rows)
    return site


def closing(site, *flags):
    """The status, and what is said after the files' own lines."""
    status, output = site.fetch("--no-optional", *flags)
    return status, output.partition(str(site.folder))[2]


def test_years_that_are_still_to_come_leave_a_folder_up_to_date(whole_site):
    assert closing(whole_site) == (0, " is up to date.\n")


@pytest.mark.parametrize(
    ("gone", "status", "missing", "last"),
    [
        ([*map(posas, range(2020, 2026))], 1, "population of 2020, 2021, 2022", "No year has been"),
        ([posas(2024), posas(2025)], 0, "population of 2024, 2025 could", "fetched is 2023"),
        ([posas(2022)], 0, "population of 2022 could", "fetched is 2025"),
        ([*map(births, range(2019, 2025))], 0, "births of 2019, 2020", "No year has been"),
        ([births(2024)], 0, "births of 2024 could", "fetched is 2023"),
    ],
)
def test_years_that_are_due_and_not_found_are_named(whole_site, gone, status, missing, last):
    for path in gone:
        del whole_site.files[path]
    found, said = closing(whole_site)
    assert (found, missing in said, last in said) == (status, True, True), said
    assert "up to date" not in said


def test_population_that_has_moved_since_the_last_fetch_is_an_error(whole_site):
    whole_site.fetch()
    whole_site.files = {at: body for at, body in whole_site.files.items() if "POSAS" not in at}
    status, said = closing(whole_site)
    assert (status, "The last year fetched is 2025" in said) == (1, True)


def test_the_provinces_files_do_not_vouch_for_the_towns(whole_site):
    (path,) = (path for path in whole_site.files if "ricostruzione" in path)
    whole_site.files[path.replace("Province", "Comuni")] = whole_site.files[path]
    status, said = closing(whole_site, "--municipal")
    assert (status, "_it_Comuni.zip" in said, "_it_Province.zip" in said) == (1, True, False)
    assert "Add --municipal" in closing(whole_site)[1]


def test_an_optional_file_that_failed_is_named_at_the_end(whole_site):
    status, output = whole_site.fetch()
    assert (status, "up to date" in output) == (0, False)
    assert "life-expectancy.csv failed" in output.splitlines()[-1]


def test_deaths_that_are_overdue_are_not_called_current(whole_site):
    whole_site.today = date(2026, 12, 31)  # September's may take until now
    assert closing(whole_site) == (0, " is up to date.\n")
    whole_site.today = date(2027, 2, 1)
    status, output = whole_site.fetch()
    assert (status, f"{SAVED_AS} is current" in output) == (0, False)
    assert "the release of June 2026. A later one is due" in output


def test_a_page_that_goes_back_does_not_displace_later_deaths(whole_site):
    whole_site.fetch()
    older = DEATHS.replace("giugno", "marzo")
    whole_site.files |= {PAGE: links(older), older: deaths_zip(2)}
    assert f"March 2026, which are older than {SAVED_AS}" in closing(whole_site)[1]
    assert [name for name in whole_site.visible() if "decessi" in name] == [SAVED_AS]


def publish_influenza(site, name, first, last):
    mondays = days(date.fromisocalendar(*first, 1), date.fromisocalendar(*last, 1))[::7]
    rows = "".join(f"{monday:%G-%V},1.5\n" for monday in mondays)
    path = f"/raw.githubusercontent.com/fbranda/influnet/main/{name}/epidemiological_data"
    site.files[f"{path}/national_cases.csv"] = f"year_week,inc_65+\n{rows}".encode()


@pytest.mark.parametrize(
    ("last_week", "today", "lacking"),
    [
        (16, date(2026, 9, 15), None),  # nobody watches the summer
        (9, date(2026, 3, 15), None),
        (9, date(2026, 9, 15), "6 of the weeks that are due, from 2026-W10 on"),
        (16, date(2026, 12, 25), "3 of the weeks that are due, from 2026-W46 on"),
    ],
)
def test_influenza_says_its_last_week_and_what_is_overdue(whole_site, last_week, today, lacking):
    whole_site.today = today
    publish_influenza(whole_site, "data-aggregated", (2024, 42), (2025, 17))
    publish_influenza(whole_site, "flu-season/2025-2026", (2025, 42), (2026, last_week))
    whole_site.fetch("--influenza")
    status, output = whole_site.fetch("--influenza", "--no-optional")
    assert (status, "national_cases.csv is current" in output) == (0, False)
    assert f"The last week of influenza is 2026-W{last_week:02}." in output
    assert (lacking or "is up to date") in output.splitlines()[-1]
    assert "Add --influenza" in closing(whole_site)[1]


def test_influenza_with_no_week_or_with_a_bad_one_is_not_up_to_date(whole_site):
    publish_influenza(whole_site, "data-aggregated", (2025, 2), (2025, 1))
    assert "hold no week" in closing(whole_site, "--influenza")[1]
    (path,) = (path for path in whole_site.files if "influnet" in path)
    whole_site.files[path] += b"2025-01,-3\n"
    status, said = closing(whole_site, "--influenza")
    assert (status, "line 2" in said) == (1, True)

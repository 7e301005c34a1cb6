"""Bring a data folder up to date, and find out where its sources fall short of that."""

from collections import defaultdict
from datetime import date, timedelta
from typing import Literal

import polars as pl

from mortality.errors import InputError
from mortality.fetch import catalogue
from mortality.fetch.catalogue import Wanted
from mortality.fetch.download import Downloader, DownloadFailed, NotFound, WrongContent
from mortality.influenza.activity import EARLIEST_LAST_WEEK, LATEST_FIRST_WEEK
from mortality.readers import kinds
from mortality.readers.formats import archives
from mortality.readers.influenza import read_influenza
from mortality.readers.notices import Notices
from mortality.system.progress import Bar

YEARS_OF_DELAY = 2  # a yearly file can appear this late
DUE_AFTER = {"population": 1, "births": YEARS_OF_DELAY}  # years. Population is of 1 January
# Its own month, the three that the next release adds, and three more until that is published.
LIFE_OF_A_RELEASE = timedelta(7 * 31)
INFLUENZA_DELAY = timedelta(weeks=4)  # from a week's Monday. ISS takes 11 days, then it is copied


def _fetch_one(
    downloader: Downloader, wanted: Wanted, *, may_be_stale: bool
) -> Literal["fetched", "absent", "failed"]:
    unchanged = "is unchanged" if may_be_stale else "is current"
    try:
        outcome = "downloaded" if downloader.download(wanted) else unchanged
    except DownloadFailed as error:
        is_recent = (wanted.year or 0) >= date.today().year - YEARS_OF_DELAY
        # Some sites answer a missing file with an ordinary page.
        is_absent = isinstance(error, NotFound) or (isinstance(error, WrongContent) and is_recent)
        if wanted.year is None or not is_absent:
            print(f"{wanted.file_name} failed: {error}", flush=True)
            return "failed"
        print(f"{wanted.file_name} is not published.", flush=True)
        return "absent"
    print(f"{wanted.file_name} {outcome}.", flush=True)
    return "fetched"


def _fetch_deaths(downloader: Downloader) -> list[str]:
    try:
        release = catalogue.deaths_release(downloader.page(catalogue.DEATHS_PAGE))
    except DownloadFailed as error:
        print(f"ISTAT's page could not be read: {error}.")
        release = None
    if release is None:
        return [
            f"No current release was found on {catalogue.DEATHS_PAGE}, which may have changed. "
            "Download the zip of daily deaths by municipality (decessi comunali giornalieri) "
            "from there, not the monthly one"
        ]
    others = [
        file
        for file in downloader.folder.iterdir()
        if "giornalier" in file.name.lower() and file.name != release.file_name
        if downloader.was_downloaded(file)
    ]
    month = catalogue.release_month(release.url)
    for file in others:
        if month and (catalogue.release_month(file.name) or month) > month:
            downloader.shortfalls.append(
                f"ISTAT's page links the deaths of {month:%B %Y}, which are older than "
                f"{file.name}. To go back to them, remove that file and fetch again."
            )
            return []
    is_overdue = month is not None and date.today() - month > LIFE_OF_A_RELEASE
    if _fetch_one(downloader, release, may_be_stale=is_overdue) == "failed":
        return [f"Download {release.url}"]
    if is_overdue:
        downloader.shortfalls.append(
            f"The latest deaths on {catalogue.DEATHS_PAGE} are the release of {month:%B %Y}. "
            "A later one is due, and may be on another page."
        )
    for file in others:
        downloader.set_aside(file)
        print(f"{file.name} is superseded, and was moved to .fetch/replaced.")
    return []


def _check_years(downloader: Downloader, files: list[Wanted], absent: list[Wanted]) -> list[str]:
    """Only the last years of a series may be still to come. Returns what must be done by hand."""
    series: dict[str, dict[int, Wanted]] = defaultdict(dict)
    for file in files:
        if file.year and file.kind in DUE_AFTER:
            series[file.url.replace(str(file.year), "{year}")][file.year] = file
    by_hand = []
    for url, years in series.items():
        first = years[min(years)]
        held = [year for year in years if (downloader.folder / years[year].file_name).exists()]
        last_due = max([date.today().year - DUE_AFTER[first.kind], *held])
        lacking = [str(year) for year in years if years[year] in absent and year <= last_due]
        found = f"No {first.kind} of {', '.join(lacking)} could be found at {url}. " + (
            f"The last year fetched is {max(held)}." if held else "No year has been fetched."
        )
        if not first.is_optional and all(file in absent for file in years.values()):
            by_hand.append(f"{found} The files may have moved: look on https://demo.istat.it")
        elif lacking:
            downloader.shortfalls.append(found)
    return by_hand


def _check_influenza(downloader: Downloader, files: list[Wanted]) -> list[str]:
    """Its source is kept by hand, and can stop. Returns what must be done by hand."""
    paths = [downloader.folder / file.file_name for file in files]
    sources = (one for path in paths if path.exists() for one in archives.walk(path, path.name))
    tables = (table for kind, table in map(kinds.recognise, sources) if kind == "influenza")
    try:
        held = read_influenza(filter(None, tables), Notices("influenza"))["week_start"].to_list()
    except InputError as error:
        return [f"A build would refuse {error}"]
    if not held:
        downloader.shortfalls.append("The influenza files hold no week.")
        return []
    extent = f"The last week of influenza is {max(held):%G-W%V}."
    print(extent)
    # No file will mend the gaps of the seasons that were over before these.
    start = min(max(held), date(catalogue.FIRST_SEASON_APART, 7, 1))
    lacking = [
        f"{day:%G-W%V}"
        for day in pl.date_range(start, date.today() - INFLUENZA_DELAY, eager=True)
        if day.weekday() == 0 and day not in held
        if not EARLIEST_LAST_WEEK < day.isocalendar().week < LATEST_FIRST_WEEK
    ]
    if lacking:
        downloader.shortfalls.append(
            f"{extent} Its source lacks {len(lacking)} of the weeks that are due, from "
            f"{lacking[0]} on. Add a series of your own for those seasons, with the columns week "
            "and influenza_activity."
        )
    return []


def fetch_all(
    downloader: Downloader, *, municipal: bool, optional: bool, influenza: bool = False
) -> list[str]:
    """Returns what must be done by hand. What a build can lack goes to `downloader.shortfalls`."""
    seasons = catalogue.influenza_files(date.today().year) if influenza else []
    others = catalogue.other_files(date.today().year, municipal=municipal, optional=optional)
    others += seasons
    absent = []
    with Bar("Fetching", 1 + len(others)).showing() as bar:
        bar.describe("Looking for the latest deaths")
        by_hand = _fetch_deaths(downloader)
        for wanted in others:
            bar.advance()
            bar.describe(wanted.file_name)
            outcome = _fetch_one(downloader, wanted, may_be_stale=wanted in seasons)
            if outcome == "absent":
                absent.append(wanted)
            elif outcome == "failed" and wanted.is_optional:
                downloader.shortfalls.append(
                    f"{wanted.file_name} failed. A build works without it. "
                    f"Download {wanted.url} to add it."
                )
            elif outcome == "failed":
                by_hand.append(f"Download {wanted.url}")
    by_hand += _check_years(downloader, others, absent)
    return by_hand + (_check_influenza(downloader, seasons) if influenza else [])

"""Bring a data folder up to date."""

from datetime import date

from mortality.fetch import catalogue
from mortality.fetch.catalogue import Wanted
from mortality.fetch.download import Downloader, DownloadFailed, NotFound, WrongContent
from mortality.system.progress import Bar

YEARS_OF_DELAY = 2  # a yearly file can appear this late


def _fetch_one(downloader: Downloader, wanted: Wanted) -> str | None:
    """What to do by hand, if the download failed."""
    try:
        outcome = "downloaded" if downloader.download(wanted) else "is current"
    except DownloadFailed as error:
        is_recent = (wanted.year or 0) >= date.today().year - YEARS_OF_DELAY
        # Some sites answer a missing file with an ordinary page.
        is_absent = isinstance(error, NotFound) or (isinstance(error, WrongContent) and is_recent)
        if wanted.year is None or not is_absent:
            print(f"{wanted.file_name} failed: {error}", flush=True)
            return f"Download {wanted.url}"
        outcome = "is not published"
    print(f"{wanted.file_name} {outcome}.", flush=True)
    return None


def _fetch_deaths(downloader: Downloader) -> str | None:
    try:
        release = catalogue.deaths_release(downloader.page(catalogue.DEATHS_PAGE))
    except DownloadFailed as error:
        print(f"ISTAT's page could not be read: {error}.")
        release = None
    if release is None:
        return (
            f"No current release was found on {catalogue.DEATHS_PAGE}, which may have changed. "
            "Download the zip of daily deaths by municipality (decessi comunali giornalieri) "
            "from there, not the monthly one"
        )
    if by_hand := _fetch_one(downloader, release):
        return by_hand
    for file in downloader.folder.iterdir():
        is_older = "giornalier" in file.name.lower() and file.name != release.file_name
        if is_older and downloader.was_downloaded(file):
            downloader.set_aside(file)
            print(f"{file.name} is superseded, and was moved to .fetch/replaced.")
    return None


def fetch_all(
    downloader: Downloader, *, municipal: bool, optional: bool, influenza: bool = False
) -> list[str]:
    """Returns what must be done by hand. An optional file that fails is only mentioned."""
    others = catalogue.other_files(date.today().year, municipal=municipal, optional=optional)
    others += catalogue.influenza_files(date.today().year) if influenza else []
    with Bar("Fetching", 1 + len(others)).showing() as bar:
        bar.describe("Looking for the latest deaths")
        by_hand = [_fetch_deaths(downloader)]
        for wanted in others:
            bar.advance()
            bar.describe(wanted.file_name)
            failure = _fetch_one(downloader, wanted)
            if failure and wanted.is_optional:
                print(f"  A build works without it. {failure} to add it.")
            else:
                by_hand.append(failure)
    return [step for step in by_hand if step]

"""Download the deaths, population, births and optional files into the data folder."""

import argparse

from filelock import FileLock, Timeout

from mortality.errors import MortalityError
from mortality.system import paths


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--municipal", action="store_true", help="also each town's population")
    parser.add_argument(
        "--no-optional",
        action="store_true",
        help="skip COVID-19 deaths, outlines and the long series",
    )
    parser.add_argument(
        "--temperature",
        action="store_true",
        help="also daily temperatures from Open-Meteo (CC BY 4.0, free for non-commercial use)",
    )
    parser.add_argument(
        "--influenza", action="store_true", help="also ISS's weekly incidence of flu-like illness"
    )
    parser.add_argument("--mirror", metavar="URL", help="get https://HOST/PATH from URL/HOST/PATH")


def run(options: argparse.Namespace) -> None:
    from mortality.fetch.download import Downloader  # brings in the readers
    from mortality.fetch.folder import fetch_all
    from mortality.fetch.pacing import Clock
    from mortality.fetch.temperatures import FILE_NAME, fetch_temperatures

    folder = paths.data_dir()
    downloader = Downloader(folder, options.mirror)
    try:
        with FileLock(downloader.private / "lock", blocking=False):
            by_hand = fetch_all(
                downloader,
                municipal=options.municipal,
                optional=not options.no_optional,
                influenza=getattr(options, "influenza", False),
            )
            if options.temperature:
                by_hand += fetch_temperatures(downloader, Clock())
    except Timeout:
        raise MortalityError(f"another fetch is writing to {folder}. Wait for it to end.") from None
    of_flag = {"municipal": "*Comuni.zip", "influenza": "influenza-*", "temperature": FILE_NAME}
    for flag, pattern in of_flag.items():
        if not getattr(options, flag, False) and any(folder.glob(pattern)):
            downloader.shortfalls.append(f"{pattern} was not checked. Add --{flag} to update it.")
    if downloader.shortfalls:
        print(f"{folder} has what could be fetched, but:", *downloader.shortfalls, sep="\n- ")
    if by_hand:
        steps = "".join(f"\n- {step}" for step in by_hand)
        raise MortalityError(f"some files are missing. Try again, or put them in {folder}:{steps}")
    if not downloader.shortfalls:
        print(f"{folder} is up to date.")

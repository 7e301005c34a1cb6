"""Write the report: one HTML file that works offline."""

import argparse
from pathlib import Path

from mortality.report import LANGUAGES
from mortality.system import paths
from mortality.system.files import replacing
from mortality.warehouse import published


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output", type=paths.expanded, default=Path("report.html"), metavar="FILE"
    )
    parser.add_argument(
        "--language",
        choices=LANGUAGES,
        default=LANGUAGES[0],
        help="the language that the report opens in; its reader can switch",
    )


def run(options: argparse.Namespace) -> None:
    from mortality.report.contents import unstored_area
    from mortality.report.page import render  # brings in the charting library

    language = getattr(options, "language", LANGUAGES[0])  # a caller's options may predate it
    with published.reading() as connection:
        page, is_demo = render(connection, language), published.is_demo(connection)
        lacks_own_areas = bool(unstored_area(connection))
    with replacing(options.output) as draft:
        draft.write_text(page, encoding="utf-8")
    print(f"Wrote {options.output} ({options.output.stat().st_size / 1e6:.1f} MB).")
    if lacks_own_areas:
        print(
            "Of your own areas it holds the last four weeks and the atlas. `mortality serve` has "
            "the rest, and so does this file if you build with a higher `most_stored_areas`."
        )
    if is_demo:
        print(published.SYNTHETIC_NOTE)

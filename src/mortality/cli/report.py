"""Write the report: one HTML file that works offline."""

import argparse
from pathlib import Path

from mortality import paths, published
from mortality.files import replacing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output", type=paths.expanded, default=Path("report.html"), metavar="FILE"
    )


def run(options: argparse.Namespace) -> None:
    from mortality.report.page import render  # brings in the charting library

    with published.reading() as connection, replacing(options.output) as draft:
        draft.write_text(render(connection), encoding="utf-8")
        print(f"Wrote {options.output} ({draft.stat().st_size / 1e6:.1f} MB).")
        if published.is_demo(connection):
            print(published.SYNTHETIC_NOTE)

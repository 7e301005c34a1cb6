"""Time a written report in Chromium: its first view, and each kind of redrawing.

uv run benchmarks/report_page.py REPORT_FILE
"""

import shutil
import statistics
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

RUNS = 3
QUIET = [
    f"--disable-{name}" for name in ("background-networking", "component-update", "sync", "quic")
]
# In this order, so that each pays for unpacking whatever no earlier one needed.
REDRAWS = {
    "the week slider": "week={week}",
    "another area": "area=03",
    "Explore, with every town": "view=explore&period=march_2020",
    "another period": "view=explore&period=year_2023",
    "another age group": "view=explore&period=year_2023&age=65%2B",
    "another method": "view=explore&period=year_2023&method=historical_mean",
    "Life expectancy": "view=life",
    "Why": "view=why",
    "the atlas": "view=atlas",
    "the studies' timelines": "view=studies",
    "the studies' maps": "view=studies&part=where",
}
# Any week that the slider has, whatever the data's last day.
A_WEEK = """() => {
    const { row } = document.querySelector("#weekly .readable > *").__data__.datum;
    return `${row.iso_year}-W${String(row.iso_week).padStart(2, "0")}`;
}"""
# Seconds from `since` until the page has drawn what its address asks for, and painted it.
UNTIL_PAINTED = """async (hash) => {
    const since = hash === null ? 0 : performance.now();
    if (hash !== null) location.hash = hash;
    while (document.body?.dataset.drawn !== location.hash) await new Promise(requestAnimationFrame);
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    return (performance.now() - since) / 1000;
}"""


def one_visit(browser: Browser, file: Path) -> Iterator[tuple[str, float, float]]:
    """Each step's seconds by the clock, and of the page's thread, which other work affects less."""
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        session = context.new_cdp_session(page)
        session.send("Performance.enable")
        page.goto(file.resolve().as_uri(), wait_until="commit")
        used, week = 0.0, None
        steps = {f"redraw: {name}": address for name, address in REDRAWS.items()}
        for name, address in ({"first view": None} | steps).items():
            seconds = page.evaluate(UNTIL_PAINTED, address and address.format(week=week))
            week = week or page.evaluate(A_WEEK)
            metrics = session.send("Performance.getMetrics")["metrics"]
            total = next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime")
            yield name, seconds, total - used
            used = total


def time_page(file: Path) -> None:
    chromium = shutil.which("chromium")
    if not chromium:
        print("| Chromium is not installed | | |")
        return
    timings = defaultdict(list)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        for _ in range(RUNS):
            for name, *seconds in one_visit(browser, file):
                timings[name].append(seconds)
    for name, runs in timings.items():
        clock, processor = map(statistics.median, zip(*runs, strict=True))
        print(f"| The report, {name} ({processor:.2f} s of CPU) | {clock:.2f} s | |", flush=True)


if __name__ == "__main__":
    time_page(Path(sys.argv[1]))

"""Time `mortality serve`: its start, a question in Chromium, and eight readers across a rebuild."""

import os
import random
import re
import shutil
import statistics
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta

import requests
from measure import PROGRAMS, Builder
from playwright.sync_api import sync_playwright
from report_page import QUIET, UNTIL_PAINTED

READERS, SECONDS = 8, 60


def _draw(address: str, provinces: list[str]) -> float:
    """Of two weeks in a province, with every figure. No question is asked twice."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": 900})
        page.goto(f"{address}#view=methods")
        page.evaluate(UNTIL_PAINTED, None)
        question = "view=explore&from=2023-07-16&to=2023-07-29&area="
        return statistics.median(page.evaluate(UNTIL_PAINTED, question + one) for one in provinces)


def _read(address: str, provinces: list[str], seed: int, until: float) -> list[tuple[int, str]]:
    chance, answers = random.Random(seed), []
    with requests.Session() as session:
        session.trust_env = False
        while time.monotonic() < until:
            start = date(2016, 1, 1) + timedelta(chance.randrange(2800))
            question = {
                "from": str(start),
                "to": str(start + timedelta(chance.choice([13, 90, 364]))),
                "area": chance.choice([*provinces, "IT"]),
                "by": chance.choice(["", "day", "week", "age", "week,running", "earlier_years"]),
            }
            answer = session.get(f"{address}api/excess", params=question, timeout=60)
            answers.append((answer.status_code, answer.headers.get("X-Build", "")))
    return answers


def time_server(builder: Builder) -> None:
    start = time.perf_counter()
    server = subprocess.Popen(
        [PROGRAMS / "mortality", "serve", "--port", "0"],
        env=os.environ | builder.environment,
        stdout=subprocess.PIPE,
        text=True,
    )
    try:
        address = re.findall(r"http://\S+", server.stdout.readline() if server.stdout else "")[0]
        requests.get(address, timeout=60).raise_for_status()
        print(f"| `mortality serve`, to its first page | {time.perf_counter() - start:.1f} s | |")
        rows = requests.get(f"{address}api/excess?by=province", timeout=60).json()
        provinces = [row["area_code"] for row in rows]
        print(
            f"| A province's question, asked and drawn | {_draw(address, provinces[::8]):.2f} s | |"
        )
        # What a reader sees of a build is the rename at its end.
        file = builder.folder / "mortality.duckdb"
        rebuilt, until = shutil.copy(file, file.with_name("next")), time.monotonic() + SECONDS
        with ThreadPoolExecutor(READERS) as pool:
            readers = [
                pool.submit(_read, address, provinces, seed, until) for seed in range(READERS)
            ]
            time.sleep(SECONDS / 2)
            rebuilt.replace(file)
            answers = [answer for reader in readers for answer in reader.result()]
    finally:
        server.terminate()
    gigabytes = os.wait4(server.pid, 0)[2].ru_maxrss * 1024 / 1e9
    errors, builds = sum(status != 200 for status, _ in answers), {build for _, build in answers}
    name = f"{READERS} readers: {len(answers)} answers from {len(builds)} files, {errors} errors"
    print(f"| {name} | {SECONDS} s | {gigabytes:.2f} GB |", flush=True)

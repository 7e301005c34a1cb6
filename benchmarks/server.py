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

READERS, SECONDS = 8, 20


def _draw(address: str, provinces: list[str]) -> list[float]:
    """Of two weeks in a province: its answer and first charts, and then every figure."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": 900})
        page.goto(f"{address}#view=methods")
        page.evaluate(UNTIL_PAINTED, None)
        question, times = "view=explore&from=2023-07-16&to=2023-07-29&area=", []
        for province in provinces:  # no question is asked twice
            start = time.perf_counter()
            first = page.evaluate(UNTIL_PAINTED.replace(".drawn", ".answered"), question + province)
            page.evaluate(UNTIL_PAINTED, None)
            times.append((first, time.perf_counter() - start))
        return [statistics.median(each) for each in zip(*times, strict=True)]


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


def _behind_heavy(address: str, provinces: list[str]) -> tuple[float, float]:
    """A province's fortnight alone, and then behind eight questions of ten years by town."""

    def ask(**question: str) -> float:
        start = time.perf_counter()
        requests.get(f"{address}api/excess", params=question, timeout=120).raise_for_status()
        return time.perf_counter() - start

    def light(areas: list[str]) -> float:
        return statistics.median(ask(period="2023-07-16..2023-07-29", area=one) for one in areas)

    alone = light(provinces[:7])
    with ThreadPoolExecutor(READERS) as pool:
        heavy = [pool.submit(ask, period="2016..2025", by="town") for _ in range(READERS)]
        time.sleep(1)
        behind = light(provinces[7:14])
        if all(one.done() for one in heavy):
            raise RuntimeError("the heavy questions ended before the light ones")
    for one in heavy:
        one.result()
    return alone, behind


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
        names = "A province's answer and first charts, asked and drawn", "With every figure"
        names += "Its rows from `/api/excess`", "The same, behind eight heavy questions"
        times = *_draw(address, provinces[::8]), *_behind_heavy(address, provinces)
        for name, seconds in zip(names, times, strict=True):
            print(f"| {name} | {seconds:.2f} s | |")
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

"""Use a written report as its reader would."""

import csv
import io
import re
import time
from collections import deque
from urllib.parse import urlencode

import pytest

# Every view, and each paper of the studies.
VIEWS = [
    *({"view": view} for view in ("now", "explore", "why", "atlas", "life", "methods")),
    *({"view": "studies", "paper": paper} for paper in ("ghislandi", "maruotti", "henry")),
]
# An estimate's columns in a CSV file, and in the tables.
FIGURES = {
    "Deaths": "observed_deaths",
    "Expected": "expected_deaths",
    "Excess deaths": "corrected_excess_deaths",
    "Lower 95% limit": "corrected_excess_lower",
    "Upper 95% limit": "corrected_excess_upper",
    "Excess, %": "if(expected_deaths >= 1, 100 * corrected_excess_deaths / expected_deaths, null)",
}
TOTAL = "sex = 'all' and age_group = 'all'"
# Chromium drops, in silence, a page's eleventh download within a second. Readers share pages.
BURST_SECONDS = 1.1
_last_downloads = deque(maxlen=10)


def as_printed(text):
    """A number in English, to within half of its last digit."""
    plain = text.replace("−", "-").replace(",", "")
    return pytest.approx(float(plain), abs=0.5001 * 10 ** -len(plain.partition(".")[2]))


def numbers(text):
    return [as_printed(found) for found in re.findall(r"[+−]?\d(?:[\d,.]*\d)?", text)]


class Reader:
    """Each method that a person would do with one choice or one click adds to `actions`."""

    def __init__(self, page, file):
        self.page, self.file, self.actions = page, file, 0
        self.address = file if isinstance(file, str) else file.as_uri()  # a server's, or a file's

    def settle(self):
        self.page.wait_for_function("() => document.body.dataset.drawn === location.hash")
        return self

    def open(self, **choices):
        self.page.goto(f"{self.address}#{urlencode(choices, doseq=True)}")
        return self.settle()

    def _acted(self):
        self.actions += 1
        return self.settle()

    def find(self, name):
        self.page.fill("#choices-area", name)
        self.page.press("#choices-area", "Enter")
        return self._acted()

    def choose(self, name, label):
        self.page.select_option(f"select[id$='-{name}']", label=label)
        return self._acted()

    def click(self, selector):
        self.page.click(selector)
        return self._acted()

    def download(self, figure, kind):
        if len(_last_downloads) == _last_downloads.maxlen:
            time.sleep(max(0, _last_downloads[0] + BURST_SECONDS - time.monotonic()))
        with self.page.expect_download() as started:
            self.click(f"#{figure} [data-action={kind}]")
        _last_downloads.append(time.monotonic())
        return started.value

    def csv(self, figure, delimiter=","):
        content = self.download(figure, "csv").path().read_bytes().decode("utf-8-sig")
        return list(csv.DictReader(io.StringIO(content, newline=""), delimiter=delimiter))

    def image(self, figure):
        """The download, and the words that were written around its chart."""
        self.page.evaluate(
            """() => {
                const pen = OffscreenCanvasRenderingContext2D.prototype;
                const write = (pen.original ??= pen.fillText);
                window.written = [];
                pen.fillText = function (...given) {
                    written.push(given[0]);
                    write.apply(this, given);
                };
            }"""
        )
        return self.download(figure, "image"), " ".join(self.page.evaluate("written"))

    def text(self, selector):
        return self.page.inner_text(selector)

    def count(self, selector):
        return self.page.locator(selector).count()

    def answer(self):
        """The numbers of the leading sentence, without its place, dates and ages."""
        words = re.split(" there (?:was|were) ", self.text("#answer"))[1].split(". ")[0]
        return numbers(re.sub(r"95%|aged \d+( to \d+)?", "", words))

    def fill(self, name, value):
        self.page.fill(f"#question-{name}", value)
        self.page.press(f"#question-{name}", "Enter")
        return self._acted()

    def table(self, figure):
        rows = self.page.locator(f"#{figure} tbody tr").all_inner_texts()
        return [row.split("\t") for row in rows]

    def marks(self, figure, kind=".readable > *"):
        """What is drawn: each mark's data, and its colour as `fill`."""
        return self.page.locator(f"#{figure} {kind}").evaluate_all(
            """(marks) => marks.map((mark) =>
                ({ ...mark.__data__.datum, outline: null, fill: mark.getAttribute("fill") }))"""
        )

    def gaps(self):
        """Each figure that is not drawn, with the reason that it gives."""
        return dict(
            self.page.locator("figure").evaluate_all(
                """(figures) => figures
                    .filter((figure) => !figure.querySelector(".readable > *, tbody tr"))
                    .map((figure) => [figure.id, figure.querySelector(".missing")?.innerText])"""
            )
        )


def sentence_of(warehouse, source):
    """The numbers that a sentence about one row of estimates should hold, in its order."""
    observed, late, *others = warehouse.row(
        f"select observed_deaths, late_deaths, {', '.join([*FIGURES.values()][1:])} from {source}"
    )
    is_shown = late >= (0.5 if others[0] >= 20 else 0.05)
    return [observed, *[late] * is_shown, *(figure for figure in others if figure is not None)]

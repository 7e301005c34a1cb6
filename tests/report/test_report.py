"""The report, in a real browser with no network."""

import re

import pytest
from helpers.building import MARKUP
from playwright.sync_api import sync_playwright

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]


@pytest.fixture(scope="module")
def browser(program):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program("chromium"), args=QUIET)


@pytest.fixture
def opened(browser, tmp_path):
    complaints, file = [], tmp_path / "report.html"
    context = browser.new_context(offline=True)

    def open_report(warehouse, width=1200):
        assert warehouse.run("mortality", "report", "--output", file).returncode == 0
        assert file.stat().st_size < 15e6
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 900})
        page.on(
            "console", lambda message: message.type == "error" and complaints.append(message.text)
        )
        page.on("pageerror", lambda error: complaints.append(error))
        page.on(
            "request",
            lambda request: request.url != file.as_uri() and complaints.append(request.url),
        )
        page.goto(file.as_uri())
        return choose(page)

    yield open_report
    context.close()
    assert complaints == []


def choose(page, **choices):
    for name, value in choices.items():
        page.select_option(f"#{name}", value)
    page.wait_for_selector("body[data-state=drawn]", timeout=120_000)
    return page


def undrawn(page):
    drawn = "svg .role-mark path, svg .role-mark line, canvas, tbody tr"
    figures = page.locator("figure").all()
    assert len(figures) == 21
    return {f.get_attribute("id"): f.inner_text() for f in figures if not f.locator(drawn).count()}


def numbers(page, name):
    found = re.findall(r"[+-][\d,.]*\d", page.inner_text(f"#{name}"))
    return [float(text.replace(",", "")) for text in found]


@pytest.mark.parametrize("name", ["demo", "italy"])
def test_every_chart_is_drawn_and_bergamo_reads_as_in_sql(opened, request, name):
    warehouse = request.getfixturevalue(name)
    page = opened(warehouse)
    assert undrawn(page) == {}
    assert page.is_visible("#demo") == (name == "demo")
    choose(page, area="016")
    assert page.inner_text("#subject") == "Bergamo, 1 January 2020 to 31 December 2020"
    life = warehouse.value(
        """select change_from_reference from life_expectancy where area_code = '016' and year = 2020
        and season = 'full_year' and scenario = 'observed' and sex = 'all' and age = 0"""
    )
    assert numbers(page, "life") == pytest.approx([life], abs=0.005)
    for method in (
        "historical_mean",
        "historical_rate",
        "negative_binomial",
        "small_area",
        "pooled",
    ):
        row = warehouse.estimate(method, "first_wave", "016")
        assert undrawn(choose(page, period="first_wave", method=method)) == {}
        assert numbers(page, "excess") + numbers(page, "excess-interval") == pytest.approx(
            [row["excess_deaths"], row["excess_lower"], row["excess_upper"]], abs=0.5
        )


def test_towns_odd_choices_and_a_phone(opened, demo):
    page = choose(opened(demo, width=375), area="098")
    choose(page, town="098902", method="pooled")
    expected = demo.estimate("historical_mean", "year_2020", "098902")["excess_deaths"]
    assert numbers(page, "excess") == pytest.approx([expected], abs=0.5)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    choose(page, area="03", period="year_2024", method="small_area")
    assert "gives no figure" in page.inner_text("#excess-interval")
    assert "only part of this period" in page.inner_text("#warnings")
    assert "if the rest of it is as usual" in page.inner_text("#life-interval")


def test_names_stay_text(opened, hostile):
    page = choose(opened(hostile), area="016", period=MARKUP)
    assert page.inner_text("#subject").startswith(MARKUP)
    assert MARKUP in page.inner_text("#warnings")
    choose(page, period="year_2020")
    page.locator("#history svg .mark-line path").hover(force=True)
    page.locator("#province-map .role-mark path[aria-label*=onerror]").last.hover(force=True)
    assert MARKUP in page.inner_text("#vg-tooltip-element")
    assert (page.title(), page.locator("img").count()) == ("Excess deaths in Italy", 0)


def test_a_figure_that_lacks_its_input_names_the_file(opened, lodi):
    missing = undrawn(opened(lodi("to-04-april")))
    assert "dpc-covid19-ita-regioni.csv" in missing["covid"]
    assert "geojson" in missing["town-map"]
    assert "life-expectancy.csv" in missing["history"]
    assert "POSAS" in missing["annual-life"]
    assert "weekly" not in missing


def test_sardinias_new_units_are_on_the_maps(opened, recoded):
    page = choose(opened(recoded), area="113", method="pooled")
    shapes = page.locator("#province-map .role-mark path[aria-label*='Area: Sardegna']")
    assert shapes.count() == 2 * 8  # each unit's grey base, and the region's figure over it

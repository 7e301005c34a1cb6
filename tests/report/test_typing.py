"""A reader types key by key, while the server takes its time."""

import os
import re
import shutil
import time
from urllib.parse import parse_qs

import duckdb
import pytest
from helpers.building import Warehouse, missing
from helpers.reading import VIEWS, Reader, sentence_of
from helpers.serving import serving

# Holds each of the server's answers back, as a slow machine would.
SLOWED = """
    const plain = window.fetch;
    window.fetch = (...given) =>
        new Promise((done) => setTimeout(done, 300)).then(() => plain(...given));
"""
KEYS = {"en_GB": ("09032020", "22032020"), "en_US": ("03092020", "03222020")}


@pytest.fixture(scope="module")
def address(demo):
    with serving(demo.file) as server:
        yield server.address


def slowed(browser, address, **choices):
    page = browser.new_page()
    page.add_init_script(SLOWED)
    return Reader(page, address).open(view="explore", **choices)


@pytest.fixture
def reader(browser, address):
    reader = slowed(browser, address, area="098")
    yield reader
    reader.page.close()


def answered(reader):
    reader.page.wait_for_selector("main:not([aria-busy])")
    return parse_qs(reader.settle().page.evaluate("location.hash")[1:])


@pytest.mark.parametrize("locale", KEYS)
def test_dates_are_not_overwritten_as_they_are_typed(demo, browser, program, address, locale):
    """A date field follows the browser's own language, whatever the page's is."""
    tag = locale.replace("_", "-")
    own = browser.browser_type.launch(
        executable_path=program("chromium"),
        args=[f"--lang={tag}", "--disable-background-networking"],
        env=os.environ | {"LANGUAGE": locale},
    )
    probe = own.new_page()
    probe.set_content("<input type=date autofocus>")
    probe.type("input", KEYS[locale][0])
    if probe.input_value("input") != "2020-03-09":
        missing(f"Chromium lacks the language {tag}")
    for pause in (60, 800):  # the second lets an answer arrive between two keys
        reader = slowed(own, address, area="098")
        page, before = reader.page, reader.text("#answer")
        for name, keys in zip(("from", "to"), KEYS[locale], strict=True):
            page.focus(f"#question-{name}")
            page.keyboard.type(keys[:5], delay=pause)
            page.keyboard.type(keys[5:], delay=min(pause, 250))
        assert answered(reader) | {"from": ["2020-03-09"], "to": ["2020-03-22"]} == answered(reader)
        assert reader.answer() == sentence_of(
            demo, "excess_for('2020-03-09', '2020-03-22', 'Lodi')"
        )
        page.go_back()
        assert "from" not in answered(reader) and reader.text("#answer") == before
        assert page.input_value("#question-to") == "2023-12-31"
    own.close()


def test_an_area_added_while_an_answer_is_on_its_way_is_kept(reader):
    for name in ("Pavia", "Parma"):
        reader.page.focus("#question-also")
        reader.page.keyboard.type(name, delay=50)
        reader.page.keyboard.press("Enter")
    assert answered(reader)["area"] == ["098", "018", "034"]


def test_ages_typed_while_an_answer_arrives_are_kept(reader):
    reader.page.select_option("#choices-sex", "female")
    reader.page.focus("#question-ages")
    reader.page.keyboard.type("75+", delay=100)
    reader.settle().page.click("h1")
    assert answered(reader)["age"] == ["75+"]
    assert "aged 75" in reader.text("#answer")


def test_old_figures_never_stand_under_a_new_choice(reader):
    reader.page.select_option("#choices-sex", "female")
    time.sleep(0.05)
    hidden = "getComputedStyle(document.querySelector('#lead')).opacity"
    assert reader.page.evaluate(f"[{hidden}, waiting.innerText]") == [
        "0",
        "Working out the answer…",
    ]
    answered(reader)
    assert reader.page.evaluate(f"[{hidden}, waiting.innerText]") == ["1", ""]


@pytest.mark.parametrize("language", ["en", "it"])
def test_no_view_calls_an_extract_italy(read, demo, language):
    """Apart from what is said of the papers, and the long series of whole countries."""
    reader = read(demo)
    for view in VIEWS:
        reader.open(**view, lang=language)
        said = reader.page.locator(
            "h1, h2, #answer, figure:not(#history, #claims)"
        ).all_inner_texts()
        words = re.sub(r"[^.]*(real counts|conteggi reali|dati reali)[^.]*", "", " ".join(said))
        assert re.findall(r".{0,40}Ital(?:y|ia)\b.{0,20}", words) == [], view


def test_a_towns_page_names_its_health_authority(read, demo, tmp_path):
    copy = Warehouse(tmp_path / "authority", None)
    with duckdb.connect(shutil.copy(demo.file, copy.file)) as file:
        name, town = file.sql(
            "select area_code, min(municipality_code) from area_towns "
            "where area_level = 'custom' group by 1 order by 1"
        ).fetchall()[0]
        file.execute("update areas set is_health_authority = true where area_code = ?", [name])
        file.execute(
            "insert into area_names (name_key, area_code, precedence) values ('aslzogno', ?, 20)",
            [name],
        )
    with serving(copy.file) as server:
        reader = read(server.address, view="atlas", area=town)
        assert reader.text("#authority a") == name
        assert reader.find("AUSL di Zogno").text("h2").startswith(name)

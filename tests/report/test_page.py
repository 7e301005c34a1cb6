"""The page on every kind of warehouse, and in every reader's hands."""
# ruff: noqa: RUF001  (the page's own dashes and apostrophes)

import lzma
import os
import shutil
from pathlib import Path

import duckdb
import pytest
from helpers import cut_2026
from helpers.building import MARKUP, PROJECT, Warehouse
from helpers.reading import TOTAL, VIEWS, numbers

from mortality.cli import main

AXE = PROJECT / "node_modules/axe-core/axe.min.js"
OWN_AREA = f"=1&view=heat#{MARKUP}"
DARK_PHONE = {"viewport": {"width": 390, "height": 800}, "color_scheme": "dark"}


def test_back_undoes_each_choice_and_a_drag_is_one(read, demo):
    reader = read(demo)
    page, seen = reader.page, []

    def drag():
        page.locator("#province-map-tools-week").scroll_into_view_if_needed()
        box = page.locator("#province-map-tools-week").bounding_box()
        page.mouse.move(box["x"] + box["width"] - 8, box["y"] + 14)
        page.mouse.down()
        page.mouse.move(box["x"] + 100, box["y"] + 14, steps=5)
        page.mouse.up()

    for act in (
        drag,
        lambda: reader.find("BERGAMO"),
        lambda: reader.click("[data-view=explore]"),
        lambda: reader.choose("sex", "Females"),
        lambda: reader.choose("towns_by", "Percentage"),
        lambda: reader.click("#provinces a:has-text('Lodi')"),
    ):
        seen.append((reader.text("main"), page.input_value("#choices-area")))
        act()
        assert reader.settle().text("main") != seen[-1][0]
    for before in reversed(seen):
        page.go_back()
        assert (reader.settle().text("main"), page.input_value("#choices-area")) == before


def test_the_keyboard_finds_an_area_moves_the_week_and_reads_a_chart(read, demo):
    reader = read(demo)
    page, press = reader.page, reader.page.keyboard.press
    page.focus("#language")
    press("Tab")
    page.keyboard.type("zzz")
    assert reader.text(".no-match") == "No area has that name"
    press("Escape")
    press("ControlOrMeta+a")
    page.keyboard.type("lodi")
    press("ArrowDown")
    press("Enter")
    assert reader.settle().text("h2").startswith("Città demo Lodi 1 (town, province of Lodi)")
    page.focus("#province-map-tools-week")
    for week in (26, 25):
        press("ArrowLeft")
        assert f"Week {week}," in reader.settle().text("#provinces .about")
    page.focus("#weekly .chart")
    press("End")
    press("ArrowLeft")
    deaths = demo.value(
        f"""select observed_deaths from excess_iso_weekly
        where area_code = '098' and {TOTAL} and week_start = '2024-06-17'"""
    )
    assert reader.text("#readout").startswith("17–23 Jun 2024")
    assert f"Deaths\n{deaths}\n" in reader.text("#readout")
    press("Tab")
    press("Enter")
    assert len(reader.table("weekly")) == len(reader.marks("weekly")) == 105


@pytest.mark.parametrize(
    ("device", "language"),
    [({"viewport": {"width": 1200, "height": 900}}, "en"), (DARK_PHONE, "it")],
    ids=["desktop", "dark phone"],
)
def test_no_view_has_a_serious_fault_of_accessibility_or_overflows(read, demo, device, language):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "axe-core is not installed: run `npm ci`"
        )
    reader = read(demo, device)
    reader.page.add_script_tag(path=AXE)
    for choices in VIEWS:
        reader.open(**choices, lang=language)
        if choices["view"] == "why":
            reader.click("#summers [data-action=table]").page.fill("#choices-area", "lo")
        faults = reader.page.evaluate(
            """async () => (await axe.run(document, { resultTypes: ["violations"] }))
                .violations.filter(({ impact }) => ["serious", "critical"].includes(impact))
                .map(({ id, nodes }) => `${id}: ${nodes[0].html}`)"""
        )
        assert faults == [], choices
        width = reader.page.evaluate("document.documentElement.scrollWidth")
        assert width == device["viewport"]["width"], choices


def test_dark_mode_reaches_the_charts_but_not_paper(read, demo):
    reader = read(demo, DARK_PHONE)
    page = reader.page

    def lightness():
        colours = page.evaluate(
            """[getComputedStyle(document.body).backgroundColor,
            getComputedStyle(document.querySelector("#weekly [stroke='var(--ink)']")).stroke]"""
        )
        return ["light" if int(colour[4:].split(",")[0]) > 128 else "dark" for colour in colours]

    assert lightness() == ["dark", "light"]
    page.emulate_media(media="print")
    assert lightness() == ["light", "dark"]


def test_nothing_is_cropped_on_a4(read, demo):
    reader = read(demo, {"viewport": {"width": 703, "height": 1000}})  # A4 less its margins
    for choices in VIEWS:
        reader.page.emulate_media(media="screen")
        reader.open(**choices, lang="it").page.emulate_media(media="print")
        cropped = reader.page.evaluate(
            """async () => {
                dispatchEvent(new Event("beforeprint"));
                await new Promise(setTimeout);
                const right = (part) => part.getBoundingClientRect().right;
                return [...document.querySelectorAll("figure svg, figure table")].filter((part) =>
                    right(part) > right(part.closest("figure")) + 1
                    || part.getAttribute("width") > part.closest("figure").clientWidth + 1
                ).map((part) => part.closest("figure").id);
            }"""
        )
        assert cropped == [], choices


def test_the_tests_reader_loses_no_download_in_a_burst(read, tmp_path):
    """On a bare page, where clicks come faster than on any report."""
    file = tmp_path / "burst.html"
    file.write_text(
        '<body id="page" data-drawn=""><a data-action="csv" download href="data:,a%0A1">CSV</a>'
    )
    reader = read(file)
    reader.page.set_default_timeout(20_000)
    reader.click = lambda selector: reader.page.dispatch_event(selector, "click")
    assert [reader.csv("page") for _ in range(12)] == [[{"a": "1"}]] * 12


def test_the_demo_says_that_it_is_synthetic_in_downloads_too(read, demo):
    reader = read(demo)
    download, words = reader.image("province-map")
    assert download.suggested_filename.startswith("synthetic-")
    for said in (reader.text("#demo"), reader.csv("provinces")[-1]["Source"], words):
        assert said.startswith("SYNTHETIC DEMO DATA") and "Source: ISTAT" not in said


def test_open_meteo_and_vega_get_the_credit_that_their_licences_ask(read, demo, tmp_path):
    fetched = Warehouse(tmp_path / "fetched", None)
    shutil.copy(demo.file, fetched.file)
    with duckdb.connect(fetched.file) as connection:
        connection.execute(
            """update build_info set is_demo = false; update input_files
            set file_name = 'open-meteo-temperature.csv' where kind = 'temperatures'"""
        )
    links = "https://open-meteo.com/", "https://creativecommons.org/licenses/by/4.0/"
    reader = read(fetched)
    for language, separator, source in (("en", ",", "Source"), ("it", ";", "Fonte")):
        reader.open(view="heat", lang=language)
        downloads = reader.csv("risk", separator)[0][source], reader.image("summers")[1]
        for link in links:
            credited = reader.count(f"figure:has(.note a[href='{link}'])")
            assert credited == reader.count("figure:not(#influenza)") > 0
            assert reader.count(f"footer a[href='{link}']") > 0
            assert all(f"({link})" in words for words in downloads)
        assert "](" not in " ".join([reader.text("body"), *downloads])
    notices = reader.click("#licences summary").text("#licences")
    for part in ("University of Washington", "must retain the above copyright", '"AS IS"'):
        assert part in notices
    assert "Open-Meteo" not in read(demo, view="heat").text("body")


@pytest.fixture(scope="module")
def altered(hostile, tmp_path_factory):
    """With old men only, and an odd own area, whose name as its code goes into addresses."""
    copy = Warehouse(tmp_path_factory.mktemp("altered"), None)
    shutil.copy(hostile.file, copy.file)
    with duckdb.connect(copy.file) as connection:
        for table in (
            "areas",
            "area_towns",
            "stored_series",
            "stored_iso_weekly",
            "stored_episodes",
            "atlas",
        ):
            connection.execute(
                f"""update {table} set area_code = $1, area_name = $1
                where area_code = 'Demo district north'""",
                [OWN_AREA],
            )
        connection.execute(
            "update area_names set area_code = ? where area_code = 'Demo district north'",
            [OWN_AREA],
        )
        connection.execute(
            "update coverage_by_stratum set is_covered = sex = 'male' and age_from >= 65"
        )
    return copy


def test_a_file_filtered_by_sex_and_age_says_whom_its_totals_count(read, altered):
    reader = read(altered, view="explore")
    for words in (reader.text("#lead"), reader.csv("periods")[0]["Source"]):
        assert "was filtered, and holds at most: males, aged 65+" in words
    reader.open(view="now")  # `excess_for` refuses such a file's total
    assert (reader.count("#answer"), reader.text("#lead code")) == (0, "mortality excess --area IT")


def test_names_stay_text(read, altered):
    reader = read(altered, view="explore", area="016").choose("period", MARKUP)
    page = reader.page
    assert reader.text("h2") == f"{MARKUP} (province): {MARKUP}"
    assert MARKUP in page.text_content("#warnings")
    assert MARKUP[:20] in page.text_content("#periods svg")  # a long label is cut short
    assert MARKUP in reader.image("periods")[1]
    assert {MARKUP, "'=1+1"} < {row["Area"] for row in reader.csv("provinces")}
    page.focus("#province-map .chart")
    for _ in range(4):  # Bergamo has the fourth code
        page.keyboard.press("ArrowRight")
    assert reader.text("#readout strong") == MARKUP
    assert reader.find("view=heat").text("h2") == f"{OWN_AREA} (custom area): {MARKUP}"
    page.reload()
    assert reader.settle().text("h2") == f"{OWN_AREA} (custom area): {MARKUP}"
    for choices in VIEWS:
        reader.open(**choices, area="016")
        assert reader.count("img") == 0
    reader.open(view="constructor", area=f"no {MARKUP}", lang="__proto__")
    assert f"“constructor” and “no {MARKUP}”" in reader.text("#lead")
    assert (page.title(), reader.count("img")) == ("Now · Mortality in some Italian towns", 0)


def test_an_extract_of_deaths_alone_names_the_files_that_it_lacks(read, lodi):
    extract = lodi("to-04-april")
    reader, said = read(extract), {}
    assert "POSAS" in reader.text("#lead")
    assert "Expected deaths: historical mean" in reader.text("#weekly .about")
    for choices in VIEWS:
        reader.open(**choices)
        said |= reader.gaps() | {choices["view"]: reader.text("#lead")}
    assert None not in said.values()
    assert "dpc-covid19-ita-regioni.csv" in said["covid"]
    assert "geojson" in said["town-map"]
    assert "life-expectancy.csv" in said["history"]
    assert "POSAS" in said["life"] and "POSAS" in said["annual-life"]
    assert "fetch --temperature" in said["summers"]
    assert not {"weekly", "baseline", "daily", "towns"} & set(said)
    reader.open(view="explore", period="march_2020").find("Codogno")
    assert reader.page.input_value("#choices-method") == "historical_mean"
    row = extract.estimate("historical_mean", "march_2020", "098019")
    assert numbers(reader.text("#excess-card .big")) == [row["corrected_excess_deaths"]]
    assert "holds only 10 towns" in reader.csv("towns")[0]["Source"]
    covered = extract.estimate("historical_mean", "year_2020")["municipalities"]
    reader.open(view="explore", period="year_2020")
    for words in (reader.text("#lead"), reader.image("periods")[1]):
        assert f"only {covered} of the area’s 10 towns" in words


def test_a_file_of_an_earlier_release_in_italian(read, tmp_path, monkeypatch):
    old, file = Warehouse(tmp_path, None), tmp_path / "rapporto.html"
    packed = Path(__file__).parents[1] / "releases/da85021/mortality.duckdb.xz"
    old.file.write_bytes(lzma.decompress(packed.read_bytes()))
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(old.file))
    assert main(["report", "--language", "it", "--output", str(file)]) == 0
    reader = read(file)
    assert reader.text("h1") == "La mortalità in alcuni comuni italiani"
    for choices in VIEWS:
        reader.open(**choices, lang="en")
        is_too_new = choices["view"] in ("now", "why", "atlas")
        assert ("build again and write" in reader.text("#lead")) == is_too_new
        # It has no recent episode, no `pooled` for towns, and no whole region.
        assert set(reader.gaps()) <= {"episodes", "towns", "registered-map"}
        assert (reader.count("figure") > 0) == (choices["view"] not in ("why", "atlas"))
    reader.open(view="explore", lang="en").click("#towns a")
    assert len(reader.table("towns")) == 6
    for area, method in (("098", "pooled"), ("098902", "historical_mean")):
        reader.open(view="explore", area=area, period="first_wave", lang="en")
        assert reader.page.input_value("#choices-method") == method
        excess = old.estimate(method, "first_wave", area)["excess_deaths"]
        assert numbers(reader.text("#excess-card .big")) == [excess]


def test_sardinias_new_units_show_the_regions_figure_under_its_name(read, cut_of_2026):
    recoded = cut_of_2026(cut_2026.OLD_UNITS, is_recoded=True)
    reader = read(recoded, view="explore", period="year_2022")

    def on_the_map():
        return [mark["row"]["area_code"] for mark in reader.marks("province-map")][-8:]

    assert on_the_map() == cut_2026.NEW_UNITS
    reader.choose("method", "Historical rate")
    assert on_the_map() == ["20"] * 8
    assert reader.open(view="life", area="113").text("h2").startswith("Sardegna")
    assert "Life expectancy is for Sardegna" in reader.open(view="studies", area="113").text(
        "#lead"
    )

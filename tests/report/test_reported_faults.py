"""Ways in which readers were misled by the page, each as its whole kind."""
# ruff: noqa: RUF001  (the page's own dashes)

import re

import pytest
from helpers.reading import TOTAL, numbers

PHONE = {"viewport": {"width": 360, "height": 800}, "has_touch": True, "is_mobile": True}


def in_page(reader, module, body, argument=None):
    code = f'async (given) => {{ const module = await import("report/{module}.js"); {body} }}'
    return reader.page.evaluate(code, argument)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Reggio Emilia", "Reggio nell'Emilia (province)"),
        ("provincia di Palermo", "Palermo (province)"),
        ("comune di Palermo", "Palermo (town)"),
        ("S. Giovanni Rotondo", "San Giovanni Rotondo (town, province of Foggia)"),
        ("rotondo giovanni", "San Giovanni Rotondo (town, province of Foggia)"),
        ("Città di Castello", "Città di Castello (town, province of Perugia)"),
        ("Castro (LE)", "Castro (town, province of Lecce)"),
        ("Sud Sardegna", "Sud Sardegna (province)"),
        ("Alto Adige", "Bolzano/Bozen (province)"),
        ("nord ovest", "North-West"),
    ],
)
def test_names_as_people_type_them(visit, typed, name):
    reader = visit(view="methods").find(typed)
    assert reader.page.input_value("#choices-area") == name


@pytest.mark.parametrize("language", ["en", "it"])
def test_the_box_finds_its_own_text_and_the_commands_names(visit, full_size, language):
    names = full_size.rows(
        """select name_key, area_code from area_names where precedence between 10 and 19
        qualify count(*) over (partition by name_key) = 1 and hash(name_key) % 60 = 0"""
    )
    lost = in_page(
        visit(view="methods", lang=language),
        "data/names",
        """const { areaOf, areasAt, fullName } = await import("report/data/areas.js");
        const own = areasAt("province").slice(0, 20).map((area) => area.area_code);
        own.push("016024", ...given.map(([, code]) => code).slice(0, 60));
        return [...given, ...own.map((code) => [fullName(areaOf(code)), code])]
            .filter(([name, code]) => module.findAreas(name)[0]?.area.area_code !== code);""",
        names,
    )
    assert (len(names) > 80, lost) == (True, [])


def test_a_cut_list_says_so(visit):
    reader = visit(view="methods")
    reader.page.fill("#choices-area", "san giovanni")
    assert re.search(r"\n\d+ more: type on", reader.text("#choices-area-list"))
    reader.page.press("#choices-area", "Escape")


def test_no_town_raises_an_alarm_that_chance_explains(visit):
    reader = visit()
    rows = in_page(
        reader,
        "data/tables",
        """const { rangeText } = await import("report/data/estimates.js");
        return (await module.rowsOf("recent", { area_level: "municipality" }))
            .map((row) => ({ ...row, range: rangeText(row) }));""",
    )
    above = [row for row in rows if row["verdict"] == "above"]
    alarms = [row for row in above if row["is_beyond_chance"]]
    assert len(alarms) <= 2 < 50 < len(above)
    assert all(row["range"].startswith("+") for row in above)
    assert all(row["percent"] is None for row in rows if row["expected"] < 1)
    reader.open(area=next(row for row in above if row not in alarms)["area_code"])
    assert reader.text("h2").endswith("nothing that chance cannot explain")


@pytest.mark.parametrize(
    "choices",
    [
        {"sex": "male"},
        {"area": "098902"},
        {"area": "Demo district north", "age": "65+"},
        {"method": "historical_mean", "period": "month_2023_07", "sex": "female"},
    ],
)
def test_no_list_offers_a_dead_end(read, demo, choices):
    reader = read(demo, view="explore", **choices)
    offered = {
        name: reader.page.locator(f"#choices-{name} option").evaluate_all(
            "(options) => options.map((option) => option.value)"
        )
        for name in ("period", "sex", "age", "method")
    }
    dead = in_page(
        reader,
        "views/explore/question",
        """const { Choices } = await import("report/choices.js");
        const [address, offered, dead] = [...given, []];
        for (const [name, values] of Object.entries(offered))
            for (const value of values)
                if (!(await module.readQuestion(new Choices({ ...address, [name]: value }))).row)
                    dead.push(value);
        return dead;""",
        [{"method": "pooled"} | choices, offered],
    )
    assert (dead, len(offered["period"]) > 5) == ([], True)


def test_images_and_their_names_stand_alone(read, demo):
    reader = read(demo, view="explore", area="016", period="winter_2023_24")
    download, words = reader.image("weekly")
    assert "Winter 2023–24" in words and "Includes provisional data" in words
    for part in ("bergamo", "main-baseline", "2024", "provisional"):
        assert part in download.suggested_filename
    download, words = reader.open(view="why", period="summer_2024").image("heat-map")
    assert "provisional" in download.suggested_filename and "likely too low" in words


def test_a_map_of_some_towns_is_named_for_those(visit):
    about = visit(view="explore", period="year_2022").text("#town-map .about")
    assert about.startswith("Lombardia and Piacenza (province) · ")


def test_the_readout_follows_a_finger_and_names_the_area(read, demo):
    reader = read(demo, PHONE, area="016")
    chart = reader.page.locator("#weekly .chart")
    chart.scroll_into_view_if_needed()
    box, session = chart.bounding_box(), reader.page.context.new_cdp_session(reader.page)
    seen = []
    for kind, x in (("touchStart", 80), ("touchMove", 160), ("touchMove", 240)):
        point = {"x": box["x"] + x, "y": box["y"] + 100}
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        reader.page.wait_for_function(
            "(old) => !old.includes(document.querySelector('#readout strong')?.innerText ?? '')",
            arg=["", *seen],
        )
        seen.append(reader.text("#readout strong"))
    assert "Bergamo (province)" in reader.text("#readout")


def test_the_worst_summers_stand_out_and_the_heat_ranking_is_not_led_by_chance(visit, full_size):
    reader = visit(view="heat", summer="summer_2022", who="0-64")
    rows = reader.csv("heat-ranking")
    is_sure = [float(row["Deaths from heat: Lower 95% limit"]) > 0 for row in rows]
    assert is_sure == sorted(is_sure, reverse=True)
    assert "the interval holds zero" in reader.text("#heat-ranking")
    worst = full_size.value(
        f"""select arg_max(area_name, heat_deaths) from heat_deaths
        where area_level = 'province' and period_name = 'summer_2022' and {TOTAL}"""
    )
    assert reader.text("#risk .about").startswith(worst)
    assert "The curve ends at" in reader.text("#risk") and "hottest day" in reader.text("#risk")
    fills = [mark["fill"] for mark in reader.open(view="heat").marks("heat-map")]
    assert 0 < fills.count("var(--warm-5)") < len(fills) / 4


def test_ages_typed_with_a_plus_and_a_periods_label(read, demo):
    reader = read(demo)
    reader.page.goto(f"{reader.address}#view=explore&age=65+")
    assert reader.settle().page.input_value("#choices-age") == "65+"
    name = in_page(reader, "data/periods", 'return module.periodName({ period_name: "late_may" })')
    assert name == "Late may"


def test_a_small_areas_expected_deaths_are_no_staircase(read, demo):
    reader = read(demo, area="098")
    drawn = reader.page.locator("#weekly .mark-line [stroke='var(--blue)']").evaluate(
        "(line) => line.__data__.mark.items.map((item) => item.datum.y)"
    )
    stored = demo.frame(
        f"""select expected_deaths from excess_iso_weekly where area_code = '098' and {TOTAL}
        and end_date > date '2024-06-30' - 730 order by start_date"""
    )
    assert drawn[:60] == pytest.approx(stored["expected_deaths"].to_list()[:60], abs=0.06)


def test_the_parts_in_words_equal_the_macros(read, demo):
    reader = read(demo, view="why", area="098902", period="winter_2016_17")
    parts = demo.row(
        """select from_heat, from_cold, from_influenza, from_other
        from why_for('2016-12-01', '2017-03-31', area := '098')"""
    )
    shown = [one.expected for one in numbers(reader.text("#reasons"))]
    assert shown == pytest.approx(parts, abs=1)  # they are rounded so as to add up
    assert sum(shown) == round(sum(parts))
    assert "What follows is for Lodi (province)" in reader.text("#lead")


def test_the_builds_warnings_are_in_italian(read, lodi):
    reader = read(lodi("to-04-april"), view="methods", lang="it")
    assert reader.count("#warnings li") > 0 == reader.count("#warnings li[lang=en]")

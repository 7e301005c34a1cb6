"""Faults that readers found on the page, each on the demo's own areas."""
# ruff: noqa: RUF001  (the page's own dashes)

import re
import shutil
from urllib.parse import parse_qs, urlsplit

import duckdb
import pytest
from helpers.building import Warehouse
from helpers.reading import as_printed, numbers, sentence_of
from helpers.serving import serving

import mortality
from mortality.messages import Message

PHONE = {"viewport": {"width": 360, "height": 740}}
TOWN, OWN = "098902", "Demo district north"
JULY = {"view": "explore", "from": "2023-07-16", "to": "2023-07-29"}


@pytest.fixture(scope="module")
def address(demo):
    with serving(demo.file) as server:
        yield server.address


@pytest.fixture(params=["served", "offline"])
def either(request, read, demo, address):
    return lambda **choices: read(address if request.param == "served" else demo, **choices)


@pytest.fixture(scope="module")
def ask(demo):
    return mortality.connect(demo.file).ask


def chosen(reader):
    return parse_qs(urlsplit(reader.page.url).fragment)


def width(reader):
    return reader.page.evaluate("document.documentElement.scrollWidth")


def test_now_answers_for_a_group(either, demo):
    reader = either(area="North-West")
    call = "excess_for('2024-06-03', '2024-06-30', area := 'North-West')"
    assert reader.answer() == sentence_of(demo, call)
    assert reader.text("#weekly .about").startswith(
        "North-West · Both sexes, all ages · Expected deaths: main"
    )
    assert reader.count("#lead code") == 0


def test_served_a_town_has_its_weeks_and_a_month_its_worst_towns(read, demo, address):
    reader = read(address, area=TOWN)
    last = reader.csv("weekly")[-1]
    week = f"excess_for('{last['From']}', '{last['To']}', area := '{TOWN}')"
    assert demo.value(f"select expected_deaths from {week}") == as_printed(last["Expected"])
    assert "no such figures" not in reader.text("#lead")
    reader.open(view="explore", area="098", period="winter_2022_23", age="85+")
    towns = "excess_for('2022-12-01', '2023-03-31', '098', min_age := 85, split_by := 'town')"
    deaths = dict(demo.rows(f"select area_code, observed_deaths from {towns}"))
    assert {row["Code"]: int(row["Deaths"]) for row in reader.csv("towns")} == deaths


def test_explores_controls_address_and_answer_agree(read, address):
    reader = read(address, view="explore").fill("also", "Lodi")
    assert chosen(reader)["area"] == ["098"]  # in place of all the data, which holds it
    reader.fill("also", "Pavia").find("Bergamo")
    assert (chosen(reader)["area"], "+" in reader.text("h2")) == (["016"], False)
    reader.choose("method", "Historical mean").choose("by", "By month")
    assert chosen(reader)["method"] == [reader.page.input_value("#choices-method")]
    assert "historical mean" in reader.text("#answer")
    reader.open(**JULY).fill("to", "")
    assert ("to" in chosen(reader), "to 30 June 2024" in reader.text("#answer")) == (False, True)


def test_a_name_means_on_a_served_page_what_it_means_to_the_command(read, address):
    reader = read(address, view="methods")
    with reader.page.expect_response("**/names?text=provincia+di+Lodi"):
        reader.find("provincia di Lodi")
    assert chosen(reader)["area"] == ["098"]
    assert (
        reader.open(area="98").text("h2").startswith("Lodi (province)")
    )  # a code without its zero


def test_explore_and_the_episodes_fit_a_phone(read, address, hostile, demo):
    reader = read(address, PHONE, **JULY, area=["098901", "098902", "098903"])
    heading = reader.page.locator("h2")
    assert heading.bounding_box()["height"] < 3.5 * 1.15 * 24  # three lines
    reader.page.fill("#question-also", "citta")
    assert (reader.count("#question [role=option]") > 3, width(reader)) == (True, 360)
    reader = read(demo, PHONE)
    last = reader.page.locator("#episodes tbody tr").first.locator("td").last.bounding_box()
    assert last["x"] + last["width"] <= 360


def test_a_fault_of_the_server_is_named_and_can_be_tried_again(browser, address):
    page = browser.new_page()
    fault = {"message": "The server could not answer: the disk is gone", "parameter": None}
    page.route("**/shown/excess*", lambda route: route.fulfill(status=500, json=fault))
    page.goto(f"{address}#view=explore&from=2023-07-16&to=2023-07-29")
    page.wait_for_selector("#retry")
    assert page.inner_text("#lead").startswith(fault["message"])
    page.unroute("**/shown/excess*")
    page.click("#retry")
    assert "16 to 29 July 2023" in page.inner_text("#answer")
    page.close()


def test_downloads_are_rounded_and_named_apart(read, address):
    areas = [f"0989{number:02}" for number in range(1, 5)] + ["016901", "016902", OWN]
    reader = read(address, **JULY, area=areas)
    assert all(re.fullmatch(r"-?\d+(\.\d)?", row["Excess, %"]) for row in reader.csv("running"))
    name = reader.download("running", "csv").suggested_filename
    assert ("16-29-july-2023" in name, len(name) < 210) == (True, True)
    names = {
        reader.open(view="explore", provinces_by=order)
        .download("provinces", "csv")
        .suggested_filename
        for order in ("deaths", "percent")
    }
    assert len(names) == 2


@pytest.mark.parametrize("area", [OWN, "North-West", "016"])
def test_the_atlas_has_the_commands_ratio_and_verdict(either, ask, area):
    reader = either(view="atlas", area=area, sex="male", years="2019-2023")
    reply = ask("rates", years="2019-2023", area=area, sex="male")
    ratio = reply.rows.select("mortality_ratio", "mortality_ratio_lower", "mortality_ratio_upper")
    said, verdict = reader.text("#answer").split("ratio is ")[1].split("). ")
    assert list(ratio.row(0)) == numbers(said.replace("95%", ""))
    assert verdict in reply.sentence
    assert (
        "include the pandemic" in reader.text("#lead") and "include the pandemic" in reply.notes[0]
    )


def test_the_atlas_has_a_towns_sex_and_its_region_or_the_way_to_them(read, demo, address, ask):
    choices = {"view": "atlas", "sex": "male", "years": "2015-2019"}
    served, offline = (read(source, **choices, area=TOWN) for source in (address, demo))
    deaths = ask("rates", years="2015-2019", area=TOWN, sex="male").rows["deaths"].item()
    assert f"there were {deaths:,} deaths among men" in served.text("#answer")
    assert (offline.count("#answer"), "--sex male" in offline.text("#lead code")) == (0, True)
    assert "pandemic" not in served.text("#lead")
    ratio = ask("rates", years="2015-2019", area=OWN, sex="male", reference="03").rows
    served, offline = (reader.open(**choices, area=OWN) for reader in (served, offline))
    assert "rates of the region of Lombardia" in served.text("#region")
    assert ratio["mortality_ratio"].item() == numbers(served.text("#region"))[0]
    assert "probability" in offline.text("#region") and "--reference 03" in offline.text("#region")


def test_the_atlass_map_is_pale_where_its_ranking_is_unsure(read, demo):
    reader = read(demo, view="atlas", years="2015-2019")
    verdicts = {row["Code"]: row["Verdict"] for row in reader.csv("atlas-towns")}
    expected = demo.rows(
        """select area_code, case when smoothed_ratio_lower > 1 then 'Higher'
            when smoothed_ratio_upper < 1 then 'Lower' else 'Could be chance' end
        from atlas where area_level = 'municipality' and sex = 'all' and first_year = 2015"""
    )
    assert verdicts == dict(expected) and len({*verdicts.values()}) == 3
    assert "Verdict" in reader.text("#atlas-towns thead")
    shapes = [shape for shape in reader.marks("atlas-town-map") if shape.get("row")]
    assert len(shapes) > 20
    for shape in shapes:
        is_pale = bool(re.search("cool-1|neutral|warm-1", shape["fill"]))
        assert is_pale == (verdicts[shape["row"]["area_code"]] == "Could be chance")


def test_a_town_that_was_split_off_is_not_called_merged(visit):
    reader = visit(view="methods")
    reader.page.fill("#choices-area", "Misiliscemi")
    assert reader.text("#choices [role=option]").startswith("Misiliscemi, split from Trapani")
    reader.page.press("#choices-area", "Escape")


def test_why_has_the_commands_sentences_and_parts_that_add_up(either, ask):
    reader = either(view="why", area="03", period="first_wave")
    said = ask("why", period="first_wave", area="03").sentence
    assert "registered as such" in said and said.startswith(
        reader.text("#reasons").replace("−", "-")
    )
    for period in ("winter_2022_23", "winter_2016_17", "summer_2022", "year_2023"):
        reader.open(view="why", period=period)
        parts = re.findall(r"([+−]?[\d,]+) from", reader.text("#reasons"))
        total = re.search(r"excess of ([+−]?[\d,]+)", reader.text("#answer"))[1]
        whole = [int(text.replace("−", "-").replace(",", "")) for text in (total, *parts)]
        assert (whole[0], len(whole) > 3) == (sum(whole[1:]), True)


def test_whys_download_says_which_weeks_are_the_period(read, demo):
    reader = read(demo, view="why", period="summer_2022")
    rows = reader.csv("parts")
    inside = [row for row in rows if row["In the period"] != "no"]
    assert (inside[0]["From"], inside[-1]["To"], len(rows) > 25) == (
        "2022-05-30",
        "2022-09-04",
        True,
    )
    assert [inside[at]["In the period"] for at in (0, 1, -1)] == ["in part", "yes", "in part"]
    assert "with-the-weeks-around-it" in reader.download("parts", "csv").suggested_filename


def test_a_winter_has_its_cold_and_a_sex_its_italian(read, demo):
    reader = read(demo, view="why", period="winter_2022_23")
    cold = demo.value(
        """select cold_deaths from heat_deaths
        where period_name = 'winter_2022_23' and area_code = 'IT'
        and sex = 'all' and age_group = 'all'"""
    )
    assert cold == numbers(reader.text("#winters .lede").split("estimated")[1])[0]
    assert reader.count("#summers, #heat-map") == 0
    reader.open(view="why", period="summer_2022", who="male", lang="it")
    assert "Uomini" in reader.text("#summers .about") and not re.search(
        r"\bmale\b", reader.text("main")
    )


@pytest.fixture(scope="module")
def real_looking(demo, tmp_path_factory):
    """Not a demo, with a warning, and with temperatures that end with the deaths."""
    copy = Warehouse(tmp_path_factory.mktemp("real looking"), None)
    shutil.copy(demo.file, copy.file)
    with duckdb.connect(copy.file) as connection:
        connection.execute("update build_info set is_demo = false; delete from outlook")
        connection.execute("delete from data_quality; delete from backtest_scores")
        note = Message("temperatures-overlap")
        connection.execute(
            "insert into data_quality values ('info', 'x', ?, ?, '{}')", [str(note), note.code]
        )
    with serving(copy.file) as server:
        yield server.address


def test_why_says_why_it_has_no_outlook_and_whence_its_temperatures(read, real_looking, address):
    reader = read(real_looking, view="why", period="summer_2022")
    assert "do not go past the last day of deaths, 30 June 2024" in reader.gaps()["outlook"]
    assert reader.text("#outlook code").startswith("mortality fetch --temperature")
    assert "Temperatures: demo-temperature.csv" in reader.text("#summers .note")
    assert "cartella" not in reader.open(view="why", lang="it").csv("parts", ";")[0]["Fonte"]
    assert reader.open(view="now").count("#outlook") == 0
    assert len(read(address).marks("outlook")) > 1


def test_methods_says_what_applies_where_there_is_no_warning(read, real_looking):
    reader = read(real_looking, view="methods")
    said = reader.text("#applies")
    assert "are provisional" in said and "There is no warning" in said and "the later one" in said
    assert "scores" not in reader.text("#side-by-side")


def test_methods_has_a_real_builds_notices_and_scores(visit, full_size):
    messages = {text for (text,) in full_size.rows("select message from data_quality")}
    reader = visit(view="methods")
    assert set(reader.page.locator("#applies li").all_inner_texts()) == messages != set()
    error = full_size.value(
        """select mean_absolute_pct_error from backtest_scores
        where design = 'forecast' and level = 'province' and method = 'pooled'"""
    )
    assert error == numbers(reader.table("scores")[0][1])[0]
    assert "See the scores" in reader.text("#side-by-side")
    reader = visit(view="methods", lang="it")
    assert (reader.count("#applies li"), reader.count("#applies li[lang]")) == (len(messages), 0)


@pytest.mark.parametrize("choices", [{"area": "North"}, {"area": TOWN, "period": "month_2023_07"}])
def test_methods_gives_a_reason_and_a_way_on(read, demo, address, choices):
    served, offline = (read(source, view="methods", **choices) for source in (address, demo))
    assert [row["Baseline"] for row in served.csv("side-by-side")] == ["Main baseline"]
    assert "only the main baseline can answer" in offline.gaps()["side-by-side"]
    assert offline.count("#side-by-side a") == offline.count("#side-by-side code") == 1


def test_henrys_provinces_are_not_read_as_changing_towns_or_as_neighbours(visit):
    reader = visit(view="studies", paper="henry")
    assert (
        "yet to report"
        not in reader.text("#two-provinces") + reader.csv("two-provinces")[0]["Note"]
    )
    title = visit(view="studies", paper="henry", area="082").text("#two-provinces h3")
    assert title.endswith("Neighbours with different waves, and Palermo")


def test_one_control_of_the_studies_changes_one_thing_or_says_what_else(read, demo):
    reader = read(demo, view="studies").choose("method", "Negative binomial")
    assert reader.text(".kicker").startswith("Ghislandi") and "15 Apr 2020" in reader.text("h2")
    assert "no figure at the paper’s ages, 40+" in reader.choose("method", "Main baseline").text(
        "#lead"
    )
    assert (
        reader.open(view="studies", method="negative_binomial")
        .text(".kicker")
        .startswith("Maruotti")
    )


@pytest.mark.parametrize(("area", "holder"), [("North-East", "Emilia-Romagna"), (OWN, "Bergamo")])
def test_the_studies_name_the_area_that_they_show(read, demo, area, holder):
    reader = read(demo, view="studies", area=area)
    assert reader.text("h2").startswith(holder) and holder in reader.text("#answer")
    assert "smallest of those that holds" in reader.text("#lead")


def test_the_papers_figure_for_the_area_stands_beside_ours(visit, full_size):
    said = visit(view="studies", area="033").text("#found")
    assert "about 906" in said and "5,686" not in said
    lost = -full_size.value(
        """select change_from_reference from life_expectancy where area_code = '016' and age = 0
        and year = 2020 and season = 'jan_to_mid_apr' and sex = 'male' and scenario = 'observed'"""
    )
    reader = visit(view="studies", area="016")
    ours = re.search(
        r"7\.8 years .*? among men, where this data gives ([\d.]+)\.", reader.text("#found")
    )
    assert lost == pytest.approx(float(ours[1]), abs=0.056)  # rounded twice
    assert reader.csv("claims")[0]["Its figure"].startswith("5,686")


@pytest.mark.parametrize("area", ["016901", OWN])
def test_life_expectancy_of_a_town_or_an_own_area_is_the_atlass(read, demo, area):
    reader = read(demo, view="life", area=area)
    years = demo.value(
        f"""select life_expectancy from atlas where area_code = '{area}' and sex = 'all'
        order by last_year desc, first_year limit 1"""
    )
    assert years == numbers(reader.text("#window-card .big"))[0]
    assert "no such figures" not in reader.text("#lead")
    assert reader.click("#lead .notice a").count("#years-card") == 1


def test_a_title_stays_with_its_chart_on_paper_and_ages_stay_whole_on_a_phone(read, demo):
    reader = read(demo, view="explore").click("#ages [data-action=table]")
    reader.page.emulate_media(media="print")
    rules = """(figure) => [figure.firstChild, figure.querySelector(".body")].map((part) =>
        ["breakBefore", "breakInside"].map((rule) => getComputedStyle(part)[rule]))"""
    assert reader.page.locator("#ages").evaluate(rules) == [["auto", "avoid"], ["avoid", "avoid"]]
    reader = read(demo, PHONE, view="studies", paper="maruotti")
    lines = """(cells) => cells.map((cell) => {
        const range = new Range();
        range.selectNodeContents(cell);
        return range.getClientRects().length;
    })"""
    assert set(reader.page.locator("#ages-by-period td:nth-child(2)").evaluate_all(lines)) == {1}


def test_the_baselines_stand_side_by_side_with_the_commands_words(read, demo):
    reply = mortality.connect(demo.file).ask("excess", period="2023", area="03", baseline="all")
    with serving(demo.file) as server:
        for source in (demo, server.address):
            reader = read(source, view="explore", area="03", period="year_2023")
            assert reader.text("#baselines .lede") in reply.sentence
            shown = [as_printed(row["Excess deaths"]) for row in reader.csv("baselines")]
            assert shown == reply.rows["corrected_excess_deaths"].to_list()
        reader.choose("method", "Recent mean")
        assert "expected by the recent mean" in reader.text("#answer")


def test_the_page_says_whether_deaths_are_back_to_normal(read, demo):
    reader = read(demo, area="03")
    total = demo.row(
        """select corrected_excess_deaths, corrected_excess_lower from excess_for(
        '2020-01-01', '2024-06-30', area := '03', baseline := 'pre_pandemic')"""
    )
    last = reader.csv("normal")[-1]
    assert (as_printed(last["Excess deaths"]), as_printed(last["Lower 95% limit"])) == total
    assert len(reader.csv("normal-ages")) == 6


def test_a_second_selection_and_the_groups_have_the_commands_words_and_figures(read, demo):
    warehouse, year = mortality.connect(demo.file), {"view": "explore", "period": "year_2020"}
    with serving(demo.file) as server:
        reader = read(server.address, **year, area="016").fill("versus", "Lodi")
        reply = warehouse.ask("excess", period="2020", area="016", versus="Lodi")
        assert reader.text("#verdict") == reply.sentence
        assert "nearest" in reader.fill("versus", "Lodo").text("#question-versus-error")
        for source in (server.address, demo):
            shown = [
                as_printed(f"{float(x['Excess, %']):.1f}")
                for x in read(source, **year).csv("groups")
            ]
            assert (
                shown
                == warehouse.excess("2020", "2020", by="income")["corrected_p_score"].to_list()
            )
            reader = read(source, view="atlas").choose("grouping", "demo_bank")
            assert [row["Group of towns"] for row in reader.csv("groupLevels")] == [
                "West bank",
                "East bank",
            ]
    assert "--versus=Lodi" in read(demo, **year, versus="Lodi").text("#versus")


def test_a_summer_shows_its_days_and_the_worst_waves(read, demo):
    reader = read(demo, view="why", period="summer_2023")
    waves = demo.frame("from heat_waves_for(null) order by corrected_excess_deaths desc nulls last")
    assert [row["From"] for row in reader.csv("waves")] == waves["start_date"].cast(str).to_list()
    marked = [row["From"] for row in reader.csv("summer-days") if row["Heat wave"] == "yes"]
    assert len(marked) == demo.value("select sum(days) from heat_waves_for(2023)")
    assert "In the summer of 2023" in reader.text("#summer-days .lede")
    assert demo.value("select stamp from build_info") in reader.csv("waves")[0]["Source"]
    assert "In the last 3 summers" in reader.open(view="now").text("#outlook .lede")


def test_a_served_page_offers_the_bulletin_for_what_it_shows(read, demo):
    with serving(demo.file) as server:
        reader = read(server.address, view="explore", area="016", period="summer_2023", lang="it")
        links = [one.get_attribute("href") for one in reader.page.locator("#bulletin a").all()]
    asked = "?area=016&from=2023-06-01&to=2023-08-31&language=it"
    assert links == [f"bulletin.{kind}{asked}" for kind in ("docx", "html", "xlsx")]

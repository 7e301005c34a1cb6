"""What a journalist comes for, in at most three actions each, and the ways a page can mislead.

These run on the full-size folder. MORTALITY_TEST_WAREHOUSE names another file to run them on.
"""
# ruff: noqa: RUF001  (the page's own dashes and apostrophes)

import struct
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qsl, urlsplit

import pytest
from helpers.reading import FIGURES, TOTAL, as_printed, numbers, sentence_of

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
WINTER = {"view": "explore", "area": "03", "period": "winter_2022_23", "age": "65+"}
WINTER_ROW = """excess_estimates where method = 'pooled' and period_name = 'winter_2022_23'
    and area_code = '03' and sex = 'all' and age_group = '65+'"""


def day_of(milliseconds):
    return datetime.fromtimestamp(milliseconds / 1000, UTC).date()


def test_whether_and_where_mortality_is_high_now(visit, full_size):
    reader = visit()
    last = full_size.value("select last_date from build_info")
    four_weeks = f"excess_for('{last - timedelta(27)}', '{last}'"
    assert reader.answer() == sentence_of(full_size, f"{four_weeks})")
    assert f"{last.day} {last:%B %Y}, there" in reader.text("#answer")
    verdict = full_size.value(
        f"""select case when corrected_excess_lower > 0 then 'above'
        when corrected_excess_upper < 0 then 'below' else 'within' end from {four_weeks})"""
    )
    assert reader.text("h2") == f"Italy: deaths are {verdict} the usual range"
    provinces = full_size.rows(
        f"""select area_name, corrected_excess_lower > 0 as is_high
        from {four_weeks}, split_by := 'province')
        order by is_high desc, corrected_excess_deaths / expected_deaths desc"""
    )
    high = [name for name, is_high in provinces if is_high]
    where = reader.text("#where")
    assert where.startswith(f"{len(high)} of {len(provinces)} " if high else "None of")
    assert [name for name in high[:6] if name not in where] == []
    ranking = reader.table("provinces")
    assert ranking[0][1] == provinces[0][0]
    assert {row[1] for row in ranking if "▲" in row[-1]} == set(high[: len(ranking)])
    assert reader.file.stat().st_size < 15e6


def test_palermos_july_2023_with_its_range(visit, full_size):
    reader = visit().find("palermo").choose("period", "July 2023")
    assert reader.text("#answer").startswith(
        "In the province of Palermo (82 towns), from 1 to 31 July 2023, there were "
    )
    assert reader.answer() == sentence_of(
        full_size,
        f"""excess_estimates where method = 'pooled' and period_name = 'month_2023_07'
        and area_code = '082' and {TOTAL}""",
    )
    assert reader.actions <= 3


def test_the_ten_worst_towns_of_march_2020(visit, full_size):
    reader = visit().choose("period", "March 2020")
    worst = full_size.rows(
        f"""select area_name, excess_deaths from excess_estimates
        where method = 'pooled' and period_name = 'march_2020' and area_level = 'municipality'
        and {TOTAL} order by excess_deaths desc limit 10"""
    )
    listed = reader.table("towns")
    assert [(row[1].split(" (")[0], as_printed(row[3])) for row in listed] == worst
    assert reader.actions <= 3
    assert reader.open(view="explore", period="month_2020_03").table("towns") == listed


def test_lombardys_winter_at_65_and_over(visit, full_size):
    reader = visit().find("Lombardy").choose("period", "Winter 2022–23")
    reader.choose("age", "Aged 65+")
    for words in ("Lombardia", "from 1 December 2022 to 31 March 2023", "aged 65 and over"):
        assert words in reader.text("#answer")
    assert reader.answer() == sentence_of(full_size, WINTER_ROW)
    assert dict(parse_qsl(urlsplit(reader.page.url).fragment)) == WINTER
    assert reader.actions <= 3


def test_that_winter_as_a_csv_file_and_an_image(visit, full_size):
    reader = visit(**WINTER)
    (row,) = (row for row in reader.csv("periods") if row["From"] == "2022-12-01")
    expected = full_size.row(f"select {', '.join(FIGURES.values())} from {WINTER_ROW}")
    assert tuple(as_printed(row[label]) for label in FIGURES) == expected
    assert "Lombardia · Both sexes, aged 65+ · Expected deaths: main baseline" in row["Figure"]
    assert row["Source"].startswith("Source: ISTAT")
    download, words = reader.image("periods")
    image = download.path().read_bytes()
    assert image.startswith(b"\x89PNG") and min(struct.unpack(">II", image[16:24])) > 800
    assert (
        "lombardia-both-sexes-aged-65+-expected-deaths-main-baseline" in download.suggested_filename
    )
    assert words.startswith("Excess deaths, winter by winter Lombardia · Both sexes, aged 65+")
    assert reader.text("#answer").split(" That is")[0] in words
    assert "Source: ISTAT" in words
    assert reader.actions <= 3


def test_that_winter_again_from_its_address_in_italian(visit, read, full_size):
    first = visit(**WINTER).click("#language")
    reader = read(full_size, **dict(parse_qsl(urlsplit(first.page.url).fragment)))
    observed, expected = full_size.row(f"select observed_deaths, expected_deaths from {WINTER_ROW}")
    for words in (
        "dal 1° dicembre 2022 al 31 marzo 2023, ci sono stati",
        f"{observed:,} decessi tra le persone di almeno 65 anni".replace(",", "."),
        f"a fronte di {expected:,.0f} attesi secondo il modello principale".replace(",", "."),
    ):
        assert words in reader.text("#answer")
    assert reader.text("main") == first.text("main")
    assert reader.page.get_attribute("html", "lang") == "it"
    (row,) = (row for row in reader.csv("periods", ";") if row["Dal"] == "2022-12-01")
    percent = full_size.value(f"select p_score from {WINTER_ROW}")
    assert row["Eccesso, %"] == f"{percent:.1f}".replace(".", ",")


def test_life_expectancy_stands_only_beside_the_question_that_it_answers(visit, full_size):
    reader = visit(view="explore", period="year_2023")
    gap = full_size.row(
        """select -shortfall_years, -shortfall_upper, -shortfall_lower
        from life_expectancy_shortfall
        where area_code = 'IT' and year = 2023 and sex = 'all' and age = 0"""
    )
    assert tuple(numbers(reader.text("#life-card").replace("95%", ""))) == gap
    assert gap[0] < 0 < full_size.estimate("pooled", "year_2023")["excess_deaths"]
    for other in (
        {"method": "historical_mean"},
        {"period": "summer_2023"},
        {"age": "65+"},
        {"area": "082053"},
    ):
        reader.open(**{"view": "explore", "period": "year_2023"} | other)
        assert (reader.count("#excess-card"), reader.count("#life-card")) == (1, 0), other


def test_the_ages_add_up_to_the_change_that_the_card_gives(visit, full_size):
    reader = visit(view="life", year=2020)
    assert reader.text("#change-card h3") == "Change from 2019"
    (change,) = numbers(reader.text("#change-card .big"))
    assert change == full_size.value(
        """select change_from_previous_year from life_expectancy where area_code = 'IT'
        and year = 2020 and season = 'full_year' and scenario = 'observed' and sex = 'all'
        and age = 0"""
    )
    bars = sum(mark["row"]["years"] for mark in reader.marks("contributions"))
    assert bars == pytest.approx(change.expected, abs=0.016)  # 21 bars and a card, each rounded


def test_a_provinces_life_expectancy_never_takes_its_towns_name(visit):
    reader = visit(view="life", area="082053")
    assert reader.text("h2").startswith("Palermo (province)")
    assert "Life expectancy at birth · Palermo (town) · 2019–2023" in reader.text("#lead")
    assert "(town)" not in reader.text("#figures")


def test_a_towns_figure_is_by_the_method_that_the_list_names(visit, full_size):
    reader = visit(view="explore", area="082053", period="year_2023")
    for method, label in (("pooled", "Main baseline"), ("historical_mean", "Historical mean")):
        reader.choose("method", label)
        excess = full_size.estimate(method, "year_2023", "082053")["corrected_excess_deaths"]
        assert numbers(reader.text("#excess-card .big")) == [excess]
    assert "Negative binomial" not in reader.text("#choices-method")
    reader.open(view="explore", area="082053", period="year_2023", method="negative_binomial")
    assert (reader.count("#answer"), reader.count("figure")) == (0, 0)
    assert "no figure by the baseline “Negative binomial”" in reader.text("#gap")


def test_a_short_last_week_is_not_drawn_and_provisional_weeks_are_marked(visit, full_size):
    reader = visit()
    last = full_size.value("select last_date from build_info")
    for choices, figures in (
        ({"view": "now"}, ["weekly", "weekly-by-age", "signals"]),
        (
            {"view": "explore", "period": f"year_{last.year}", "method": "historical_mean"},
            ["weekly"],
        ),
    ):
        reader.open(**choices)
        for figure in figures:
            week = reader.marks(figure)[-1]["row"]
            assert (day_of(week["end_date"]), week["days"] < 7) == (last, True)
            furthest = reader.page.locator(
                f"#{figure} :is(.mark-line, .mark-rect):not(.readable) > *"
            )
            drawn = furthest.evaluate_all(
                """(marks) => marks.flatMap((mark) => mark.__data__.mark.items)
                    .filter((item) => "y" in item.datum).map((item) => item.datum.x)"""
            )
            assert week["start_date"] - 7 * 86_400_000 <= max(drawn) < week["start_date"]
            assert reader.count(f"#{figure} svg [fill='var(--provisional)']") > 0
            legend = reader.text(f"#{figure} .legend")
            assert f"Last week has {week['days']} days" in legend and "Provisional" in legend


def test_the_historical_mean_says_that_it_shows_ageing_as_excess(visit):
    reader = visit(view="explore", period="year_2023", method="historical_mean")
    ages = reader.csv("ages")
    excess = {row["Age"]: float(row["Excess deaths"]) for row in ages}
    assert excess["Aged 90+"] > sum(excess.values())
    for words in (reader.text("#caveat"), ages[0]["Note"], reader.image("ages")[1]):
        assert "takes no account of ageing" in words
    assert reader.choose("method", "Main baseline").count("#caveat") == 0


def test_2017_is_drawn_or_says_what_would_work(visit):
    reader = visit(view="explore").choose("period", "2017")
    assert (set(reader.gaps()), reader.count("figure")) == ({"groups"}, 9)
    assert "Historical mean" not in reader.text("#choices-method")
    reader.open(view="explore", period="year_2017", method="historical_mean")
    assert reader.count("figure") == 0
    assert reader.click("#gap a:has-text('Main baseline')").count("figure") == 9
    reader.open(view="studies", period="year_2017")
    assert "“year_2017”, which this view does not have" in reader.text("#lead")
    assert (reader.gaps(), reader.text("h2")) == ({}, "Lombardia: 1 Jan – 15 Apr 2020")


def test_on_a_phone_the_axis_is_true_a_tap_reads_and_the_controls_stay(read, full_size):
    reader = read(full_size, PHONE)
    page = reader.page
    chart = page.locator("#signals .chart")
    chart.scroll_into_view_if_needed()
    labels = chart.locator(".role-axis-label text[opacity='1']").filter(has_text=" 20").all()
    assert len(labels) >= 2
    for label in labels:
        page.touchscreen.tap(label.bounding_box()["x"] + 6, chart.bounding_box()["y"] + 100)
        assert label.text_content() in reader.text("#readout strong")
    assert "z-score" in reader.text("#readout")
    box = page.locator("#readout").bounding_box()
    assert box["x"] >= 0 and box["x"] + box["width"] <= 390
    assert page.evaluate("scrollY") > 2000
    assert 0 <= page.locator("#choices-period").bounding_box()["y"] < 100


def test_the_town_map_colours_only_towns_outside_their_interval(visit, full_size):
    reader = visit(view="explore", area="03", period="year_2022")
    sides = dict(
        full_size.rows(
            f"""select area_code, (excess_lower > 0)::integer - (excess_upper < 0)::integer
            from excess_estimates where method = 'pooled' and period_name = 'year_2022'
            and area_level = 'municipality' and {TOTAL}"""
        )
    )
    side_of = {"var(--neutral)": 0, "var(--blue)": -1}
    drawn = {m["row"]["area_code"]: side_of.get(m["fill"], 1) for m in reader.marks("town-map")}
    assert drawn == {code: sides[code] for code in drawn}
    assert len(drawn) > 1400 and set(drawn.values()) == {-1, 0, 1}


def test_recent_episodes_of_every_sex_and_age_equal_the_table(visit, full_size):
    recent = full_size.rows(
        """select area_code, start_date::varchar, observed_deaths from iso_episodes
        where end_date > (select last_date - 91 from build_info) order by all"""
    )
    listed = [(r["Code"], r["From"], int(r["Deaths"])) for r in visit().csv("episodes")]
    assert sorted(listed) == recent


def test_the_scores_equal_the_table(visit, full_size):
    reader = visit(view="methods")
    scored = full_size.rows(
        """select mean_absolute_pct_error, 100 * coverage_95 from backtest_scores
        where design = 'forecast' and level = 'province' and method = 'pooled'"""
    )
    shown = [row[1:3] for row in reader.table("scores") if row[0] == "Main baseline"]
    assert [tuple(numbers(" ".join(row))) for row in shown] == scored
    assert ("backtest: true" in reader.text("#scores")) == (not scored)

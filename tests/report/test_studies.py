"""Each paper's page is that paper's, and says when it is not."""
# ruff: noqa: RUF001  (the page's own dashes and apostrophes)

import pytest
from helpers.reading import TOTAL, sentence_of


@pytest.mark.parametrize(
    ("paper", "choices", "numbers"),
    [
        (
            "ghislandi",
            ["Lombardia", "jan_to_mid_apr_2020", "historical_mean"],
            [*(f"Figure {n}" for n in ("1, S2", "S1", 2, 3, 4, "S3", "S4", "S5")), "Table S1"],
        ),
        ("maruotti", ["Lombardia", "year_2020", "negative_binomial"], ["Figure 1", "Table 1"]),
        (
            "henry",
            ["All towns in the data", "first_wave", "small_area"],
            [*(f"Figure {n}" for n in range(1, 7)), "Table 1"],
        ),
    ],
)
def test_a_paper_opens_on_its_own_choices_and_numbers(read, demo, paper, choices, numbers):
    reader = read(demo, view="explore", area="098").click("[data-view=studies]")
    reader.click(f"[data-paper={paper}]")
    names = "area", "period", "method"
    assert [reader.page.input_value(f"#choices-{name}") for name in names] == choices
    assert reader.text("#reference").startswith(paper.title())
    assert reader.text("#whose").startswith("These are the paper’s")
    titles = reader.page.locator("figure:not(#claims) h3").all_inner_texts()
    assert {title.split(". ")[0] for title in titles} == set(numbers)
    assert "it used another baseline" in reader.choose("method", "Main baseline").text("#whose")
    assert reader.click("#whose a").page.input_value("#choices-method") == choices[2]


def test_a_years_last_fitted_week_has_the_days_that_were_counted(read, demo):
    reader = read(demo, view="studies", area="03", period="year_2020", method="negative_binomial")
    (week,) = (row for row in reader.csv("baseline") if row["From"] == "2016-12-23")
    deaths = demo.value(
        """select sum(deaths) from deaths_daily join areas on province_code = area_code
        where parent_code = '03' and death_date between '2016-12-23' and '2016-12-29'"""
    )
    assert (week["To"], week["Days"], int(week["Deaths"])) == ("2016-12-29", "7", deaths)
    points = reader.page.locator("#baseline [stroke='var(--ink)']").evaluate(
        "(line) => line.__data__.mark.items.map((item) => item.datum.y)"
    )
    assert points[6 * 52 - 1] == deaths and None not in points


def test_a_town_gets_its_own_figure_and_a_link(read, demo):
    reader = read(demo, view="studies", area="016901")
    assert reader.answer() == sentence_of(
        demo,
        f"""excess_estimates where method = 'historical_mean' and area_code = '016901'
        and period_name = 'jan_to_mid_apr_2020' and {TOTAL}""",
    )
    assert "those below are for Bergamo (province)" in reader.text("#lead")
    answer = reader.text("#answer")
    reader.click("#lead a:has-text('Explore')").choose("method", "Historical mean")
    assert reader.text("#answer").startswith(answer)


def test_every_town_is_coloured_by_its_change(read, demo):
    marks = read(demo, view="studies").marks("town-map")
    assert len(marks) > 20
    for mark in marks:
        step = sum(mark["row"]["percent"] >= limit for limit in (0, 50, 100, 200, 300))
        assert mark["fill"] == (f"var(--warm-{step})" if step else "var(--cool-1)")


def test_the_period_sets_the_season_of_both_charts(read, demo):
    reader = read(demo, view="studies")
    assert "cut-off: 30 April 2020" in reader.text("#annual-life")
    for period, dates in (("January–April 2020", "to 30 April"), ("2020", "Whole year")):
        reader.choose("period", period)
        assert all(
            dates in reader.text(f"#{id} .about") for id in ("seasonal-life", "contributions")
        )


def test_henrys_figures_say_that_the_baseline_runs_low(read, demo):
    reader = read(demo, view="studies", paper="henry")
    for words in (reader.text("#caveat"), reader.image("baseline")[1]):
        assert "about 8% low" in words
    assert reader.open(view="studies", part="compared").count("#side-by-side") == 1

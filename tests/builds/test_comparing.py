"""`compare_for`, the groupings, and life expectancy for any selection."""

import re
from datetime import date

import comparison_scores
import duckdb
import numpy as np
import polars as pl
import pytest
from helpers.serving import serving

import mortality
from mortality.cli import main
from mortality.demo import files as demo_files
from mortality.demo.simulation import INCOME_ELASTICITY

DRAWS = 20_000
SCOPES = {
    "nation": [],
    "stratum": ["sex", "age_group"],
    "region": ["region_code"],
    "province": ["unit_code"],
    "cell": ["unit_code", "sex", "age_group"],
}
JULY, AUGUST = ("2019-07-02", "2019-07-29"), ("2019-07-16", "2019-08-26")


def cells_of(demo):
    """Each town's expected deaths by day, sex and age group in the summer of 2019."""
    return demo.frame(
        """select calendar_date, week, municipality_code, unit_code, region_code, sex, age_group,
            sum(weight * rate * factor * (people + growth * share_of_year) * level * share) as mean,
            min(sensitivity) as sensitivity, min(level_variance) as level_variance,
            min(share) as share, min(town_variance) as town_variance,
            min(own_variance) as own_variance, min(like_error) as like_error
        from pooled_days join pooled_weeks using (year, week) join pooled_rates using (year, week)
        join pooled_people using (year, unit_code, sex, age_from)
        join (select * exclude (age_from) from pooled_towns) using (year, unit_code, sex, age_group)
        where calendar_date between '2019-07-01' and '2019-08-31' group by all"""
    )


def simulated_totals(demo, cells, weights):
    """The means [draw, column of `weights`] after one draw of every shock and error."""
    rng, weeks = np.random.default_rng(34), np.unique(cells["week"])
    pairs = demo.frame("from pooled_covariances where year = 2019 and earlier_year = 2019")
    pairs = pairs.filter(pl.col("week").is_in(weeks), pl.col("earlier_week").is_in(weeks))
    loads, week = cells["mean"].to_numpy()[:, None] * weights, cells["week"].to_numpy() - weeks[0]
    totals = np.tile(loads.sum(axis=0), (DRAWS, 1))

    def number(keys):
        ranks = pl.struct(keys).rank("dense") - 1 if keys else pl.col("week") * 0
        return cells.select(ranks).to_series().to_numpy()

    for scope, keys in SCOPES.items():
        matrix = np.zeros((len(weeks),) * 2)
        at = pairs["week"].to_numpy() - weeks[0], pairs["earlier_week"].to_numpy() - weeks[0]
        matrix[at] = matrix[at[::-1]] = pairs[scope].to_numpy()
        summed = np.zeros((number(keys).max() + 1, len(weeks), weights.shape[1]))
        felt = cells["sensitivity"].to_numpy()[:, None] if scope == "nation" else 1
        np.add.at(summed, (number(keys), week), loads * felt)
        shocks = rng.multivariate_normal(
            0 * weeks, matrix, (DRAWS, len(summed)), check_valid="ignore"
        )
        totals += np.einsum("dmw,mwc->dc", shocks, summed)
    # A town's share errs, and the shares of its unit are then scaled to add up again.
    cell, share = number(SCOPES["cell"]), cells["share"].to_numpy()[:, None]
    day_cell = number([*SCOPES["cell"], "calendar_date"])
    mean_weight = np.zeros((day_cell.max() + 1, weights.shape[1]))
    np.add.at(mean_weight, day_cell, share * weights)
    net = cells["mean"].to_numpy()[:, None] * (weights - mean_weight[day_cell])
    for member, sizes, amounts in [
        (cell, cells["level_variance"].sqrt(), loads),
        (number(["municipality_code"]), cells["town_variance"].sqrt(), net),
        (number(["municipality_code", "sex", "age_group"]), cells["own_variance"].sqrt(), net),
        (number([]), cells["like_error"], loads),
    ]:
        summed = np.zeros((member.max() + 1, weights.shape[1]))
        np.add.at(summed, member, sizes.to_numpy()[:, None] * amounts)
        totals += rng.normal(size=(DRAWS, len(summed))) @ summed
    return np.maximum(totals, 0)


def selection(area, days, sex="all"):
    is_there = pl.col("municipality_code").str.starts_with(area) | (pl.col("region_code") == area)
    if len(area) == 2:
        is_there = pl.col("region_code") == area
    is_then = pl.col("calendar_date").is_between(*map(date.fromisoformat, days))
    return is_there & is_then & ((pl.col("sex") == sex) | (sex == "all"))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (("015", JULY), ("08", JULY)),  # disjoint
        (("015", JULY), ("03", JULY)),  # nested
        (("015901", AUGUST), ("015", AUGUST)),
        (("03", JULY), ("03", AUGUST)),  # overlapping
        (("03", JULY, "male"), ("016", AUGUST)),
        (("098904", JULY, "male"), ("098903", JULY, "male")),  # under ten deaths
    ],
)
def test_the_interval_agrees_with_a_simulation_of_the_shocks(demo, first, second):
    cells = cells_of(demo)
    one, other = selection(*first), selection(*second)
    weights = (
        cells.select(a=one & ~other, b=other & ~one, both=one & other).to_numpy().astype(float)
    )
    sides = {"area": first[0], "sex": (*first, "all")[2], "versus_area": second[0]}
    sides |= {
        "versus_sex": (*second, "all")[2],
        "versus_from": second[1][0],
        "versus_to": second[1][1],
    }
    row = mortality.connect(demo.file).compare(*first[1], **sides).row(0, named=True)
    expected = cells["mean"].to_numpy() @ weights @ [[1, 0], [0, 1], [1, 1]]
    assert [row["expected_deaths"], row["versus_expected_deaths"]] == pytest.approx(expected, 1e-4)
    # Counts are drawn around those that were seen, since the limits are for those.
    seen = np.array([row["observed_deaths"], row["versus_observed_deaths"]])
    means = simulated_totals(demo, cells, weights)
    rng = np.random.default_rng(1)
    if seen.min() < 10:  # Jeffreys' posterior of each mean
        drawn = rng.gamma(seen + 0.5, size=(DRAWS, 2)) * means[:, :2] / expected**2
        limits = np.quantile(drawn[:, 0] / drawn[:, 1], [0.025, 0.975])
        assert [row["ratio_lower"], row["ratio_upper"]] == pytest.approx(limits, rel=0.06)
        return
    counts = rng.poisson(means) @ [[1, 0], [0, 1], [1, 1]]
    width = np.ptp(np.quantile(np.log(counts[:, 0] / counts[:, 1]), [0.025, 0.975]))
    assert np.log(row["ratio_upper"] / row["ratio_lower"]) == pytest.approx(width, rel=0.08)


def test_swapping_the_sides_mirrors_the_answer_by_every_baseline(demo):
    warehouse, sides = (
        mortality.connect(demo.file),
        [("Bergamo", "2020-03"), ("Lombardia", "2023-03")],
    )
    one, other = (
        warehouse.compare(a[1], a[1], a[0], versus=list(b), baseline="all")
        for a, b in (sides, sides[::-1])
    )
    assert (one["verdict"].to_list(), other["verdict"].to_list()) == (["higher"] * 5, ["lower"] * 5)
    for name, mirrored in (
        ("ratio", "ratio"),
        ("ratio_lower", "ratio_upper"),
        ("ratio_upper", "ratio_lower"),
    ):
        assert (one[name] * other[mirrored]).to_list() == pytest.approx([1] * 5, abs=2e-3)
    alone = warehouse.excess("2020-03", "2020-03", "Bergamo", baseline="all")
    assert one["expected_deaths"].to_list() == pytest.approx(alone["expected_deaths"].to_list())


def test_no_deaths_on_one_side_give_one_limit(demo):
    asked = (
        "compare_for('2023-07-01', '2023-07-01', area := '{}', versus_area := '{}', max_age := 59)"
    )
    columns = "ratio, ratio_lower, ratio_upper, verdict"
    ratio, lower, upper, verdict = demo.row(f"select {columns} from {asked.format('098904', 'IT')}")
    assert (ratio, lower, upper > 1, verdict) == (0, 0, True, "unclear")
    assert demo.row(f"select {columns} from {asked.format('IT', '098904')}")[::2] == (None, None)


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("area := 'Lodi'", "same selection"),
        (
            "area := 'Lodi', versus_area := ['098901', '098902', '098903', '098904']",
            "same selection",
        ),
        ("versus_area := 'rest'", "no rest"),
        ("versus_area := 'Lodo'", "nearest"),
        ("versus_from := '2012-01-01', versus_to := '2012-12-31'", "baseline starts"),
        ("versus_from := '2031-01-01', versus_to := '2031-12-31'", "none of those days"),
    ],
)
def test_a_comparison_without_meaning_is_refused(demo, more, cause):
    with pytest.raises(duckdb.InvalidInputException, match=cause):
        demo.rows(f"from compare_for('2022-01-01', '2022-12-31', {more})")


def test_each_part_is_set_against_the_rest_of_the_next_larger_area(demo):
    warehouse = mortality.connect(demo.file)
    parts = warehouse.compare("2022", "2022", "Lombardia", by="province", versus_area="rest")
    whole = warehouse.excess("2022", "2022", "Lombardia")["observed_deaths"].item()
    assert set(parts["observed_deaths"] + parts["versus_observed_deaths"]) == {whole}
    alone = warehouse.compare("2022", "2022", "Lodi", versus_area="rest")
    assert parts.filter(area_name="Lodi").to_dicts() == alone.to_dicts()
    town = warehouse.compare("2022", "2022", "098901", versus="rest")
    assert town["versus_area_name"].item() == "rest of Lodi"


@pytest.mark.parametrize("baseline", ["pooled", "pre_pandemic", "recent_mean"])
def test_groups_come_in_order_and_add_up_to_their_area(demo, baseline):
    warehouse, figures = mortality.connect(demo.file), ["observed_deaths", "expected_deaths"]
    whole, groups = (
        warehouse.excess("2024", "2024", "Lombardia", by=by, baseline=baseline)
        for by in (None, "income")
    )
    assert groups["area_name"].to_list()[::4] == ["Poorest fifth", "Richest fifth"]
    assert groups[figures].sum().row(0) == pytest.approx(whole[figures].row(0), abs=1e-3)


def test_the_planted_gradient_is_found_and_no_other(demo):
    warehouse = mortality.connect(demo.file)
    ratios = warehouse.rates(2011, 2019, by="income")["mortality_ratio"]
    towns = demo_files.TOWNS.with_columns(
        income=demo_files.INCOMES, municipality_code="COD_PROVCOM"
    )
    fifths = warehouse.table("groupings").filter(grouping="income").join(towns, "municipality_code")
    poorest, richest = (fifths.filter(group_order=at)["income"].mean() for at in (1, 5))
    assert ratios[0] / ratios[4] == pytest.approx(
        (poorest / richest) ** INCOME_ELASTICITY, abs=0.05
    )
    *_, said, caveat, _ = warehouse.ask("rates", years="2011-2019", by="income").notes
    assert "above that in the group “Richest fifth” (" in said and "more than chance" in said
    assert "shows no cause" in caveat
    assert "chance could explain" in warehouse.ask("excess", period="2023", by="income").notes[0]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (
            "excess --period 2020-03 --area Bergamo --versus Milano",
            "above those in Milano, which is more",
        ),
        ("excess --period 2020-03 --versus 2023", "from 1 to 31 March 2023"),
        ("excess --period 2020 --sex male --versus women", "among women"),
        ("excess --period 2020 --ages 0-64 --versus 65+ --language it", "di almeno 65 anni"),
        ("excess --period 2023 --versus first_wave", "26 February to 26 May 2020"),
        ("excess --period 2023 --by region --versus rest", "Each row is a comparison"),
        ("rates --area 018903 --versus rest", "above that in the rest of Pavia, which is more"),
        ("rates --years 2020 --versus 2015-2019", "above that in the second, which is more"),
        ("rates --by demo_bank", "West bank"),
    ],
)
def test_the_command_says_it_in_words(demo, monkeypatch, capsys, flags, words):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    assert main(flags.split()) == 0
    assert words in re.sub(r" \(95% interval of [^)]+\)", "", capsys.readouterr().out)


def test_rates_mirror_too_and_refuse_a_side_against_itself(demo):
    warehouse = mortality.connect(demo.file)
    one, other = (
        warehouse.rates(sex=a, versus=b) for a, b in (("male", "female"), ("female", "male"))
    )
    assert one["ratio_lower"].item() * other["ratio_upper"].item() == pytest.approx(1, abs=1e-3)
    with pytest.raises(mortality.MortalityError, match="same selection"):
        warehouse.rates(area="Lodi", versus="098")


def test_the_route_is_the_macro(demo):
    asked = {"from": "2022-01-01", "to": "2022-12-31", "area": "Lodi", "versus_area": "Pavia"}
    with serving(demo.file) as server:
        (row,) = server.get("api/compare", **asked).json()
    macro = "compare_for('2022-01-01', '2022-12-31', area := 'Lodi', versus_area := 'Pavia')"
    assert (row["ratio"], row["verdict"]) == demo.row(f"select ratio, verdict from {macro}")


def test_life_expectancy_of_any_selection_is_that_of_the_one_life_table(demo):
    warehouse = mortality.connect(demo.file)
    asked = warehouse.rates(2018, 2018, "Lombardia", by="sex")
    stored = demo.rows(
        """select life_expectancy from life_expectancy where area_code = '03' and year = 2018
        and season = 'full_year' and scenario = 'observed' and sex != 'all' order by age, sex"""
    )
    found = [*asked["life_expectancy"], *asked["life_expectancy_65"]]
    assert found == pytest.approx([years for (years,) in stored], abs=0.01)
    older, young = (
        warehouse.rates(2018, 2018, ages=ages).row(0, named=True) for ages in ("65+", "0-74")
    )
    assert older["life_expectancy"] is None and older["life_expectancy_65_lower"] > 15
    assert young["life_expectancy"] is young["life_expectancy_65"] is None
    window = warehouse.table("atlas").filter(area_code="098904", sex="male").row(0, named=True)
    own = warehouse.rates(window["first_year"], window["last_year"], "098904", "male")
    assert own["life_expectancy_upper"].item() == pytest.approx(window["life_expectancy_upper"])


def test_the_intervals_hold_on_italys_ordinary_years(italy):
    """Against a sample of the second sides. docs/questions.md has them all."""
    with italy.connect() as warehouse:
        provinces = comparison_scores.of_areas(warehouse, "province", every=18)
        periods = comparison_scores.of_periods(warehouse)
    assert all(90 <= share <= 98 for share in [*provinces.values(), *periods.values()])

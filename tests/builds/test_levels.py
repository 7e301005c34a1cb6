"""`rates_for`, the atlas and `mortality rates`."""

import shutil

import duckdb
import level_scores
import numpy as np
import polars as pl
import pytest
from helpers import cut_2026
from helpers.building import PROJECT
from scipy import stats

from mortality.cli import main
from mortality.demo import simulation
from mortality.demo.files import TOWNS
from mortality.demography.life_table import life_table
from mortality.demography.smoothing import smooth
from mortality.italy.ages import AGE_FROM
from mortality.messages import Message

CODES = TOWNS["COD_PROVCOM"].to_list()
STANDARD = pl.read_csv(PROJECT / "seeds/standard_population.csv")["population"].to_numpy()
LIMITS = ("", "_lower", "_upper")
RATES = ["deaths", "person_years", *(f"standardised_rate{end}" for end in LIMITS)]
RATIOS = ["reference_deaths", *(f"mortality_ratio{end}" for end in LIMITS)]


def answer(warehouse, question):
    return warehouse.frame(f"from rates_for({question})").row(0, named=True)


@pytest.fixture(scope="module")
def counts(demo):
    """Deaths and person-years [town, year from 2011 to 2022, sex, class], from the simulation."""
    people = simulation._people(np.random.default_rng(simulation.SEED))
    people = np.add.reduceat(np.concatenate(list(people)), AGE_FROM, axis=-1)
    deaths = np.zeros(people.shape)
    for code, year, sex, age, count in demo.rows(
        """select municipality_code, year(death_date) - 2011, (sex = 'female')::int, age_from,
        sum(deaths) from deaths_daily group by all"""
    ):
        deaths[CODES.index(code), year, sex, np.searchsorted(AGE_FROM, age)] = count
    return deaths[:, :12], (people[:, :12] + people[:, 1:13]) / 2


def test_every_figure_equals_a_plain_calculation(demo, counts):
    """Men under 75 in a district across two provinces, 2015 to 2021, against Lombardy."""
    district = [CODES.index(code) for code in ("016903", "016904", "017903", "017904")]
    lombardy = np.flatnonzero(TOWNS["REG"] == "03")
    (deaths, lived), (their_deaths, their_lived) = (
        [values[towns, 4:11, 0, :16].sum(axis=0) for values in counts]
        for towns in (district, lombardy)
    )
    weights, total = 1e5 * STANDARD[:16] / STANDARD[:16].sum(), deaths.sum()
    rate = weights @ (deaths.sum(0) / lived.sum(0))
    spread = np.sqrt(weights**2 @ (deaths.sum(0) / lived.sum(0) ** 2) / total)
    fewest, most = stats.gamma.ppf([0.025, 0.975], [total, total + 1])
    expected = (lived * their_deaths / their_lived).sum()
    yearly = (deaths / lived) @ weights
    line, years = stats.linregress(range(7), np.log(yearly)), np.arange(7) - 3
    noise = np.sqrt(years**2 @ ((deaths / lived**2) @ weights**2 / yearly**2)) / (years @ years)
    margin = max(stats.t.ppf(0.975, 5) * line.stderr, 1.96 * noise)
    wanted = {
        "deaths": total,
        "person_years": lived.sum(),
        "crude_rate": 1e5 * total / lived.sum(),
        "standardised_rate": rate,
        "standardised_rate_lower": rate + spread * (fewest - total),
        "standardised_rate_upper": rate + spread * (most - total),
        "reference_deaths": expected,
        "mortality_ratio": total / expected,
        "potential_years_lost": deaths.sum(0) @ (75 - (AGE_FROM[:16] + AGE_FROM[1:17]) / 2),
        "annual_change": 100 * np.expm1(line.slope),
        "annual_change_lower": 100 * np.expm1(line.slope - margin),
        "annual_change_upper": 100 * np.expm1(line.slope + margin),
    }
    row = answer(
        demo,
        "2015, 2021, area := 'Demo district east', sex := 'm', max_age := 74, reference := '03'",
    )
    assert {name: row[name] for name in wanted} == pytest.approx(wanted, abs=2e-4)  # rounding
    assert (row["municipalities"], row["is_projected"], row["null_reason"]) == (4, False, None)


def test_the_change_needs_five_years_and_counting_noise_sets_its_least_width(demo):
    assert answer(demo, "2016, 2019")["annual_change"] is None
    rows = demo.frame("from rates_for(2011, 2015, split_by := 'town')")
    margin = (rows["annual_change_upper"] - rows["annual_change_lower"]) / 200
    # Five equal years give this much. Standardising and unequal years move it a little.
    assert (margin > 0.9 * 1.96 / np.sqrt(2 * rows["deaths"])).all()


def test_it_equals_death_rates_and_the_atlas(demo):
    keys = "area_code, sex, first_year"
    for level in ("region", "province", "town"):
        for years in ("2015, 2019", "2021, 2023", "2019, 2023"):
            columns = ", ".join([keys, *RATES, *RATIOS, "is_projected"])
            asked = f"rates_for({years}, split_by := '{level},sex')"
            wanted = demo.frame(f"select {columns} from {asked} order by all")
            stored = demo.frame(
                f"select {columns} from atlas semi join {asked} using ({keys}) order by all"
            )
            assert stored[:, 3:].to_numpy() == pytest.approx(wanted[:, 3:].to_numpy(), abs=2e-4)
    columns = ", ".join([*RATES, "crude_rate_upper"])
    yearly = demo.frame(f"select {columns} from rates_for(2011, 2030, split_by := 'region,year')")
    stored = demo.frame(
        f"""select {columns} from death_rates where area_level = 'region' and sex = 'all'
        order by area_code, year"""
    )
    assert yearly.to_numpy() == pytest.approx(stored.to_numpy(), abs=2e-4)


def test_a_provinces_towns_make_the_province(demo, counts):
    towns = [code for code in CODES if code.startswith("098")]
    whole = answer(demo, "2015, 2019, area := '098'")
    listed = answer(demo, f"2015, 2019, area := {towns}")
    assert {**listed, "area_code": "098", "area_level": "province", "area_name": "Lodi"} == whole
    parts = demo.frame("from rates_for(2015, 2019, area := '098', split_by := 'town,age')")
    for name in ("deaths", "person_years", "reference_deaths", "potential_years_lost"):
        assert parts[name].sum() == pytest.approx(whole[name], abs=0.01)
    for area, members in (("098", slice(-4, None)), ("098904", slice(-1, None))):
        table = life_table(
            *(x[members, 4:9, 1].sum((0, 1)) for x in counts), AGE_FROM, sex="female"
        )
        assert demo.value(
            f"""select life_expectancy from atlas
            where area_code = '{area}' and sex = 'female' and first_year = 2015"""
        ) == pytest.approx(table.life_expectancy[0], abs=1e-4)


def test_the_planted_cluster_is_found(demo):
    towns = demo.frame(
        """from atlas where area_level = 'municipality' and sex = 'all' and first_year = 2015
        order by smoothed_ratio desc"""
    )
    assert set(towns["area_code"][:2]) == set(simulation.CLUSTER)
    assert towns["probability_above_region"][:2].min() > 0.99
    pavia = towns.filter(parent_code="018")["smoothed_ratio"]
    assert pavia[:2].mean() / pavia[2:].mean() == pytest.approx(simulation.CLUSTER_RISK, abs=0.12)


def test_an_own_area_sums_its_towns_and_a_province_keeps_its_plain_ratio(demo):
    rows = demo.frame("from atlas where sex = 'all' and first_year = 2015")
    towns = rows.filter(pl.col("area_code").is_in(["016901", "016902", "016903"]))
    assert rows.filter(area_code="Demo district north")["smoothed_ratio"].item() == pytest.approx(
        np.average(towns["smoothed_ratio"], weights=towns["reference_deaths"]), abs=1e-4
    )
    large = rows.filter(pl.col("area_level").is_in(["country", "region", "province"]))
    assert large["smoothed_ratio_lower"].equals(large["mortality_ratio_lower"])
    assert rows.filter(area_code="IT")["mortality_ratio"].item() == 1


def test_few_deaths_give_a_reason(demo):
    row = answer(demo, "2015, 2015, area := '098904', max_age := 14")
    assert (row["standardised_rate"], row["null_reason"]) == (None, "there are under 10 deaths")
    assert row["mortality_ratio_upper"] > 0


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("2024, 2025", "It has 2011 to 2023."),
        ("2020, 2015", "is after the last"),
        ("21, 23", "such as 2021, 2025"),
        ("null, 2020", "such as 2021, 2025"),
        ("2015, 2019, min_age := 67", "Use min_age 65 or 70."),
        ("2015, 2019, area := 'Lodl'", "The nearest are: Lodi"),
        ("2015, 2019, reference := 'Lodl'", "The nearest are: Lodi"),
        ("2015, 2019, split_by := 'week'", "There is no split 'week'"),
        ("2015, 2019, sex := 'x'", "There is no sex 'x'"),
    ],
)
def test_a_bad_question_says_what_would_work(demo, question, cause):
    with pytest.raises(duckdb.InvalidInputException, match=cause):
        demo.rows(f"select count(*) from rates_for({question})")


@pytest.fixture
def altered(demo, tmp_path):
    """The demo's working file, with the towns' models run again on a changed population."""
    shutil.copy(demo.file.with_name(f"{demo.file.name}.work") / "build.duckdb", tmp_path)
    models = """int_population_links int_town_matches int_town_years level_years
        level_cells int_town_population_notices"""

    def alter(change):
        connection = duckdb.connect(tmp_path / "build.duckdb")
        connection.execute(change)
        for name in models.split():
            (file,) = demo.folder.glob(f"target/compiled/**/{name}.sql")
            connection.execute(f"create or replace table {name} as {file.read_text('utf-8')}")
        notices = connection.sql("select code, message_values from int_town_population_notices")
        return connection, " ".join(Message.from_json(*row) for row in notices.fetchall())

    return alter


def test_an_unmatched_town_gets_null_and_a_notice(altered, demo):
    connection, notices = altered(
        """update load_population set area_code = '098905', area_name = 'Other'
        where area_code = '098904' and year = 2017"""
    )
    assert "cannot be matched to Città demo Lodi 4 for 2016, 2017" in notices
    assert "have Other, which the deaths file lacks" in notices
    query = """select deaths, person_years, null_reason
        from rates_for(2015, 2019, area := '098', split_by := 'town')"""
    *others, unmatched = connection.sql(query).fetchall()
    assert others == demo.rows(query)[:3]
    assert unmatched == (None, None, "the population files cannot be matched to Città demo Lodi 4")


def test_an_empty_class_joins_its_neighbour_and_a_wrong_total_is_named(altered, counts):
    connection, notices = altered(
        "update load_population set population = 0 where area_code = '098904' and age_from = 85"
    )
    assert "does not add up to the province's file in Lodi" in notices
    deaths, lived = (values[-1, 4:9].sum(axis=(0, 1)) for values in counts)
    lived[18] = 0
    starts = [*range(18), 19, 20]  # 85 joins 80, and 100 is within the standard's 95+
    weights, deaths, lived = (np.add.reduceat(x, starts) for x in (STANDARD, deaths, lived))
    ((rate,),) = connection.sql(
        "select standardised_rate from rates_for(2015, 2019, area := '098904')"
    ).fetchall()
    assert rate == pytest.approx(weights @ (deaths / lived), abs=1e-4)


def test_without_the_towns_population_provinces_work_and_towns_say_what_to_fetch(recoded):
    assert "run `mortality fetch --municipal` and build again" in recoded.notices()
    rows = recoded.frame("from rates_for(2015, 2019, split_by := 'province')")
    known = rows.filter(pl.col("null_reason").is_null())
    assert known["area_code"].to_list() == cut_2026.MAINLAND and rows.height == 5 + 8
    assert answer(recoded, "2015, 2019, area := 'Sardegna'")["mortality_ratio"] > 0.8
    assert recoded.rows("from atlas where area_level = 'municipality'") == []
    for area in ("058091", "118"):
        with pytest.raises(duckdb.InvalidInputException, match="mortality fetch --municipal"):
            answer(recoded, f"2015, 2019, area := '{area}'")


def test_the_real_towns_get_the_reference_deaths_and_smoothed_ratios(italy, shared_data):
    rows = level_scores.real_towns(shared_data / "reference").join(
        italy.frame(
            """select area_code as municipality_code, reference_deaths as ours, is_projected
            from atlas where sex = 'all' and first_year = 2015"""
        ),
        "municipality_code",
    )
    assert rows.height == 3804 and rows["is_projected"].all()  # their file ends on 1 January 2019
    found = smooth(*(rows[name].to_numpy() for name in ("deaths", "ours", "parent")))
    rows = rows.with_columns(
        error=(pl.col("ours") / pl.col("reference_deaths") - 1).abs(),
        gap=(pl.col("smoothed_ratio") - found.mean).abs(),
    ).filter(pl.col("municipality_code") != "097008")  # the reference lacks Vendrogno's people
    # The reference projects 2020 along each town's last step, and we by its province's change.
    # That parts us by more than the check allows in a few small places.
    assert (rows["error"] > 0.025).sum() <= 11 and rows["error"].max() < 0.04
    assert (rows["gap"] > 0.035).sum() <= 1 and rows["gap"].max() < 0.045
    assert italy.value("select count(*) from level_years where null_reason is not null") == 0
    napoli, trento = (answer(italy, f"2016, 2019, area := '{code}'") for code in ("063", "022"))
    assert [round(row["mortality_ratio"], 2) for row in (napoli, trento)] == [1.23, 0.88]


def test_projected_towns_still_add_up_and_a_late_year_is_marked(italy):
    towns = italy.frame("from rates_for(2023, 2023, area := '022', split_by := 'town')")
    province = answer(italy, "2023, 2023, area := '022'")
    assert towns["person_years"].sum() == pytest.approx(province["person_years"], rel=1e-6)
    assert province["is_provisional"] and not answer(italy, "2022, 2022")["is_provisional"]


@pytest.fixture
def run(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))

    def printed(*flags, status=0):
        assert main(["rates", *flags]) == status
        return "".join(capsys.readouterr())

    return printed


def test_the_command_gives_the_figures_in_words(run, demo):
    row = demo.frame("from atlas where area_code = '018904' and sex = 'all' and first_year = 2019")
    row, words = row.row(0, named=True), run("--area", "018904")
    assert words.startswith(
        f"In the town of Città demo Pavia 4, from 2019 to 2023, there were {row['deaths']:,} deaths"
    )
    for name, form in (("standardised_rate", ",.1f"), ("smoothed_ratio", ".2f")):
        assert f"is {row[name]:{form}} (" in words
    assert f"at birth is {row['life_expectancy']:.1f} years" in words
    assert "pandemic" in words and "synthetic" in words
    assert "Life expectancy" not in run("--area", "018904", "--ages", "0-74")
    assert run("--language", "it", "--years", "2022").startswith("In tutti i comuni presenti")
    assert run("--from", "2015", "--to", "2019-12-31") == run("--years", "2015-2019")
    assert run("--by", "province", "--by", "sex", "--format", "csv").count(",male,") == 10
    assert "Bergamo" in run("--by", "province")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--years", "21-25"], "is not a range such as 2021-2025"),
        (["--from", "2021-03-01"], "Rates are for whole years"),
        (["--ages", "67+"], "Start --ages at 65 or 70"),
    ],
)
def test_the_command_refuses_in_terms_of_its_flags(run, flags, cause):
    assert cause in run(*flags, status=1)


PAIRS = [("Parma", "Pavia"), ("018904", "098904"), ("018901", "Pavia"), ("Lodi", "Lombardia")]
PAIRS += [(["018901", "018902"], ["018902", "018903"]), ("Lodi", ["098901", "016904"])]


@pytest.mark.parametrize(("one", "other"), PAIRS)
def test_a_ratios_limits_are_mirrored_and_allow_for_both_counts(demo, counts, one, other):
    """Against the spread of the ratio when each town's deaths are drawn again."""
    sides = (
        f"2019, 2019, area := {a!r}, reference := {b!r}" for a, b in ((one, other), (other, one))
    )
    there, back = (answer(demo, question) for question in sides)
    lower, upper = there["mortality_ratio_lower"], there["mortality_ratio_upper"]
    assert [1 / upper, 1 / lower] == pytest.approx([back[name] for name in RATIOS[2:]], abs=2e-4)
    deaths, lived = (values[:, 8] for values in counts)
    drawn = np.random.default_rng(1).poisson(deaths, (10_000, *deaths.shape))
    held = "select distinct municipality_code from towns_of({!r})"
    a, b = ([CODES.index(x) for (x,) in demo.rows(held.format(side))] for side in (one, other))
    a, b = sorted((a, b), key=lambda towns: lived[towns].sum())
    rates = drawn[:, b].sum(1) / np.maximum(lived[b].sum(0), 1e-9)
    ratios = drawn[:, a].sum((1, 2, 3)) / (rates * lived[a].sum(0)).sum((1, 2))
    # Exact limits are a little wider than a normal curve's.
    assert np.log(upper / lower) / 2 / 1.96 / np.log(ratios).std() == pytest.approx(1.04, abs=0.07)


def test_a_rate_on_a_handful_of_person_years_is_withheld(demo, tmp_path):
    with duckdb.connect(shutil.copy(demo.file, tmp_path)) as file:
        file.execute(
            """update level_cells set person_years = 0.125,
                deaths = (age_from = 95 and sex = 'male')::int
            where place_code = '098904' and year = 2019 and age_from >= 95"""
        )
        ask = """select crude_rate, standardised_rate, null_reason
            from rates_for(2019, 2019, '098904', min_age := ?)"""
        (oldest,), (old,) = (file.execute(ask, [age]).fetchall() for age in (95, 65))
    assert oldest[:2] == (None, None) and old[0] > 0 and old[1] is None
    assert oldest[2] == old[2] == "too few people of some age lived there for a rate"

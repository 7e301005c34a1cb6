"""The parts of the excess, influenza's seasons and the outlook."""
# ruff: noqa: RUF001  (the texts' own apostrophes)

import json
from dataclasses import replace
from datetime import date, timedelta

import duckdb
import numpy as np
import polars as pl
import pytest
import summer_scores
import why_scores

from mortality.cli import main
from mortality.demo import simulation
from mortality.influenza import regression, tables
from mortality.influenza.activity import season_of

PARTS = ["from_heat", "from_cold", "from_influenza", "from_other"]


@pytest.fixture(scope="module")
def world():
    return simulation.simulate(np.random.default_rng(simulation.SEED))


def test_the_parts_add_up_to_the_macros_corrected_excess_on_every_day(demo):
    rows = demo.frame(
        f"""select {" + ".join(f"coalesce({part}, 0)" for part in PARTS)} as parts,
            asked.corrected_excess_deaths as excess
        from daily_mortality
        full join excess_for('2016-01-01', '2030-01-01', split_by := 'province,day')
            as asked on province_code = area_code and death_date = start_date"""
    )
    assert rows.height == 10 * 3104 and (rows["parts"] - rows["excess"]).abs().max() < 2e-4


def test_the_planted_flu_deaths_are_recovered(demo, world):
    planted = pl.DataFrame({"day": world.days, "planted": world.flu_deaths})
    planted = planted.group_by(year=season_of(pl.col("day").dt.truncate("1w"))).agg(
        pl.sum("planted")
    )
    rows = demo.frame(
        "select *, season[:4]::int as year from influenza_deaths where age_group = 'all'"
    )
    rows = rows.join(planted, "year")
    assert rows.height == 11
    # The seasons share the error of the level and of the weather's curves. docs/validation.md has
    # how far that goes here.
    assert rows["influenza_deaths"].sum() == pytest.approx(rows["planted"].sum(), rel=0.2)
    assert np.corrcoef(rows["planted"], rows["influenza_deaths"])[0, 1] > 0.8


def test_from_heat_follows_the_planted_heat_deaths(demo, world):
    planted = pl.DataFrame({"day": world.days, "planted": world.heat_deaths.sum(axis=0)})
    planted = planted.with_columns(
        pl.col("planted") - pl.col("planted").mean().over(pl.col("day").dt.ordinal_day() // 7)
    )
    days = demo.frame(
        "select death_date as day, sum(from_heat) as found from daily_mortality group by 1"
    )
    weeks = days.join(planted, "day").group_by(pl.col("day").dt.truncate("1w")).sum()
    assert np.corrcoef(weeks["planted"], weeks["found"])[0, 1] > 0.8


def test_the_weathers_parts_equal_a_plain_calculation(demo):
    """From the published curve, which has whole percentiles only."""
    curve = demo.frame("from temperature_risk where province_code = '016' order by percentile")
    days = demo.frame("from heat_deaths_daily where province_code = '016' order by death_date")
    risk = np.interp(days["temperature"], curve["temperature"], np.log(curve["relative_risk"]))
    is_hot = days["temperature"].to_numpy() > curve.filter("is_minimum")["temperature"].item()
    lags, dates = np.arange(22), days["death_date"].to_list()

    def spread(at):
        weights = np.array([0.8**lags, lags * np.exp(-lags / 5)])
        sides = np.array([is_hot[at - lags], ~is_hot[at - lags]])
        return (weights * sides) @ risk[at - lags] / weights.sum(axis=1)

    row = demo.frame(
        "from daily_mortality where province_code = '016' and death_date = '2019-05-25'"
    )
    day = row["death_date"].item()
    around = [
        dates.index(day.replace(year=y)) + x for y in range(2011, 2019) for x in range(-14, 15)
    ]
    heat, cold = np.exp(spread(dates.index(day)) - np.mean([spread(at) for at in around], axis=0))
    wanted = row["expected_deaths"].item() * np.array([heat - 1, heat * (cold - 1)])
    assert row["from_heat", "from_cold"].row(0) == pytest.approx(wanted, abs=0.003)
    assert np.abs(wanted).min() > 0.01


def test_a_missing_input_gives_null_and_a_notice(demo, recoded):
    assert demo.row(
        "select min(death_date)::text, max(death_date)::text "
        "from daily_mortality where from_influenza is null"
    ) == ("2020-03-01", "2022-06-30")
    assert "from_influenza is null from 1 March 2020 to 30 June 2022" in demo.notices()
    assert recoded.row(
        "select count(from_influenza), count(from_heat) > 0 from daily_mortality"
    ) == (0, True)
    assert "mortality fetch --influenza" in recoded.notices()
    with pytest.raises(duckdb.InvalidInputException, match="temperatures after 2026-06-30"):
        recoded.rows("from outlook_for()")


def test_the_outlook_continues_the_baseline_and_its_interval_is_from_past_errors(demo):
    last, first = demo.row(
        """select
        (select sum(expected_deaths) from daily_mortality where death_date > '2024-06-23'),
        (select sum(expected_deaths) from outlook where death_date < '2024-07-08')"""
    )
    assert first == pytest.approx(last, rel=0.04)  # the summer's rise
    row = demo.frame("from outlook_for('Lodi')").row(0, named=True)
    days = demo.frame("from daily_mortality where province_code = '098'")
    errors = []
    for back in (
        round(365.25 * (2024 - y)) + 14 * x
        for y in (2016, 2017, 2018, 2019, 2023)
        for x in range(-2, 3)
    ):
        ends = (pl.lit(row[end]) - pl.duration(days=back) for end in ("start_date", "end_date"))
        past = days.filter(pl.col("death_date").is_between(*ends)).sum()
        errors += [
            (past["from_other"] + past["from_influenza"] + past["unforeseen_from_weather"])
            / past["expected_deaths"]
        ]
    margin = 2.5706 * np.sqrt(np.mean(np.square(errors))) * row["expected_deaths"]  # t, 5 years
    assert (row["days"], row["past_years"]) == (49, 5)
    assert row["excess_upper"] - row["from_weather"] == pytest.approx(margin, rel=0.002)


def test_italys_seasons_and_what_is_left(italy):
    seasons = italy.rows(
        "select influenza_deaths from influenza_deaths "
        "where age_group = 'all' order by season limit 8"
    )
    checks = [13_000, 8_500, 6_300, 25_500, 3_500, 30_300, 21_800, 22_400]
    assert [deaths for (deaths,) in seasons] == pytest.approx(checks, abs=3_500)
    with italy.connect() as warehouse:
        years = list(range(2016, 2020))
        assert why_scores.left_over(warehouse, years, why_scores.SUMMER)[-1] <= 0.039
        assert why_scores.left_over(warehouse, years, why_scores.WINTER)[-1] <= 0.03


def test_with_swapped_seasons_the_fit_is_far_worse(italy):
    with duckdb.connect(f"{italy.file}.work/build.duckdb", read_only=True) as work:
        days = work.sql("from int_influenza_days where series = 0 order by calendar_date").pl()
        curves, temperatures, sizes, incidence = (
            work.sql(query).pl()
            for query in (
                "from heat_curves where series = 0",
                "select *, date as calendar_date from int_temperatures",
                "from int_province_sizes",
                "from load_influenza",
            )
        )
    weather = pl.Series(
        tables.national_weather(curves, temperatures, sizes, days), nan_to_null=True
    )
    weeks = tables.weekly(days.with_columns(weather=weather), incidence)
    weeks = weeks.filter(pl.col("season").is_between(2011, 2018))
    is_winter = weeks["week_start"].dt.month().is_in(why_scores.WINTER).to_numpy()
    own = tables.fitted_weeks(weeks)

    def error(used):
        return np.sqrt(np.mean((regression.fit(used).residuals / used.deaths)[is_winter] ** 2))

    assert error(own) < 0.021
    swaps = [np.roll(own.activity, round(years * 52.18)) for years in range(1, 8)]
    assert np.mean([error(replace(own, activity=swapped)) for swapped in swaps]) > 0.04


@pytest.fixture
def run(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))

    def printed(*arguments):
        assert main(arguments) == 0
        return capsys.readouterr().out

    return printed


def test_why_in_words(run, demo):
    january = "excess", "--why", "--from", "2017-01-01", "--to", "2017-01-31"
    parts = demo.frame("from daily_mortality where strftime(death_date, '%Y%m') = '201701'")
    words = run(*january)
    assert f"{parts['from_influenza'].sum():+,.0f} from influenza" in words
    assert "no certified cause" in words and "whole province" not in words
    for narrower in (("--area", "098901"), ("--ages", "65+"), ("--sex", "male")):
        assert "whole province" in run(*january, *narrower)
    rows = json.loads(run(*january, "--by", "province", "--by", "week", "--format", "json"))
    for row in rows:
        assert sum(row[part] for part in PARTS) == pytest.approx(
            row["corrected_excess_deaths"], abs=1e-3
        )
    assert "from_heat" not in run(*january, "--by", "town")
    march = "excess", "--why", "--from", "2020-03-04", "--to", "2020-03-17", "--area"
    registered = demo.value(
        """select sum(registered_deaths) from registered_covid_weekly
        where region_code = '03' and year = 2020 and week in (10, 11)"""
    )
    assert f"{registered:,} deaths were registered as such" in run(*march, "Lombardia")
    assert "COVID" not in run(*march, "Lodi") and "Influenza’s part is not known" in run(
        *march, "Lodi"
    )


def test_the_outlook_in_words(run, demo):
    added = demo.value("select sum(from_heat + from_cold) from outlook where province_code = '016'")
    words = run("outlook", "--area", "Bergamo")
    assert "estimated from the weather, and not counted" in words
    assert (
        f"from 1 July to 18 August 2024, the weather has probably added about {added:.0f} " in words
    )
    assert "95% interval" in words and words.count("\n2024-0") == 7
    assert "stimato dalle temperature, non contato" in run("outlook", "--language", "it")


def plain_waves(temperatures, limit):
    """The first and last counted day of each wave of one province."""
    found, run = [], []
    for day, degrees in [*temperatures, (None, -99)]:
        if degrees > limit and (not run or (day - run[-1]).days == 1):
            run.append(day)
            continue
        if len(run) >= 3 and found and (run[0] - found[-1][1]).days <= 1:
            found[-1][1] = run[-1] + timedelta(3)
        elif len(run) >= 3:
            found.append([run[0], run[-1] + timedelta(3)])
        run = []
    return [tuple(wave) for wave in found]


def test_a_provinces_waves_are_those_of_the_rule_and_its_town_has_them_too(demo):
    temperatures = demo.rows(
        """select death_date, temperature
        from (from daily_mortality union all by name from outlook)
        where province_code = '016' order by all"""
    )
    limit = demo.value(
        """select quantile_cont(temperature, 0.95) from heat_deaths_daily
        where province_code = '016' and year(death_date) <= 2019"""
    )
    waves = demo.frame("from heat_waves_for(null, area := '016')")
    assert waves.select("start_date", "end_date").rows() == plain_waves(temperatures, limit)
    assert demo.frame("from heat_waves_for(null, area := '016904')")["start_date"].equals(
        waves["start_date"]
    )
    first, last = waves.row(0, named=True), waves.row(-1, named=True)
    asked = f"('{first['start_date']}', '{first['end_date']}', area := '016')"
    counted = demo.row(f"select observed_deaths, corrected_excess_lower from excess_for{asked}")
    assert (first["observed_deaths"], first["corrected_excess_lower"]) == counted
    assert first["from_heat"] == pytest.approx(
        demo.value(f"select from_heat from why_for{asked}"), abs=0.01
    )
    ahead = f"death_date between '{last['start_date']}' and '{last['end_date']}'"
    assert (last["observed_deaths"], last["days_counted"]) == (None, 0)
    assert last["from_heat"] == pytest.approx(
        demo.value(f"select sum(from_heat) from outlook where {ahead} and province_code = '016'")
    )


def test_the_waves_in_words(run):
    words = run("waves", "--area", "Bergamo", "--year", "2024")
    assert "Its deaths are not yet counted" in words and "times the effect" in words
    assert "ondat" in run("waves", "--year", "2023", "--language", "it")


def test_the_demos_mild_summer_is_found_and_the_excluded_ones_take_the_prediction(demo):
    years = {row["year"]: row for row in demo.frame("from heat_strength").to_dicts()}
    mild = years[simulation.MILD_SUMMER]
    assert mild["strength_lower"] < simulation.MILD_STRENGTH < mild["strength_upper"]
    assert mild["strength"] < 0.8 * mild["predicted_strength"]
    assert years[2024]["predicted_strength"] < mild["predicted_strength"]
    assert years[2021]["is_predicted"] and years[2021]["strength"] == years[2019]["usual_strength"]
    proved = "select distinct strength from heat_deaths where period_name = 'summer_2023'"
    assert demo.value(proved) == mild["strength"]


def test_italys_known_waves_and_summers(italy, shared_data):
    for area, first, last in [
        ("IT", date(2017, 7, 31), date(2017, 8, 13)),
        ("IT", date(2023, 7, 9), date(2023, 7, 28)),
        ("087", date(2023, 7, 11), date(2023, 8, 7)),
    ]:
        asked = f"select start_date, end_date from heat_waves_for({first.year}, area := '{area}')"
        assert (first, last) in italy.rows(asked)
    with italy.connect() as warehouse:
        summers = summer_scores.scores(warehouse, shared_data / "reference/italy_weekly_deaths.csv")
    assert why_scores.root_mean_square(summers["with_heat"]) <= 4
    assert summers["covered"].mean() >= 88
    assert summers["outlook"][-1] <= 4 < summers["baseline"][-1]  # 2023, which no curve has seen

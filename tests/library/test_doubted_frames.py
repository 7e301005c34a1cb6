"""Frames that would give a wrong figure if they were taken at their word."""

import re
from datetime import UTC, date, datetime, timedelta

import numpy as np
import pandas as pd
import polars as pl
import pytest
from helpers.weekly import AREAS, MONDAYS, in_2019, made, with_total
from polars.testing import assert_frame_equal

import mortality
from mortality.baselines.pooled import totals
from mortality.stats import counts

pytestmark = pytest.mark.filterwarnings("error::UserWarning")  # so a false alarm fails too
ONE, THREE = made(), made(area=AREAS)
BY_AGE = made(age_from={0: 200, 65: 500, 90: 140, 95: 60})
LONGER = made(mondays=pl.date_range(date(2010, 1, 4), MONDAYS[-1], "1w", eager=True))
WEEK, YEAR = pl.col("week"), ("2019-W01", "2019-W52")


@pytest.fixture(scope="module")
def baseline():
    return mortality.fit(BY_AGE)


def warned(words, *frames, **options):
    with pytest.warns(UserWarning, match=re.escape(words)):
        return mortality.fit(*frames, **options)


def expected(baseline, **question):
    return baseline.excess(*YEAR, **question)["expected_deaths"].item()


def people(rows, size=60, years=range(2010, 2020)):
    keys = [key for key in ("area", "age_from") if key in rows]
    cells = rows.group_by(keys).agg(population=(pl.mean("mean") * 52 * size).round())
    return cells.join(pl.DataFrame({"year": years}), how="cross")


@pytest.mark.parametrize(
    ("start", "end", "first", "last"),
    [
        ("2019-03", "2019-05", date(2019, 3, 4), date(2019, 6, 2)),
        ("2019-08", "2019-12", date(2019, 7, 29), date(2019, 12, 29)),
        (2019, "2019", date(2018, 12, 31), date(2019, 12, 29)),
        ("2019-13", "20/2019", date(2019, 3, 25), date(2019, 5, 19)),
        (datetime(2019, 3, 3, 23, tzinfo=UTC), "17/03/2019", date(2019, 3, 4), date(2019, 3, 17)),
    ],
)
def test_months_and_years_have_the_weeks_with_most_days_in_them(baseline, start, end, first, last):
    row = baseline.excess(start, end).row(0, named=True)
    assert (row["start_date"], row["end_date"]) == (first, last)
    assert row["observed_deaths"] == BY_AGE.filter(WEEK.is_between(first, last))["deaths"].sum()


def test_what_could_mean_two_things_shows_both(baseline):
    plain = mortality.fit(ONE.with_columns(WEEK.dt.strftime("%G-%V")))
    for ask in (
        lambda: baseline.excess("2019-03", "2019-20"),
        lambda: baseline.excess("201903"),
        lambda: baseline.excess("03/2019"),
        lambda: plain.excess("2019-03", "2019-05"),
    ):
        with pytest.raises(mortality.MortalityError, match="March 2019 or week 3 of 2019"):
            ask()
    with pytest.raises(mortality.MortalityError, match="1 March 2019 or 3 January 2019"):
        baseline.excess("01/03/2019")
    with pytest.raises(mortality.MortalityError, match=re.escape("2017] or [(2015, 2017)]")):
        mortality.fit(ONE, exclude=(2015, 2017))
    with pytest.raises(mortality.InputError, match=r"could be 1\.25 or 1250"):
        mortality.fit(ONE[:2].with_columns(deaths=pl.Series(["980", "1.250"])))


@pytest.mark.parametrize("exclude", [[2017], [("2017-01", "2017-12")]])
def test_a_year_is_excluded_by_its_number(exclude):
    raised = LONGER.with_columns(pl.col("deaths") * (1 + (WEEK.dt.iso_year() == 2017).cast(int)))
    found = expected(mortality.fit(raised, exclude=exclude))
    assert found == pytest.approx(in_2019(LONGER, "mean"), rel=0.01)  # the trend errs by 0.3%


@pytest.mark.parametrize("has_labels", [False, True])
@pytest.mark.parametrize("change", [date(2018, 12, 31), date(2016, 7, 4)])
def test_an_open_class_that_moves_gives_the_classes_that_all_years_share(change, has_labels):
    age = pl.col("age_from")
    rows = BY_AGE.group_by("week", pl.when(change > WEEK).then(age.clip(0, 90)).otherwise(age))
    rows = rows.agg(pl.sum("deaths"))
    if has_labels:
        labels = age.replace_strict({0: "<65", 65: "65-89", 90: "90-94", 95: "95+"})
        rows = rows.with_columns(
            age_from=pl.when(age == 90, change > WEEK).then(pl.lit("90+")).otherwise(labels)
        )
    top = warned("all share are used: 0-64, 65-89, 90+", rows).excess(*YEAR, by="age")[-1]
    assert top.select("min_age", "max_age", "is_complete").row(0) == (90, None, True)
    assert top["observed_deaths"].item() == in_2019(BY_AGE.filter(age >= 90))
    truth = in_2019(BY_AGE.filter(age >= 90), "mean")
    assert top["expected_deaths"].item() == pytest.approx(truth, rel=0.03)  # of 200 a week


def test_a_class_that_is_truly_missing_is_not_taken_for_part_of_the_one_below():
    rows = BY_AGE.filter((pl.col("age_from") != 95) | (WEEK.dt.iso_year() != 2019))
    found = mortality.fit(pl.concat([rows, BY_AGE.tail(1)])).excess(*YEAR, max_age=94, by="age")
    assert found["max_age"].to_list() == [64, 89, 94]


def test_a_population_whose_top_age_changes():
    is_early, age = pl.col("year") < 2017, pl.col("age_from")
    residents = people(BY_AGE).group_by(
        "year", pl.when(is_early).then(age.clip(0, 90)).otherwise(age)
    )
    with pytest.warns(UserWarning, match="0-64, 65-89, 90\\+"):
        baseline = mortality.fit(BY_AGE, residents.agg(pl.sum("population")))
    truth = in_2019(BY_AGE.filter(age >= 90), "mean")
    assert expected(baseline, min_age=90) == pytest.approx(truth, rel=0.02)  # of 200 a week


def test_a_total_is_named_and_can_still_be_asked_for():
    rows = with_total(
        with_total(THREE, "area", "United States"), "area", "West", ["Coast", "Hills"]
    )
    baseline = warned("total of other areas: United States, West", rows)
    for area in (None, "United States", ["West", "Hills", "Plain"]):
        assert baseline.excess(*YEAR, area)["observed_deaths"].item() == in_2019(THREE)
    west = THREE.filter(pl.col("area") != "Plain")
    assert baseline.excess(*YEAR, "West")["observed_deaths"].item() == in_2019(west)


def test_a_total_is_found_though_it_holds_a_few_more_and_its_parts_have_holes():
    rng, parts = np.random.default_rng(2), made(area={f"{at}": 40 + at for at in range(30)})
    rows = with_total(parts, "area", "Nation")
    rows = rows.with_columns(
        pl.col("deaths") + (pl.col("area") == "Nation") * rng.poisson(9, len(rows))
    )
    baseline = warned("total of other areas: Nation", rows.filter(rng.random(len(rows)) > 0.02))
    assert baseline.excess(by="area").height == 30


def test_an_area_as_large_as_the_rest_by_chance_is_no_total():
    rows = made(area={"Capital": 1000, "North": 600, "South": 400})
    assert mortality.fit(rows).excess(*YEAR)["observed_deaths"].item() == in_2019(rows)


@pytest.mark.parametrize("dated", ["%Y-W%m", "%Y-%m-01"])
def test_a_monthly_country_moves_no_other_and_gets_the_real_reason(dated):
    months = pl.date_range(date(2014, 1, 1), date(2019, 12, 1), "1mo", eager=True)
    brazil = made(mondays=months, area={"Brazil": 100_000}).with_columns(WEEK.dt.strftime(dated))
    rows = pl.concat([ONE.with_columns(WEEK.dt.strftime("%G-W%V")), brazil])
    baseline = warned("no figures for Brazil, whose figures are by month", rows)
    assert expected(baseline, area="Coast") == pytest.approx(expected(mortality.fit(ONE)))
    assert not baseline.excess()["is_complete"].item()
    for ask in (lambda: baseline.excess(area="Brazil"), lambda: mortality.fit(brazil)):
        with pytest.raises(mortality.InputError, match="by month"):
            ask()


def test_an_area_with_too_short_a_history_moves_no_other():
    rows = THREE.filter((pl.col("area") == "Hills") | (WEEK.dt.year() > 2017))
    found = warned("No figures for Coast, Plain", rows).excess(*YEAR, by="area")["expected_deaths"]
    alone = expected(mortality.fit(THREE.filter(area="Hills")))
    assert found.to_list() == [None, pytest.approx(alone), None]


@pytest.mark.parametrize(
    ("is_zero", "words"),
    [
        (WEEK.is_between(date(2018, 3, 1), date(2018, 8, 31)), "from 2018-W10 to 2018-W35"),
        (WEEK.dt.iso_year() < 2012, "has 0 deaths from 2010-W01 to 2011-W52"),
    ],
)
def test_impossible_zeros_are_unknown(is_zero, words):
    baseline = warned(words, LONGER.with_columns(pl.col("deaths") * ~is_zero))
    assert expected(baseline) == pytest.approx(in_2019(LONGER, "mean"), rel=0.01)


def test_the_zeros_of_one_class_are_unknown_and_those_of_a_village_are_not():
    is_zero = (pl.col("age_from") == 95) & WEEK.is_between(date(2019, 3, 1), date(2019, 3, 31))
    baseline = warned("age_from 95 has 0", BY_AGE.with_columns(pl.col("deaths") * ~is_zero))
    assert baseline.excess(*YEAR, min_age=95).select("weeks", "is_complete").row(0) == (48, False)
    assert mortality.fit(made(area={"Village": 0.3})).excess(*YEAR)["is_complete"].item()


@pytest.mark.parametrize("year", [2018, 2012])
def test_a_population_of_zero_is_unknown(year):
    rows = pl.concat([LONGER, made(2, LONGER["week"], area={"Hills": 700})])
    is_lost = (pl.col("year") == year) & (pl.col("area") == "Coast")
    residents = people(rows).with_columns(pl.col("population") * ~is_lost)
    baseline = warned(f"for area Coast in {year}", rows, residents)
    assert expected(baseline) == pytest.approx(in_2019(rows, "mean"), rel=0.01)


def test_a_short_last_week_is_warned_of():
    five_days = pl.when(MONDAYS[-1] == WEEK).then(pl.col("deaths") * 5 // 7).otherwise("deaths")
    warned("in its last week, 2019-W52", ONE.with_columns(deaths=five_days))


def test_a_question_that_runs_past_the_data_is_not_complete(baseline):
    whole = baseline.excess("2019-W40", "2020-W10")
    assert whole.select("weeks", "is_complete").row(0) == (13, False)
    years = baseline.excess(2019, 2020, by="year").select("year", "is_complete", "observed_deaths")
    assert years.rows() == [(2019, True, in_2019(BY_AGE)), (2020, False, None)]


def test_ages_are_asked_for_by_a_range(baseline):
    for ages, starts in {"65+": [65, 90, 95], "65-94": [65, 90], "<65": [0]}.items():
        observed = baseline.excess(*YEAR, ages=ages)["observed_deaths"].item()
        assert observed == in_2019(BY_AGE.filter(pl.col("age_from").is_in(starts)))


@pytest.mark.parametrize(
    "labels",
    [
        ["<1", "1-4", "5-84", "85+"],
        ["Y_LT1", "Y1-4", "Y5-84", "Y_GE85"],
        [0, "1 to 4 years", "From 5 to 84 years", "85 years or over"],
    ],
)
def test_pandas_with_labels_periods_and_an_unused_column_of_mixed_types(labels):
    rows = made(age_from={0: 9, 1: 3, 5: 400, 85: 300})
    table = rows.to_pandas()
    table["age_from"] = table["age_from"].map(dict(zip([0, 1, 5, 85], labels, strict=True)))
    table["week"] = pd.to_datetime(table["week"]).dt.to_period("W")
    table["note"] = [1, "p", None, 2.5] * len(MONDAYS)
    found = mortality.fit(table).excess(*YEAR, by="age").select("min_age", "observed_deaths")
    assert found.rows() == [(age, in_2019(rows.filter(age_from=age))) for age in (0, 1, 5, 85)]


@pytest.mark.parametrize(
    ("labels", "words"),
    [
        (["0-14", "65-89", "90-94", "95+"], "no class for ages 15-64"),
        (["0-64", "65-89", "90-94", "95-99"], "no class for ages 100+"),
        (["0-64", "60-89", "90-94", "95+"], "0-64 overlaps"),
        (["0-64", "05-Sep", "90-94", "95+"], "its age_from is not an age class"),
    ],
)
def test_classes_that_do_not_run_on_are_refused(labels, words):
    rows = BY_AGE.with_columns(pl.col("age_from").replace_strict([0, 65, 90, 95], labels))
    with pytest.raises(mortality.InputError, match=re.escape(words)):
        mortality.fit(rows)


def test_a_result_says_whether_it_had_a_population(baseline):
    assert baseline.excess()["has_population"].to_list() == [False]
    assert mortality.fit(ONE, people(ONE)).excess()["has_population"].to_list() == [True]


def test_holes_cost_one_piece_a_year_and_give_the_warehouses_sums(monkeypatch):
    rows = THREE.filter(np.random.default_rng(3).random(THREE.height) > 0.05)
    baseline, made_pieces, piece = mortality.fit(rows), [], totals._Year.piece
    monkeypatch.setattr(totals._Year, "piece", lambda *x: made_pieces.append(x) or piece(*x))
    found = baseline.excess(*YEAR)
    assert len(made_pieces) == 1
    # The warehouse's way: a segment for each set of known areas, paired with each other one.
    weeks = THREE.filter(WEEK.dt.iso_year() == 2019).select("area", "week")
    gaps = weeks.join(rows, ["area", "week"], "anti")
    spans = (
        weeks.select("week")
        .unique()
        .join(gaps.group_by("week").agg(pl.col("area").sort().str.join()), "week", "left")
        .select(span=0, year=2019, week=WEEK.dt.week(), days=7.0, segment=WEEK.min().over("area"))
    )
    gaps = gaps.select(municipality_code="area", start_date="week", end_date="week")
    places = pl.DataFrame({"place": 0, "unit_code": list(AREAS)})
    mean, shocks = totals.Expectation(baseline._predictors["pooled"].factors, places, gaps).totals(
        np.ones((1, 1, 1)), spans
    )
    z_score = counts.z_score(np.full((1, 1, 1), in_2019(rows)), mean, mean + shocks)
    assert found.select("expected_deaths", "z_score").row(0) == pytest.approx(
        (mean.item(), z_score.item())
    )


def local_midnights(zone, days=0):
    midnight = (WEEK + timedelta(days)).cast(pl.Datetime).dt.replace_time_zone(zone)
    return midnight.dt.convert_time_zone("UTC")


SPELLINGS = [
    *(WEEK.dt.strftime(one) for one in ("%G-W%V", "%GW%V", "%G-%V", "%V/%G", "%d/%m/%Y")),
    *(WEEK + timedelta(days) for days in (-1, 3, 5)),
    *(local_midnights(zone) for zone in ("Europe/Rome", "Europe/London", "Pacific/Auckland")),
    local_midnights("Asia/Jerusalem", -1),
    local_midnights("Europe/Madrid").dt.replace_time_zone(None),
    WEEK.cast(pl.Datetime) + timedelta(7, microseconds=-1),
]
FRAME = made(area=AREAS, sex={"male": 0.5, "female": 0.5}, age_from={0: 0.2, 65: 0.5, 85: 0.3})
TOTALS = [("area", "Total"), ("area", "Ruritania"), ("sex", "T"), ("age_from", "TOTAL")]
TOTALS += [("age_from", 120)]


def answers(rows):
    return mortality.fit(rows).excess(*YEAR, by="area,week,age")


@pytest.fixture(scope="module")
def wanted():
    return answers(FRAME)


@pytest.mark.parametrize("seed", range(len(SPELLINGS)))
def test_an_answer_depends_neither_on_order_nor_on_spelling_nor_on_totals(wanted, seed):
    """Every spelling once. Which area is spelled otherwise, the totals and the order are drawn."""
    rng, rows = np.random.default_rng(seed), FRAME
    for key, label in dict(TOTALS[at] for at in rng.permutation(5)[: rng.integers(1, 4)]).items():
        rows = with_total(rows, key, label)
    written = SPELLINGS[seed]
    if seed % 2:
        is_other = pl.col("area") == str(rng.choice(list(AREAS)))
        written = pl.when(is_other).then(SPELLINGS[0]).otherwise(written.cast(pl.String))
    rows = rows.with_columns(week=written).sample(fraction=1, shuffle=True, seed=seed)
    with pytest.warns(UserWarning):
        assert_frame_equal(answers(rows), wanted)


def test_weeks_dated_by_sundays_are_warned_of_and_asked_for_by_them():
    baseline = warned("taken as their first days", ONE.with_columns(WEEK - timedelta(1)))
    found = baseline.excess("2019-03-03", "2019-03-03")
    assert found["observed_deaths"].item() == ONE.filter(week=date(2019, 3, 4))["deaths"].item()

from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl
import pytest
from scipy import signal

from mortality.demo import simulation
from mortality.heat import strength
from mortality.influenza import regression, tables
from mortality.influenza.activity import activity, season_of
from mortality.stats.usual import usual


def simulated(rng, years=9):
    number = np.arange(52 * years)
    season, week = np.divmod(number, 52)
    active = np.exp(-0.5 * ((week - rng.uniform(26, 34, years)[season]) / 3) ** 2)
    active *= active > 0.01
    weather = 1 + 0.03 * rng.normal(size=len(number))
    planted = rng.uniform(800, 3000, years)
    runs = signal.lfilter([0.6], [1, -0.8], rng.normal(size=len(number)))
    errors = (200 * runs + 150 * rng.normal(size=len(number))) * (1 + 0.4 * (active > 0))
    background = (12_000 + number - 600 * np.cos(number * 2 * np.pi / 52.18)) * weather
    deaths = background + planted[season] * active + errors
    return regression.Weeks(number, deaths, weather, active, season), planted


def test_the_intervals_cover_although_errors_run_on():
    rng, scores = np.random.default_rng(1), []
    for _ in range(40):
        weeks, planted = simulated(rng)
        found = regression.fit(weeks)
        scores += list((found.deaths - planted) / found.standard_error)
    assert abs(np.mean(scores)) < 0.2 and 0.92 < np.mean(np.abs(scores) < 1.96) < 0.98


def flu_of_a_demo(seed):
    """Each season's planted and found deaths, when the weather's true risks are given."""
    world = simulation.simulate(np.random.default_rng(seed))
    sizes = world.deaths.sum(axis=(1, 2, 3))
    days = pl.DataFrame(
        {
            "calendar_date": world.days,
            "deaths": world.deaths.sum(axis=(0, 2, 3)),
            "planted": world.flu_deaths,
            "incidence": world.flu_activity,
            "weather": sizes @ np.exp(sum(simulation._risks(world.weather))) / sizes.sum(),
        }
    )
    is_break = pl.col("calendar_date").is_between(date(2020, 3, 1), date(2022, 6, 30))
    days = days.with_columns(pl.when(~is_break).then(pl.col("deaths", "planted")))
    incidence = days.group_by(week_start=tables.MONDAY).agg(pl.mean("incidence").round(2))
    incidence = incidence.filter(~pl.col("week_start").dt.week().is_between(18, 41))
    weeks = tables.fitted_weeks(tables.weekly(days, incidence))
    found = regression.fit(weeks)
    active = (weeks.season == found.seasons[:, None]) @ weeks.activity
    planted = dict(days.group_by(season_of(tables.MONDAY)).agg(pl.sum("planted")).rows())
    return [*map(planted.get, found.seasons)], found.deaths * active, found.standard_error * active


def test_with_the_true_weather_other_demos_give_the_planted_flu_deaths():
    planted, found, error = np.hstack([flu_of_a_demo(seed) for seed in range(20)])
    assert found.sum() == pytest.approx(planted.sum(), rel=0.04)  # one demo's total strays by 5%
    assert 0.9 < np.mean(np.abs(found - planted) < 1.96 * error) < 0.99


def test_units_do_not_matter_and_no_severity_is_negative():
    weeks, planted = simulated(np.random.default_rng(2))
    weeks = replace(
        weeks, deaths=weeks.deaths - 2 * planted[3] * weeks.activity * (weeks.season == 3)
    )
    found, scaled = (regression.fit(replace(weeks, activity=weeks.activity * k)) for k in (1, 1e6))
    assert found.deaths[3] == 0 and found.deaths == pytest.approx(1e6 * scaled.deaths)


def activity_of(incidence):
    """From July 2018 to June 2020, by ISO week."""
    mondays = pl.date_range(date(2018, 7, 2), date(2020, 6, 22), "1w", eager=True)
    names = mondays.dt.strftime("%G%V").cast(int).to_list()
    weeks = pl.DataFrame({"week_start": mondays, "incidence": map(incidence.get, names)})
    return dict(zip(names, activity(weeks), strict=True))


def test_activity_is_above_the_background_and_unknown_where_the_file_stops():
    season = dict.fromkeys([*range(201842, 201853), *range(201901, 201918)], 1.0) | {201902: 3.0}
    found = activity_of(season | {201942: 1.0, 201943: 1.0, 201944: 1.0, 201945: 0.5})
    assert [found[week] for week in range(201901, 201906)] == pytest.approx([0, 1, 0.7, 0.3, 0])
    assert found[201830] == found[201925] == found[201945] == 0
    assert np.isnan([found[201946], found[202020]]).all()
    found = activity_of({week: x for week, x in season.items() if week != 201910})
    assert np.isnan([found[201910], found[201912], found[201942]]).all()
    assert found[201913] == found[201941] == 0
    late_start = activity_of({week: x for week, x in season.items() if week > 201900})
    assert np.isnan(list(late_start.values())).all()


def test_the_usual_is_of_earlier_ordinary_years_at_that_time():
    dates = pl.date_range(date(2010, 1, 1), date(2015, 12, 31), eager=True)
    year, is_july = dates.dt.year().to_numpy(), (dates.dt.month() == 7).to_numpy()
    days = pl.DataFrame({"calendar_date": dates, "is_ordinary": year != 2013})
    found = dict(zip(dates, usual((year - 2009.0) * is_july, days, 3), strict=True))
    assert np.isnan(found[date(2011, 7, 16)])
    assert found[date(2015, 7, 16)] == pytest.approx((2 + 3 + 5) / 3)
    assert found[date(2012, 6, 30)] == pytest.approx(1.5 * 14 / 29)
    assert found[date(2015, 1, 1)] == pytest.approx(0, abs=1e-12)


def test_planted_strengths_lie_in_their_intervals_19_times_in_20():
    """On the demo's own weather and deaths, of which one summer has half the strength."""
    held, mild = [], []
    for seed in range(25):
        rng = np.random.default_rng(seed)
        world = simulation.simulate(rng)
        days = pl.DataFrame({"calendar_date": world.days}).with_columns(
            is_excluded=pl.col("calendar_date").dt.year().is_between(2020, 2022)
        )
        days = days.with_columns(is_ordinary=~pl.col("is_excluded"))
        risks = np.stack(simulation._risks(world.weather))
        observed, ordinary = world.deaths.sum(axis=(2, 3)).astype(float), usual(risks, days, 10)
        level = (observed / np.exp(risks.sum(axis=0)))[:, : 365 * 5].mean(axis=1, keepdims=True)
        found = strength.by_year(
            days, observed, level * np.exp(ordinary.sum(axis=0)), risks, ordinary
        )
        found = found.filter(~pl.col("is_predicted"))
        is_mild = found["year"] == simulation.MILD_SUMMER
        planted = np.where(is_mild, simulation.MILD_STRENGTH, 1)
        is_held = (found["strength_lower"] <= planted) & (found["strength_upper"] >= planted)
        held += is_held.to_list()
        mild.append((found.filter(is_mild)["strength"].item(), is_held.filter(is_mild).item()))
    assert 0.92 <= np.mean(held) <= 0.995
    assert np.mean(mild, axis=0)[0] < 0.7 and np.mean(mild, axis=0)[1] >= 0.8

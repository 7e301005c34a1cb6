"""Which towns are known on which days, from files whose gaps the tests make."""

from datetime import date, timedelta

import numpy as np
import polars as pl
import pytest
from helpers.istat import days, deaths_text, load_release, ordinary_deaths, with_gaps
from hypothesis import given, settings
from hypothesis import strategies as st

from mortality.errors import InputError
from mortality.readers.deaths import gaps
from mortality.readers.notices import Notices
from mortality.stats import silences
from mortality.stats.silences import Place

YEARS = range(2019, 2022)
CITY, TOWN, VILLAGE, OTHER_CITY, FAR_CITY = "032901", "032902", "032903", "094901", "015901"
SIZES = {CITY: 2500, TOWN: 300, VILLAGE: 6, OTHER_CITY: 2000}
DEATHS = {}
for seed, (town, a_year) in enumerate(SIZES.items()):
    DEATHS |= ordinary_deaths(town, YEARS, a_year, seed)
TEXT = deaths_text(DEATHS, YEARS)
SPRING = date(2020, 5, 1), date(2020, 6, 30)


def found(folder, **texts):
    """The gaps, the days that no town has, and the notices."""
    notices = Notices("deaths")
    known = gaps.find(load_release(folder, **texts)[0], notices)
    covered = known.days.filter("is_covered")["calendar_date"]
    lost = sorted(set(days(date(2019, 1, 1), covered.max())) - set(covered))
    return known.gaps.rows(), lost, "\n".join(row[2] for row in notices.rows)


def is_about(gap, first, last, slack):
    """A gap takes in the days beside it that had no death, or no row."""
    return first - timedelta(slack) <= gap[1] <= first and last <= gap[2] <= last + timedelta(slack)


def test_a_whole_file_has_no_gap(tmp_path):
    assert found(tmp_path, a=TEXT) == ([], [], "")


@pytest.mark.parametrize(
    "dates",
    [SPRING, (date(2019, 1, 1), date(2019, 2, 10)), (date(2021, 12, 20), date(2021, 12, 31))],
    ids=["middle", "start", "end"],
)
@pytest.mark.parametrize(("mark", "cause"), [("0", "impossible_zeros"), ("n.d.", "not_reported")])
def test_a_city_that_falls_silent_is_unknown_and_its_province_is_not(tmp_path, dates, mark, cause):
    rows, lost, notices = found(tmp_path, a=with_gaps(TEXT, (CITY, *dates, mark)))
    assert (rows, lost) == ([(CITY, *dates, cause)], [])
    assert (f"Città {CITY} ({CITY}) has no deaths from {dates[0].day}" in notices) == (mark == "0")


@pytest.mark.parametrize("mark", ["0", "n.d."])
def test_a_silent_province_takes_its_villages_along(tmp_path, mark):
    dates = date(2020, 5, 1), date(2020, 5, 12)
    rows, _, _ = found(tmp_path, a=with_gaps(TEXT, ("032", *dates, mark)))
    assert [row[:3] for row in rows] == [(town, *dates) for town in (CITY, TOWN, VILLAGE)]


def test_a_small_town_needs_a_long_silence(tmp_path):
    assert found(tmp_path, a=with_gaps(TEXT, (TOWN, SPRING[0], date(2020, 5, 10), "0")))[0] == []
    (gap,), _, _ = found(tmp_path, a=with_gaps(TEXT, (TOWN, SPRING[0], date(2020, 8, 31), "0")))
    assert (gap[0], is_about(gap, SPRING[0], date(2020, 8, 31), 7)) == (TOWN, True)


@pytest.mark.parametrize("day", [date(2019, 3, 15), date(2021, 3, 15), date(2020, 2, 29)])
def test_a_day_that_is_missing_for_all_is_a_hole_and_no_end(tmp_path, day):
    rows, lost, notices = found(tmp_path, a=with_gaps(TEXT, ("", day, day, "n.d.")))
    assert (rows, lost) == ([], [day])
    assert f"no count for any town on {day.day} {day:%B %Y}" in notices


def test_a_hole_for_all_and_a_late_town_are_told_apart(tmp_path):
    day, late = date(2021, 3, 15), (date(2021, 9, 1), date(2021, 12, 31))
    text = with_gaps(TEXT, ("", day, day, "n.d."), (CITY, *late, "n.d."))
    assert found(tmp_path, a=text)[:2] == ([(CITY, *late, "not_reported")], [day])


def test_a_day_of_zeros_is_unknown_where_many_die_each_day(tmp_path):
    text = deaths_text(DEATHS | ordinary_deaths(FAR_CITY, YEARS, 12_000), YEARS)
    day = date(2021, 6, 15)
    rows, lost, notices = found(tmp_path, a=with_gaps(text, ("", day, day, "0")))
    assert (rows, lost) == ([], [day])
    assert "has no deaths on 15 June 2021, where about 46 are usual" in notices


def test_a_count_that_is_far_too_low_gets_a_warning_alone(tmp_path):
    few = {
        key: n
        for key, n in DEATHS.items()
        if key[0] != CITY or not SPRING[0] <= key[2] <= SPRING[1] or key[1] in (14, 15)
    }
    rows, _, notices = found(tmp_path, a=deaths_text(few, YEARS))
    assert (rows, notices.count("\n")) == ([], 0)
    assert notices.startswith(f"The town of Città {CITY} ({CITY}) has only")
    assert "deaths from 1 May to " in notices


def test_a_towns_deaths_on_a_day_that_is_missing_in_part_are_set_apart(tmp_path):
    lines = TEXT.splitlines()
    at = next(n for n, line in enumerate(lines) if f",{CITY}," in line and ",18,0510," in line)
    cells = lines[at].split(",")
    cells[8], cells[11], cells[14] = ["n.d."] * 3  # 2020
    text = "\n".join([*lines[:at], ",".join(cells), *lines[at + 1 :], ""])
    release, deaths, _ = load_release(tmp_path, a=text)
    known, day = gaps.find(release, Notices("deaths")), date(2020, 5, 10)
    others = sum(sum(n) for (t, age, d), n in DEATHS.items() if (t, d) == (CITY, day) and age != 18)
    kept = pl.read_parquet(list(release.files[0].folder.iterdir()))["deaths"].sum()
    assert known.gaps.rows() == [(CITY, day, day, "not_reported")]
    assert (known.deaths_in_gaps["deaths"].sum(), kept + others) == (others, deaths["deaths"].sum())


def places(towns, a_province):
    provinces = np.arange(towns).reshape(-1, a_province)
    return [
        *(Place("town", np.array([town])) for town in range(towns)),
        *(Place("province", row, is_province=True) for row in provinces),
        Place("all", np.arange(towns)),
    ]


@settings(max_examples=10)
@given(st.integers(0, 10**6))
def test_chance_seasons_trends_and_disasters_raise_no_alarm(seed):
    rng, time = np.random.default_rng(seed), np.arange(16 * 365) / 365
    level = rng.lognormal(np.log(30), 1.6, (200, 1)).clip(max=30_000) / 365
    course = (1 + 0.15 * np.cos(2 * np.pi * time)) * np.exp(rng.normal(0, 0.012, (200, 1)) * time)
    course[:40, 3350:3390] *= 7  # an epidemic
    deaths = rng.poisson(level * course).astype(np.uint16)
    deaths[50, 2000] += 230  # an earthquake
    given = deaths, np.zeros(deaths.shape, bool), places(200, 20)
    assert silences.impossible_zeros(*given) == silences.far_too_few(*given) == []


def test_provinces_that_fall_silent_together_are_found_though_none_would_be_alone():
    deaths = np.random.default_rng(1).poisson(15, (30, 3000)).astype(np.uint16)
    given = deaths, np.zeros(deaths.shape, bool), places(30, 1)[30:]
    deaths[0, 100] = deaths[4:8, 200] = 0
    rows = silences.impossible_zeros(*given)
    assert [(*one.place.towns, one.days.start) for one in rows] == [(n, 200) for n in range(4, 8)]


def test_no_real_city_has_a_month_that_is_too_low(shared_data):
    rows = pl.read_csv(shared_data / "reference/city_deaths_monthly.csv").sort("year", "month")
    monthly = rows.select("city_name", deaths=pl.sum_horizontal("^deaths_.*$"))
    rng, by_city = np.random.default_rng(1), monthly.group_by("city_name").agg("deaths")
    deaths = rng.multinomial(by_city["deaths"].to_list(), [1 / 30] * 30).reshape(by_city.height, -1)
    given = deaths.astype(np.uint16), np.zeros(deaths.shape, bool), places(by_city.height, 1)
    assert silences.impossible_zeros(*given) == silences.far_too_few(*given) == []


def merged(deaths, parts, code):
    summed = {}
    for (town, *cell), counts in deaths.items():
        key = (code if town in parts else town, *cell)
        summed[key] = tuple(map(sum, zip(summed.get(key, (0, 0)), counts, strict=True)))
    return summed


@pytest.mark.parametrize("old_towns", [SIZES, [TOWN, VILLAGE]], ids=["whole", "extract"])
def test_a_merger_that_no_list_has_makes_two_releases(tmp_path, old_towns):
    old = {key: n for key, n in DEATHS.items() if key[0] in old_towns}
    new = deaths_text(merged(DEATHS, [TOWN, VILLAGE], "032904"), YEARS)
    _, deaths, notices = load_release(tmp_path, old=deaths_text(old, YEARS[:-1]), new=new)
    assert deaths["deaths"].sum() == sum(map(sum, DEATHS.values()))
    assert f"They differ for municipality {TOWN}, which is also there as 032904" in notices


def test_two_lists_that_end_on_one_day_are_refused(tmp_path):
    new = deaths_text(merged(DEATHS, [TOWN], "032904"), YEARS)
    with pytest.raises(InputError, match="which is also there as"):
        load_release(tmp_path, one=TEXT, other=new)


def test_a_listed_merger_needs_no_shared_year(tmp_path):
    old, new = ordinary_deaths("025002", YEARS[:2], 50), ordinary_deaths("025075", YEARS[2:], 90)
    texts = {"old": deaths_text(old, YEARS[:2]), "new": deaths_text(new, YEARS[2:])}
    _, deaths, notices = load_release(tmp_path, [("025002", "025075")], **texts)
    assert (deaths["deaths"].sum(), "is a later release" in notices) == (90, True)


def test_different_towns_of_one_province_are_still_joined(tmp_path):
    early = {key: n for key, n in DEATHS.items() if key[0] == TOWN}
    late = {key: n for key, n in DEATHS.items() if key[0] == CITY}
    texts = {"a": deaths_text(early, YEARS[:2]), "b": deaths_text(late, YEARS)}
    rows, _, _ = found(tmp_path, **texts)
    assert rows == [(TOWN, date(2021, 1, 1), date(2021, 12, 31), "not_reported")]


def test_deaths_that_are_always_booked_on_one_day_of_the_year_are_no_gap():
    deaths = np.zeros((1, 7 * 365), np.uint16)
    deaths[0, 150::365] = 5000
    given = deaths, np.zeros(deaths.shape, bool), places(1, 1)
    assert silences.impossible_zeros(*given) == silences.far_too_few(*given) == []

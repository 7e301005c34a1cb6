"""What a deaths file speaks for, and how several files join."""

import io
from datetime import date

import polars as pl
import pytest
from helpers.istat import days, deaths_text, load_release, ordinary_deaths
from hypothesis import given, settings
from hypothesis import strategies as st

from mortality.errors import InputError

YEARS = range(2015, 2022)
TOWN, OTHER, VILLAGE = "094901", "094902", "094903"
DEATHS = ordinary_deaths(TOWN, YEARS, 300)
TOTAL = 300 * len(YEARS)
EVERY_DAY = days(date(2015, 1, 1), date(2021, 12, 31))


def only(keep, deaths=DEATHS, years=YEARS, **options):
    """A file of the deaths for whose (town, class, day, sex) `keep` is true."""
    kept = {
        key: counts
        for key, both in deaths.items()
        if key[2].year in years
        and any(counts := tuple(n * keep(*key, sex) for sex, n in enumerate(both)))
    }
    return deaths_text(kept, years, **options)


def whole(deaths=DEATHS, years=YEARS, **options):
    return only(lambda *_: True, deaths, years, **options)


def edited(text, change):
    return change(pl.read_csv(io.StringIO(text), infer_schema=False)).write_csv()


def known(release):
    rows = release.strata.filter("is_covered")
    return set(rows["sex"]), rows["age_from"].min(), rows["age_from"].max()


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.sampled_from([0.5, 2, 5, 12, 40, 150]))
def test_an_unfiltered_file_of_any_size_is_read_as_it_is(tmp_path_factory, seed, a_year):
    text = whole(ordinary_deaths(TOWN, YEARS, a_year, seed))
    release, _, notices = load_release(tmp_path_factory.getbasetemp(), a=text)
    assert (release.scope.dates, notices) == (EVERY_DAY, "")
    assert release.strata["is_covered"].all()


@pytest.mark.parametrize(
    ("months", "words"),
    [
        ({11, 12, 1, 2, 3}, "1 April to 31 October"),
        ({6, 7, 8}, "1 September to 31 May"),
        (set(range(1, 13)) - {8}, "1 August to 31 August"),
        ({1, 7}, "1 February to 30 June, 1 August to 31 December"),
    ],
)
def test_months_without_a_row_are_unknown_wherever_they_lie(tmp_path, months, words):
    release, _, notices = load_release(tmp_path, a=only(lambda t, a, day, s: day.month in months))
    assert release.scope.dates == [day for day in EVERY_DAY if day.month in months]
    assert f"no rows for {words} in any year" in notices


@pytest.mark.parametrize(
    "men",
    [
        only(lambda t, a, d, sex: sex == 0),
        edited(whole(), lambda rows: rows.drop("^[FT]_..$")),
        edited(whole(), lambda rows: rows.with_columns(pl.when(False).then(pl.col("^F_..$")))),
    ],
    ids=["zeroed", "dropped", "emptied"],
)
def test_a_sex_that_was_taken_out_is_unknown(tmp_path, men):
    release, deaths, notices = load_release(tmp_path, a=men)
    assert known(release) == ({"male"}, 0, 100)
    assert deaths["deaths"].sum() == sum(count for count, _ in DEATHS.values())
    assert "holds only men" in notices


def test_a_dropped_sex_is_what_the_total_leaves(tmp_path):
    _, deaths, notices = load_release(tmp_path, a=edited(whole(), lambda x: x.drop("^M_..$")))
    assert deaths.filter(~pl.col("is_female"))["deaths"].sum() == sum(m for m, _ in DEATHS.values())
    assert notices == ""


@pytest.mark.parametrize(
    ("a_year", "first", "last", "expected"),
    [(20, 17, 21, (80, 100)), (300, 14, 21, (65, 100)), (50, 0, 13, (0, 60))],
)
def test_ages_that_were_taken_out_are_unknown_at_any_size(tmp_path, a_year, first, last, expected):
    text = only(lambda t, age, *_: first <= age <= last, ordinary_deaths(TOWN, YEARS, a_year))
    release, _, notices = load_release(tmp_path, a=text)
    assert known(release)[1:] == expected
    assert "seems filtered by age" in notices


def test_zeros_in_place_of_missing_counts_are_no_deaths_of_zero(tmp_path):
    text = whole(reported_through={TOWN: date(2021, 6, 30)}).replace("n.d.", "0")
    release, _, notices = load_release(tmp_path, a=text)
    assert release.municipalities["last_number_date"][0] == date(2021, 6, 30)
    assert "only zeros after 2021-06-30" in notices


def test_a_year_of_zeros_is_unknown(tmp_path):
    release, _, notices = load_release(tmp_path, a=only(lambda t, a, day, s: day.year != 2017))
    assert release.scope.dates == [day for day in EVERY_DAY if day.year != 2017]
    assert "no deaths in 2017" in notices


def test_a_sex_that_one_year_lacks_stops_the_build(tmp_path):
    with pytest.raises(InputError, match=r"a.csv: it has no deaths of women in 2021 for munici"):
        load_release(tmp_path, a=only(lambda t, a, day, sex: (day.year, sex) != (2021, 1)))


SPLITS = {
    "sex": lambda town, age, day, sex: sex,
    "age": lambda town, age, day, sex: age >= 17,
    "season": lambda town, age, day, sex: day.month // 4,
    "town": lambda town, age, day, sex: town,
    "town and sex": lambda town, age, day, sex: (town, sex),
    "years left as zeros": lambda town, age, day, sex: day.year >= 2020,
}
THREE_TOWNS = (
    DEATHS | ordinary_deaths(OTHER, YEARS, 40, 2) | ordinary_deaths(VILLAGE, YEARS, 3 / 7, 3)
)


@pytest.mark.parametrize("part_of", SPLITS.values(), ids=SPLITS)
def test_a_split_file_gives_the_whole_files_result(tmp_path, part_of):
    parts = {part_of(*key, sex) for key, both in THREE_TOWNS.items() for sex in (0, 1) if both[sex]}
    texts = {
        f"part_{number}": only(lambda *cell, part=part: part_of(*cell) == part, THREE_TOWNS)
        for number, part in enumerate(sorted(parts))
    }
    release, deaths, notices = load_release(tmp_path, **texts)
    expected = load_release(tmp_path, a=whole(THREE_TOWNS))[1]
    assert deaths.sort(pl.all()).equals(expected.sort(pl.all()))
    assert release.scope.dates == EVERY_DAY
    assert release.strata["is_covered"].all()
    assert release.municipalities["speaks_through"].to_list() == [None] * 3
    assert notices.startswith("These files are joined")
    assert "\n" not in notices


def test_years_in_two_files_are_joined_and_a_shared_year_counts_once(tmp_path):
    early, late = (whole(THREE_TOWNS, years) for years in (YEARS[:5], YEARS[4:]))
    release, deaths, _ = load_release(tmp_path, early=early, late=late)
    assert deaths["deaths"].sum() == TOTAL + 280 + 3
    assert release.scope.dates == EVERY_DAY
    assert release.municipalities["speaks_through"].to_list() == [None] * 3


def test_a_year_left_blank_is_filled_by_another_file(tmp_path):
    early = whole(reported_through={TOWN: date(2020, 12, 31)})
    release, deaths, _ = load_release(tmp_path, early=early, late=whole(years=[2021]))
    assert (deaths["deaths"].sum(), release.municipalities["first_missing_date"][0]) == (
        TOTAL,
        None,
    )


def test_a_town_that_the_last_file_lacks_ends_early(tmp_path):
    early, late = whole(THREE_TOWNS, YEARS[:5]), whole(years=YEARS[5:])
    ends = load_release(tmp_path, early=early, late=late)[0].municipalities["speaks_through"]
    assert ends.to_list() == [None, date(2019, 12, 31), date(2019, 12, 31)]


def test_towns_that_were_filtered_differently_are_refused(tmp_path):
    men = only(lambda t, a, d, sex: sex == 0, ordinary_deaths(OTHER, YEARS, 200))
    with pytest.raises(InputError, match=r"men.csv: it has no deaths of women .* both.csv has"):
        load_release(tmp_path, both=whole(), men=men)


def test_an_older_extract_that_does_not_fit_is_left_out(tmp_path):
    old = whole(ordinary_deaths(OTHER, YEARS[2:5], 200), YEARS[2:5])
    _, deaths, notices = load_release(tmp_path, new=whole(), old=old)
    assert deaths["deaths"].sum() == TOTAL
    assert "old.csv (to 2019-12-31) is not used" in notices


def test_a_recoded_town_is_not_counted_twice(tmp_path):
    old, new = (ordinary_deaths(town, YEARS, 300) for town in ("090003", "112003"))
    _, deaths, notices = load_release(tmp_path, old=whole(old, YEARS[:-1]), new=whole(new))
    assert deaths["deaths"].sum() == TOTAL
    assert "is a later release" in notices

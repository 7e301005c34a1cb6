"""The late-registration curve, on real revisions and on releases made from a known curve."""

import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import polars as pl
import pytest
from polars.testing import assert_frame_equal

from mortality.released.late_registration import (
    WINDOWS,
    backtest,
    curve_table,
    fit_curve,
    release_end,
    revisions,
)

ROOT = Path(__file__).parents[2]
SEED = ROOT / "seeds" / "late_registration.csv"
SCRIPT = ROOT / "scripts" / "late_registration_curve.py"
PLANTED = 0.03 * (1 - np.arange(210) / 140).clip(min=0) ** 2
DAILY_DEATHS = 1800


def made_releases(scales, *, rng):
    """A release a month, short by the planted curve times its scale."""
    frames = []
    starts = np.arange(0, len(PLANTED), 7)
    for month, scale in enumerate(scales):
        release = date(2000, 3, 1) + timedelta(days=30 * month)
        first = rng.poisson(DAILY_DEATHS, len(PLANTED))
        later = first + rng.poisson(first * PLANTED * scale)
        columns = {
            "release": release,
            "last_day": date(release.year - 1, 6, 30),
            "days_before_from": starts,
            "days_before_to": starts + 6,
            "first_deaths": np.add.reduceat(first, starts),
            "later_deaths": np.add.reduceat(later, starts),
        }
        frames.append(pl.DataFrame(columns))
    return pl.concat(frames)


def with_lost_day(releases):
    """The newest release, which weighs most, lacks its last day."""
    is_hit = (pl.col("release") == pl.col("release").max()) & (pl.col("days_before_from") == 0)
    return releases.with_columns(pl.col("first_deaths") - DAILY_DEATHS * is_hit)


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture(scope="module")
def real(shared_data):
    paths = (shared_data / f"reference/late_registration_{n}.csv" for n in ("weekly", "recent"))
    return revisions(*(pl.read_csv(path, try_parse_dates=True) for path in paths))


@pytest.fixture(scope="module")
def unseen(real):
    return backtest(real, windows=WINDOWS).filter(release_end="mid_year")


def test_a_planted_curve_is_recovered_despite_a_lost_day(rng):
    shares = fit_curve(with_lost_day(made_releases(np.ones(36), rng=rng))).share_to_come
    # Counting noise is about 0.0003. Averaging the lost day in would add 0.01.
    assert shares[:130] == pytest.approx(PLANTED[:130], abs=0.0015)
    assert len(shares) == pytest.approx(140, abs=7)  # the counts are weekly


def test_recent_releases_weigh_most(rng):
    shares = fit_curve(made_releases([2] * 24 + [1] * 24, rng=rng)).share_to_come
    # Two half-lives leave the older half a fifth of the weight. Equal weights would give 1.5.
    assert shares.sum() / PLANTED.sum() == pytest.approx(1.2, abs=0.05)


def test_the_planted_spread_is_recovered(rng):
    samples = [made_releases(rng.normal(1, 0.25, 48).clip(min=0), rng=rng) for _ in range(15)]
    spreads = [fit_curve(releases).relative_sd for releases in samples]
    assert np.median(spreads) == pytest.approx(0.25, abs=0.04)  # one fit is good to about 0.04


def test_a_recent_lost_day_widens_the_interval_without_swamping_it(rng):
    releases = made_releases(rng.normal(1, 0.25, 48).clip(min=0), rng=rng)
    usual, widened = (fit_curve(each).relative_sd for each in (releases, with_lost_day(releases)))
    assert usual < widened < 0.8  # a weighted standard deviation would be about 1


def test_releases_that_were_never_revised_need_no_correction(rng):
    curve = fit_curve(made_releases(np.zeros(5), rng=rng))
    assert (curve.share_to_come.tolist(), curve.relative_sd) == ([0], 0)


def test_a_skipped_week_is_refused(rng):
    releases = made_releases(np.ones(5), rng=rng).filter(pl.col("days_before_from") != 14)
    with pytest.raises(ValueError, match="skip a week"):
        fit_curve(releases)


def test_a_backtest_learns_nothing_from_the_release_that_it_scores(rng):
    errors = backtest(made_releases([0, 0, 0, 1], rng=rng), windows=WINDOWS)
    assert errors["error_after"].to_list() == errors["error_before"].to_list()
    assert errors["is_covered"].to_list() == [False] * len(WINDOWS)


@pytest.mark.parametrize(
    ("last_day", "kind"),
    [
        (date(2022, 12, 24), "mid_year"),
        (date(2022, 12, 25), "year_end"),
        (date(2024, 12, 31), "year_end"),
        (date(2024, 1, 6), "year_end"),
        (date(2024, 1, 7), "mid_year"),
    ],
)
def test_the_week_of_31_december_ends_a_year(last_day, kind):
    assert pl.DataFrame({"last_day": [last_day]}).select(release_end()).item() == kind


@pytest.mark.parametrize("kind", ["mid_year", "year_end"])
def test_the_seed_falls_day_by_day_to_zero(kind):
    curve = pl.read_csv(SEED).filter(release_end=kind)
    shares = curve["share_to_come"].to_numpy()
    assert curve["days_before_end"].to_list() == list(range(curve.height))
    assert shares[-1] == 0 < shares[-2]
    assert np.diff(shares).max() <= 0
    assert -np.diff(shares).min() < shares[0] / 10  # a weekly step would be a fifth or more
    assert curve["relative_sd"].n_unique() == 1


def test_the_seed_is_what_the_script_writes(shared_data, real, tmp_path):
    written = tmp_path / "seed.csv"
    command = [sys.executable, SCRIPT, shared_data / "reference", "--seed", written]
    subprocess.run(command, check=True)
    assert written.read_text() == SEED.read_text()
    assert_frame_equal(pl.read_csv(SEED), curve_table(real))


def test_the_correction_halves_the_error_of_unseen_releases(unseen):
    twelve_weeks = unseen.filter(window=84)
    assert twelve_weeks.height > 40
    assert twelve_weeks["error_after"].median() <= twelve_weeks["error_before"].median() / 2


def test_intervals_cover_unseen_releases(unseen):
    # With 46 releases, a true 95% is measured to about 3 points.
    assert 0.92 <= unseen["is_covered"].mean() <= 0.98


@pytest.mark.parametrize(("year", "before", "after"), [(2023, 1.53, 0.49), (2024, 1.71, 0.32)])
def test_a_plain_median_gives_the_reference_errors_and_the_curve_halves_them_too(
    real, year, before, after
):
    weeks = real.filter(pl.col("days_before_from") < 84).with_columns(
        added=100 * (pl.col("later_deaths") / pl.col("first_deaths") - 1)
    )
    is_earlier = pl.col("last_day").dt.year() < year
    medians = weeks.filter(is_earlier).group_by("days_before_from").agg(plain=pl.median("added"))
    scored = weeks.filter(pl.col("last_day").dt.year() == year).join(medians, on="days_before_from")
    added = scored["added"].to_numpy()
    assert np.median(abs(added)) == pytest.approx(before, abs=0.005)  # given to two decimals
    assert np.median(abs(added - scored["plain"].to_numpy())) == pytest.approx(after, abs=0.005)

    table = curve_table(real.filter(is_earlier))
    middles = scored.with_columns(
        release_end=release_end(), days_before_end=pl.col("days_before_from") + 3
    ).join(table, on=["release_end", "days_before_end"], how="left")
    error = (middles["added"] - 100 * middles["share_to_come"].fill_null(0)).abs().median()
    assert error <= before / 2


def test_the_seed_is_near_the_plain_medians_of_2021_to_2024():
    medians = {0: 2.8, 1: 2.1, 2: 2.0, 4: 1.7, 8: 1.5, 12: 1.0, 16: 0.7, 26: 0.1}
    shares = pl.read_csv(SEED).filter(release_end="mid_year")["share_to_come"]
    by_week = {week: 100 * shares[7 * week : 7 * week + 7].mean() for week in medians}
    assert by_week == pytest.approx(medians, abs=0.25)  # the seed is a weighted mean, and has 2025

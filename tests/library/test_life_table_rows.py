"""`mortality.life_table` on rows that lack a class, or its people."""

from itertools import pairwise

import numpy as np
import polars as pl
import pytest

import mortality

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
AGE, STARTS = pl.col("age_from"), np.array([0, 1, *range(5, 101, 5)])
FINE = np.arange(0.005, 120, 0.01)
HAZARD = 1e-4 + 1e-5 * np.exp(0.105 * FINE)  # Gompertz and Makeham's
ALIVE = np.exp(-np.cumsum(HAZARD) / 100)
TRUE_E0 = ALIVE.sum() / 100
ROWS = pl.DataFrame(
    {
        "age_from": STARTS,
        "deaths": np.add.reduceat(ALIVE * HAZARD * 1000, STARTS * 100),
        "person_years": np.add.reduceat(ALIVE * 1000, STARTS * 100),
    }
)
CLOSE = 0.1  # five-year classes, in which the dying live half


def e0(rows, **options):
    return mortality.life_table(rows, **options)["life_expectancy"][0]


@pytest.mark.parametrize("age", [0, 1, 40])
def test_a_class_with_nobody_gives_null_and_the_reason_in_its_table_alone(age):
    emptied = ROWS.with_columns(pl.col("deaths", "person_years") * (age != AGE), area=pl.lit("a"))
    with pytest.warns(UserWarning, match="area a: it gets no figures"):
        tables = mortality.life_table(pl.concat([emptied, ROWS.with_columns(area=pl.lit("b"))]))
    assert tables.filter(area="a")["life_expectancy"].is_null().all()
    assert "has nobody in it" in tables["null_reason"][0]
    assert tables.filter(area="b")["life_expectancy"][0] == pytest.approx(TRUE_E0, abs=CLOSE)


def test_an_open_class_that_starts_early_is_warned_of():
    rows = ROWS.group_by(AGE.clip(0, 65)).sum()
    for given, options in ((rows, {}), (ROWS, {"open_age": 65})):
        with pytest.warns(UserWarning, match="open class starts at 65, which is too early"):
            e0(given, **options)


@pytest.mark.parametrize("last", [100, 90])
def test_a_missing_row_is_refused(last):
    rows = ROWS.group_by(AGE.clip(0, last)).sum().filter(AGE != 85)
    with pytest.raises(mortality.InputError, match="no row for ages 85-89"):
        e0(rows)


@pytest.mark.parametrize("age", [1, 5, 10])
def test_a_missing_row_among_the_young_shows_in_the_people(age):
    with pytest.warns(UserWarning, match="few people for its width"):
        e0(ROWS.filter(age != AGE))


def test_labels_totals_and_no_open_age():
    ends = [f"{age}-{following - 1}" for age, following in pairwise(STARTS[1:])]
    labelled = ROWS.with_columns(age_from=pl.Series(["<1", *ends, "Y_GE100"]))
    table = mortality.life_table(labelled, open_age=None)
    assert table["age_from"].to_list() == STARTS.tolist()
    assert table["life_expectancy"][0] == pytest.approx(TRUE_E0, abs=CLOSE)
    for rows, label in ((labelled, "Total"), (ROWS, 120)):
        total = ROWS.sum().with_columns(age_from=pl.lit(label))
        with pytest.warns(UserWarning, match="age classes that overlap others"):
            found = e0(pl.concat([rows, total], how="vertical_relaxed"), open_age=None)
        assert found == pytest.approx(table["life_expectancy"][0])


def test_single_years_follow_the_rule_for_infants():
    rows = pl.DataFrame({"age_from": range(96), "deaths": [260] + [20] * 95, "person_years": 1000})
    table = mortality.life_table(rows, sex="male")
    lived = 0.29915  # Andreev and Kingkade's, for men above a rate of 0.083
    dying = 0.26 / (1 + (1 - lived) * 0.26)
    assert table["years_lived_by_dying"][:2].to_list() == [lived, 0.5]
    assert table["life_expectancy"][0] == pytest.approx(dying * lived + (1 - dying) * (1 + 50))

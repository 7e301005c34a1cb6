"""What `import mortality` offers besides `fit`, and the examples in its docs."""

import doctest
import importlib
import re
import shutil
import subprocess
import sys
from datetime import date

import duckdb
import polars as pl
import pytest
from helpers.building import PROJECT

import mortality


@pytest.fixture
def warehouse(demo, monkeypatch):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    return mortality.connect()


def test_the_import_loads_no_library_and_a_fit_neither_dbt_nor_pandas():
    code = """import sys, datetime
class WithoutPandas:
    def find_spec(self, name, *_):
        if name == "pandas":
            raise ModuleNotFoundError(name, name=name)
sys.meta_path.insert(0, WithoutPandas())
import mortality
assert not {"polars", "numpy", "duckdb"} & set(sys.modules)
import pyarrow
weeks = [datetime.date(2012, 1, 2) + datetime.timedelta(7 * week) for week in range(320)]
mortality.fit(pyarrow.table({"week": weeks, "deaths": [9] * 320})).excess()
assert not {"dbt", "duckdb"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", code], check=True)
    assert len(dir(mortality)) <= 12 and all(
        getattr(mortality, name).__doc__ for name in dir(mortality)
    )


@pytest.mark.parametrize("module", ["baseline", "connection", "life_tables"])
def test_the_examples_in_the_docstrings(warehouse, module):
    found = doctest.testmod(
        importlib.import_module(f"mortality.library.{module}"), optionflags=doctest.ELLIPSIS
    )
    assert found.attempted > 0 == found.failed


def test_the_example_in_the_manual(warehouse, capsys):
    page = (PROJECT / "docs/python.md").read_text("utf-8")
    exec("".join(re.findall(r"(?s)```python\n(.*?)```", page)), {})
    assert capsys.readouterr().out == "".join(re.findall(r"(?s)```text\n(.*?)```", page))


def test_answers_are_the_macros(warehouse, demo):
    asked = warehouse.excess(
        "16/07/2023", date(2023, 7, 29), area=["Lodi", 16], min_age=65, by=["area", "sex"]
    )
    assert asked.equals(
        demo.frame(
            """from excess_for('2023-07-16', '2023-07-29', area := ['098', '16'], min_age := 65,
            split_by := 'area,sex')"""
        )
    )
    rates = warehouse.rates(2016, 2018, area="Pavia", by="town", reference="03")
    call = "rates_for(2016, 2018, area := '018', split_by := 'town', reference := '03')"
    assert rates["mortality_ratio"].equals(demo.frame(f"from {call}")["mortality_ratio"])
    assert warehouse.table("life_expectancy").height == demo.sizes()["life_expectancy"]
    assert warehouse.sql("select sum(deaths) from deaths_daily").dtypes == [pl.Int64]


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda one: one.excess(area="Atlantis"), "No area in the data is named 'Atlantis'"),
        (lambda one: one.excess(area=[]), "is empty"),
        (lambda one: one.excess("23-07-16"), "start_date 23-07-16 is not"),
        (lambda one: one.rates(min_age=77), "none starts at 77"),
        (lambda one: one.table("life_expectansy"), "The nearest are: life_expectancy"),
        (lambda one: one.sql("delete from areas"), "read-only"),
        (lambda _: mortality.connect("no such.duckdb"), "there is no warehouse at"),
    ],
)
def test_errors_are_our_own(warehouse, ask, words):
    with pytest.raises(mortality.MortalityError, match=words):
        ask(warehouse)


def test_a_connection_follows_a_rebuild(demo, tmp_path):
    file, rebuilt = (shutil.copy(demo.file, tmp_path / name) for name in ("it's.duckdb", "next"))
    warehouse, query = mortality.connect(file), "select count(*) from key_dates"
    assert warehouse.sql(query).item() > 0
    duckdb.connect(rebuilt).execute("delete from key_dates").close()
    rebuilt.replace(file)
    assert warehouse.sql(query).item() == 0


def test_a_life_table_is_the_warehouses(warehouse):
    stored = warehouse.sql(
        """from life_tables where year = 2019 and season = 'full_year' and scenario = 'observed'
        and area_code = '016' and sex != 'all' order by sex, age_from"""
    )
    made = mortality.life_table(
        stored.select("sex", "age_from", "deaths", "person_years").to_pandas()
    )
    assert made["life_expectancy"].to_numpy() == pytest.approx(stored["life_expectancy"], abs=1e-3)


def test_a_constant_rate_gives_its_inverse_and_bad_rows_are_named():
    rows = pl.DataFrame({"age_from": range(100), "deaths": 20, "person_years": 1000})
    assert mortality.life_table(rows)["life_expectancy"].to_numpy() == pytest.approx(50)
    for bad, words in [
        (pl.concat([rows, rows[3]]), r"\(age_from 3\): this age_from is repeated"),
        (rows.with_columns(person_years=0), "deaths, but no person_years"),
        (rows.with_columns(deaths=None), "deaths is missing"),
        (rows.with_columns(deaths=0), "nobody died"),
    ]:
        with pytest.raises(mortality.InputError, match=words):
            mortality.life_table(bad)
    with pytest.warns(UserWarning, match="from age 0 is over 10 years wide"):
        mortality.life_table(rows[[0, 65]])


def test_fit_agrees_with_the_warehouse_on_italy(italy):
    warehouse = mortality.connect(italy.file)
    counts = warehouse.sql(
        """select left(municipality_code, 3) as area,
            date_trunc('week', death_date)::date as "week", sex, age_from, sum(deaths) as deaths
        from deaths_daily where death_date between '2011-01-03' and '2019-12-29' group by all"""
    )
    cells = (
        counts.select("area").unique().join(counts.select("sex", "age_from").unique(), how="cross")
    )
    cells = cells.join(counts.select("week").unique(), how="cross")
    people = warehouse.table("population").select(
        "year", "sex", "age_from", "population", area="province_code"
    )
    fitted = mortality.fit(cells.join(counts, cells.columns, "left").fill_null(0), people)
    both = warehouse.sql(
        """select province_code as area, iso_year as year, sum(expected_deaths) as stored
        from weekly_mortality group by all"""
    ).join(fitted.excess(by=["area", "year"]), ["area", "year"])
    assert both.height == 4 * 107
    assert (both["expected_deaths"] / both["stored"] - 1).abs().mean() < 0.005

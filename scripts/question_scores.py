"""How well `pooled` answers questions about 2016 to 2019, each year seen from the years before it.

`validation_tables.py` writes these scores into the docs, and the tests hold them to their targets.
"""

from dataclasses import fields, replace
from datetime import date, timedelta
from pathlib import Path

import duckdb
import numpy as np
import polars as pl

from mortality.baselines.pooled.factors import Factors, class_axis
from mortality.baselines.pooled.shares import town_shares
from mortality.italy.ages import AGE_FROM, ISTAT_STRATA, STRATA
from mortality.stats.arrays import axis, dense, long
from mortality.warehouse.baselines import pooled_answers as answers

Warehouse = duckdb.DuckDBPyConnection
CLASSES = class_axis(ISTAT_STRATA)
GROUPS = CLASSES.select("age_group").unique(maintain_order=True)
YEARS = range(2016, 2020)
LAST_DAY = date(YEARS[-1], 12, 31)
CITY_AGES = {"0_44": 0, "45_64": 45, "65_74": 65, "75_84": 75, "85_plus": 85}
IS_COVERED = pl.col("observed_deaths").is_between("predicted_lower", "predicted_upper")


def _factors(warehouse: Warehouse) -> Factors:
    query = f"from pooled_{{}} where year <= {YEARS[-1]}"
    return Factors(*(warehouse.sql(query.format(part.name)).pl() for part in fields(Factors)))


def _spans(dates: list[tuple[date, date]]) -> pl.DataFrame:
    spans = pl.DataFrame(dates, ["start_date", "end_date"], orient="row")
    days = (pl.col("end_date") - pl.col("start_date")).dt.total_days() + 1
    return spans.with_columns(
        span_number=pl.int_range(pl.len(), dtype=pl.Int32), days=days, purpose=pl.lit("score")
    )


def _groups(people: list[tuple[str, int, int | None]]) -> pl.DataFrame:
    schema = {"sex": pl.String, "age_from": pl.Int32, "age_to": pl.Int32}
    return pl.DataFrame(people, schema, orient="row").with_columns(
        age_group=pl.int_range(pl.len()).cast(pl.String), purpose=pl.lit("score")
    )


def random_questions(warehouse: Warehouse, seed: int = 1) -> pl.DataFrame:
    """Every combination of 150 places, 24 groups of people and 250 ranges of days."""
    rng = np.random.default_rng(seed)
    towns = warehouse.sql("select province_code, municipality_code from coverage").pl()
    provinces = towns["province_code"].unique().sort().to_numpy()
    sizes = np.geomspace(1, len(provinces), 150).round().astype(int)
    places = []
    for number, size in enumerate(sizes):
        # Half are neighbours by code, which share more of their shocks than scattered ones do.
        order = np.roll(provinces, rng.integers(len(provinces)))
        chosen = (order if number % 2 else rng.permutation(order))[:size]
        inside = towns.filter(pl.col("province_code").is_in(chosen.tolist()))
        places.append(inside.with_columns(area_code=pl.lit(f"{number:03}"), provinces=size))
    area_towns = pl.concat(places).with_columns(reported_through=LAST_DAY)

    people = [("all", 0, None)]
    for _ in range(23):
        first, last = np.sort(rng.choice(len(AGE_FROM) + 1, 2, replace=False))
        oldest = int(AGE_FROM[last]) - 1 if last < len(AGE_FROM) else None
        people.append((str(rng.choice(["all", "male", "female"])), int(AGE_FROM[first]), oldest))

    first_day, dates = date(YEARS[0], 1, 1), []
    for days in np.geomspace(3, 400, 250).round().astype(int).tolist():
        start = first_day + timedelta(int(rng.integers((LAST_DAY - first_day).days - days + 2)))
        dates.append((start, start + timedelta(days - 1)))

    def deaths_in(year: int) -> pl.DataFrame:
        return warehouse.sql(
            f"""select municipality_code::int as municipality_number, dayofyear(death_date) as day,
            (sex = 'female')::int as is_female, age_from, deaths
            from deaths_daily where year(death_date) = {year}"""
        ).pl()

    spans = _spans(dates)
    rows = answers.tables(_factors(warehouse), area_towns, spans, _groups(people), deaths_in)
    rows = rows.cast({pl.Categorical: pl.String}).join(
        spans.select("span_number", "days"), "span_number"
    )
    rows = rows.join(area_towns.select("area_code", "provinces").unique(), "area_code")
    return rows.with_columns(is_covered=IS_COVERED)


def _city_deaths(warehouse: Warehouse, file: Path) -> pl.DataFrame:
    """The file has no sexes and other ages, so a city's are split as its province's were."""
    yearly = (
        pl.read_csv(file, schema_overrides={"province_code": pl.String, "year": pl.Int32})
        .rename({f"deaths_{name}": str(age) for name, age in CITY_AGES.items()})
        .unpivot(index=["city_name", "province_code", "year", "month"], variable_name="band")
        .group_by("city_name", "province_code", "year", pl.col("band").cast(pl.Int32))
        .agg(in_city=pl.col("value").sum())
    )
    starts = np.array(list(CITY_AGES.values()), dtype=np.int32)
    classes = CLASSES.with_columns(band=starts[np.searchsorted(starts, AGE_FROM, "right") - 1])
    provinces = warehouse.sql(
        "select province_code, year, sex, age_from, sum(deaths)::double as in_province "
        "from deaths_weekly group by all"
    ).pl()
    keys = ["province_code", "year", "band"]
    rows = provinces.join(classes, "age_from").join(yearly, keys)
    part = pl.col("in_province") / pl.col("in_province").sum().over("city_name", *keys)
    return rows.with_columns(city=pl.col("in_city") * part).with_columns(
        rest=pl.col("in_province") - pl.col("city")
    )


def city_years(warehouse: Warehouse, file: Path) -> pl.DataFrame:
    """One row for each real city and year. Its province is that city and one other "town"."""
    deaths = _city_deaths(warehouse, file)
    cities = deaths.select("city_name", unit_code="province_code").unique().sort("city_name")
    known, frames = np.unique(deaths["year"]), []
    axes = [cities.select("city_name"), STRATA[0], GROUPS, axis("year", known)]
    counts = np.stack([dense(deaths, axes, part) for part in ("city", "rest")], axis=1)
    # Cities of one province are scored in turn, since each is the other's "rest".
    turns = cities.select(pl.int_range(pl.len()).over("unit_code")).to_series().to_numpy()
    factors = _factors(warehouse)
    for turn in np.unique(turns):
        some, observed = cities.filter(turns == turn), counts[turns == turn]
        towns = long([some, axis("part", ["", " rest"])]).select(
            "unit_code", municipality_code=pl.col("city_name") + pl.col("part")
        )
        shares, units = [], np.arange(some.height).repeat(2)
        for year in YEARS:
            before = observed.reshape(towns.height, -1, len(known))[..., known < year]
            found = vars(town_shares(before, year - known[known < year], units))
            columns = {name: values.reshape(towns.height, 2, -1) for name, values in found.items()}
            shares.append(long([towns, STRATA[0], GROUPS], **columns).with_columns(year=year))
        places = some.select(
            area_code="city_name", municipality_code="city_name", reported_through=LAST_DAY
        )
        spans = _spans([(date(year, 1, 1), date(year, 12, 31)) for year in YEARS])
        asked = places.join(spans, how="cross").join(_groups([("all", 0, None)]), "purpose")
        rows = answers.one_by_one(replace(factors, towns=pl.concat(shares)), places, asked)
        frames.append(rows.with_columns(year=pl.col("span_number") + YEARS[0]))
    yearly = deaths.group_by("year", area_code="city_name").agg(
        observed_deaths=pl.col("city").sum().round()
    )
    rows = pl.concat(frames).join(yearly, ["area_code", "year"])
    error = (pl.col("expected_deaths") / pl.col("observed_deaths") - 1).abs()
    return rows.with_columns(is_covered=IS_COVERED, error=error)

"""`mortality.read`, on small files in each publisher's layout, and on the real ones."""

import csv
import gzip
import re
import zipfile
from collections import Counter

import polars as pl
import pytest
from helpers.weekly import in_2019, made

import mortality

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
TSV = """freq,age,sex,unit,geo\\TIME_PERIOD\t2020-W01 \t2020-W02 \t2020-W99
W,TOTAL,T,NR,BE\t1330 \t1250 p\t4
W,UNK,T,NR,BE\t0 \t0 \t:
W,Y_GE85,T,NR,BE\t130 \t50 p\t:
W,Y85-89,T,NR,BE\t100 \t40 p\t4
W,Y_GE90,T,NR,BE\t30 \t10 p\t:
W,Y_LT85,T,NR,BE\t1200 p\t: c\t:
"""
BY_AGE = [(0, "2020-W01", 1200), (85, "2020-W01", 100), (85, "2020-W02", 40)]
BY_AGE += [(90, "2020-W01", 30), (90, "2020-W02", 10)]
CODES = {0: "Y_LT85", 85: "Y85-89", 90: "Y_GE90"}
LABELS = {0: "Less than 85 years", 85: "From 85 to 89 years", 90: "90 years or over"}
CSV = "AGE,TIME,UNIT,SEX,GEO,Value,Flag and Footnotes\n" + "".join(
    f'{LABELS[age]},{week.replace("-", "")},Number,Total,BE,"{deaths:,}",p\n'
    for age, week, deaths in BY_AGE
)
SDMX = "DATAFLOW,freq,age,sex,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n" + "".join(
    f"ESTAT:DEMO_R_MWK_05(1.0),W,{CODES[age]},T,NR,BE:Belgium,{week},{deaths},\n"
    for age, week, deaths in BY_AGE
)
STMF_ROWS = """AUS,2015,53,m,1.5,8.5,20,30,40,100,0.1,0.2,0.3,0.4,0.5,0.2
AUS,2015,53,f,0.25,9.75,10,30,50,100,0.1,0.2,0.3,0.4,0.5,0.2
AUS,2015,53,b,1.75,18.25,30,60,90,200,0.1,0.2,0.3,0.4,0.5,0.2
"""
STMF = "CountryCode,Year,Week,Sex" + ",0-14,15-64,65-74,75-84,85+,Total" * 2 + "\n" + STMF_ROWS
POOLED = (
    "#Short-term Mortality Fluctuations, pooled\n#Last modified: 2024\nCountryCode,Year,Week,Sex"
)
POOLED += "".join(f",{x}0_14,{x}15_64,{x}65_74,{x}75_84,{x}85p,{x}Total" for x in "DR")
POOLED += "\n" + STMF_ROWS
WORLD = """iso3c,country_name,year,time,time_unit,deaths
BRA,Brazil,2015,1,monthly,100000.5
IRN,Iran,2015,1,weekly,7000.5
IRN,Iran,2015,2,weekly,7100
"""


def read(tmp_path, content, name="file.csv", **options):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return mortality.read(tmp_path / name, **options)


@pytest.mark.parametrize("content", [TSV, gzip.compress(TSV.encode(), mtime=0), CSV, SDMX], ids=len)
def test_eurostats_layouts_give_the_same_frame(tmp_path, content):
    assert read(tmp_path, content).rows() == [("BE", "all", *row) for row in BY_AGE]


def test_what_is_left_out_is_said(tmp_path):
    with pytest.warns(UserWarning) as said:
        read(tmp_path, TSV)
        assert read(tmp_path, WORLD).rows() == [
            ("Iran", "2015-W01", 7000.5),
            ("Iran", "2015-W02", 7100),
        ]
    said = " ".join(str(one.message) for one in said)
    for words in ("2 rows of no known week", "overlap others: total, 85+", "quarterly: Brazil"):
        assert words in said


@pytest.mark.parametrize("content", [STMF, POOLED], ids=["own", "pooled"])
def test_the_stmf_gives_deaths_and_not_rates(tmp_path, content):
    with zipfile.ZipFile(tmp_path / "stmf.zip", "w") as archive:
        archive.writestr("stmf.csv", content)
    rows = mortality.read(tmp_path / "stmf.zip")
    assert rows["deaths"].to_list() == [0.25, 9.75, 10, 30, 50, 1.5, 8.5, 20, 30, 40]
    assert rows["age_from"].to_list() == [0, 15, 65, 75, 85] * 2


def regions(sizes):
    years = range(2014, 2020)
    header = "freq,unit,geo\\TIME_PERIOD" + "".join(f"\t{year} " for year in years)
    return "\n".join([header, *(f"A,NR,{geo}" + f"\t{size} b" * 6 for geo, size in sizes.items())])


NUTS = {"BE": 9_000_000, "BE1": 1_000_000, "BE10": 1_000_000, "BE2": 8_000_000}
NUTS |= {"BE21": 5_000_000, "BE22": 3_000_000, "BE23": 4_000_000}  # of two editions


def test_regions_stand_for_their_country_only_where_they_add_up(tmp_path):
    found = read(tmp_path, regions(NUTS)).filter(year=2014).drop("year")
    assert found.rows() == [("BE10", 1_000_000), ("BE2", 8_000_000)]
    assert read(tmp_path, regions(NUTS), area="BE")["population"].to_list() == [9_000_000] * 6


def test_fit_takes_paths_and_finds_a_countrys_population_by_its_code(tmp_path):
    rows = made(area={"Belgium": 2000})
    published = rows.select(
        country_name="area",
        year=pl.col("week").dt.iso_year(),
        time=pl.col("week").dt.week(),
        time_unit=pl.lit("weekly"),
        deaths="deaths",
    )
    published.write_csv(tmp_path / "world.csv")
    by_region = read(tmp_path, regions(NUTS), "people.tsv")
    for people in (str(tmp_path / "people.tsv"), by_region):
        row = mortality.fit(tmp_path / "world.csv", people).excess().row(0, named=True)
        assert (row["area"], row["observed_deaths"]) == ("Belgium", in_2019(rows))
        assert row["expected_deaths"] == pytest.approx(in_2019(rows, "mean"), rel=0.01)
    with pytest.raises(mortality.InputError, match="holds population, but is given as deaths"):
        mortality.fit(tmp_path / "people.tsv")


def test_the_open_class_of_single_years_starts_after_the_last_that_is_given(tmp_path):
    ages = {"Y_LT1": "5\t6", "Y1": "7\t8", "Y2": ":\t9", "Y_OPEN": "30\t20"}
    content = "unit,age,geo\\time\t2018\t2019\n" + "".join(
        f"NR,{x},BE\t{n}\n" for x, n in ages.items()
    )
    assert read(tmp_path, content).filter(age_from=2)["population"].to_list() == [30, 29]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("week,count\n2019-W01,3\n", "Eurostat's TSV, its CSV and its SDMX-CSV"),
        (b"", "STMF; and the World Mortality Dataset"),
        (TSV.replace("\t40 p", "\t4o0"), "line 5: a value is '4o0'"),
        (TSV.replace("\t40 p", ""), "line 5: the row is"),
        (TSV.replace("\t40 p", "\t-40"), "line 5 (area BE, week 2020-W02, sex T, age_from Y85-89)"),
        (SDMX.replace("NR", "PC"), "line 2: its unit is PC"),
        (SDMX.replace("-W0", "-0"), "its time is 2020-01, and not a week"),
        (SDMX.replace("-W01", "").replace("2020-W02", "2021"), "is no population"),
        (SDMX + SDMX.splitlines()[1], "line 7 (area BE, week 2020-W01, sex all, age_from 0)"),
        (STMF.replace("40,100", "40,170"), "line 2: its classes add up to 100, but Total is 170"),
        (STMF.replace("AUS", "aus", 1), "'AUS' is also spelled 'aus'"),
        (WORLD.replace(".5", "").replace("7100", "7.100"), "could be 7.1 or 7100"),
    ],
    ids=lambda given: str(given)[:20],
)
def test_a_bad_file_is_named_with_its_line(tmp_path, content, words):
    with pytest.raises(mortality.InputError, match=f"file.csv.*{re.escape(words)}"):
        read(tmp_path, content)


def plain_sums(path):
    """By area, with the csv module alone. Countries for Eurostat's regions."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt") as file:
        _, *rows = csv.reader(file, delimiter="\t" if ".tsv" in path.name else ",")
    sums = Counter()
    for row in rows:
        if ".tsv" in path.name:
            _, sex, _, *age, area = row[0].split(",")
            if sex != "T" and len(area) == 2 and age in ([], ["TOTAL"]):
                sums[area] += sum(int(cell.split()[0]) for cell in row[1:] if ":" not in cell)
        elif path.name == "AUSstmfout.csv":
            sums[row[0]] += float(row[9]) * (row[3] == "b")
        elif path.name == "world_mortality.csv" and row[4] == "weekly":
            sums[row[1]] += float(row[5])
        elif path.name.startswith("demo") and row[5] != ":":
            sums[row[4]] += int(row[5].replace(" ", ""))
    return sums


def test_each_published_file_has_the_plain_sum_of_its_rows(shared_data):
    files = sorted((shared_data / "europe/as-published").iterdir())
    assert len(files) == 5
    for path in files:
        rows = mortality.read(path)
        area = pl.col("area").str.head(2) if "population" in rows else "area"
        sums = dict(rows.group_by(area).agg(pl.sum(rows.columns[-1])).rows())
        assert sums == pytest.approx(plain_sums(path), rel=1e-12), path.name


def test_belgium_with_eurostats_population_and_australia_by_age(shared_data):
    folder = shared_data / "europe/as-published"
    files = folder / "demo_r_mweek3_1_Data.csv", folder / "estat_demo_r_pjangrp3.tsv.gz"
    spring, again = (
        mortality.fit(*given).excess("2020-03", "2020-05").row(0, named=True)
        for given in (files, map(mortality.read, files))
    )
    assert again == pytest.approx(spring) and spring["has_population"]
    # The five springs before it, in the same file, with no model.
    weeks = mortality.read(files[0]).filter(pl.col("week").str.contains("^201[5-9]-W(1.|2[0-2])"))
    assert spring["expected_deaths"] == pytest.approx(weeks["deaths"].sum() / 5, rel=0.02)
    ages = mortality.fit(folder / "AUSstmfout.csv").excess(2022, 2022, by="age")
    assert ages["min_age"].to_list() == [0, 15, 65, 75, 85]
    raw = pl.read_csv(folder / "AUSstmfout.csv", infer_schema_length=None).filter(
        Year=2022, Sex="b"
    )
    assert ages["observed_deaths"].to_list() == pytest.approx(raw[:, 4:9].sum().row(0))
    assert (ages["excess_lower"][-2:] > 0).all()

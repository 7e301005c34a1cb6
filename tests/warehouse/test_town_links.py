"""Whose people a town gets, from the models' SQL and the real list of changes, without a build."""

import duckdb
import polars as pl
import pytest
from helpers.building import PROJECT
from helpers.geography import rendered
from helpers.own_files import LISTED, PROVINCES

MODELS = ["int_town_lineage", "int_population_links", "int_town_matches"]
NAMES = dict(LISTED.select("municipality_code", "municipality_name").rows())


def linked(in_deaths, in_population, *, is_whole=True, names=None):
    """Each town's codes in the population file, or None. And the codes that go to no town."""
    connection = duckdb.connect()
    for seed in ("provinces", "province_neighbours", "municipalities", "municipality_changes"):
        connection.sql(f"from read_csv('{PROJECT}/seeds/{seed}.csv', all_varchar=true)").create(
            seed
        )

    def towns(codes):
        known = NAMES | (names or {})
        rows = pl.DataFrame({"code": codes, "name": [known.get(code, code) for code in codes]})
        return rows.with_columns(province_code=pl.col("code").str.head(3))

    connection.register("deaths", towns(in_deaths).join(PROVINCES, "province_code"))
    connection.register("people", towns(in_population))
    connection.execute(
        f"""create table int_coverage as select code as municipality_code,
            name as municipality_name, province_code, region_code, 0 as group_number,
            1 as deaths_a_year, null::date as reported_through, {is_whole} as is_whole from deaths;
        create table int_usual_deaths as from int_coverage;
        create table int_whole_provinces as
            select distinct province_code, is_whole from int_coverage;
        create table stg_istat__population as
            select 2019 as year, code as area_code, name as area_name, true as is_municipal
            from people"""
    )
    for name in MODELS:
        (file,) = PROJECT.glob(f"models/**/{name}.sql")
        connection.execute(f"create table {name} as {rendered(file.read_text('utf-8'))}")
    found = connection.sql(
        """select municipality_code,
            if(bool_or(is_matched), list(area_code order by area_code), null)
        from int_town_matches left join int_population_links using (municipality_code)
        group by all"""
    )
    left = "select area_code from int_population_links where municipality_code is null"
    return dict(found.fetchall()), [code for (code,) in connection.sql(left).fetchall()]


NOVELLA = ["022027", "022030", "022063", "022152", "022154"]
PESARO, MONTECICCARDO, TRAPANI, MISILISCEMI = "041044", "041032", "081021", "081025"


@pytest.mark.parametrize(
    ("in_population", "wanted"),
    [
        (NOVELLA, {"022253": NOVELLA}),
        (NOVELLA[1:], {"022253": None}),
        ([*NOVELLA, "022253"], {"022253": ["022253"]}),
        (["022253"], dict.fromkeys(NOVELLA)),
        (["097008", "097085"], {"097008": ["097008", "097085"]}),
        ([PESARO], {PESARO: [PESARO]}),
        ([PESARO], {PESARO: None, MONTECICCARDO: None}),
        ([PESARO, MONTECICCARDO], {PESARO: [PESARO], MONTECICCARDO: [MONTECICCARDO]}),
        ([TRAPANI], {TRAPANI: None, MISILISCEMI: None}),
        ([TRAPANI, MISILISCEMI], {TRAPANI: [TRAPANI, MISILISCEMI]}),
        (["041033"], {"099030": ["041033"]}),
        (["041033", "099030"], {"099030": ["099030"]}),
        (["104023", "111043"], {"113021": ["104023"], "119011": ["111043"]}),
        (["119011"], {"111043": ["119011"]}),
    ],
    ids=[
        "a merger of 2020",
        "one of its towns is missing",
        "it is there both ways",
        "the deaths are older than the merger",
        "an absorption",
        "both files are newer than it",
        "the deaths are older than it",
        "both are older",
        "the population is older than a split",
        "the deaths are older than a split",
        "a move",
        "it is there under both codes",
        "recoded twice, and once",
        "the deaths are older than the recoding",
    ],
)
def test_a_town_gets_its_own_people_or_none(in_population, wanted):
    assert linked(list(wanted), in_population)[0] == wanted


def test_an_extract_does_not_say_whether_a_town_had_absorbed_another():
    assert linked([PESARO], [PESARO, MONTECICCARDO], is_whole=False)[0] == {PESARO: None}


def test_an_unlisted_recoding_goes_by_name_and_an_unlisted_merger_gets_no_guess():
    names = {"016901": NAMES["016001"].upper()}
    towns, left = linked(["016901", "016902"], ["016001", "016002", "016003"], names=names)
    assert (towns, sorted(left)) == ({"016901": ["016001"], "016902": None}, ["016002", "016003"])

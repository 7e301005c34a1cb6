"""The stored macros that find areas, on every town of Italy before and after the changes."""

import json
import re
import subprocess

import duckdb
import pytest
from helpers.building import PROJECT
from helpers.geography import TOWNS, changed, geography, rendered
from helpers.istat import tables
from helpers.own_files import CHANGES, PROVINCES, gazetteer

from mortality.messages import ENGLISH
from mortality.questions.caveats import namesakes
from mortality.readers.lists import names
from mortality.readers.lists.own_areas import read_areas
from mortality.readers.notices import Notices

OWN = ["Distretto 1.1", "Distretto 11", "1.0", "Zona (NO)", "Centro", "Islands", "Val Seriana"]
SEEDED = sorted(
    {*TOWNS.values(), *CHANGES["old_name"], *CHANGES["new_name"], *PROVINCES["province_name"]}
)
ODD = [*OWN, "ZONA 1 - 2", "1º ÇİRCOLO ẞ", "m² 3", "Ζώνη_2", "Forli\u0300", "Comune di S.ta Fe", ""]


@pytest.fixture(scope="module")
def before():
    return geography(TOWNS, own=[(name, "016008") for name in OWN])


@pytest.fixture(scope="module")
def after():
    """Sardinia is recoded, and towns have merged in the provinces of Pavia, Vicenza and Belluno."""
    return geography(changed(TOWNS, "09[0125]|111|018|024|025"))


def meant(file, area):
    """Each asked area's code, with its number of towns."""
    query = "select area_code, count(*) from towns_of(?) group by area_code, area_level"
    return dict(file.execute(query, [area]).fetchall())


def towns(file, area):
    rows = file.execute("select municipality_code from towns_of(?)", [area]).fetchall()
    return {code for (code,) in rows}


def each_meant(file, texts):
    query = (
        "select asked_as, list(distinct area_code) from area_matches(?) where is_meant group by 1"
    )
    return {text: set(codes) for text, codes in file.execute(query, [list(texts)]).fetchall()}


EVERYDAY = {
    "021": ["Alto Adige", "Südtirol", "Suedtirol", "South Tyrol", "P.A. Bolzano", "Bozen/Bolzano"],
    "022": ["Trentino", "Provincia autonoma di Trento"],
    "04": ["Trentino Alto Adige", "Trentino-Alto Adige/Südtirol", "Trentino-South Tyrol"],
    "035": ["Reggio Emilia"],
    "035033": ["comune di Reggio Emilia", "Reggio Emilia (RE)"],
    "080": ["Reggio Calabria", "provincia di Reggio di Calabria"],
    "108": ["Monza Brianza", "Monza e Brianza", "provincia di Monza"],
    "108033": ["Monza", "015149"],
    "041": ["Pesaro Urbino", "Pesaro-Urbino"],
    "02": ["Val d'Aosta", "Vallée d\u2019Aoste"],
    "082": ["Palermo", "provincia di Palermo", "Prov. Palermo", "città metropolitana di Palermo"],
    "082053": ["comune di Palermo", "città di Palermo", "Palermo città", "the city of Palermo"],
    "066": ["provincia dell'Aquila", "66"],
    "12": ["regione Lazio"],
    "054013": ["Città di Castello", "comune di Città di Castello"],
    "071046": ["S. Giovanni Rotondo", "S.Giovanni Rotondo"],
    "040012": ["Forli", "Forlì", "FORLI'"],
    "021004": ["Eppan an der Weinstrasse", "Eppan an der Weinstraße"],
    "032005": ["Sgonico", "Zgonik"],
    "016024": ["16024", "16024.0", "16.024"],
    "075096": ["Castro (LE)", "comune di Castro (LE)"],
    "003032": ["Cameri (NO)"],
    "087033": ["Paternò"],
    "099030": ["041033", "41033"],
    "068033": ["Popoli", "Popoli Terme"],
    **{name: [name, name.upper()] for name in OWN},
}


def test_everyday_names_mean_their_place(before):
    wanted = {text: {code} for code, texts in EVERYDAY.items() for text in texts}
    assert each_meant(before, wanted) == wanted


def test_a_typed_list_finds_the_same_towns():
    wanted = {
        text: [code]
        for code, texts in EVERYDAY.items()
        for text in texts
        if code in TOWNS and not text[0].isdigit()
    }
    assert {text: gazetteer().named(text) for text in wanted} == wanted


@pytest.mark.parametrize(
    ("area", "codes"), [(16024, ["016024"]), (12.0, ["12"]), ([98, 16024], ["016024", "098"])]
)
def test_a_number_is_a_code(before, area, codes):
    assert sorted(meant(before, area)) == codes


def test_no_area_is_italy(before):
    assert meant(before, None) == {"IT": len(TOWNS)}


@pytest.mark.parametrize(
    ("area", "cause"),
    [
        ("Emilia", "named 'Emilia'. The nearest are: Emilia-Romagna"),
        ("Friuli", "The nearest are: Friuli-Venezia Giulia"),
        ("Ossola", "The nearest are: Verbano-Cusio-Ossola"),
        ("Rossano", "No area in the data is named 'Rossano'"),
        ("regione Trentino", "No area in the data is named"),
        ("provincia di Treviglio", "No area in the data is named"),
        ("Valle Seriana", "The nearest are: Val Seriana"),
        ("Distretto 1.2", "No area in the data is named"),
        ("Nord Ovst", "The nearest are: North-West"),
        ("999999", "Codes are such as"),
        ("", "No area in the data is named ''"),
        ("Castro", r"016065 \(in Bergamo\), 075096 \(in Lecce\)"),
        ("Paterno", "Several areas"),
        (3, r"003 \(Novara\), 03 \(Lombardia\).*leading zeros"),
        ([16, 98], r"016 \(Bergamo\), 16 \(Puglia\)"),
        ([], "list of areas is empty"),
        (["Lodi", None], "holds a null"),
        ([f"zz{n:04}" for n in range(2000)], r"'zz0000'.* 'zz0004' and 1,995 more\. [^']*\n"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_area_is_told_the_cause(before, area, cause):
    with pytest.raises(duckdb.InvalidInputException, match=cause):
        meant(before, area)


@pytest.mark.parametrize(
    "rest", ["limit 1", "where area_level = 'province'", "where municipality_code = 'none'"]
)
def test_no_filter_skips_the_error(before, rest):
    with pytest.raises(duckdb.InvalidInputException, match="named 'Lodii'"):
        before.sql(f"select 1 from towns_of(['Lodi', 'Lodii']) {rest}").fetchall()


def test_every_name_finds_its_town_and_no_town_of_another_name(before):
    spelled = {f"comune di {name}": code for code, name in TOWNS.items()}
    spelled |= {re.sub(r"\bSan(t[aoi])? |\bSant'", "S. ", k): code for k, code in spelled.items()}
    found = each_meant(before, spelled)
    for text, code in spelled.items():
        assert code in found[text], text
    ambiguous = {names.name_key(TOWNS[spelled[text]]) for text in found if len(found[text]) > 1}
    shared = "calliano castro corvara livo paterno peglio samone santeodoro treville"
    assert ambiguous <= set(shared.split())


def test_a_place_outside_an_extract_never_means_one_inside():
    inside = {code: name for code, name in TOWNS.items() if code[:3] in ("003", "022")}
    extract = geography(inside)
    outside = {name for code, name in TOWNS.items() if code not in inside}
    texts = [*outside, "Südtirol", "Alto Adige", "03", "004", "Sud Sardegna", "Setteville"]
    found = {text for text, codes in each_meant(extract, texts).items() if codes != {None}}
    assert found == {"Calliano", "Livo", "Samone", "Treville"}  # Trentino has one of each too
    with pytest.raises(duckdb.InvalidInputException, match="no town of the group 'Sud'"):
        meant(extract, ["Nord", "Sud"])


def test_sardinias_towns_are_followed_both_ways(before, after):
    pairs = CHANGES.filter(CHANGES["new_code"] > "112").select("old_code", "new_code").rows()
    pairs = [(old, new) for old, new in pairs if old in TOWNS]
    assert (len(pairs), ("092009", "118006") in pairs) == (377, True)
    assert each_meant(after, dict(pairs)) == {old: {new} for old, new in pairs}
    assert each_meant(before, dict(pairs).values()) == {new: {old} for old, new in pairs}


def test_sardinias_provinces_keep_their_own_borders(before, after):
    for file in (before, after):
        asked = ["092", "090", "Sud Sardegna", "118", "Ogliastra", "Gallura"]
        assert meant(file, asked) == {
            "092": 17,
            "090": 92,
            "111": 107,
            "118": 70,
            "116": 23,
            "113": 26,
        }
    assert (meant(before, "Cagliari"), meant(after, "Cagliari")) == ({"092": 17}, {"118": 70})
    label = after.sql("select distinct area_name from towns_of('092')").fetchall()
    assert label == [("Cagliari (borders of 2020)",)]


def test_a_merged_town_stands_for_its_parts(before):
    assert before.sql("from towns_of(['Setteville', '25075']) order by all").fetchall() == [
        ("025075", "Setteville", "municipality", part) for part in ("025002", "025070")
    ]
    assert towns(before, "Campospinoso Albaredo") == {"018002", "018026"}
    assert (towns(before, "Campospinoso"), towns(before, "Sovizzo")) == ({"018026"}, {"024103"})
    with pytest.raises(duckdb.InvalidInputException, match="named 'Setteville'"):
        meant(geography({"025002": "Alano di Piave"}), "Setteville")


@pytest.mark.parametrize(
    ("part", "code", "whole"),
    [
        ("Quero Vas", "025075", "Setteville"),
        ("024103", "024128", "Sovizzo"),
        ("Vendrogno", "097008", "Bellano"),
        ("Campospinoso", "018026", "Campospinoso Albaredo"),
    ],
)
def test_a_part_never_passes_for_itself(after, part, code, whole):
    rows = after.execute("from towns_of(?)", [part]).fetchall()
    assert rows == [(code, whole, "municipality", code)]
    assert f"is part of {whole}, and all of that town counts" in notes(after, part)[0]
    with pytest.raises(duckdb.InvalidInputException, match=f"only a part of {whole}.*{code}"):
        after.execute("select find_area(?)", [part])


@pytest.mark.parametrize(
    ("english", "italian", "regions"),
    [
        ("North-West", "nord ovest", "01 02 03 07"),
        ("North-East", "Nordest", "04 05 06 08"),
        ("North", "Nord", "01 02 03 04 05 06 07 08"),
        ("Centre", "Centro", "09 10 11 12"),
        ("South", "Sud", "13 14 15 16 17 18"),
        ("Islands", "Isole", "19 20"),
        ("Mezzogiorno", "Sud e Isole", "13 14 15 16 17 18 19 20"),
    ],
)
def test_a_group_holds_its_regions(after, english, italian, regions):
    held = towns(after, regions.split())
    rows = after.execute("from towns_of(?)", [[english, italian]]).fetchall()
    assert sorted(rows) == [(english, english, "group", town) for town in sorted(held)]


def test_every_province_has_a_capital_in_either_code_list(before, after):
    for file, provinces, capitals in ((before, 107, 109), (after, 110, 116)):
        found = towns(file, ["capitals", "Capoluoghi"])
        assert (len({town[:3] for town in found}), len(found)) == (provinces, capitals)


def test_groups_have_no_rows_and_yield_to_the_users_areas(before, after, tmp_path):
    assert after.sql("from area_names where name_key in ('north', 'capoluoghi')").fetchall() == []
    query = "select distinct area_code, area_level from towns_of(?) order by all"
    assert before.execute(query, [["centro", "Centre", "Islands", "Isole"]]).fetchall() == [
        ("Centre", "group"),
        ("Centro", "custom"),
        ("Islands", "custom"),
        ("Islands", "group"),
    ]
    file, notices = tmp_path / "areas.csv", Notices("areas")
    rows = "Centro,Milan\nIslands,Lodi\nAlto Adige,Lodi\nReggio Emilia,Lodi\n"
    file.write_text(f"area_name,municipality_name\n{rows}")
    areas = read_areas(tables(file), gazetteer(), before.table("int_official_names").pl(), notices)
    assert ("Centro", "015146", False) in areas.rows()
    assert (
        "Alto Adige (use 021 for the province), Centro (use Centre for the group), Islands (use "
        "Isole for the group), Reggio Emilia (use 035 for the province, 035033 for the town)"
    ) in notices.rows[0][2]


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("select find_area('Mezzogiorno')", "'Mezzogiorno' is a group of areas, which has no rows"),
        ("select find_area('capitals', allow_towns := false)", "is a group of areas"),
        ("from areas_named('Nord')", "is a group of areas"),
        ("select find_area('Setteville')", "Setteville has no rows in the tables"),
        ("select find_area('Ogliastra', allow_towns := false)", "Ogliastra has no rows"),
        ("select find_area('Castro')", "Several areas"),
        ("select find_area('Nembro', allow_towns := false)", "Its province is Bergamo"),
        ("from areas_named('Lazio', only_level := 'municipality')", "No municipality in the data"),
    ],
)
def test_a_search_for_rows_refuses_what_has_none(before, query, cause):
    with pytest.raises(duckdb.InvalidInputException, match=cause):
        before.sql(query).fetchall()


def notes(file, *areas):
    return list(namesakes(file, areas, ENGLISH))


@pytest.mark.parametrize(
    ("area", "lines"),
    [
        ("Reggio Emilia", ["For the town of Reggio nell'Emilia, use --area 035033."]),
        ("16", ["For the province of Bergamo, use --area 016."]),
        ("centro", ["For the Centre, use --area Centre."]),
        ("Islands", []),
        ("provincia di Palermo", []),
        ("Ogliastra", ["The data has other provinces, so Ogliastra is the sum of its towns."]),
        (
            "Setteville",
            [
                "The data is older than the merger that made Setteville, and has Alano di Piave "
                "and Quero Vas."
            ],
        ),
    ],
)
def test_the_command_says_what_else_a_name_could_mean(before, area, lines):
    assert notes(before, area) == lines


def test_the_command_counts_many_namesakes(before):
    lines = notes(before, "Lodi", "Pavia", "Como", "Lecco", "Varese", "Milano", "Brescia")
    assert (len(lines), lines[-1]) == (5, "3 more areas share a name.")


@pytest.mark.parametrize(
    ("macro", "function"),
    [
        ("plain_key('name')", names.name_key),
        ("name_key('name')", lambda name: names.name_key(name.split("/")[0])),
        ("loose_key(plain_words('name'))", names.loose_key),
        ("province_spelled_out('name')", names.province_spelled_out),
        (
            "'coalesce(' ~ without_level(plain_words('name'), 'municipality') ~ ', '"
            " ~ plain_words('name') ~ ')'",
            names.without_town_word,
        ),
    ],
    ids=lambda value: str(value)[:12],
)
def test_sql_and_python_compare_names_alike(macro, function):
    texts = [*SEEDED, *ODD, *(text for texts in EVERYDAY.values() for text in texts)]
    texts += [f"{word} di Lodi" for word in names.TOWN_WORDS.split("|")]
    query = rendered(f"select name, {{{{ {macro} }}}} from (select unnest(?) as name)")
    keys = dict(duckdb.connect().execute(query, [texts]).fetchall())
    assert keys == {text: function(text) for text in texts}


def test_the_report_compares_names_alike(program):
    source = (PROJECT / "src/mortality/report/assets/scripts/data/names.js").read_text("utf-8")
    plain = re.search(r"const plain = .*?const joined = .*?;\n", source, re.DOTALL)[0]
    script = (
        plain + "console.log(JSON.stringify(JSON.parse(fs.readFileSync(0)).map(plain).map(joined)))"
    )
    texts = [*SEEDED, *ODD]
    keys = subprocess.check_output(
        [program("node"), "-e", script], input=json.dumps(texts).encode()
    )
    assert json.loads(keys) == list(map(names.name_key, texts))


AUTHORITIES = {
    "AZIENDA USL BOLOGNA": ("037006", ["AUSL Bologna", "ASL di Bologna", "USL Bologna"]),
    "ATS DELLA CITTA' METROPOLITANA DI MILANO": ("015146", ["ASL Milano", "ATS Milano"]),
    "ATS DELLA BRIANZA": ("108028", ["ATS Brianza", "ASL Lissone"]),
    "ASL BA": ("072006", ["ASL Bari", "azienda sanitaria locale di Bari"]),
    "AZIENDA ULSS N. 6 EUGANEA": ("028060", ["AULSS 6", "ULSS Euganea", "ULSS 6 Euganea"]),
    "ASL TRENTO": ("022205", ["APSS Trento"]),
    "A.S.L. NAPOLI 1 CENTRO": ("063049", ["ASL Napoli 1", "ASL Napoli"]),
    "AUSL UMBRIA N. 1": ("054039", ["USL Umbria 1"]),
}


def test_a_health_authority_is_found_as_people_call_it():
    own = [(name, town) for name, (town, _) in AUTHORITIES.items()]
    file = geography(TOWNS, own=own, are_authorities=True)
    wanted = {text: {name} for name, (_, texts) in AUTHORITIES.items() for text in texts}
    assert each_meant(file, wanted) == wanted
    assert each_meant(file, ["Bari", "Trento"]) == {"Bari": {"072"}, "Trento": {"022"}}
    for unknown in ("ASL 6", "ASL Lodi"):  # other regions have a 6 too
        with pytest.raises(duckdb.InvalidInputException, match="No area"):
            towns(file, unknown)


def test_an_area_of_the_users_own_is_no_health_authority(before):
    with pytest.raises(duckdb.InvalidInputException, match="No area"):
        towns(before, f"ASL {TOWNS['016008']}")


@pytest.mark.parametrize(
    ("left_out", "name", "extracts"),
    [
        ("none", "Italy", set()),
        ("007", "All towns in the data", {"IT"}),
        ("015146", "All towns in the data", {"IT", "03", "015"}),
        ("098031", "Italy", {"03", "098"}),
    ],
)
def test_only_all_of_italy_is_called_italy(left_out, name, extracts):
    held = {code: town for code, town in TOWNS.items() if not code.startswith(left_out)}
    file = geography(changed(held, "09[0125]|111"))
    assert file.sql("select area_name from areas where area_code = 'IT'").fetchall() == [(name,)]
    assert {
        x for (x,) in file.sql("select area_code from areas where is_extract").fetchall()
    } == extracts

"""The files that sort towns into groups."""

import io

import openpyxl
import polars as pl
import pytest
from helpers.building import PROJECT
from helpers.istat import tables

from mortality.errors import InputError
from mortality.readers.groupings.files import read_groupings
from mortality.readers.lists.gazetteer import Gazetteer
from mortality.readers.notices import Notices

SEEDS = [
    pl.read_csv(PROJECT / f"seeds/{name}.csv", infer_schema=False)
    for name in ("municipalities", "municipality_changes", "provinces")
]
PEOPLE = dict(SEEDS[0].select("municipality_code", pl.col("population").cast(float)).rows())
NAMES = dict(SEEDS[0].select("municipality_code", "municipality_name").rows())
MILANO, BERGAMO, LODI, CODOGNO, MALEO = FIVE = "015146", "016024", "098031", "098019", "098035"
TAXES = "Anno di imposta;Codice Istat Comune;Reddito imponibile - Frequenza;"
TAXES += "Reddito imponibile - Ammontare in euro"


def read(files, held=FIVE, people=PEOPLE):
    """Each grouping's group for each town, and the notices."""
    towns = pl.DataFrame({"municipality_code": held}).with_columns(
        municipality_name=pl.col("municipality_code").replace(NAMES)
    )
    notices, found = Notices("groupings"), {}
    listed = [table for file in files for table in tables(file) if table]
    rows = read_groupings(listed, Gazetteer(towns, *SEEDS), people, notices)
    for name, group, _, town in rows.sort("group_order").rows():
        found.setdefault(name, {})[town] = group
    return found, " ".join(message for *_, message in notices.rows)


@pytest.fixture
def write(tmp_path):
    def file(*lines, name="list.csv"):
        (tmp_path / name).write_text("\n".join([*lines, ""]), "utf-8")
        return tmp_path / name

    return file


def test_the_size_of_a_town_needs_no_file():
    sizes = read([])[0]["town_size"]
    assert [sizes[x] for x in (MALEO, LODI, MILANO)] == [
        "2,000 to 10,000",
        "10,000 to 50,000",
        "Over 250,000",
    ]


def test_a_town_goes_to_the_fifth_of_its_middle_resident_and_the_latest_year_counts(write):
    people = dict(zip(FIVE, [10, 10, 10, 10, 60], strict=True))
    rows = [f"2019;{code};10;{1000 * (at + 1)}" for at, code in enumerate(FIVE)]
    earlier = write(TAXES, *(f"2018;{code};10;50" for code in FIVE), name="2018.csv")
    found, said = read([write(TAXES, *rows, "2019;0;5;99999"), earlier], people=people)
    assert [found["income"][code].split()[0] for code in FIVE] == [
        *["Poorest"] * 2,
        *["Second"] * 2,
        "Fourth",
    ]
    assert "That of 2019 is used" in said


def test_a_blank_income_is_unknown_and_the_town_is_named(write):
    found, said = read([write(TAXES, f"2019;{LODI};10;100", f"2019;{MALEO};;")], (LODI, MALEO))
    assert found["income"][MALEO] == "unclassified" and "Maleo (098035" in said


def test_merged_split_and_recoded_towns_are_followed(write):
    # Bardello and Bregano merged in 2023, Misiliscemi left Trapani, and Sardinia was recoded.
    rows = "012009,north", "012018,north", "081021,sicily", "092009,sardinia"
    file = write("municipality_code,grouping_part", *rows)
    found = read([file], ("012144", "081025", "118006"))[0]["part"]
    assert found == {"012144": "north", "081025": "sicily", "118006": "sardinia"}


def test_text_keeps_its_order_and_numbers_are_cut_into_fifths(write):
    values = zip(
        ["Lodi", "Maleo", "Codogno"],
        ["zeta", "alfa", "zeta"],
        ["-1,5", "0,25", "n.d."],
        strict=True,
    )
    file = write("municipality_name;grouping_Valle;Grouping Indice ISED", *map(";".join, values))
    found, _ = read([file], (LODI, MALEO, CODOGNO), {LODI: 1, MALEO: 1, CODOGNO: 1})
    assert list(dict.fromkeys(found["valle"].values())) == ["zeta", "alfa"]
    assert found["indice_ised"] == {
        LODI: "Second fifth",
        MALEO: "Fourth fifth",
        CODOGNO: "unclassified",
    }


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["municipality_code,grouping_a", "98031,x", "98031,y"], "line 3.*repeats line 2"),
        (
            ["municipality_code,grouping_a", "98031,1", "98019,2", "98035,3O"],
            "line 4.*not a number",
        ),
        (["municipality_code,grouping_a", "98031,Nord", "98019,nord"], "differs from 'Nord'"),
        (["municipality_name,grouping_a", "Lodo,x"], "no town is named 'Lodo'"),
        (["municipality_code,grouping_sex", "98031,x"], "Rename the column"),
        ([TAXES, "2019;098031;10;12x"], "line 2.*not a whole number"),
        (["PROCOM_T;Zona altimetrica", "098031;7"], "line 2.*one of 1, 2, 3, 4, 5"),
    ],
)
def test_a_slip_is_refused_with_its_place(write, lines, cause):
    with pytest.raises(InputError, match=cause):
        read([write(*lines)])


def test_a_heading_with_a_line_break_is_read_from_a_workbook_and_from_its_csv(write, tmp_path):
    book, header = (
        openpyxl.Workbook(),
        ["Codice Istat del Comune \n(alfanumerico)", "Zona altimetrica"],
    )
    for row in (header, [LODI, "5"], [BERGAMO, 3]):
        book.active.append(row)
    book.save(content := io.BytesIO())
    (tmp_path / "list.xlsx").write_bytes(content.getvalue())
    saved = write(f'"{header[0]}";{header[1]}', f"{LODI};5", f"{BERGAMO};3")
    for file in (tmp_path / "list.xlsx", saved):
        assert read([file], (LODI, BERGAMO))[0]["terrain"] == {BERGAMO: "Hill", LODI: "Plain"}


def test_the_published_files_give_the_gradients_of_the_real_deaths(shared_data):
    ratios = pl.read_csv(
        shared_data / "reference/town_ratios.csv", schema_overrides={"municipality_code": pl.String}
    )
    found, said = read((shared_data / "groupings").iterdir(), ratios["municipality_code"].to_list())

    def gradient(name):
        groups = ratios.with_columns(group=pl.col("municipality_code").replace(found[name]))
        sums = groups.group_by("group").agg(pl.sum("deaths") / pl.sum("reference_deaths"))
        return [dict(sums.rows())[group] for group in dict.fromkeys(found[name].values())]

    assert gradient("income") == pytest.approx([1.098, 1.048, 1.022, 0.964, 0.907], abs=0.01)
    inner = [0.972, 1.012, 1.021, 1.036, 1.053, 1.014]
    assert gradient("inner_area") == pytest.approx(inner, abs=0.01)
    assert {"urbanisation", "terrain"} <= found.keys() and ".xlsx" not in said

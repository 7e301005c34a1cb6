import re
import zipfile

import polars as pl
import pytest
from helpers.istat import tables
from helpers.own_files import LISTED, gazetteer, own_areas

from mortality.errors import InputError
from mortality.readers.notices import Notices

CODES, NAMES = "area_name,municipality_code\n", "area_name,municipality_name\n"
BOTH = "area_name,municipality_code,municipality_name\n"
CLEAN = CODES + "Città,016024\nCittà,098031\nSud,098031\n"
MERGED, PARTS = ("025075", "Setteville"), [("025002", "Alano di Piave"), ("025070", "Quero Vas")]
PESARO, MONTECICCARDO = ("041044", "Pesaro"), ("041032", "Monteciccardo")


@pytest.fixture
def read(tmp_path):
    """The rows that files with these contents give, and the notices as one text."""

    def rows_and_notices(*contents, towns=()):
        files = [tmp_path / f"areas{number}.csv" for number in range(len(contents))]
        for file, content in zip(files, contents, strict=True):
            file.write_bytes(content if isinstance(content, bytes) else content.encode())
        notices = Notices("areas")
        rows = own_areas(tables(*files), notices, towns).rows()
        return rows, "\n".join(f"{severity}: {text}" for severity, _, text in notices.rows)

    return rows_and_notices


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace(",0", ";").replace(",", ";").encode("cp1252"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("016024", "16.024").replace("098031", '"=""098031"""'),
        CODES + '"1","Città",16024\n"2","Città",98031\n"7","Sud",98031\n',
        CODES + "1,Città,16024\n2,Città,98031\n3,Sud,98031\n",
        "," + CODES + "0,Città,16024\n1,Città,98031\n0,Sud,98031.0\n",
        NAMES + "Città,BERGAMO\nCittà, lodi\nSud,Lodi\n",
        BOTH + "Città,,Bergamo\nCittà,98031,Lodi (LO)\nSud,098031\n",
    ],
    ids=[
        "clean",
        "Italian Excel",
        "UTF-16",
        "mangled",
        "R",
        "R unquoted",
        "pandas",
        "names",
        "mixed",
    ],
)
def test_spellings_of_one_file_give_the_same_areas(read, content):
    assert read(content) == ([("Città", "016024"), ("Città", "098031"), ("Sud", "098031")], "")


def test_every_line_that_is_passed_over_is_named(read):
    rows, notices = read(f"Our districts\n\n{CLEAN}# Sud;016008\n\nFonte: DGR 12345/2020, 2024\n")
    assert rows == read(CLEAN)[0]
    assert re.fullmatch(r"info: .*line 1 \('Our districts'\), line 7 .*, line 9 .*", notices)
    _, notices = read(f"{NAMES}A,Lodi\nDistretto: Nord Nembro\n")
    assert re.fullmatch(r"warning: .*line 3 \('Distretto: Nord Nembro'\)\.", notices)


def test_numbers_that_a_mark_parts_make_another_name(read):
    rows, _ = read(CODES + "Distretto 1.1,016008\nDistretto 11,016144\n0.16,016144\n")
    assert rows == [("0.16", "016144"), ("Distretto 1.1", "016008"), ("Distretto 11", "016144")]


def test_a_zip_of_several_files_is_read(tmp_path):
    with zipfile.ZipFile(tmp_path / "own.zip", "w") as archive:
        archive.writestr("a.csv", CODES + "A,016024\n")
        archive.writestr("b.csv", NAMES + "B,Lodi\n")
    areas = own_areas(tables(tmp_path / "own.zip"), Notices("areas"))
    assert areas.rows() == [("A", "016024"), ("B", "098031")]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Bozen", "021008"),
        ("bolzano", "021008"),
        ("Eppan an der Weinstrasse", "021004"),
        ("Števerjan", "031019"),
        ("Forli'", "040012"),
        ("Paternò", "087033"),
        ("None", "001168"),
        ("Fonte", "026029"),
        ("Popoli Terme", "068033"),
        ("Sovizzo", "024103"),
    ],
)
def test_a_town_is_found_by_any_of_its_names(read, name, code):
    assert read(f"{NAMES}A,Lodi\nB,{name}\n")[0][1:] == [("B", code)]


def test_every_listed_name_means_its_own_town_or_is_ambiguous():
    for code, name in LISTED.select("municipality_code", "municipality_name").rows():
        assert code in gazetteer().named(name.replace("\x8a", "Š").replace("\x9e", "ž"))


@pytest.mark.parametrize(
    "name", ["NA", "007", "1.0", "Totale", "Zona: 2", "{x}'; --", "=1+1", "#1"]
)
def test_a_name_stays_text_even_in_the_last_row(read, name):
    assert (name, "098031") in read(f"{CODES}A,016024\nA,016025\n{name},098031\n")[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CODES + "A,016024\nA,016999", "line 3: no town .* 016999. Give its six-digit"),
        (CODES + "A,016024\nA,016025\nA,O16026\n", "line 4: municipality_code is 'O16026'"),
        (CODES + "A,016024\nA,016025\nB,\n", "line 4: the row names no town"),
        (CODES + ",016024\nA,016025\n", "line 2: the area has no name"),
        (CODES + "A,016024\nA,016025,016026\n", "line 3: the row has more fields"),
        (CODES + "Bergamo, north,016024\n", "line 2: the row has more fields.*quotes"),
        (CODES + "1, Nord,016008\n2, Nord,016144\n", "line 2: the row has more fields.*quotes"),
        (CODES + "1,Nord,016008\n1,Nord,016144\n", "line 3: the row has more fields"),
        (CODES + "A,016008\nDistretto: Nord;016144\n", "line 3: .* looks like a row.* with ','"),
        (CODES + "A,016008\n(Nord) 1001\nFonte: ATS\n", "line 3: .* looks like a row"),
        (CODES + "A,016008\nTotale Nord 16144.\n", "line 3: .* looks like a row"),
        (CODES + "A,016008\nFonte: Nord,016144\n", "line 3: .* looks like a row"),
        (NAMES + "A,Lodi\nDistretto: Nord;Nembro\n", "line 3: .* looks like a row"),
        ("A,016008\n" + CODES + "A,016144\n", "line 1: .* stands above the header"),
        (
            BOTH + "A,016999\nA,016024\nA,,Castro\n" + "".join(f"A,01690{n}\n" for n in range(9)),
            r"line 2: .*016999.* too: Castro \(line 4\), 016900 \(line 5\).* and 2 more\.$",
        ),
        (NAMES + "A,Bergammo\n", r"line 2: no town is named 'Bergammo'. .*Bergamo \(016024"),
        (NAMES + "A,Castro\n", r"line 2: several .*016065, Bergamo.*075096, Lecce.*Give its code"),
        (NAMES + "A,Paterno\n", "several towns"),
        (BOTH + "A,016024,Lodi\n", "016024 is Bergamo .*, not Lodi"),
        (CODES + "016,016024\n", "'016' is the code of an official area"),
        (CODES + "it,016024\n", "'it' is the code of an official area"),
        (CODES + "Nord-Est,016024\nnord est,016025\n", r"line 3: .*\(areas0.csv, line 2\)"),
    ],
)
def test_a_bad_row_is_an_error_that_names_it(read, content, cause):
    with pytest.raises(InputError, match=f"^areas0.csv.*{cause}"):
        read(content)


def test_a_name_is_ambiguous_even_if_an_extract_holds_one_bearer(read):
    with pytest.raises(InputError, match="several towns"):
        read(NAMES + "A,Castro\n", towns=[("016065", "Castro")])


@pytest.mark.parametrize(
    ("row", "town"),
    [
        ("092009,", ("118006", "Cagliari")),
        ("104017,", ("113017", "Olbia")),
        (",Cagliari", ("118006", "Cagliari")),
        ("118006,", ("092009", "Cagliari")),
        ("041033,", ("099030", "Montecopiolo")),
        ("099030,", ("041033", "Montecopiolo")),
        ("015149,", ("108033", "Monza")),
    ],
)
def test_a_recoded_town_is_followed_both_ways(read, row, town):
    assert read(f"{BOTH}A,{row}\n", towns=[town]) == ([("A", town[0])], "")


def test_all_of_sardinia_is_followed_to_its_codes_of_2026(read, shared_data):
    codes = pl.read_csv(shared_data / "reference/sardinia_recoding_2026.csv", infer_schema=False)
    content = CODES + "".join(f"Was {old},{old}\n" for old in codes["code_2020"])
    rows, _ = read(content, towns=codes.select("code_2026", "municipality_name").rows())
    assert set(rows) == {(f"Was {old}", new) for _, old, new in codes.rows()}


@pytest.mark.parametrize(
    ("listed", "towns", "counted", "notice"),
    [
        (PARTS, [MERGED], [MERGED], "info: .*Quero Vas .* within Setteville"),
        ([MERGED], PARTS, PARTS, "info: .*Setteville .* as Alano di Piave .* and Quero Vas"),
        (PARTS[:1], [MERGED], [MERGED], "warning: .*Alano di Piave .* only part of Setteville"),
        ([MERGED], PARTS[:1], [], "warning: Your area A is left out.* lacks Quero Vas"),
        ([PESARO, MONTECICCARDO], [PESARO], [PESARO], "info: .*Monteciccardo .* within Pesaro"),
        ([MONTECICCARDO], [PESARO], [PESARO], "warning: .* only part of Pesaro"),
        ([PESARO], [PESARO, MONTECICCARDO], [PESARO], "warning: .* without Monteciccardo"),
        ([("081025",)], [("081021", "Trapani")], [("081021",)], "warning: .* part of Trapani"),
        ([("024103",)], [("024128", "Sovizzo")], [("024128",)], "warning: .* part of Sovizzo"),
    ],
)
def test_mergers_are_followed_with_a_notice(read, listed, towns, counted, notice):
    rows, notices = read(CODES + "".join(f"A,{town[0]}\n" for town in listed), towns=towns)
    assert rows == [("A", town[0]) for town in counted]
    assert re.fullmatch(f"{notice}.*", notices)


def test_an_area_that_an_extract_would_shrink_is_left_out(read):
    rows, notices = read(CLEAN, towns=[("098031", "Lodi")])
    assert rows == [("Sud", "098031")]
    assert "warning: Your area Città is left out, since the deaths file lacks Bergamo" in notices


def test_an_official_name_is_allowed_with_a_warning(read):
    rows, notices = read(CODES + "BERGAMO,016025\n")
    assert rows == [("BERGAMO", "016025")]
    assert "BERGAMO (use 016 for the province, 016024 for the town)" in notices


def test_an_area_in_two_files_gets_a_warning_unless_they_agree(read):
    assert read(CLEAN, CLEAN) == read(CLEAN)
    rows, notices = read(CODES + "A,016024\n", CODES + "A,098031\n")
    assert rows == [("A", "016024"), ("A", "098031")]
    assert "different towns in areas0.csv, areas1.csv" in notices


def test_an_exported_table_is_not_taken_for_areas(read):
    assert read("area_code,municipality_code,area_level,area_name\nIT,016024,country,Italy\n") == (
        [],
        "",
    )


def test_past_the_limit_the_line_is_named(read):
    rows = "".join(f"Zona {number},016024\n" for number in range(2001))
    with pytest.raises(
        InputError, match="line 2,002: 'Zona 2000' is past the limit of 2,000 areas"
    ):
        read(CODES + rows)

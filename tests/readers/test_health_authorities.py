import pytest
from helpers.geography import TOWNS, changed
from helpers.istat import tables
from helpers.own_files import CHANGES, own_areas

from mortality.errors import InputError
from mortality.readers.notices import Notices

HEADER = (
    "ANNO;CODICE REGIONE;DENOMINAZIONE REGIONE;CODICE AZIENDA;DENOMINAZIONE AZIENDA;"
    "CODICE COMUNE;COMUNE;MASCHI;FEMMINE;TOTALE"
)
LODI = ("030", "321", "ATS DI LODI", "098031", "LODI")
ROME = [
    ("120", "201", "ROMA 1", "058091", "ROMA (Municipi 1, 2)"),
    ("120", "202", "ROMA 2", "058091", "ROMA (Municipi 4, 5)"),
    ("120", "203", "ROMA 3", "058091", "ROMA (Municipi 10)"),
    ("120", "203", "ROMA 3", "058120", "FIUMICINO"),
]


def lines(rows, year=2019):
    return [
        f"{year};{region};REGIONE   ;{code};{name};{town};{town_name:30};1.820;1.778;3.598"
        for region, code, name, town, town_name in rows
    ]


@pytest.fixture
def read(tmp_path):
    """The areas, and the notices. By default the deaths file has just the listed towns."""

    def areas_and_notices(text, held=None):
        file, notices = tmp_path / "asl.csv", Notices("areas")
        file.write_text("\r\n".join([HEADER, *text, ""]), "cp1252", newline="")
        held = held or sorted({line.split(";")[5] for line in text} & TOWNS.keys())
        towns = tuple((code, TOWNS.get(code, code)) for code in held)
        rows = own_areas(tables(file), notices, towns).rows()
        return rows, [f"{severity}: {message}" for severity, _, message in notices.rows]

    return areas_and_notices


def test_an_authority_is_known_by_region_and_code_and_takes_no_places_name(read):
    rows = [
        ("030", "325", "ATS DI BERGAMO", "016083", "CORTENOVA"),  # the name of a town near Lecco
        ("030", "201", "BERGAMO", "016024", "BERGAMO"),
        ("042", "201", "TRENTO", "022205", "TRENTO"),
        ("150", "201", "A.S.L. 1", "064008", "AVELLINO"),
        ("160", "201", "ASL 1", "072006", "BARI"),
    ]
    assert read([*lines(rows), ";;;;;;TOTALE;9.100;8.890;17.990"]) == (
        [
            ("A.S.L. 1 (150-201)", "064008"),
            ("ASL 1 (160-201)", "072006"),
            ("ASL BERGAMO", "016024"),
            ("ASL TRENTO", "022205"),
            ("ATS DI BERGAMO", "016083"),
        ],
        [],
    )


def test_authorities_that_share_a_town_are_one_area(read):
    areas, (notice,) = read(lines(ROME))
    assert areas == [("ASL ROMA 1 + 2 + 3", "058091"), ("ASL ROMA 1 + 2 + 3", "058120")]
    assert notice.startswith("info: ASL ROMA 1, ASL ROMA 2, ASL ROMA 3 share Roma")


def test_only_the_latest_year_counts(read):
    older = lines([("030", "306", "LODI", "098031", "LODI"), (*LODI[:3], "098999", "GONE")], 2012)
    assert read([older[0], *lines([LODI]), older[1]]) == (
        [("ATS DI LODI", "098031")],
        ["info: The health authorities are those of 2019, not of 2012."],
    )


def test_towns_that_changed_since_are_followed_without_a_warning(read):
    listed = ["097085", "097008", "022046", "022088", "022111", "081021", "092009", "041033"]
    held = ["022252", "081021", "081025", "097008", "099030", "118006"]
    areas, notices = read(lines((*LODI[:3], town, "X") for town in listed), held)
    assert [town for _, town in areas] == held
    assert [notice[:4] for notice in notices] == ["info"]


def test_an_extract_gets_one_notice_for_the_authorities_outside_it(read):
    text = lines([LODI, *ROME, ("042", "101", "TRENTO", "022205", "TRENTO")])
    areas, (notice,) = read(text, ["098031"])
    assert areas == [("ATS DI LODI", "098031")]
    assert notice.startswith("info: Of the health authorities in asl.csv, 4 are left out")
    areas, (notice,) = read(text, ["098031", "058091"])
    assert areas == [("ATS DI LODI", "098031")]
    assert notice.startswith("warning") and "only some of the towns of ASL ROMA 1 + 2 + 3" in notice


def test_a_town_in_no_authority_gets_a_warning(read):
    _, (notice,) = read(lines([LODI]), ["098031", "098019", "016024"])
    assert notice.startswith("warning") and "Codogno" in notice and "Bergamo" not in notice


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (
            [(*LODI[:3], "098998", "UNO"), (*LODI[:3], "098999", "DUE")],
            r"line 3: .*098998 \(UNO\).* 098999 DUE \(line 4\)",
        ),
        ([("030", "", *LODI[2:]), LODI], "line 3: CODICE AZIENDA is missing"),
    ],
)
def test_a_bad_row_is_an_error_that_names_it(read, rows, cause):
    with pytest.raises(InputError, match=f"^asl.csv, {cause}"):
        read(lines([LODI, *rows]))


def test_the_ministrys_file_puts_every_town_of_2026_in_one_authority(shared_data):
    merged = CHANGES.filter(change="merged").select("new_code", "new_name").rows()
    towns = changed(TOWNS, "(?!081)") | dict(merged)
    notices = Notices("areas")
    file = shared_data / "areas/C_17_dataset_3_0_upFile.csv"
    areas = own_areas(tables(file), notices, tuple(towns.items()))
    assert (areas["area_name"].n_unique(), sorted(areas["municipality_code"])) == (
        99,
        sorted(towns),
    )
    assert {severity for severity, _, _ in notices.rows} == {"info"}

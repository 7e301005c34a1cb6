"""Notes and totals under a table change nothing. A cut-off or faulty row is still an error."""

from datetime import date

import pytest
from helpers import typed_files
from helpers.istat import load_population, posas_text, tables

from mortality.errors import InputError
from mortality.readers.deaths.daily_file import read_deaths
from mortality.readers.formats import text
from mortality.readers.notices import Notices
from mortality.warehouse.loading import TABLE_READERS

TABLES = {
    "deaths": "REG,PROV,NOME_COMUNE,COD_PROVCOM,CL_ETA,GE,M_20,F_20,T_20\n"
    "03,098,Lodi,098031,17,0108,1,2,3\n03,098,Somma,098032,18,0109,4,5,9\n",
    "population": posas_text(2020, {"098": lambda _: (2, 3)}).replace(";", ","),
    "births": "Anno,Mese,Sesso,Nati vivi,Codice comune\n"
    "2020,1,Maschi,3,098031\n2020,1,Femmine,4,098031\n2020,1,Totale,7,098031\n",
    "covariates": "covariate,province_code,year,sex,week_start,value\n"
    "work,016,2019,male,,1.5\nheat,016,,,2020-01-13,-2\n",
    "registered_covid": "data,codice_regione,deceduti\n2020-02-24,03,6\n2020-02-25,03,9\n",
    "long_series": "Entity,Year,Life expectancy\nItaly,1950,65.7\nItaly,1951,65.3\n",
}
CLEAN = {
    "deaths": ["3", "9"],
    "population": 505,
    "births": [("098031", None, 2020, 1, "female", 4), ("098031", None, 2020, 1, "male", 3)],
    "covariates": [
        ("heat", "016", None, None, date(2020, 1, 13), -2),
        ("work", "016", 2019, "male", None, 1.5),
    ],
    "registered_covid": [("03", date(2020, 2, 24), 6, True), ("03", date(2020, 2, 25), 3, False)],
    "long_series": [("Italy", 1950, 65.7), ("Italy", 1951, 65.3)],
}
NOTES = [
    '\n"n = testo di una nota a piè di pagina"\n',
    "Provvisorio\n",
    "Dati provvisori",
    "(a) Stime, soggette a revisione; vedi il sito\n\n1) Anni 2015, 2016 e 2017\n",
    "2020: anno bisestile\n",
    "Elaborazione propria, 2024\n",
    "Anni di riferimento: 2015, 2016, 2017, 2018, 2019, 2020, 2021, 2022, 2023, 2024, 2025\n",
    '"Una nota\nsu due righe, con ""virgolette"""\n',
    'Il segno " vale idem\n',
    "Estratto il 31/12/2024{padding}\n{padding}\n,Ufficio statistica\n",
    "   \n-----\n© Istat\n\x1a",
    "(2 rows)\n",
]
TOTALS = [
    ("deaths", "Totale,,,,,,5,7,12"),
    ("deaths", ",,TOTALE COMPLESSIVO,,,,5,7,12"),
    ("deaths", ",,,,,,5,7,12"),
    ("deaths", ",,,,,,,,12"),
    ("deaths", "03,098,Provincia di Lodi,,,,5,7,12"),
    ("deaths", "Total,196,-,196063,35,217,5,7,12"),
    ("population", '"Totale","","",202,303,505'),
    ("population", '"IT","Italia",999,202,303,505'),
    ("population", '"999","Totale",999,202,303,505'),
    ("population", ",,,202,303,505"),
    ("births", "Totale,,,14,"),
    ("covariates", "Total,,,,,-0.5"),
    ("registered_covid", "Totale,,15"),
    ("registered_covid", ",,15"),
    ("long_series", "Average,,65.5"),
]


@pytest.fixture(params=[2**20, 48], ids=["one block", "many blocks"])
def read(request, tmp_path_factory, monkeypatch):
    def read(kind, content):
        monkeypatch.setattr(text, "BLOCK_BYTES", max(request.param, len(content) // 8))
        path = tmp_path_factory.mktemp("footer") / "file.csv"
        path.write_text(content, encoding="utf-8")
        if kind == "population":
            return load_population(path)[0]["population"].sum()
        if kind == "deaths":
            table = next(tables(path))
            read_deaths(table, path.with_name("parsed"))
            return table.read(["t20"])["t20"].to_list()
        return sorted(TABLE_READERS[kind](tables(path), Notices(kind)).rows(), key=str)

    return read


@pytest.mark.parametrize("kind", TABLES)
def test_any_note_is_a_note(read, kind):
    padding = "," * TABLES[kind].splitlines()[-1].count(",")
    for note in ["", *NOTES]:
        assert read(kind, TABLES[kind] + note.format(padding=padding)) == CLEAN[kind], note


@pytest.mark.parametrize(("kind", "total"), TOTALS)
def test_a_row_of_totals_is_not_counted(read, kind, total):
    for footer in (total, f"\n{total}\nFonte: Istat\n"):
        assert read(kind, TABLES[kind] + footer) == CLEAN[kind]


@pytest.mark.parametrize("kind", TABLES)
def test_a_last_row_cut_anywhere_before_its_last_field_is_refused(read, kind):
    whole = TABLES[kind].rstrip()
    for end in range(whole.rindex("\n") + 2, whole.rindex(",") + 1):
        with pytest.raises(InputError, match="cut off"):
            read(kind, whole[:end])


@pytest.mark.parametrize("kind", TABLES)
def test_a_note_does_not_hide_a_cut_off_row(read, kind):
    with pytest.raises(InputError, match="cut off"):
        read(kind, TABLES[kind].rsplit(",", 1)[0] + "\nDati provvisori\n")


@pytest.mark.parametrize("kind", TABLES)
def test_words_among_the_rows_are_refused(read, kind):
    *above, last = TABLES[kind].splitlines()
    with pytest.raises(InputError, match=f"line {len(above) + 1}: "):
        read(kind, "\n".join([*above, "Dati provvisori", last, ""]))


@pytest.mark.parametrize(
    ("kind", "row"),
    [
        ("deaths", "03,098,Lodi,,,,,,"),
        ("deaths", "03,098,Somma Lombardo,,17,0108,1,2,3"),
        ("deaths", "x,x,x,098031,17,0110,x,x,x"),
        ("registered_covid", "yesterday,03,12"),
        ("long_series", "United States,abc,70"),
    ],
)
def test_a_faulty_last_row_is_no_note(read, kind, row):
    with pytest.raises(InputError, match="line 4: "):
        read(kind, TABLES[kind] + row)


def test_many_rows_without_keys_are_no_totals(tmp_path):
    (tmp_path / "file.csv").write_text(TABLES["deaths"] + "03,098,Lodi,,,,1,2,3\n" * 4)
    with pytest.raises(InputError, match="line 4: COD_PROVCOM is missing"):
        read_deaths(next(tables(tmp_path / "file.csv")), tmp_path / "parsed")


@pytest.mark.parametrize("name", ["total", "source of income", "beds (per 1000)", "pm10: mean"])
def test_a_last_row_with_an_odd_name_is_kept(read, name):
    rows = read("covariates", TABLES["covariates"] + f"{name},,,male,,3\n")
    assert (name, None, None, "male", None, 3) in rows


def test_a_quoted_field_may_end_the_table_but_must_close(read):
    start = 'data,codice_regione,deceduti,note\n2020-02-24,03,6,\n2020-02-25,03,9,"two\n'
    rows = read("registered_covid", start + 'lines"\nDati provvisori\n')
    assert [row[2] for row in rows] == [6, 3]
    with pytest.raises(InputError, match=r"line 3: .*never closes"):
        read("registered_covid", start + "2020-02-26,03,12,\n")


def test_the_older_population_layout(read):
    _, *lines = TABLES["population"].replace(",999,", ",Totale,").splitlines()
    title = '""Popolazione residente al 1° Gennaio 2020 (n)""'
    for note in ('"n = una nota"', "1,Dati provvisori"):
        assert read("population", "\n".join([title, *lines, "", note, ""])) == 505


WEATHER = typed_files.TEMPERATURES + "016,2022-07-10,27.5\n016,2022-07-11,28.4\n"


@pytest.mark.parametrize(
    ("kind", "line"),
    [
        ("temperatures", "016;2022-07-12;28.1"),
        ("temperatures", "016 2022-07-12 28.1."),
        ("temperatures", "Bergamo: 016 2022-07-12,28.1"),
        ("temperatures", "BG,ieri,28.1"),
        ("temperatures", "# 016 2022-07-12 28.1"),
        ("temperatures", ",,28.1"),
        ("covariates", "source of income;016;2019;;;3"),
        ("covariates", "beds,,,male,,tre"),
        ("long_series", "Korea (South) 1950 35.4"),
    ],
)
def test_a_line_that_could_have_been_a_row_is_named_in_a_warning(kind, line):
    table = {**TABLES, "temperatures": WEATHER}[kind]
    rows, notices = typed_files.read(kind, f"{table}{line}\nFonte: Istat, anno 2024\n")
    assert len(rows) == 2
    assert notices.startswith(f"warning: a.csv: line 4 ({line!r}) is passed over")


def test_so_is_one_among_the_rows():
    rows, notices = typed_files.read("temperatures", f"{WEATHER}*16;1/7/22;9\n16,2022-07-12,28\n")
    assert len(rows) == 3
    assert notices.startswith("warning: a.csv: line 4 ('*16;1/7/22;9') is passed over")


@pytest.mark.parametrize(
    ("line", "notice"),
    [
        ("Dati provvisori", ""),
        ('"Nota: la distribuzione per stato civile al 1° gennaio 2025 non è disponibile."', ""),
        ("Estratto il 31/12/2024", "as a note."),
        ("Media,,27.95", "as a total."),
    ],
)
def test_a_plain_note_or_total_gives_no_warning(line, notice):
    expected = notice and f"info: a.csv: line 4 ({line!r}) is passed over {notice}"
    assert typed_files.read("temperatures", f"{WEATHER}{line}\n")[1] == expected


def test_istats_own_files_give_no_notice(shared_data):
    files = sorted((shared_data / "italy").glob("POSAS_*"))
    assert len(files) == 6
    assert load_population(*files)[1] == []

import io
import re
import zipfile
from datetime import date

import pytest
from helpers.istat import days, deaths_text, load_deaths

from mortality.errors import InputError
from mortality.readers.deaths.releases import choose_release
from mortality.readers.formats import text
from mortality.readers.notices import Notices

HEADER = "REG,PROV,NOME_COMUNE,COD_PROVCOM,TIPO_COMUNE,CL_ETA,GE,M_19,M_20,F_19,F_20,T_19,T_20\n"
ROWS = [
    "01,001,Agliè,001001,1,17,0108,1,2,0,1,1,3\n",
    "01,001,Agliè,001001,1,21,0229,0,0,0,1,0,1\n",
    "01,001,Agliè,001001,1,0,0420,0,n.d.,4,n.d.,4,n.d.\n",
]
CLEAN = HEADER + "".join(ROWS)
DEATHS = {
    (1001, 80, date(2019, 1, 8), False): 1,
    (1001, 80, date(2020, 1, 8), False): 2,
    (1001, 80, date(2020, 1, 8), True): 1,
    (1001, 100, date(2020, 2, 29), True): 1,
    (1001, 0, date(2019, 4, 20), True): 4,
}


def load(tmp_path, content, name="decessi.csv"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_deaths(tmp_path / name)


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("tracciato.pdf", b"%PDF-1.4\n\x00\xff")
        archive.writestr("dati/comuni.csv", content)
    return buffer.getvalue()


def march_2020_layout(content):
    content = content.replace("M_", "MASCHI_").replace("F_", "FEMMINE_").replace("T_", "TOTALE_")
    return content.replace("n.d.", "9999")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("latin-1"),
        zipped(CLEAN.encode("latin-1")),
        march_2020_layout(CLEAN).replace("TIPO_COMUNE,", "").replace("001001,1,", "001001,"),
        march_2020_layout(CLEAN)
        .replace("TIPO_COMUNE", "DATA_INIZIO_DIFF")
        .replace("001001,1,", "001001,1 aprile,"),
        re.sub(r"(?m),[^,]+,[^,\n]+$", "", CLEAN),
    ],
    ids=["current", "zipped", "march 2020", "4 april 2020", "without totals"],
)
def test_every_layout_gives_the_same_deaths(tmp_path, content):
    file, deaths = load(tmp_path, content)
    assert deaths == DEATHS
    town = file.municipalities.row(0, named=True)
    assert (town["municipality_code"], town["municipality_name"]) == ("001001", "Agliè")
    assert (town["last_number_date"], town["first_missing_date"]) == (
        date(2020, 2, 29),
        date(2020, 4, 20),
    )
    assert file.days.max() == date(2020, 4, 30)


@pytest.mark.parametrize("block_bytes", [64, 2**20], ids=["many blocks", "one block"])
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("01,001,A,001002,1,17,0108,1,2,0,1,1,2\n", "M_20 + F_20 is 3 but T_20 is 2"),
        ("01,001,A,001002,1,17,0108,-1,2,1,1,0,3\n", "M_19 is -1, a negative count"),
        ("01,001,A,001002,1,22,0108,1,2,0,1,1,3\n", "CL_ETA is 22, an unknown age class"),
        ("01,001,A,001002,1,17,0230,1,2,0,1,1,3\n", "GE is 230"),
        ("01,001,A,001002,1,17,0229,1,2,0,1,1,3\n", "29 February 2019"),
        ("01,001,A,001002,1,17,0108,1,n.d.,0,1,1,1\n", "M_20 is missing but F_20 is 1"),
        ("01,001,A,001002,1,17,0108,1,1.5,0,1,1,3\n", "M_20 is '1.5', which is not a whole"),
        ("01,002,A,001002,1,17,0108,1,2,0,1,1,3\n", "not in province 2"),
        ("01,001,A,,1,17,0108,1,2,0,1,1,3\n", "COD_PROVCOM is missing"),
        ("01,001,A,B,001002,1,17,0108,1,2,0,1,1,3\n", "stray separator"),
        (ROWS[0], "repeats the municipality, age class and day of line 2"),
        ("01,001,A,001002,1,17,0108,1,2", "the row is cut off"),
        ("01,001,A,001002,1,17,0108,1,2,0,1,1,", "T_20 is missing"),
    ],
)
def test_a_bad_row_is_named_by_file_line_and_cause(tmp_path, monkeypatch, block_bytes, row, cause):
    monkeypatch.setattr(text, "BLOCK_BYTES", block_bytes)
    with pytest.raises(InputError, match=rf"^decessi\.csv, line 5: .*{re.escape(cause)}"):
        load(tmp_path, CLEAN + row)


def test_a_cut_off_zip_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"^decessi\.zip: the archive is cut off"):
        load(tmp_path, zipped(CLEAN)[:-40], "decessi.zip")


def test_a_missing_column_is_named(tmp_path):
    with pytest.raises(InputError, match="line 1: column CL_ETA is missing"):
        load(tmp_path, CLEAN.replace("CL_ETA", "CLASSE"))


def test_a_header_alone_is_refused(tmp_path):
    with pytest.raises(InputError, match="no rows follow the header"):
        load(tmp_path, HEADER)


def test_a_file_filtered_to_some_days_does_not_speak_of_the_others(tmp_path):
    summer = days(date(2019, 6, 1), date(2019, 8, 15))
    deaths = {("001001", age, day): (1, 0) for day in summer for age in (17, 18)}
    assert load(tmp_path, deaths_text(deaths, [2019]))[0].days.to_list() == summer


class TestSeveralFiles:
    def release(self, tmp_path, name, last_day, towns=("001001",), men=1):
        dates = days(date(2020, 1, 1), date(2020, 4, 30))
        deaths = {(town, 17, day): (men, 0) for town in towns for day in dates}
        content = deaths_text(deaths, [2020], dict.fromkeys(towns, last_day))
        return load(tmp_path, content, name)[0]

    def choose(self, *files):
        notices = Notices("deaths")
        return [file.name for file in choose_release(list(files), notices)], notices.rows[0][2]

    def test_the_later_release_is_used(self, tmp_path):
        later = self.release(tmp_path, "a.csv", date(2020, 4, 15))
        earlier = self.release(tmp_path, "b.csv", date(2020, 4, 4))
        used, notice = self.choose(earlier, later)
        assert used == ["a.csv"]
        assert notice.startswith("b.csv (to 2020-04-04) is not used")

    def test_a_copy_is_counted_once(self, tmp_path):
        files = [self.release(tmp_path, name, date(2020, 4, 15)) for name in ("a.csv", "b.csv")]
        assert self.choose(*files)[0] == ["a.csv"]

    def test_extracts_of_different_towns_are_combined(self, tmp_path):
        one = self.release(tmp_path, "a.csv", date(2020, 4, 15))
        other = self.release(tmp_path, "b.csv", date(2020, 4, 15), towns=["002001"])
        assert self.choose(one, other)[0] == ["a.csv", "b.csv"]

    def test_two_versions_of_one_release_are_refused(self, tmp_path):
        one = self.release(tmp_path, "a.csv", date(2020, 4, 15))
        other = self.release(tmp_path, "b.csv", date(2020, 4, 15), men=2)
        with pytest.raises(InputError, match="their deaths differ"):
            self.choose(one, other)

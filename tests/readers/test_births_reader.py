import pytest
from helpers.istat import tables

from mortality.errors import InputError
from mortality.readers.notices import Notices
from mortality.readers.population.births import read_births

CLEAN = """Anno;Mese;Sesso;Nati vivi;Morti;Codice comune;Codice provincia
2020;1;Maschi;3;9;016024;016
2020;1;Femmine;4;9;016024;016
2020;1;Totale;7;9;016024;016
2020;13;Maschi;50;9;016024;016
2020;15;Maschi;50;9;016024;016
2020;1;Maschi;900;9;;016
"""


def read(tmp_path, content, notices=None):
    (tmp_path / "nati.csv").write_text(content)
    return read_births(tables(tmp_path / "nati.csv"), notices or Notices("births"))


def test_totals_and_false_months_are_left_out(tmp_path):
    assert read(tmp_path, CLEAN).drop("area_name").rows() == [
        ("016024", 2020, 1, "male", 3),
        ("016024", 2020, 1, "female", 4),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Totale;7", "Totale;8", "line 4: boys . girls is 7 but Totale is 8"),
        ("Maschi;3", "Maschi;-3", "line 2: Nati vivi is -3"),
        ("Femmine", "Maschi", "line 3: it repeats line 2"),
        ("Femmine", "Altro", "line 3: Sesso is 'Altro'"),
    ],
)
def test_bad_births_are_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, CLEAN.replace(old, new))


def test_a_missing_count_is_not_zero(tmp_path):
    notices = Notices("births")
    assert read(tmp_path, CLEAN.replace("Maschi;3", "Maschi;"), notices).is_empty()
    assert "lack some months" in notices.rows[0][2]

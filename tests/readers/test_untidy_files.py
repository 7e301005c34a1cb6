"""Write, save as people do, read, compare."""

import csv
import gzip
import io
import tempfile
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from helpers.istat import (
    deaths_text,
    load_deaths,
    load_population,
    posas_text,
    reconstruction_text,
    tables,
)
from hypothesis import given
from hypothesis import strategies as st

from mortality.italy.ages import AGE_FROM
from mortality.readers.formats import text, values
from mortality.readers.notices import Notices
from mortality.warehouse.loading import TABLE_READERS

LAST_DAY = date(2020, 4, 15)
habits = st.fixed_dictionaries(
    {
        "encoding": st.sampled_from(
            ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-16-le"]
        ),
        "delimiter": st.sampled_from(",;\t"),
        "newline": st.sampled_from(["\n", "\r\n", "\r"]),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        "case": st.sampled_from([str, str.lower, str.upper]),
        "padding": st.sampled_from(["", " "]),
        "number": st.sampled_from(["{text}", "{value}", "{value}.0", "{value},00", "{value:e}"]),
        "missing": st.sampled_from(["n.d.", "NA", "", "N.D.", "#N/A", "nan"]),
        "has_title": st.booleans(),
        "has_empty_rows": st.booleans(),
        "has_row_numbers": st.booleans(),
        "is_reversed": st.booleans(),
        "container": st.sampled_from(["csv", "csv", "gz", "xlsx"]),
    }
)


def resave(clean, habit, delimiter=",", header=0, is_plain_table=True):
    rows = list(csv.reader(io.StringIO(clean), delimiter=delimiter))
    above, heading, body = rows[:header], list(map(habit["case"], rows[header])), rows[header + 1 :]

    def spell(cell):
        if cell.isdigit():
            if habit["container"] == "xlsx":
                return int(cell)
            cell = habit["number"].format(text=cell, value=int(cell))
        return habit["padding"] + (habit["missing"] if cell == "n.d." else cell) + habit["padding"]

    rows = [heading, *([spell(cell) for cell in row] for row in body)]
    if habit["is_reversed"] and is_plain_table:
        rows = [row[::-1] for row in rows]
    if habit["has_row_numbers"]:
        rows = [[number or "", *row] for number, row in enumerate(rows)]
    if habit["has_empty_rows"]:
        rows = [*rows[:2], [], *rows[2:], [""] * len(rows[0])]
    rows = [*[["Estratto, per età"], []] * habit["has_title"], *above, *rows]

    path = Path(tempfile.mkdtemp(dir=resave.folder)) / "saved"
    if habit["container"] == "xlsx":
        workbook = openpyxl.Workbook()
        for row in rows:
            workbook.active.append(row)
        workbook.save(path)
        return path
    saved = io.StringIO()
    options = {"delimiter": habit["delimiter"], "quoting": habit["quoting"]}
    csv.writer(saved, lineterminator=habit["newline"], **options).writerows(rows)
    content = saved.getvalue().encode(habit["encoding"])
    path.write_bytes(gzip.compress(content) if habit["container"] == "gz" else content)
    return path


@pytest.fixture(scope="module", autouse=True)
def small_blocks(tmp_path_factory):
    resave.folder = tmp_path_factory.mktemp("untidy")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(text, "BLOCK_BYTES", 1000)  # so that rows and letters straddle blocks
        yield


def as_is(clean):
    path = Path(tempfile.mkdtemp(dir=resave.folder)) / "clean"
    path.write_text(clean)
    return path


cells = st.tuples(
    st.sampled_from(["001001", "063049", "111107"]),
    st.integers(0, 21),
    st.dates(date(2019, 1, 1), LAST_DAY),
)


@given(
    st.dictionaries(cells, st.tuples(st.integers(1, 120), st.integers(0, 120)), min_size=1), habits
)
def test_deaths(deaths, habit):
    deaths["001001", 17, date(2019, 12, 1)] = (1, 1)  # a row with missing cells in 2020
    towns = {town for town, _, _ in deaths}
    clean = deaths_text(
        deaths, [2019, 2020], dict.fromkeys(towns, LAST_DAY), {"001001": "Sant'Agliè"}
    )
    file, found = load_deaths(resave(clean, habit))
    assert found == {
        (int(town), AGE_FROM[age], day, bool(sex)): count
        for (town, age, day), counts in deaths.items()
        for sex, count in enumerate(counts)
        if count
    }
    original = load_deaths(as_is(clean))[0].municipalities
    assert file.municipalities.drop("status").equals(original.drop("status"))


@given(st.integers(0, 9000), st.booleans(), habits)
def test_population(size, is_yearly, habit):
    def by_age(age):
        return size // (age + 1), size + age

    if is_yearly:
        clean = posas_text(2019, {"040": by_age})
    else:
        clean = reconstruction_text("Provincia: Forlì-Cesena", [2018, 2019], by_age)
    found, _ = load_population(resave(clean, habit, ";", 1 if is_yearly else 2, is_yearly))
    assert found.equals(load_population(as_is(clean))[0])
    assert found.filter(year=2019)["population"].sum() == sum(
        sum(by_age(age)) for age in range(101)
    )


OTHERS = {
    "births": "Anno,Mese,Sesso,Nati vivi,Codice comune\n"
    "2020,1,Maschi,3,001001\n2020,1,Femmine,4,001001\n",
    "covariates": "covariate,province_code,year,sex,week_start,value\n"
    "heat,016,n.d.,male,2020-01-13,-2.5\n",
    "registered_covid": "data,codice_regione,deceduti\n2020-02-24T18:00:00,03,1200\n",
    "long_series": "Entity,Year,Life expectancy\nCôte d'Ivoire,1950,32.5\n",
}


@pytest.mark.parametrize("kind", OTHERS)
@given(habit=habits)
def test_the_other_tables(kind, habit):
    untidy, clean = (
        TABLE_READERS[kind](tables(path), Notices(kind))
        for path in (resave(OTHERS[kind], habit), as_is(OTHERS[kind]))
    )
    assert clean.height > 0
    assert untidy.equals(clean)


@pytest.mark.parametrize(
    "spelling", ["1.234.000", "1,234,000", "1 234 000", "1.234e+06", '="1234000"']
)
def test_spellings_of_a_count(spelling):
    assert values.whole_number(spelling) == 1_234_000


def test_a_table_that_r_wrote_with_row_names():
    clean = deaths_text({("001001", 17, date(2019, 1, 8)): (1, 2)}, [2019])
    header, row = clean.splitlines()
    assert load_deaths(as_is(f'{header}\n"1",{row}\n'))[1] == load_deaths(as_is(clean))[1]

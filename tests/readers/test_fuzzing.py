"""Damage small valid files at random. A reader must give a result or an input error.

The suite runs a few seeded cases of each kind. For a long search, with new cases every time:

    MORTALITY_FUZZ_SECONDS=600 uv run pytest -n0 tests/readers/test_fuzzing.py
"""

import csv
import gzip
import io
import json
import os
import re
import tempfile
import time
import zipfile
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from helpers.istat import posas_text, reconstruction_text
from helpers.own_files import own_areas, own_periods
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from mortality.errors import InputError
from mortality.readers import kinds
from mortality.readers.deaths.daily_file import read_deaths
from mortality.readers.formats import archives, text
from mortality.readers.influenza import read_influenza
from mortality.readers.notices import Notices
from mortality.readers.population.births import read_births
from mortality.readers.population.files import read_population
from mortality.readers.studies.covariates import read_covariates
from mortality.readers.studies.long_series import read_long_series
from mortality.readers.studies.outlines import read_outlines
from mortality.readers.studies.registered_covid import read_registered_covid
from mortality.readers.weather.temperatures import read_temperatures

SECONDS = float(os.environ.get("MORTALITY_FUZZ_SECONDS", 0))
OUTLINE = {"type": "Polygon", "coordinates": [[[9.5, 45], [9, 46], [10, 45], [9.5, 45]]]}
SAMPLES = {
    "deaths": "REG,PROV,NOME_COMUNE,COD_PROVCOM,TIPO_COMUNE,CL_ETA,GE,"
    "M_19,M_20,F_19,F_20,T_19,T_20\n"
    "01,001,Agliè,001001,1,17,0108,1,2,0,1,1,3\n"
    "01,001,Agliè,001001,1,18,0229,0,1,0,1,0,2\n"
    "03,098,Lodi,098031,2,21,1231,4,n.d.,1,n.d.,5,n.d.\n",
    "yearly population": posas_text(2020, {"098031": lambda age: (age, 3)}) + '"Nota: stima"\n',
    "reconstruction": reconstruction_text("Provincia: Lodi", [2018, 2019], lambda age: (2, 3)),
    "births": "Anno;Mese;Sesso;Nati vivi;Codice comune;Comune\n"
    "2020;1;Maschi;3;098031;Lodi\n2020;1;Femmine;4;098031;Lodi\n2020;1;Totale;7;098031;Lodi\n",
    "covariates": "covariate,province_code,year,sex,week_start,value\n"
    "work,016,2019,male,,1.5\nheat,016,,,2020-01-13,-2\nheat,016,,,20 gen 2020,3\n",
    "registered_covid": "data,codice_regione,denominazione_regione,deceduti,note\n"
    '2020-02-24T18:00:00,21,P.A. Bolzano,1,"two\nlines"\n25/02/2020,03,Lombardia,2,\n',
    "long_series": "Entity,Year,Life expectancy\nItaly,1950,65.7\nItaly,1951,65.3\n",
    "temperatures": "province_code,date,temperature,source\n"
    "016,2020-01-13,-1.5,a\n016,2020-01-14,-999,a\n16,16/01/2020,3,\n058,2020-07-01,28.25,b\n",
    "influenza": "year_week,pop_65+,inc_65+\n"
    "2019-52,9,1.5\nJan-20,9,NA\n2020-W02,0,0\n2020-03,9,2\n",
    "areas": "area_name,municipality_code,municipality_name\n"
    "Città,016024,Bergamo\nCittà,,Agliè\nSud,025075,\nSud,118006,Cagliari\nFonte: ATS\n",
    "periods": "period_name,start_date,end_date\n"
    "heat,2023-07-10,25/07/2023\nyear_2021,1 gen 2021,44561\n",
    "outlines": json.dumps(
        {
            "features": [
                {"properties": {"com_istat_code": "098031", "name": "Lodi"}, "geometry": OUTLINE}
            ]
        }
    ),
}
READERS = {
    "population": lambda tables, notices: read_population(tables, {"lodi": "098"}, notices),
    "births": read_births,
    "covariates": read_covariates,
    "registered_covid": read_registered_covid,
    "long_series": read_long_series,
    "temperatures": read_temperatures,
    "influenza": read_influenza,
    "areas": own_areas,
    "periods": own_periods,
}
ODD_VALUES = [
    *["", " ", "0", "-1", "1.5", "999", "9999", "2147483647", "99999999999", "9" * 400, "1e400"],
    *["1.000.000.000.000", "nan", "inf", "NaN", "Infinity", "n.d.", "null", "true", "[]", "{}"],
    *["{0}", "{", '"', '""', '"\\ud800"', "\0", "\n", "\r", "\x1a", "\x0c", ",", ";", "\t", "|"],
    *["²", "\u0663", "\u0663/\u0663/2020", "\ufeff", "Totale", "Età", "line", "_0", "*", "^a$"],
    *["0000-00-00", "9999-12-31", "31 feb 2020", str(date.min), "M_20", "F_99", "2019", "Comune"],
]
TOKEN = re.compile(rb"[\w.:/\x80-\xff-]+")
# Headers, and the first and last rows, are where most of the logic is.
places = st.one_of(st.integers(0, 60), st.integers(-40, -1), st.integers(0, 10**5))
pieces = st.one_of(st.sampled_from(ODD_VALUES).map(str.encode), st.binary(max_size=4))
actions = ["value"] * 5 + ["insert", "overwrite", "cut", "drop line", "repeat line", "column"]
edits = st.tuples(st.sampled_from(actions), places, pieces)
containers = ["plain"] * 6 + ["utf-16", "gzip", "zip", "bzip2", "lzma", "nested", "xlsx", "xml"]


def edited(content, changes):
    for action, place, piece in changes:
        at = place % (len(content) + 1)
        lines = content.splitlines(keepends=True)
        if action == "value" and (tokens := list(TOKEN.finditer(content))):
            start, end = tokens[place % len(tokens)].span()
            content = content[:start] + piece + content[end:]
        elif action == "column" and (tokens := TOKEN.findall(content)):
            content = content.replace(tokens[place % len(tokens)], piece[:12])
        elif action.endswith("line") and lines:
            lines[place % len(lines)] *= 2 * (action == "repeat line")
            content = b"".join(lines)
        elif action == "cut":
            content = content[:at]
        else:
            content = content[:at] + piece + content[at + len(piece) * (action == "overwrite") :]
    return content


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, compression)
    return buffer.getvalue()


def workbook_parts(content):
    printable = re.sub(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", "", content.decode(errors="replace"))
    workbook, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(printable), delimiter=max(",;", key=printable.count)):
        workbook.active.append([int(x) if re.fullmatch("[0-9]{1,15}", x) else x for x in row])
    workbook.save(buffer)
    with zipfile.ZipFile(buffer) as archive:  # without the part that holds the time
        return {name: archive.read(name) for name in archive.namelist() if "core" not in name}


def packed(content, container, damage):
    """`damage` is done to the container, or with "xml" to the sheet inside a workbook."""
    if container == "xml":
        parts, sheet = workbook_parts(content), "xl/worksheets/sheet1.xml"
        return zipped(parts | {sheet: edited(parts[sheet], damage)})
    pack = {
        "plain": lambda: content,
        "utf-16": lambda: content.decode(errors="replace").encode("utf-16"),
        "gzip": lambda: gzip.compress(content, mtime=0),
        "zip": lambda: zipped({"città.csv": content, "copy.csv": content}),
        "bzip2": lambda: zipped({"a.csv": content}, zipfile.ZIP_BZIP2),
        "lzma": lambda: zipped({"a.csv": content}, zipfile.ZIP_LZMA),
        "nested": lambda: gzip.compress(zipped({"a.zip": zipped({"a.csv": content})}), mtime=0),
        "xlsx": lambda: zipped(workbook_parts(content)),
    }
    return edited(pack[container](), damage)


def read(content):
    """The kinds of data that were read from a file with this content."""
    found = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        path.write_bytes(content)
        for number, source in enumerate(archives.walk(path, path.name)):
            kind, table = kinds.recognise(source)
            if kind == "deaths":
                read_deaths(table, Path(folder, str(number)))
            elif kind == "outlines":
                read_outlines([source], Notices(kind))
            elif kind != kinds.UNKNOWN:
                READERS[kind]([table], Notices(kind))
            found.append(kind)
    return found


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_samples_are_valid_before_they_are_damaged(sample):
    for container in ("plain", "nested") if sample == "outlines" else ("lzma", "xlsx"):
        assert read(packed(SAMPLES[sample].encode(), container, [])) not in ([], [kinds.UNKNOWN])


@pytest.mark.parametrize("sample", SAMPLES)
def test_damage_gives_a_result_or_an_input_error(sample, monkeypatch):
    @settings(
        max_examples=300 if SECONDS else 40,
        derandomize=not SECONDS,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate, Phase.shrink],
    )
    @given(
        changes=st.lists(edits, max_size=4),
        container=st.sampled_from(containers),
        damage=st.lists(edits, max_size=2),
        block_bytes=st.sampled_from([2**20, 2**20, 200]),
    )
    def check(changes, container, damage, block_bytes):
        monkeypatch.setattr(text, "BLOCK_BYTES", block_bytes)
        content = packed(edited(SAMPLES[sample].encode(), changes), container, damage)
        try:
            read(content)
        except InputError as error:
            assert str(error).startswith("input")

    deadline = time.monotonic() + SECONDS / len(SAMPLES)
    check()
    while time.monotonic() < deadline:
        check()

"""Files far beyond what ISTAT publishes are refused early, under a cap on memory and time."""

import contextlib
import gzip
import io
import json
import subprocess
import sys
import zipfile

import pytest
from helpers.istat import tables

from mortality.errors import InputError
from mortality.readers.formats import archives, limits
from mortality.readers.notices import Notices
from mortality.readers.studies.outlines import read_outlines

HEADER = b"COD_PROVCOM,CL_ETA,GE,M_20,F_20\n1001,1,101,1,1\n"
# The caps are set once the libraries are loaded, and allow far less than any of these files holds.
READ_UNDER_CAPS = """
import pathlib, resource, sys
from mortality.readers import kinds
from mortality.readers.formats import archives
from mortality.readers.deaths import daily_file as deaths
resource.setrlimit(resource.RLIMIT_DATA, (3 * 2**29,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
path = pathlib.Path(sys.argv[1])
for source in archives.walk(path, path.name):
    deaths.read_deaths(kinds.recognise(source)[1], path.with_name("parsed"))
"""


def zipped(name, content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


def four_gigabytes(piece):
    return gzip.compress(HEADER) + gzip.compress(piece * (2**24 // len(piece))) * 256


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: four_gigabytes(b"0"), "line 3: the line is longer than 1,048,576 bytes"),
        (lambda: four_gigabytes(b"1001,1,101,1,1\n"), "it repeats"),
        (lambda: four_gigabytes(b"\n"), "empty"),
        (lambda: zipped("a.csv", HEADER + b" " * 2**27), "it unpacks to more than 64 MB"),
        (lambda: zipped("a", zipped("b", zipped("c", zipped("d", HEADER)))), "nested more than 3"),
    ],
    ids=["one line", "one row repeated", "empty lines", "too large", "too deep"],
)
def test_a_file_past_a_limit_is_refused(tmp_path, make, cause):
    (tmp_path / "big").write_bytes(make())
    command = [sys.executable, "-c", READ_UNDER_CAPS, tmp_path / "big"]
    last_line = subprocess.run(command, capture_output=True, text=True).stderr.splitlines()[-1]
    assert last_line.startswith("mortality.errors.InputError: big")
    assert cause in last_line


def test_the_size_limit_holds_for_gzip_which_declares_none(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNZIPPED_BYTES", 100_000)
    (tmp_path / "a.gz").write_bytes(gzip.compress(HEADER + b"1001,1,101,1,1\n" * 10_000))
    with pytest.raises(InputError, match="unpacks to more than"):
        next(tables(tmp_path / "a.gz")).read(["ge"])


@pytest.mark.parametrize("name", ["../../escaped.csv", "/escaped.csv"])
def test_an_archive_writes_nothing_under_its_own_names(tmp_path, monkeypatch, name):
    (tmp_path / "a/b").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "a/b")
    member = str(tmp_path) + name if name.startswith("/") else name
    (tmp_path / "a/b/data.zip").write_bytes(zipped("inner.zip", zipped(member, HEADER)))
    assert [table.read(["ge"]).height for table in tables(tmp_path / "a/b/data.zip")] == [1]
    assert [file.name for file in tmp_path.rglob("*.*")] == ["data.zip"]


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_no_damaged_byte_of_a_zip_gives_a_crash_or_other_rows(tmp_path, method):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", method) as archive:
        archive.writestr("città.csv", HEADER)
    whole = (tmp_path / "a.zip").read_bytes()
    for at in range(len(whole)):
        for byte in (b"\0", b"\xf0"):
            (tmp_path / "a.zip").write_bytes(whole[:at] + byte + whole[at + 1 :])
            with contextlib.suppress(InputError):
                for table in tables(tmp_path / "a.zip"):
                    assert list(table.blocks()) == [(2, 1, b"1001,1,101,1,1\n")]


class TestOutlines:
    def read(self, tmp_path, content):
        (tmp_path / "towns.json").write_text(content, encoding="utf-16")
        return read_outlines(archives.walk(tmp_path / "towns.json", "towns.json"), Notices(""))

    def collection(self, x):
        geometry = {"type": "Polygon", "coordinates": [[[x, 45], [9, 46], [10, 45], [x, 45]]]}
        return json.dumps(
            {"features": [{"properties": {"com_istat_code": 1001}, "geometry": geometry}]}
        )

    def test_a_town_gets_its_zeros_back(self, tmp_path):
        ((code, _, geometry),) = self.read(tmp_path, self.collection(9.123456)).rows()
        assert (code, json.loads(geometry)["coordinates"][0][0][0]) == ("001001", [9.1235, 45])

    @pytest.mark.parametrize("code", ["Infinity", "true", "1001.5", "12345678"])
    def test_a_code_that_no_town_has_is_refused(self, tmp_path, code):
        with pytest.raises(InputError, match=r"feature 1 .*no municipality's code"):
            self.read(tmp_path, self.collection(9).replace("1001", code))

    def test_metres_and_a_cut_off_file_are_refused(self, tmp_path):
        with pytest.raises(InputError, match=r"feature 1 .*not degrees"):
            self.read(tmp_path, self.collection(500_000))
        with pytest.raises(InputError, match="line 1: it is not valid JSON"):
            self.read(tmp_path, self.collection(9)[:-9])

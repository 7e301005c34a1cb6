import pytest

from mortality.warehouse.inventory import list_files
from mortality.warehouse.models import BuildStopped


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MORTALITY_DATA_DIR", raising=False)
    monkeypatch.delenv("MORTALITY_WAREHOUSE", raising=False)
    (tmp_path / "data").mkdir()


@pytest.mark.parametrize(
    ("folder", "cause"), [("absent", "no such folder"), ("data", "no daily deaths")]
)
def test_a_named_folder_never_gives_the_demo(monkeypatch, folder, cause):
    monkeypatch.setenv("MORTALITY_DATA_DIR", folder)
    with pytest.raises(BuildStopped, match=cause):
        list_files()


def test_files_that_could_not_be_used_are_named(tmp_path):
    (tmp_path / "data/mensile.csv").write_text("COD_PROVCOM,MESE,M_20,F_20\n001001,1,2,3\n")
    with pytest.raises(BuildStopped, match=r"no daily deaths.*not recognised: mensile\.csv"):
        list_files()


def test_a_default_folder_with_only_hidden_files_gives_the_demo(tmp_path):
    (tmp_path / "data/.DS_Store").write_bytes(b"\0")
    assert list_files()["is_demo"].all()
    assert [path.name for path in (tmp_path / "data").iterdir()] == [".DS_Store"]

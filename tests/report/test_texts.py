"""Both languages say the same things, and the scripts ask for nothing else."""

import json
import re

import pytest
import vl_convert

from mortality.demography.area_tables import REASONS
from mortality.errors import MortalityError
from mortality.report import LANGUAGES
from mortality.report.page import ASSETS, render

TEXTS = {file.stem: json.loads(file.read_text("utf-8")) for file in ASSETS.glob("text/*.json")}
SCRIPTS = "\n".join(file.read_text("utf-8") for file in ASSETS.rglob("*.js"))


def test_the_languages_have_the_same_keys_and_placeholders():
    def placeholders(text):
        """English signs a figure, where Italian says more or fewer, and spells out a one."""
        return set(re.findall(r"{(\w+)}", text.replace("{signed}", "{size}"))) - {"count"}

    assert sorted(TEXTS) == sorted(LANGUAGES)
    assert TEXTS["it"].keys() == TEXTS["en"].keys() and all(TEXTS["it"].values())
    for key, text in TEXTS["en"].items():
        assert not text or placeholders(text) == placeholders(TEXTS["it"][key]), key


def test_the_italian_does_not_say_pooled():
    assert [key for key, text in TEXTS["it"].items() if "pooled" in text.lower()] == []


def test_every_text_that_a_script_names_exists():
    named = set(re.findall(r'\btext\("([^"]+)"', SCRIPTS))
    for key in re.findall(r'\bcounted\("([^"]+)"', SCRIPTS):
        named |= {f"{key}.one", f"{key}.many"}
    columns = re.findall(r'\b(?:words|figures|day|yesOrNo|withInterval)\("([^"]+)"', SCRIPTS)
    named |= {f"column.{key}" for key in columns}
    assert len(named) > 200
    assert named - set(TEXTS["en"]) == set()


def test_the_reasons_for_a_missing_life_table_are_translated():
    assert {f"known.{reason}" for reason in REASONS.values()} <= set(TEXTS["it"])


def test_the_notices_are_those_of_the_vega_that_is_bundled():
    versions = vl_convert.get_vega_version(), vl_convert.get_vega_embed_version()
    assert "Vega {}, Vega-Embed {} ".format(*versions) in (ASSETS / "licences.txt").read_text()


def test_another_language_is_refused():
    with pytest.raises(MortalityError, match=r"no language de\. Use en or it"):
        render(None, "de")

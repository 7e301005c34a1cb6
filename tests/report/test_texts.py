"""What the page says of itself. tests/messages/ has the catalogue."""

import pytest
import vl_convert

from mortality.errors import MortalityError
from mortality.report.page import ASSETS, render


def test_the_notices_are_those_of_the_vega_that_is_bundled():
    versions = vl_convert.get_vega_version(), vl_convert.get_vega_embed_version()
    assert "Vega {}, Vega-Embed {} ".format(*versions) in (ASSETS / "licences.txt").read_text()


def test_another_language_is_refused():
    with pytest.raises(MortalityError, match=r"no language de\. Use en or it"):
        render(None, "de")

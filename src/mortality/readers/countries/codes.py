"""Eurostat's countries, and the codes of their regions, which begin with the country's."""

import re

from mortality.readers.formats.tables import simplify

_COUNTRIES = """AD AND Andorra; AL ALB Albania; AM ARM Armenia; AT AUT Austria; AZ AZE Azerbaijan
BA BIH Bosnia and Herzegovina; BE BEL Belgium; BG BGR Bulgaria; BY BLR Belarus; CH CHE Switzerland
CY CYP Cyprus; CZ CZE Czechia, Czech Republic; DE DEU Germany, DEUTNP; DK DNK Denmark
EE EST Estonia; EL GRC Greece, GR; ES ESP Spain; FI FIN Finland; FR FRA France, FRATNP
GE GEO Georgia; HR HRV Croatia; HU HUN Hungary; IE IRL Ireland; IS ISL Iceland; IT ITA Italy
LI LIE Liechtenstein; LT LTU Lithuania; LU LUX Luxembourg; LV LVA Latvia; MC MCO Monaco
MD MDA Moldova; ME MNE Montenegro; MK MKD North Macedonia; MT MLT Malta; NL NLD Netherlands
NO NOR Norway; PL POL Poland; PT PRT Portugal; RO ROU Romania; RS SRB Serbia; RU RUS Russia
SE SWE Sweden; SI SVN Slovenia; SK SVK Slovakia; SM SMR San Marino; TR TUR Türkiye, Turkey
UA UKR Ukraine; UK GBR United Kingdom, GB; XK XKX Kosovo"""
CODES = {
    simplify(name): code
    for code, iso, names in (entry.split(maxsplit=2) for entry in re.split("[;\n]", _COUNTRIES))
    for name in (code, iso, *names.split(","))
}


def code_of(area: str) -> str:
    """Eurostat's code of a country that is named in any of the usual ways. Others are kept."""
    return CODES.get(simplify(area.partition(" (")[0]), area)


def around(area: str) -> list[str]:
    """The codes of the regions and the country that hold a NUTS region, from the nearest."""
    is_region = re.fullmatch("[A-Z]{2}[0-9A-Z]{1,3}", area) and area[:2] in CODES.values()
    # Three letters may be a country of their own, as CHL is. Its deaths decide that.
    return [area[:end] for end in range(len(area) - 1, 1, -1)] if is_region else []

"""How names are compared. A test holds these rules equal to those in macros/expressions.sql."""

import re
import unicodedata

LINKS = re.compile(
    r" ((d[aei]?|de(l|ll[aeo]?|i|gli)|ed?|in|nel(l[aeo]?)?|sul(l[aeo]?)?|al(l[aeo]?)?|and|of) )+"
)
SAINTS = re.compile(r"\b(s t[ao]|s[st]?|sant[aeio]?|saint|sankt) ", re.ASCII)
UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
PROVINCE_IN_BRACKETS = re.compile(r"\(([A-Za-z]{2})\) *$")
TOWN_WORDS = "comune|citta|town|city|municipality|gemeinde|stadt"
TOWN = re.compile(
    rf"^(?:the )?(?:{TOWN_WORDS}) (?:(?:di?|del(?:l[ao]?)?|of) )?(.+)$|^(.+) (?:{TOWN_WORDS})$"
)


def _words(name: str) -> str:
    letters = unicodedata.normalize("NFD", name).lower().replace("ß", "ss")
    bare = "".join(letter for letter in letters if unicodedata.category(letter)[0] != "M")
    return re.sub(r"[\W_]+", " ", bare).strip()


def _joined(words: str) -> str:
    return re.sub(r"(?<!\d) | (?!\d)", "", words, flags=re.ASCII)


def name_key(name: str) -> str:
    """A name without case, accents or punctuation. Numbers stay apart: 1.1 is not 11."""
    return _joined(_words(name))


def loose_key(name: str) -> str:
    """The same, and without the ways in which people vary an official name."""
    words = SAINTS.sub("san ", LINKS.sub(" ", _words(name)))
    return _joined(re.sub(r"\bvalle\b", "val", words, flags=re.ASCII).replace("j", "i"))


def without_town_word(name: str) -> str:
    """Palermo, from "comune di Palermo" or "Palermo city"."""
    return TOWN.sub(r"\1\2", _words(name))


def province_spelled_out(name: str) -> str:
    """Cameri (NO) as "Cameri provincia NO", since without its brackets it is Camerino."""
    return PROVINCE_IN_BRACKETS.sub(r" provincia \1", name)


def spelled_out(name: str) -> str:
    """As typed on a keyboard that has no umlauts."""
    return name.translate(UMLAUTS)

"""Find whether the mark in 1.250 or 1,250 stands before decimals or between thousands."""

import re

import polars as pl

TWO_READINGS = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"
WAY_OUT = "Save numbers without thousands marks, and fractions with other than three decimals"


class UnclearNumber(ValueError):
    """`text` could be two numbers."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.text = text
        self.as_fraction, self.as_thousands = (re.sub("[.,]", x, text) for x in (".", ""))

    def __str__(self) -> str:
        readings = f"{float(self.as_fraction):g} or {self.as_thousands}"
        mark = "comma" if "," in self.text else "point"
        return f"where the {mark} is ambiguous: it could be {readings}. {WAY_OUT}"


def thousands_mark(texts: pl.Series) -> str | None:
    """The mark to take out of these numbers, if any. The other numbers show what 1.250 means."""
    is_unclear = texts.str.contains(TWO_READINGS)
    unclear, clear = texts.filter(is_unclear), texts.filter(~is_unclear)
    found = None
    for mark, other in ((".", ","), (",", ".")):
        # As in 1.250.000 and 1.250,5. And as in 0.125, 12.5 and 1250.125.
        parts_thousands = clear.str.contains(rf"\d[{mark}]\d{{3}}[{mark}{other}]\d").any()
        opens_decimals = clear.str.contains(rf"^[^{mark}]*[{mark}]\d+([eE][-+]?\d+)?$").any()
        own = unclear.filter(unclear.str.contains(mark, literal=True))
        if len(own) and parts_thousands == opens_decimals:
            raise UnclearNumber(own[0])
        if parts_thousands and not opens_decimals:
            found = mark
    return found

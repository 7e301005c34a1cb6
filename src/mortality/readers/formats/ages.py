"""Read the label of an age class, as people and statistical offices write it."""

import re

OPEN = 999  # the oldest age of an open class
OLDEST = 130
AN_AGE = "an age class such as 65, 65-69, 85+ or <1"
ALL_AGES = re.compile(r"total[ei]?|all(ages)?|999(\.0)?")  # 999 is ISTAT's total
NO_MEANING = re.compile(r"^y_?|years?(old)?|yrs?|anni|anno|ages?d?|from|\s")


def age_range(label: str) -> tuple[int, int | None]:
    """Its youngest and oldest age. A bare number gives no oldest. Else it is a ValueError."""
    plain = re.sub("[\u2013\u2014]", "-", "".join(label.lower().split()))
    if ALL_AGES.fullmatch(plain):
        return 0, OPEN
    text, last = NO_MEANING.sub("", plain), None
    if match := re.fullmatch(r"(\d+)(?:\.0)?", text):
        first = int(match[1])
        last = first if re.search(r"^y|years?$", plain) else None  # Eurostat's single years
    elif match := re.fullmatch(r"(\d+)(?:-|_|to)(\d+)", text):
        first, last = int(match[1]), int(match[2])
    elif match := re.fullmatch(r"(?:<|lt|under|lessthan)(\d+)", text):
        first, last = 0, int(match[1]) - 1
    elif match := re.fullmatch(
        r"(?:ge|>=|≥)(\d+)|(\d+)(?:\+|p|plus|(?:and|or)(?:over|older|more)|eoltre|epiù)", text
    ):
        first, last = int(match[1] or match[2]), OPEN
    else:
        raise ValueError(label)
    if first > OLDEST or (last is not None and last < first):
        raise ValueError(label)
    return first, last


def label_of(first: int, last: int) -> str:
    if (first, last) == (0, OPEN):
        return "total"
    return f"{first}+" if last == OPEN else f"{first}-{last}" if last > first else str(first)

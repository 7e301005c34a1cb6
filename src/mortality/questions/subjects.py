"""Where and whom a sentence is about."""

from collections.abc import Sequence

from mortality.messages import Language
from mortality.questions.asking import Place

MOST_PLACES = 5  # named in one sentence


def kind_of_nation(area: Place) -> str:
    """Only a file with all of Italy's towns names `IT` so."""
    return "italy" if area.name == "Italy" else "extract"


def place(area: Place, language: Language) -> str:
    """In Italian it opens with its preposition, which depends on the name."""
    if area.level == "country":
        return language.text(f"place.{kind_of_nation(area)}")
    if area.level == "rest":
        return language.text("place.rest", name=language.known(area.name))
    own = () if area.level == "custom" else (f"place.{area.level}.{area.name}",)
    return language.text(*own, f"place.{area.level}", name=area.name)


def where(places: Sequence[Place], towns: int, language: Language) -> str:
    names = [place(area, language) for area in places]
    if len(places) == 1 and places[0].level == "municipality" and towns == 1:
        return language.text("where.town", place=names[0])
    if len(names) > MOST_PLACES:
        others = language.counted("where.others", len(names) - MOST_PLACES + 1)
        names = [*names[: MOST_PLACES - 1], others]
    key = "where.several" if names[1:] else "where.one"
    return language.text(key, place=language.listed(names), towns=language.counted("towns", towns))


def who(sex: str, youngest: int, oldest: int | None, language: Language) -> str:
    """With a space before it, or empty for everyone."""
    span = "infants" if oldest == 0 else "between" if oldest else "from" if youngest else None
    if span is None and sex == "all":
        return ""
    ages = f" {language.text(f'who.{span}', youngest=youngest, oldest=oldest)}" if span else ""
    has_children = span is not None and youngest < 15 and sex != "all"
    return f" {language.text(f'who.{sex}' + '.young' * has_children)}{ages}"

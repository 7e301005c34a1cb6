"""Arguments that may be one thing or several."""

from collections.abc import Iterable

Names = str | int | Iterable[str] | Iterable[int] | None


def listed(names: Names) -> list[str]:
    if names is None:
        return []
    if isinstance(names, str) or not isinstance(names, Iterable):
        return [str(names)]
    return [str(name) for name in names]


def splits_in(by: Names) -> list[str]:
    """From "day", "area,day" or a list."""
    words = (word.strip().lower() for text in listed(by) for word in text.split(","))
    return list(dict.fromkeys(filter(None, words)))

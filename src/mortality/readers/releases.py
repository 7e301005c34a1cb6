"""Choose among several deaths files, so that nothing is counted twice."""

from mortality.errors import InputError
from mortality.readers.deaths import DeathsFile
from mortality.readers.notices import Notices


def _towns(file: DeathsFile) -> set[str]:
    return set(file.municipalities["municipality_code"])


def _years(file: DeathsFile) -> set[int]:
    return set(file.days.dt.year())


def choose_release(files: list[DeathsFile], notices: Notices) -> list[DeathsFile]:
    """The latest release: one file, or extracts of it that share no municipality."""
    ranked = sorted(files, key=lambda f: (f.last_day, len(_towns(f)), len(f.days)), reverse=True)
    chosen, latest = ranked[:1], ranked[0]
    for file in ranked[1:]:
        rival = next((other for other in chosen if _towns(other) & _towns(file)), None)
        # Rows are sparse, so extracts of one release may end a few days apart.
        is_same_release = _years(file) == _years(latest) and (
            (latest.last_day - file.last_day).days < 7
        )
        if rival is None and is_same_release:
            chosen.append(file)
            notices.add("info", f"{file.name} holds other towns than {latest.name}. Both are used.")
        elif rival is not None and rival.fingerprint == file.fingerprint:
            notices.add("info", f"{file.name} is not used: it has the same deaths as {rival.name}.")
        elif rival is None or file.last_day < rival.last_day:
            used = rival or latest
            notices.add(
                "warning",
                f"{file.name} (to {file.last_day}) is not used: {used.name} is a later release "
                f"(to {used.last_day}).",
            )
        elif _towns(file) <= _towns(rival) and (
            _towns(file) < _towns(rival) or len(file.days) < len(rival.days)
        ):
            notices.add("warning", f"{file.name} is not used: {rival.name} covers it and more.")
        else:
            raise InputError(
                file.name,
                f"it ends on {file.last_day}, as {rival.name} does, but their deaths differ. "
                "Remove the one that should not be used.",
            )
    return chosen

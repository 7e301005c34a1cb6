"""Choose among several deaths files, so that nothing is counted twice.

Files are parts of one release unless a cell of one contradicts another, or they hold one place
under different codes.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from mortality.errors import InputError
from mortality.messages import Message
from mortality.readers.deaths import joining, overlaps, same_places
from mortality.readers.deaths.daily_file import DeathsFile
from mortality.readers.deaths.joining import Misfit, Release
from mortality.readers.deaths.overlaps import Overlap
from mortality.readers.notices import Notices

CodeLists = Mapping[str, tuple[str, int]]  # each province's region, and the list that it is in


def _towns(file: DeathsFile) -> set[str]:
    return set(file.municipalities["municipality_code"])


def _is_cut_short(file: DeathsFile, latest: DeathsFile) -> bool:
    """Rows are sparse, so an earlier last row alone does not make an earlier release."""
    first_missing = file.municipalities["first_missing_date"]
    is_missing_before = ((first_missing > file.last_day) & (first_missing <= latest.last_day)).any()
    return file.last_day.year < latest.last_day.year or is_missing_before


def _superseded(file: DeathsFile, later: DeathsFile) -> str:
    return Message(
        "release-superseded",
        file=file.name,
        last=file.last_day,
        later_file=later.name,
        later=later.last_day,
    )


def _leave_out(file: DeathsFile, rival: DeathsFile, place: str, notices: Notices) -> None:
    if file.last_day < rival.last_day:
        notices.add(
            "warning", Message("release-differs", superseded=_superseded(file, rival), place=place)
        )
    elif _towns(file) < _towns(rival) or (
        _towns(file) == _towns(rival) and len(file.days) < len(rival.days)
    ):
        notices.add(
            "warning", Message("release-covered", file=file.name, rival=rival.name, place=place)
        )
    else:
        raise InputError(
            file.name,
            f"it ends on {file.last_day}, as {rival.name} does, but their deaths differ for "
            f"{place}. Remove the one that should not be used.",
        )


def _consistent(
    ranked: list[DeathsFile], code_lists: CodeLists, twins: same_places.Twins, notices: Notices
) -> tuple[list[DeathsFile], list[tuple[DeathsFile, DeathsFile]]]:
    """The files that contradict no later one, and the pairs of them that repeat some cells."""
    chosen: list[DeathsFile] = []
    repeats = []
    holders: dict[str, list[int]] = defaultdict(list)
    coded_by: dict[str, tuple[int, DeathsFile]] = {}
    for file in ranked:
        towns = _towns(file)
        lists = dict(code_lists[town[:3]] for town in sorted(towns) if town[:3] in code_lists)
        # A region that was recoded has the same deaths under other codes.
        met = [
            (coded_by[region][1], Overlap(Message("differs-by-codes", region=region)))
            for region, code_list in lists.items()
            if region in coded_by and coded_by[region][0] != code_list
        ]
        pairs = ((rival, (str(file.folder), str(rival.folder))) for rival in chosen if twins)
        met += [(rival, Overlap(twins[pair])) for rival, pair in pairs if pair in twins]
        for number in sorted({number for town in towns for number in holders[town]}):
            met.append((chosen[number], overlaps.compare(file, chosen[number])))
        if clash := next(((r, o.contradiction) for r, o in met if o.contradiction), None):
            _leave_out(file, *clash, notices)
            continue
        deaths = file.tally.deaths.sum()
        whole = next(
            (r for r, o in met if o.repeated_deaths == deaths and towns <= _towns(r)), None
        )
        if whole and deaths and _is_cut_short(file, whole):
            notices.add("warning", _superseded(file, whole))
        elif whole and deaths:
            notices.add("info", Message("release-repeated", file=file.name, rival=whole.name))
        else:
            repeats += [(file, rival) for rival, overlap in met if overlap.repeated_deaths]
            coded_by = {region: (at, file) for region, at in lists.items()} | coded_by
            for town in towns:
                holders[town].append(len(chosen))
            chosen.append(file)
    return chosen, repeats


def _refusal(misfit: Misfit) -> InputError:
    others = [file.name for file in misfit.having if all(file is not x for x in misfit.lacking)]
    beside = f"{others[0]} has such deaths" if others else "the rest of the file has many"
    return InputError(
        misfit.lacking[0].name,
        f"{misfit}, though {beside}. They cannot be taken as zero, nor the rest compared. Add "
        "them, or filter all years and towns in the same way.",
    )


def latest_release(
    files: list[DeathsFile],
    notices: Notices,
    code_lists: CodeLists,
    successors: Iterable[tuple[str, str]] = (),
) -> Release:
    """Also rewrites the chosen files' folders, so that together they hold each cell once."""
    twins = same_places.find(files, successors)
    ranked = sorted(
        files,
        key=lambda f: (f.last_day, f.municipalities.height, len(f.days), f.tally.deaths.sum()),
        reverse=True,
    )
    while True:
        found = Notices(notices.subject)
        chosen, repeats = _consistent(ranked, code_lists, twins, found)
        try:
            release = joining.join(chosen)
            break
        except Misfit as misfit:
            earlier = [f for f in (*misfit.lacking, *misfit.having) if _is_cut_short(f, ranked[0])]
            if not earlier:
                raise _refusal(misfit) from None
            ranked = [file for file in ranked if file is not earlier[0]]
            reason = {"file": misfit.lacking[0].name, "lack": misfit.args[0]}
            notices.add(
                "warning",
                Message("release-misfit", superseded=_superseded(earlier[0], ranked[0]), **reason),
            )
    notices.rows += found.rows
    for file, rival in repeats:
        overlaps.remove_repeats(file, rival)
    if len(chosen) > 1:
        notices.add("info", Message("release-joined", files=sorted(file.name for file in chosen)))
    joining.note_unknown_parts(release, notices)
    return release

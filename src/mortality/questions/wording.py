"""An answer as a few sentences that can be quoted on their own."""

from datetime import date

from mortality.questions.asking import Answer, Excess, Place
from mortality.warehouse.published import SYNTHETIC_NOTE

LEVELS = {
    "country": "{}",
    "region": "the region of {}",
    "province": "the province of {}",
    "municipality": "the town of {}",
    "custom": "the custom area {}",
    "group": "the {}",
}
MOST_PLACES = 5  # named in one sentence
SMALL_COUNT = 20  # below it, rounding to whole deaths would hide too much
USUAL_Z = 1.96


def place(area: Place) -> str:
    is_capitals = (area.level, area.name) == ("group", "capitals")
    return LEVELS[area.level].format("provincial capitals" if is_capitals else area.name)


def day(when: date) -> str:
    return f"{when.day} {when:%B %Y}"


def dates(start: date, end: date) -> str:
    if start == end:
        return f"on {day(end)}"
    first = day(start)
    if start.year == end.year:
        first = str(start.day) if start.month == end.month else f"{start.day} {start:%B}"
    return f"from {first} to {day(end)}"


def _where(answer: Answer) -> str:
    *others, last = map(place, answer.places)
    if not others and answer.places[0].level == "municipality" and answer.municipalities == 1:
        return last
    if len(answer.places) > MOST_PLACES:
        others = others[: MOST_PLACES - 1]
        last = _counted(len(answer.places) - len(others), "other area")
    named = f"{', '.join(others)} and {last} together" if others else last
    return f"{named} ({_counted(answer.municipalities, 'town')})"


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _who(answer: Answer) -> str:
    youngest, oldest = answer.min_age, answer.max_age
    if oldest is not None:
        ages = f" aged {youngest} to {oldest}" if oldest else " under one year old"
    else:
        ages = f" aged {youngest} and over" if youngest else ""
    if answer.sex == "all":
        return f" among people{ages}" if ages else ""
    has_children = youngest < 15 and bool(ages)
    people = f"{answer.sex}s" if has_children else {"male": "men", "female": "women"}[answer.sex]
    return f" among {people}{ages}"


def _amount(number: float, digits: int) -> str:
    """Something is never shown as nothing."""
    return f"{number:,.{digits}f}" if round(number, digits) else f"{number:.1g}"


def _signed(number: float, digits: int) -> str:
    return f"{number:+,.{digits}f}" if round(number, digits) else "0"


def _limit(number: float, digits: int) -> str:
    """The verdict turns on a limit's sign, so one that is near zero keeps a decimal."""
    return _signed(number, digits if round(number, digits) else digits + 1)


def _excess(excess: Excess, expected: float, digits: int) -> str:
    interval = f"95% interval {_limit(excess.lower, digits)} to {_limit(excess.upper, digits)}"
    share = f", or {_signed(100 * excess.deaths / expected, 1)}%" if expected >= 1 else ""
    return f"{_signed(excess.deaths, digits)} ({interval}){share}"


def _side(excess: Excess) -> str:
    return "above" if excess.lower > 0 else "below" if excess.upper < 0 else "within"


def _verdict(answer: Answer) -> str:
    """Counts are whole numbers, so the interval and the z-score can part at the edge."""
    side = _side(answer.corrected)
    if answer.z_score is None or (side == "within") == (abs(answer.z_score) < USUAL_Z):
        return f"That is {side} the usual range."
    if answer.observed_deaths == 1 and answer.expected_deaths < 1:
        return (
            f"A death is rare where so few are expected (z-score {answer.z_score:.1f}), but one "
            "alone shows no rise."
        )
    return f"That is at the edge of the usual range (z-score {answer.z_score:.1f})."


def sentence(answer: Answer) -> str:
    """The excess that leads is the one corrected for late registration."""
    expected = answer.expected_deaths
    digits = 0 if expected >= SMALL_COUNT else 1 if expected >= 0.5 else 2
    when = dates(answer.start_date, answer.end_date)
    if answer.days <= (answer.end_date - answer.start_date).days:
        when = f"on the {answer.days:,} days with data {when}"
    is_late = round(answer.late_deaths, digits) > 0 or _side(answer.corrected) != _side(
        answer.excess
    )
    late = f", with about {_amount(answer.late_deaths, digits)} more still to come" * is_late
    text = (
        f"In {_where(answer)}, {when}, there {'was' if answer.observed_deaths == 1 else 'were'} "
        f"{_counted(answer.observed_deaths, 'death')}{_who(answer)}{late}, against "
        f"{_amount(expected, digits)} expected by the pooled baseline: an excess of "
        f"{_excess(answer.corrected if is_late else answer.excess, expected, digits)}. "
        f"{_verdict(answer)}"
    )
    if is_late:
        text += (
            " Recent deaths are registered late: on those registered so far, the excess is "
            f"{_excess(answer.excess, expected, digits)}."
        )
    if answer.is_provisional:
        text += " The latest counts are provisional."
    return f"{text} {SYNTHETIC_NOTE}" if answer.is_demo else text

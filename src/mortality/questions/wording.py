"""An answer as a few sentences that can be quoted on their own."""

from datetime import date

from mortality.messages import ENGLISH, Language, capitalised, rounded
from mortality.questions import subjects, verdicts
from mortality.questions.asking import Answer, Excess, Place


def place(area: Place) -> str:
    return subjects.place(area, ENGLISH)


def day(when: date) -> str:
    return ENGLISH.day(when)


def dates(start: date, end: date) -> str:
    return ENGLISH.dates(start, end)


def _amount(number: float, digits: int, language: Language, sign: str = "") -> str:
    """Something is never shown as nothing."""
    while number and not rounded(number, digits):
        digits += 1
    return language.number(number, digits, sign)


def signed(number: float, digits: int, language: Language) -> str:
    return language.number(number, digits, "+") if rounded(number, digits) else "0"


def interval(lower: float, upper: float, digits: int, language: Language) -> str:
    """The verdict turns on a limit's sign, so one that is near zero keeps its first digit."""
    ends = (_amount(end, digits, language, "+") if end else "0" for end in (lower, upper))
    return language.text("between", lower=next(ends), upper=next(ends))


def direction(number: float, digits: int) -> str:
    return "same" if not rounded(number, digits) else "more" if number > 0 else "fewer"


def _excess(excess: Excess, expected: float, digits: int, language: Language) -> str:
    """English gives a sign, where Italian says more or fewer."""
    words = language.text(
        f"excess.{direction(excess.deaths, digits)}",
        signed=signed(excess.deaths, digits, language),
        size=language.number(abs(excess.deaths), digits),
    ) + language.text(
        "excess.interval", range=interval(excess.lower, excess.upper, digits, language)
    )
    if expected < 1:
        return words
    percent, digits = 100 * excess.deaths / expected, int(not digits)  # tenths of a few say nothing
    return words + language.text(
        f"excess.percent.{direction(percent, digits)}",
        signed=signed(percent, digits, language),
        size=language.number(abs(percent), digits),
    )


def _side(excess: Excess) -> int:
    return int(verdicts.side(excess.lower, excess.upper))


def _verdict(answer: Answer, language: Language) -> str:
    side = _side(answer.corrected)
    if answer.z_score is None or not verdicts.is_at_edge(side, answer.z_score):
        return language.text(f"explore.{verdicts.NAMES[side]}")
    is_lone = answer.observed_deaths == 1 and answer.expected_deaths < 1
    key = "explore.oneDeath" if is_lone else "explore.edge"
    return language.text(key, z=language.number(answer.z_score, 1))


def finding(answer: Answer, language: Language) -> str:
    """The count and its verdict, without what qualifies them."""
    return " ".join(_sentences(answer, language)[:2])


def sentence(answer: Answer, language: Language = ENGLISH) -> str:
    return " ".join(_sentences(answer, language))


def _sentences(answer: Answer, language: Language) -> list[str]:
    """The excess that leads is the one corrected for late registration."""
    expected, digits = answer.expected_deaths, verdicts.digits_for(answer.expected_deaths)
    when = language.dates(answer.start_date, answer.end_date)
    if answer.days <= (answer.end_date - answer.start_date).days:
        when = language.text("when.some", count=language.number(answer.days), dates=when)
    sides = _side(answer.corrected), _side(answer.excess)
    is_late = verdicts.mentions_late(answer.late_deaths, digits, *sides)
    late = language.text("sentence.late", late=_amount(answer.late_deaths, digits, language))
    registered = _excess(answer.excess, expected, digits, language)
    opening = language.counted(
        "sentence",
        answer.observed_deaths,
        where=subjects.where(answer.places, answer.municipalities, language),
        when=when,
        who=subjects.who(answer.sex, answer.min_age, answer.max_age, language),
        late=late * is_late,
        expected=_amount(expected, digits, language),
        baseline=language.text(f"by.{answer.method}"),
        excess=_excess(answer.corrected, expected, digits, language),
    )
    further = {
        language.text("explore.uncorrected", excess=registered): is_late,
        language.text("explore.provisional"): answer.is_provisional,
        language.text("sentence.synthetic"): answer.is_demo,
    }
    said = [words for words, applies in further.items() if applies]
    return [capitalised(opening), _verdict(answer, language), *said]

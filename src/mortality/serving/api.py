"""From an address's parameters to a macro's rows. They are only ever bound, never made into SQL."""

import re
from collections.abc import Callable

from duckdb import DuckDBPyConnection, DuckDBPyRelation
from starlette.datastructures import QueryParams

from mortality.errors import MortalityError
from mortality.questions import asking, rates, typed, why

MOST_ROWS = 20_000
MOST_SECONDS = 20
DAYS_OF = {"day": 1, "week": 7, "month": 31, "year": 366}
# Which parameter a refusal is about, so that the page can show it beside that control.
BLAME = {
    "area": r"[Nn]o area|their codes|which is missing for",
    "by": r"split|rows|seconds",
    "ages": r"^ages |^Ages |^min_age|file was filtered",
    "sex": r"no sex",
    "to": r"^to ",
    "from": r"^from |first day|baseline (starts|lacks)|of those days",
}


def too_large(limit: str) -> MortalityError:
    return MortalityError(
        f"This question is past the server's limit of {limit}. Ask for fewer days, places or "
        "splits, or use the command `mortality`, which has no limit."
    )


def parameter_of(message: str) -> str | None:
    return next((name for name, words in BLAME.items() if re.search(words, message)), None)


class Parameters:
    def __init__(self, given: QueryParams, *known: str) -> None:
        self._given = given
        for name in given:
            if name not in known:
                raise MortalityError(f"There is no parameter {name}. Use {', '.join(known)}.")
            if name not in ("area", "reference", "by") and given.getlist(name)[1:]:
                raise MortalityError(f"{name} is given twice. Give it once.")
        self.splits = [word.strip().lower() for by in self.all("by") for word in by.split(",")]
        self.split_by = ",".join(self.splits) or None

    def all(self, name: str) -> list[str]:
        """A form sends its empty fields too."""
        return [value for value in self._given.getlist(name) if value]

    def one(self, name: str) -> str | None:
        return next(iter(self.all(name)), None)

    def areas(self, name: str = "area") -> tuple[str, ...]:
        return tuple(self.all(name) or ["IT"])

    def people(self) -> tuple[str, int, int | None]:
        ages = re.sub(r"^(\d+) $", r"\1+", self.one("ages") or "all")  # an address reads + as space
        return self.one("sex") or "all", *typed.ages(ages)


def _question(connection: DuckDBPyConnection, given: Parameters) -> asking.Question:
    """Too many rows are refused beforehand where that is plain, to spare the other readers."""
    last_day = asking.last_day(connection)
    start, end = asking.days_asked(connection, *map(given.one, ("from", "to", "period")))
    question = asking.Question(start, end, given.areas(), *given.people())
    if "town" in given.splits:
        count = "select count(distinct municipality_code) from towns_of(?)"
        ((rows,),) = connection.execute(count, [list(question.areas)]).fetchall()
        for step in DAYS_OF.keys() & given.splits:
            rows *= (min(question.end_date, last_day) - question.start_date).days // DAYS_OF[step]
        if rows > MOST_ROWS:
            raise too_large(f"{MOST_ROWS:,} rows")
    return question


def _excess(connection: DuckDBPyConnection, parameters: QueryParams) -> DuckDBPyRelation:
    given = Parameters(parameters, "from", "to", "period", "area", "sex", "ages", "by")
    return asking.ask(connection, _question(connection, given), given.split_by)


def _why(connection: DuckDBPyConnection, parameters: QueryParams) -> DuckDBPyRelation:
    given = Parameters(parameters, "from", "to", "period", "area", "by")
    return why.ask_why(connection, _question(connection, given), given.split_by)


def _outlook(connection: DuckDBPyConnection, parameters: QueryParams) -> DuckDBPyRelation:
    given = Parameters(parameters, "area", "by")
    return why.ask_outlook(connection, given.areas(), given.split_by)


def _rates(connection: DuckDBPyConnection, parameters: QueryParams) -> DuckDBPyRelation:
    given = Parameters(parameters, "years", "from", "to", "area", "sex", "ages", "by", "reference")
    span, first, last = map(given.one, ("years", "from", "to"))
    start, end = typed.years(span, first, last, rates.last_year(connection))
    question = rates.RatesQuestion(
        start, end, given.areas(), *given.people(), given.areas("reference")
    )
    return rates.ask_rates(connection, question, given.split_by)


ROUTES: dict[str, Callable[[DuckDBPyConnection, QueryParams], DuckDBPyRelation]] = {
    "excess": _excess,
    "rates": _rates,
    "why": _why,
    "outlook": _outlook,
}

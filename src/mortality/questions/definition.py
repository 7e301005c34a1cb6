"""What a question is made of, and the one way in which any question is answered."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeVar

from duckdb import DuckDBPyConnection, DuckDBPyRelation, InvalidInputException

from mortality.messages import Language, refusals
from mortality.questions import caveats, verdicts
from mortality.questions.asking import require_macro
from mortality.questions.given import Given, Parameter
from mortality.questions.tables import Columns, Row
from mortality.warehouse import published

if TYPE_CHECKING:
    import polars as pl


class AboutAreas(Protocol):
    @property
    def areas(self) -> tuple[str, ...]: ...


Said = tuple[str, list[str]]  # a sentence, and its notes
Asked = TypeVar("Asked", bound=AboutAreas)


class Reply(NamedTuple):
    """`sentence` can be quoted alone, and `notes` qualify it. `rows` are the macro's."""

    sentence: str
    notes: list[str]
    rows: "pl.DataFrame"
    verdicts: list[str]  # of each row: above, below, within or untested


@dataclass(frozen=True)
class Definition(Generic[Asked]):
    name: str
    summary: str
    macro: str
    parameters: tuple[Parameter, ...]
    splits: tuple[str, ...]
    read: Callable[[DuckDBPyConnection, Given], Asked]
    ask: Callable[[DuckDBPyConnection, Asked, str | None], DuckDBPyRelation]
    say: Callable[[DuckDBPyConnection, Asked, Row, Language], Said] | None  # of the total
    interval: tuple[str, str, float] | None = None  # two columns, and the value of no difference
    days: Callable[[Asked], tuple[Any, Any]] | None = None  # first and last, to size a question
    table: Callable[[list[Row], list[str], Language], Columns] | None = None  # for a terminal
    say_of_all: Callable[[DuckDBPyConnection, Asked, "pl.DataFrame", Language], Said] | None = None
    has_command: bool = True
    takes_groupings: bool = False  # as further `splits`
    compared: "Definition[Any] | None" = None  # answers in its place, given `versus`
    splits_shown: tuple[str, ...] = ()  # by a command that is given none
    orders: Mapping[str, str] = field(default_factory=dict)  # for --sort, as SQL on the rows
    ranked_columns: str = ""  # that ranked rows gain
    # For a switch: more columns for the rows, and more sentences.
    extend: (
        Callable[
            [DuckDBPyConnection, Asked, Given, "pl.DataFrame", Language],
            tuple["pl.DataFrame", list[str]],
        ]
        | None
    ) = None

    def as_asked(self, given: Given) -> "Definition[Any]":
        return self.compared if self.compared and given.all("versus") else self

    def question(self, connection: DuckDBPyConnection, given: Given) -> Asked:
        if published.is_older(connection):
            require_macro(connection, self.macro)
        return self.read(connection, given)

    def rows(self, connection: DuckDBPyConnection, given: Given) -> DuckDBPyRelation:
        if (other := self.as_asked(given)) is not self:
            return other.rows(connection, given)
        return self.ask(
            connection, self.question(connection, given), ",".join(given.splits) or None
        )

    def _total(self, connection: DuckDBPyConnection, question: Asked) -> list[Row]:
        """None where only the parts have an answer: each region has a rest, but Italy has none."""
        try:
            return self.ask(connection, question, None).to_arrow_table().to_pylist()
        except InvalidInputException as error:
            if not refusals.of_macro(error).code.startswith("no-versus"):
                raise
            return []

    def reply(self, connection: DuckDBPyConnection, given: Given, language: Language) -> Reply:
        import polars as pl  # which a build must not load before its threads are set

        if (other := self.as_asked(given)) is not self:
            return other.reply(connection, given, language)
        question = self.question(connection, given)
        rows = pl.DataFrame(
            self.ask(connection, question, ",".join(given.splits) or None).to_arrow_table()
        )
        total = self._total(connection, question) if given.splits else rows.head(1).to_dicts()
        if self.say_of_all:  # whose rows have no total
            sentence, notes = self.say_of_all(connection, question, rows, language)
        elif self.say and total:
            sentence, notes = self.say(connection, question, total[0], language)
        else:
            sentence, notes = language.text("compared.parts"), []
        if self.extend:
            rows, said = self.extend(connection, question, given, rows, language)
            notes[:0] = said
        areas = [*question.areas, *given.all("reference")]
        notes += caveats.extracts(connection, areas, language)
        notes += caveats.namesakes(connection, areas, language)
        notes.append(language.say(published.stamp(connection)))
        if published.is_demo(connection):
            sentence += " " + language.text("sentence.synthetic")
        lower, upper, level = self.interval or (None, None, 0)
        limits = rows.select(lower, upper).rows() if lower else [(None, None)] * rows.height
        return Reply(sentence, notes, rows, [verdicts.of(low, high, level) for low, high in limits])

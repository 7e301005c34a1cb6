"""Notices in both languages, and the codes that an earlier release's sentences get back."""
# ruff: noqa: RUF001  (the texts' own apostrophes)

import csv
import pickle
from datetime import date

import duckdb
import numpy as np
import pytest
from helpers.building import PROJECT

from mortality.messages import Language, Message, catalogue, earlier, refusals
from mortality.readers.deaths import scope
from mortality.readers.formats import footers
from mortality.readers.formats.date_orders import DateColumn

in_italian = Language("it").say


def test_regions_with_an_english_name_get_their_own_back():
    with (PROJECT / "seeds/english_names.csv").open(encoding="utf-8") as file:
        names = {name for code, name in csv.reader(file) if len(code) == 2}
    codes = {catalogue.code_of(f"area-for.{name}") for name in names}
    assert len(codes) > 4 and codes <= catalogue.patterns("it", "notices").keys()


def test_the_lines_that_the_reader_passes_over():
    lines = [footers.PassedOver(1203 + n, "l'anno; 1,5", n == 0, True) for n in range(4)]
    ((_, message),) = footers.notices_of(lines)
    assert in_italian(Message("in-file", file="8 marzo.csv", finding=message)) == (
        """8 marzo.csv: la riga 1.203 ("l'anno; 1,5") è ignorata perché sembra un totale; """
        """la riga 1.204 ("l'anno; 1,5") è ignorata perché sembra una nota; """
        """la riga 1.205 ("l'anno; 1,5") è ignorata perché sembra una nota; """
        "lo stesso vale per un’altra riga, fino alla riga 1.206. "
        "Se si tratta di dati, scrivili come nelle altre righe."
    )


def test_the_order_of_dates_that_the_reader_guesses():
    ((_, guess),) = DateColumn(["23-02-08", "30-02-23"]).guesses
    assert "nell’ordine anno-mese-giorno" in in_italian(guess)
    assert "'23-02-08' è l’8 febbraio 2023, non il 23 febbraio 2008" in in_italian(guess)


def test_the_part_that_a_release_lacks():
    holes = {
        "sexes": scope.sexes_in_words(np.array([False, True])),
        "ages": scope.ages_in_words(scope.AGE_FROM >= 95),
        "days": scope.days_in_words(np.isin(scope.MONTH_DAYS, [108, 301, 302, 303])),
    }
    holes = {name: Message(f"lack-of-{name}", held=held) for name, held in holes.items()}
    lack = Message("lack-of-deaths", **holes, years=["2019", "2020"], towns=["016024"] * 1201)
    assert in_italian(lack) == (
        "mancano i decessi delle donne da 95 anni in su avvenuti l’8 gennaio e dal 1° marzo al "
        "3 marzo negli anni 2019 e 2020 per il comune 016024 e altri 1.200"
    )


FEW = {"first": date(2020, 3, 1), "last": date(2020, 3, 8), "consequence": Message("counts-kept")}
LODI = Message("reporter-named", kind="province", name="Lodi", area="098")


@pytest.mark.parametrize(
    ("message", "english", "italian"),
    [
        (
            Message("too-few-deaths", place=LODI, deaths=1, usual=1050, **FEW),
            "The province of Lodi (098) has only 1 death from 1 to 8 March 2020, where about 1,050",
            "La provincia di Lodi (098) registra un solo decesso dal 1° all’8 marzo 2020, quando "
            "di solito se ne contano circa 1.050. I conteggi",
        ),
        (
            Message("model-not-converged", method="pooled", years=["2021"]),
            "pooled did not converge for 2021.",
            "Per il 2021 il modello principale non è arrivato a convergenza. Le stime di",
        ),
        (
            Message("heat-lacks-places", places=["Lombardy", *"abcdefgh"]),
            "There are no temperatures for Lombardy, a, b, c, d, e, f, g and 1 more, so",
            "Per la Lombardia, a, b, c, d, e, f, g e un altro territorio mancano",
        ),
    ],
)
def test_plurals_elision_and_numbers(message, english, italian):
    stored = Message.from_json(message.code, message.values_as_json())
    for copy in (message, stored, pickle.loads(pickle.dumps(message))):
        assert (copy[: len(english)], in_italian(copy)[: len(italian)]) == (english, italian)


@pytest.mark.parametrize(
    "name",
    [
        "<b>A & B</b>",
        "{ $text } #1 \\1",
        "dal 8 March 2020, 1,234.5",
        "Italy",
        "a: b\nc",
        "x" * 9000,
    ],
    ids=lambda name: name[:20],
)
def test_the_users_own_text_is_never_altered(name):
    assert in_italian(Message("periods-without-days", periods=[name])) == (
        f"Non ci sono risultati per {name}: "
        "il file dei decessi non contiene nessuno di quei giorni."
    )


def test_an_earlier_releases_plain_notice_gets_its_code():
    found = earlier.notice("The deaths file has no deaths in 2013, 2014: unknown, not zero.")
    assert (found.code, found.values) == ("years-without-deaths", {"years": ["2013", "2014"]})


@pytest.mark.parametrize(
    "message",
    [
        "",
        "A warning of an older release.",
        "pooled is left out: for a reason of an older release.",
        "a.csv holds no temperature. And another sentence.",
    ],
)
def test_any_other_stays_in_english(message):
    assert earlier.notice(message) is None


def test_an_earlier_releases_refusal_gets_its_code():
    said = (
        "No area in the data is named 'Lod'. The nearest are: Lodi. The table areas lists them all."
    )
    found = refusals.of_macro(duckdb.InvalidInputException(f"Invalid Input Error: {said}"))
    assert (found, refusals.parameter_of(found)) == (said, "area")
    assert in_italian(found).startswith("Nei dati nessuna area si chiama «Lod». I nomi più simili")


def test_a_macros_error_reads_well_in_a_bare_client_and_carries_its_code(demo):
    with pytest.raises(duckdb.InvalidInputException) as refused:
        demo.rows("from excess_for('2020-03-01', '2020-03-31', min_age := 67)")
    english, coded = str(refused.value).splitlines()
    assert english.endswith("Ages come in classes, and none starts at 67. Use min_age 65 or 70.")
    assert coded.split() == ["[no-ages-start", "age=67", "below=65", "above=70]"]
    assert refusals.of_macro(refused.value).values == {"age": "67", "below": "65", "above": "70"}


def test_data_quality_has_each_messages_code_and_values(demo):
    rows = demo.rows("select message, code, message_values from data_quality")
    assert "demo-data" in {code for _, code, _ in rows}
    assert all(message == Message.from_json(*coded) for message, *coded in rows)

"""The catalogue is held to the words in the build's source, and to what some readers really say."""
# ruff: noqa: RUF001  (the texts' own apostrophes)

import csv
import re
from pathlib import Path

import numpy as np
import pytest

from mortality.readers.deaths import scope
from mortality.readers.formats import footers
from mortality.readers.formats.date_orders import DateColumn
from mortality.report.build_warnings import FILLED, SLOT, catalogue, in_italian

ROOT = Path(__file__).parents[2]
WARNINGS, LISTS, PHRASES = (catalogue()[part] for part in ("warnings", "lists", "phrases"))
FORMS = [(one["en"], one["it"]) for one in WARNINGS]
FORMS += [form for forms in PHRASES.values() for form in forms.items()]

SAMPLES = {
    "text": "dati_2024.csv",
    "name": "Reggio nell'Emilia",
    "file": "POSAS_2024_it_Regioni.xlsx",
    "quoted": "'Totale; 1,5'",
    "word": "016",
    "any_year": "{year}",
    "digits": "2019",
    "count": "1,204",
    "decimal": "3.25",
    "iso": "2020-03-08",
    "month": "March",
    "day_number": "11",
}
ENGLISH = re.compile(
    r"\b(the|and|of|to|on|is|are|has|not|for|from|more|deaths?|towns?|line|ages|sheet|March)\b",
    re.I,
)


def examples(template):
    """Filled in so that each form of each phrase occurs, and each list both short and long."""
    if not (slot := SLOT.search(template)):
        return [template]
    kind = slot[2]
    if kind in SAMPLES:
        values = [SAMPLES[kind]]
    elif kind in PHRASES:
        values = [text for form in PHRASES[kind] for text in examples(form)]
    else:
        values, by = examples(f"{{{LISTS[kind]['of']}}}"), LISTS[kind].get("by", ", ")
        values = [values[0], by.join(values * 2)]
        if by == ", ":
            (rest,) = examples(f"{{{LISTS[kind].get('rest', 'others')}}}")
            values.append(f"{values[0]} and {rest}")
    start, ends = template[: slot.start()], examples(template[slot.end() :])
    return [start + x + ends[0] for x in values] + [start + values[0] + x for x in ends[1:]]


def test_every_form_of_every_warning_leaves_no_english():
    for warning in WARNINGS:
        for message in examples(warning["en"]):
            italian = in_italian(message)
            assert italian, message
            assert not ENGLISH.search(italian), italian
            assert not re.search("[{|#}]", italian.replace("{year}", "")), italian


def test_the_italian_says_every_slot():
    for english, italian in FORMS:
        said = {name for *_, name, one, many in FILLED.findall(italian) if not one or "#" in many}
        assert said == {name or kind for name, kind in SLOT.findall(english)}, english


def test_regions_with_an_english_name_get_their_own_back():
    with next((ROOT / "seeds").rglob("english_names.csv")).open(encoding="utf-8") as file:
        names = {name for code, name in csv.reader(file) if len(code) == 2}
    assert names <= set(PHRASES["place"])


def test_the_lines_that_the_reader_passes_over():
    lines = [footers.PassedOver(1203 + n, "l'anno; 1,5", n == 0, True) for n in range(4)]
    ((_, message),) = footers.notices_of(lines)
    assert in_italian(f"8 marzo.csv: {message}") == (
        """8 marzo.csv: la riga 1.203 ("l'anno; 1,5") è ignorata perché sembra un totale; """
        """la riga 1.204 ("l'anno; 1,5") è ignorata perché sembra una nota; """
        """la riga 1.205 ("l'anno; 1,5") è ignorata perché sembra una nota; """
        "lo stesso vale per un’altra riga, fino alla riga 1.206. "
        "Se si tratta di dati, scrivili come nelle altre righe."
    )


def test_the_order_of_dates_that_the_reader_guesses():
    ((severity, guess),) = DateColumn(["23-02-08", "30-02-23"]).guesses
    assert severity == "warning"
    italian = in_italian(f"t.csv: {guess}. If that is wrong, write them as 2020-03-01.")
    assert "nell’ordine anno-mese-giorno" in italian
    assert "'23-02-08' è l’8 febbraio 2023, non il 23 febbraio 2008" in italian


def test_the_part_that_a_release_lacks():
    days = np.isin(scope.MONTH_DAYS, [108, 301, 302, 303])
    hole = (
        f"deaths of {scope.sexes_in_words(np.array([False, True]))} "
        f"at ages {scope.ages_in_words(scope.AGE_FROM >= 95)} on {scope.days_in_words(days)}"
    )
    assert in_italian(
        "a.csv (to 2020-03-01) is not used: b.csv is a later release (to 2020-04-11). The two do "
        f"not fit: in b.csv, it has no {hole} in 2019, 2020 for municipality 016024 and 1,200 more."
    ) == (
        "Il file a.csv (fino al 1° marzo 2020) non viene usato: b.csv è un’edizione più recente "
        "(fino all’11 aprile 2020). I due file non sono compatibili: per il comune 016024 e altri "
        "1.200, in b.csv mancano i decessi delle donne da 95 anni in su "
        "avvenuti l’8 gennaio e dal 1° marzo al 3 marzo negli anni 2019 e 2020."
    )


GAPS = (
    ". Those days are left out of observed and expected deaths alike. "
    "The table coverage_gaps lists them."
)


@pytest.mark.parametrize(
    ("message", "start"),
    [
        (
            f"1 town did not report every day: Nembro (8 March 2020 to 11 April 2020){GAPS}",
            "1 comune non ha trasmesso i dati di tutti i giorni: Nembro (dall’8 marzo 2020 "
            "all’11 aprile 2020). I giorni",
        ),
        (
            "1204 towns did not report every day: Alzano (1 March 2020), Nembro (18 May 2020) and "
            f"4 more{GAPS}",
            "1.204 comuni non hanno trasmesso i dati di tutti i giorni: Alzano (il 1° marzo 2020), "
            "Nembro (il 18 maggio 2020) e altri 4. I giorni",
        ),
        (
            "The province of Lodi (098) has only 1 death from 1 to 8 March 2020, where about 1,050 "
            "are usual. The counts are used as they are, so a deficit there may only be a fault in "
            "reporting.",
            "La provincia di Lodi (098) registra un solo decesso dal 1° all’8 marzo 2020, quando "
            "di solito se ne contano circa 1.050. I conteggi",
        ),
        (
            "a, b.xlsx (sheet 1 and 2), c.zip (d.csv) are not used: population is read by province "
            "or by municipality. Add ISTAT's Province or Comuni file.",
            "I file a, b.xlsx (foglio 1 and 2) e c.zip (d.csv) non vengono usati: la popolazione",
        ),
        (
            "pooled did not converge for 2021. Do not rely on those years.",
            "Per il 2021 il modello principale non è arrivato a convergenza. Le stime di "
            "quell’anno non sono affidabili.",
        ),
        (
            "The towns' population does not add up to the province's file in Bergamo, Lodi, Pavia, "
            "for 2020, 2021. By sex and class they differ by up to 0.62%. The towns' figures are "
            "used where they cover the province. Check that both files are of the same edition.",
            "Per Bergamo, Lodi e Pavia, negli anni 2020 e 2021, la somma degli abitanti dei comuni "
            "non coincide con il file provinciale. Per sesso e classe di età lo scarto massimo è "
            "dello 0,62%. Dove",
        ),
        (
            "small_area could not be fitted for Italy (men), Lombardy at ages 85+, most often "
            "because deaths are too few. Those fits, and totals over them, give no figures.",
            "Non è stato possibile stimare il modello di Henry per l’Italia (uomini) e la "
            "Lombardia (85 anni e oltre): di solito",
        ),
        (
            "Your area Alta, and 2 more is left out, since the deaths file lacks Nembro (016144, "
            "Bergamo), Lodi (098031). Use a file that has all of its towns, or take these out of "
            "the area.",
            "La tua area Alta, and 2 more è esclusa, perché nel file dei decessi mancano Nembro "
            "(016144, Bergamo) e Lodi (098031). Usa",
        ),
    ],
)
def test_plurals_elision_and_numbers(message, start):
    assert in_italian(message)[: len(start)] == start


@pytest.mark.parametrize(
    "name",
    ["<b>A & B</b>", "{text} #1 \\1 {count|a|b}", "8 March 2020, 1,234.5", "Italy", "a: b\nc"],
)
def test_the_users_own_text_is_never_altered(name):
    assert in_italian(
        f"There are no figures for {name}: the deaths file has none of those days."
    ) == (
        f"Non ci sono risultati per {name}: "
        "il file dei decessi non contiene nessuno di quei giorni."
    )


@pytest.mark.parametrize(
    "message",
    [
        "",
        "A warning of an older release.",
        "pooled is left out: for a reason of an older release.",
        "a.csv holds no temperature. And another sentence.",
        f"The deaths file has no deaths in {'9' * 5000}x: unknown, not zero.",
        f"2 towns did not report every day: {'a (1 to (, ' * 800}{GAPS}",
        "a: " * 3000 + ". If that was meant as a row, write it like the others.",
        "x" * 10**6 + " holds no temperature.",
    ],
    ids=lambda message: message[:30],
)
def test_a_message_that_no_template_fits_whole_is_not_translated(message):
    assert in_italian(message) is None

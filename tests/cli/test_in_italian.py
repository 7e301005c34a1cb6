"""Under `--language it`, no error and no header is English."""

import re

import pytest

from mortality.cli import main

ENGLISH = re.compile(
    r"(?<!-)\b(the|is|not|of|and|or|has|deaths|invalid|expected|usage)\b", re.IGNORECASE
)


@pytest.fixture
def run(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))

    def command(flags):
        try:
            status = main([*flags.split(), "--language", "it"])
        except SystemExit as stopped:
            status = stopped.code
        return status, "".join(capsys.readouterr())

    return command


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        ("excess --area Lod --area Pavi", 1, "nessuna area si chiama «Lod»"),
        ("excess --ages 67+", 1, "nessuna comincia a 67 anni"),
        ("excess --ages 0-97", 1, "nessuna finisce a 97 anni"),
        ("excess --ages vecchi", 1, "«vecchi» non è una fascia"),
        ("excess --sex x", 1, "non è un valore ammesso per il sesso"),
        ("excess --from 2023-02-30", 1, "--from: «2023-02-30» non è una data"),
        ("excess --from 01/02/2023", 1, "può essere 1 febbraio 2023 o 2 gennaio 2023"),
        ("excess --from 2023-03-08 --to 2023-03-01", 1, "Il primo giorno, l\u20198 marzo 2023"),
        ("excess --from 2012", 1, "Il modello parte dal 1° gennaio 2016"),
        ("excess --from 2031", 1, "I dati non coprono"),
        ("excess --period mai", 1, "«mai» non è un periodo"),
        ("excess --by day --by week", 1, "non si possono combinare"),
        ("excess --by running", 1, "richiede un passo"),
        ("excess --top 3", 1, "ordinano le righe"),
        ("excess --by ora", 1, "«ora» non è un valore ammesso"),
        ("excess --top x", 2, "--top richiede un valore valido"),
        ("excess --zona Lodi", 2, "non sono riconosciuti: --zona"),
        ("rates --years 2023-2021", 1, "Il primo anno, il 2023"),
        ("rates --years 1990", 1, "anni interi"),
        ("serve --port 70000", 1, "non è una porta"),
    ],
)
def test_an_error(run, flags, status, words):
    found, said = run(flags)
    assert (found, words in said) == (status, True), said
    assert not ENGLISH.search(said) and "[no-" not in said, said


def test_a_missing_warehouse(run, monkeypatch, tmp_path):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(tmp_path / "x.duckdb"))
    assert "x.duckdb non esiste" in run("report")[1]


@pytest.mark.parametrize("flags", ["excess --by sex --why", "rates --by year", "outlook"])
def test_an_answer_and_its_headers(run, flags):
    status, said = run(flags)
    assert (status, "---" in said, ENGLISH.findall(said)) == (0, True, [])

"""Random questions get the same figures, verdict and sentence from every face that can answer."""

import random
from datetime import date, timedelta

import pytest
from helpers.reading import as_printed
from helpers.serving import serving

import mortality
from mortality.cli import main

QUESTIONS = 200
FIGURES = {
    "observed": "observed_deaths",
    "expected": "expected_deaths",
    "excess": "corrected_excess_deaths",
    "lower": "corrected_excess_lower",
    "upper": "corrected_excess_upper",
}
# What the views do to word an answer, on a served page or in the file.
ON_THE_PAGE = """async ({ area: code, period: name, from, to, sex, ages, language }) => {
    const load = (module) => import(`report/${module}.js`);
    const [{ areaOf }, { methodsFor }, { ask, isServed }, { periodOf }, words, { sentence }] =
        await Promise.all(
            ["data/areas", "data/estimates", "data/live", "data/periods", "language", "sentences"]
                .map(load));
    words.setLanguage(language);
    const question = { area: areaOf(code), period: periodOf(name), sex, age_group: ages };
    const stored = async () => question.period
        ? (await methodsFor(question.area, question.period, question))
            .filter((row) => row.method === "pooled")
        : [];
    const [row] = await (isServed ? ask("excess", { area: code, from, to, sex, ages }) : stored());
    return row && { ...row, sentence: sentence(question, row) };
}"""


def questions(demo):
    chance = random.Random(32)
    by_level = demo.rows("select list(area_code order by area_code) from areas group by area_level")
    levels = sorted(codes for (codes,) in [*by_level, (["North", "North-West"],)])
    periods = demo.rows(
        """select distinct period_name, start_date, end_date from excess_estimates
        where method = 'pooled' order by all"""
    )
    years = [period for period in periods if period[0].startswith("year")]
    # Chance seldom draws a count that is below the usual range, or at its edge.
    rare = """select area_code, period_name, start_date::varchar, end_date::varchar, sex, age_group
        from excess_estimates where method = 'pooled' and age_group in ('all', '0-14') and {}
        order by {}, area_code, period_name, sex limit {}"""
    below = rare.format("period_name like 'year%'", "corrected_excess_upper", 2)
    is_near = "corrected_excess_lower = 0 and observed_deaths > 0"
    at_edge = rare.format(is_near, "expected_deaths / observed_deaths", 8)
    chosen = [*demo.rows(below), *demo.rows(at_edge)]
    for row in chosen:
        names = "area", "period", "from", "to", "sex", "ages"
        yield dict(zip(names, row, strict=True)) | {"language": "en"}
    for _ in range(QUESTIONS - len(chosen)):
        first = date(2016, 1, 1) + timedelta(chance.randrange(3100))
        own = None, first, min(first + timedelta(chance.choice([0, 6, 40])), date(2024, 6, 30))
        period, start, end = chance.choice(
            [own, *map(chance.choice, (periods, years, periods[-6:]))]
        )
        yield {
            "area": chance.choice(chance.choice(levels)),
            "period": period,
            "from": str(start),
            "to": str(end),
            "sex": chance.choice(["all", "all", "male", "female"]),
            "ages": chance.choice(["all", "all", "all", "0-14", "15-44", "85+"]),
            "language": chance.choice(["en", "it"]),
        }


@pytest.fixture
def command(demo, monkeypatch, capsys):
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))

    def run(question):
        flags = (f"--{name}={value}" for name, value in question.items() if name != "period")
        assert main(["excess", *flags]) == 0
        return capsys.readouterr().out.splitlines()

    return run


def test_the_command_the_library_the_server_and_the_file_agree(demo, read, command):
    library, answered, verdicts, edges = mortality.connect(demo.file), [0, 0], set(), 0
    with serving(demo.file) as server:
        pages = [read(source, view="methods").page for source in (server.address, demo)]
        for number, question in enumerate(questions(demo)):
            asked = {name: question[name] for name in ("area", "sex", "ages", "language")}
            reply = library.ask("excess", period=f"{question['from']}..{question['to']}", **asked)
            if number % 4 == 0:  # it is the same code, and the slowest face
                notes = (note.replace('baseline="all"', "--baseline all") for note in reply.notes)
                assert command(question) == [reply.sentence, *notes], question
            verdicts.update(reply.verdicts)
            for at, page in enumerate(pages):
                if not (shown := page.evaluate(ON_THE_PAGE, question)):
                    continue
                answered[at] += 1
                edges += at and shown["edge_z"] is not None
                assert [shown["verdict"]] == reply.verdicts, question
                said = shown["sentence"].replace("−", "-")
                assert reply.sentence[: len(said)] == said, (at, question)
                for name, column in FIGURES.items():
                    printed = as_printed(f"{shown[name]:.{shown['digits']}f}")
                    assert reply.rows[column].item() == printed, (question, name)
    assert (answered[0], answered[1] > QUESTIONS / 3) == (QUESTIONS, True)
    assert (verdicts, edges > 0) == ({"above", "within", "below"}, True)

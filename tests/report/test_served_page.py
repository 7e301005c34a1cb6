"""Questions of the reader's own, asked in the browser of a real server."""

import shlex
import shutil

import duckdb
import pytest
from helpers.building import MARKUP
from helpers.reading import FIGURES, VIEWS, as_printed, numbers, sentence_of
from helpers.serving import serving

from mortality.cli import main

JULY = {"view": "explore", "from": "2023-07-16", "to": "2023-07-29"}
DAYS = "'2023-07-16', '2023-07-29'"


@pytest.fixture(scope="module")
def address(demo):
    with serving(demo.file) as server:
        yield server.address


def figures_in(reader, figure):
    return [[as_printed(row[label]) for label in [*FIGURES][:5]] for row in reader.csv(figure)]


def figures_of(demo, *calls):
    columns = ", ".join([*FIGURES.values()][:5])
    return [list(row) for call in calls for row in demo.rows(f"select {columns} from {call}")]


def test_typed_dates_ages_and_areas_give_the_macros_figures(read, demo, address):
    reader = read(address, view="explore").find("Lodi")
    reader.fill("from", "2023-07-16").fill("to", "2023-07-29").fill("ages", "75+")
    reader.fill("also", "citta demo bergamo 2").choose("sex", "Females")
    who = "area := ['098', '016902'], min_age := 75, sex := 'female'"
    assert reader.answer() == sentence_of(demo, f"excess_for({DAYS}, {who})")
    for figure, split in (("steps", "day"), ("areas", "area")):
        call = f"excess_for({DAYS}, {who}, split_by := '{split}')"
        assert figures_in(reader, figure) == figures_of(demo, call)
    # Each as a question of its own, so that the splits are checked too.
    running = [f"excess_for('2023-07-16', '2023-07-{day}', {who})" for day in (16, 22, 29)]
    assert [figures_in(reader, "running")[at] for at in (0, 6, 13)] == figures_of(demo, *running)
    earlier = [f"excess_for('{year}-07-16', '{year}-07-29', {who})" for year in (2016, 2020, 2023)]
    assert [figures_in(reader, "earlier")[at] for at in (0, 4, 7)] == figures_of(demo, *earlier)
    parts = demo.row(
        "select corrected_excess_deaths, from_heat, from_cold, from_influenza, from_other "
        f"from why_for({DAYS}, area := ['098', '016'])"
    )
    shown = [number.expected for number in numbers(reader.text("#reasons"))]
    assert shown == pytest.approx([2, *parts], abs=1)  # the parts are rounded so as to add up
    before = reader.text("main")
    reader.page.reload()
    assert reader.settle().text("main") == before
    assert reader.click(".chips a").text("h2").startswith("Città demo Bergamo 2")


@pytest.mark.parametrize("step", ["week", "month"])
def test_longer_steps_of_a_town(read, demo, address, step):
    reader = read(address, **JULY | {"from": "2023-02-15", "area": "098902", "by": step})
    call = f"excess_for('2023-02-15', '2023-07-29', area := '098902', split_by := '{step}')"
    assert figures_in(reader, "steps") == figures_of(demo, call)
    assert reader.csv("steps")[0]["Status"].startswith("Incomplete")


@pytest.mark.parametrize(
    ("choices", "control", "words"),
    [
        ({"age": "77+"}, "question-ages", "none starts at 77"),
        ({"from": "2012-01-01"}, "question-from", "The baseline starts on 2016-01-01"),
        ({"to": "2023-07-01"}, "question-from", "is after the last"),
        ({"area": MARKUP}, "choices-area", MARKUP),
        ({"area": ["098", MARKUP]}, "question-also", MARKUP),
        ({"age": "77+", "lang": "it"}, "question-ages", "nessuna comincia a 77"),
    ],
)
def test_a_bad_question_shows_the_macros_message_beside_its_control(
    read, address, choices, control, words
):
    reader = read(address, **JULY | choices)
    assert words in reader.text(f"#{control}-error")
    assert (reader.count("#answer"), reader.count("img")) == (0, 0)
    assert reader.open(**JULY).count(".error:not(:empty)") == 0


# The file lacks these for a province, or shows those of a wider area under its name.
LIVE = "#running, #baselines, #summer-days, #waves, #groups, #groupLevels"
GROUPS = "groups", "groupLevels"


def test_every_view_is_the_same_served_and_offline(read, demo, address):
    served, offline = read(address), read(demo)
    for choices in VIEWS[:6]:
        area = "03" if choices["view"] == "now" else "016"  # the file's running totals are regions'
        shown = [reader.open(**choices, area=area) for reader in (served, offline)]
        one, other = (
            reader.page.locator(f"figure:not({LIVE})").all_inner_texts() for reader in shown
        )
        if choices["view"] != "explore":  # where one figure more changes the others' widths
            assert one == other
        assert served.text("h2") == offline.text("h2") and len(one) == len(other) > 0
        # The file has the groups of towns for all the data alone.
        assert served.gaps() == {x: why for x, why in offline.gaps().items() if x not in GROUPS}


def test_offline_the_fields_give_a_command_that_answers(read, demo, monkeypatch, capsys):
    reader = read(demo, view="explore", area="098").fill("from", "2023-07-16").fill("ages", "75+")
    reader.fill("also", "district north").choose("by", "By month")
    assert (reader.count("#answer"), "mortality serve" in reader.text("#gap")) == (0, True)
    _, *arguments = shlex.split(reader.page.locator("#gap code").first.inner_text())
    monkeypatch.setenv("MORTALITY_WAREHOUSE", str(demo.file))
    assert main(arguments) == 0
    said = capsys.readouterr().out
    for words in ("Lodi and the custom area Demo", "16 July to 31 December", "75 and over"):
        assert words in said


def test_the_page_follows_a_rebuild_and_names_stay_text(read, demo, tmp_path):
    file, rebuilt = tmp_path / "m.duckdb", tmp_path / "next.duckdb"
    for copy in (file, rebuilt):
        shutil.copy(demo.file, copy)
    with duckdb.connect(rebuilt) as connection:
        connection.execute("update areas set area_name = ? where area_code = '016'", [MARKUP])
    with serving(file) as server:
        reader = read(server.address, **JULY, area="098")
        rebuilt.replace(file)
        reader.open(**JULY, area=["098", "016"])
        assert MARKUP in reader.text("#answer") and MARKUP in reader.image("running")[1]
        assert reader.count("img") == 0

import polars as pl
import pytest
from istat import load_population, posas_text, reconstruction_text

from mortality.errors import InputError


def by_age(age):
    return age, age + 1000


def write(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    return tmp_path / name


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (posas_text(2019, {"016": by_age}) + '"Nota: dati provvisori."\n', "016"),
        (posas_text(2019, {"016024": by_age}), "016024"),
        (reconstruction_text("Provincia: Bergamo", [2019], by_age), "016"),
        (reconstruction_text("Comune: 016024 - Bergamo", [2019], by_age), "016024"),
    ],
    ids=["yearly province", "yearly town", "reconstructed province", "reconstructed town"],
)
def test_single_ages_are_summed_into_classes(tmp_path, content, code):
    people, _ = load_population(write(tmp_path, "people.csv", content))
    assert people.select("area_code", "year").unique().rows() == [(code, 2019)]
    men = {row[0]: row[1:] for row in people.filter(sex="male")[:, -3:].rows()}
    assert (men[0], men[1], men[95], men[100]) == ((0, 0), (10, 4), (485, 99), (100, 0))
    assert people["population"].sum() == 2 * 5050 + 101_000


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("Reggio di Calabria", "080"),
        ("Reggio Calabria", "080"),
        ("Reggio Emilia", "035"),
        ("Bolzano/Bozen", "021"),
        ("Bolzano - Bozen", "021"),
        ("Aosta", "007"),
        ("Forli'-Cesena", "040"),
        ("Monza e Brianza", "108"),
        ("Cagliari", "092"),
    ],
)
def test_province_names_vary(tmp_path, name, code):
    content = reconstruction_text(f"Provincia: {name}", [2019], by_age)
    assert load_population(write(tmp_path, "people.csv", content))[0]["area_code"][0] == code


YEARLY = posas_text(2020, {"016": by_age})
RECONSTRUCTED = reconstruction_text("Provincia: Bergamo", [2018, 2019], by_age)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (RECONSTRUCTED.replace("Bergamo", "Atlantide"), "line 1: province 'Atlantide' is unknown"),
        (RECONSTRUCTED[: RECONSTRUCTED.index("Femmine")], "the file is cut off"),
        (RECONSTRUCTED.replace("\n7;1014;", "\n7;1015;"), "line 106: the ages above do not add"),
        (RECONSTRUCTED.replace("\n7;1014;1014", ""), "line 12: age 7 should stand here"),
        (RECONSTRUCTED.replace("\n7;1014;", "\n7;;"), "line 12: it needs 2 whole numbers"),
        (YEARLY.replace(";7;7;1007;", ";7;8;1007;"), "line 10: men . women is 1015 but Totale"),
        (YEARLY.replace(";7;7;1007;1014", ";7;-7;1007;1000"), "line 10: Totale maschi is -7"),
        (YEARLY.replace(";7;7;1007;", ";7;;1007;"), "line 10: Totale maschi is missing"),
        (YEARLY.replace(";7;7;1007;1014", ";7;8;1007;1015"), "do not add up to its total"),
        (YEARLY.replace(";8;8;1008;1016", ";7;7;1007;1014"), "line 11: it repeats line 10"),
        ("\n".join(YEARLY.split("\n")[:50]), "line 50: area 16 is cut off"),
        (YEARLY.split("\n", 1)[1], "its year is unknown"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_bad_population_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=rf"^people\.csv.*{message}"):
        load_population(write(tmp_path, "people.csv", content))


def test_the_revised_figure_is_preferred(tmp_path):
    old = write(tmp_path, "old.csv", posas_text(2019, {"016": lambda _: (5, 5)}))
    people, notices = load_population(old, write(tmp_path, "revised.csv", RECONSTRUCTED))
    assert people.filter(year=2019)["population"].sum() == 111_100
    assert notices == ["old.csv is not used for 2019 where a revised figure is given."]


def test_a_copy_counts_once_and_a_contradiction_is_refused(tmp_path):
    first, copy = write(tmp_path, "a.csv", YEARLY), write(tmp_path, "b.csv", YEARLY)
    assert load_population(first, copy)[0]["population"].sum() == 111_100
    other = write(tmp_path, "c.csv", posas_text(2020, {"016": lambda _: (5, 5)}))
    with pytest.raises(InputError, match=r"016, 2020, .* differs from c\.csv"):
        load_population(first, other)


def test_figures_from_before_the_census_are_announced(tmp_path):
    old = write(tmp_path, "old.csv", posas_text(2018, {"016": by_age}))
    _, notices = load_population(old, write(tmp_path, "new.csv", YEARLY))
    assert notices[0].startswith("old.csv: population from before the census revision")


def test_istats_reconstruction_holds_every_province(shared_data):
    people, _ = load_population(shared_data / "italy/PopolazioneEta-SingolaArea-Province.zip")
    assert people["area_code"].n_unique() == 107
    assert people.filter(pl.col("year") == 2019)["population"].sum() == 59_816_673  # ISTAT's total

import zipfile

import polars as pl
import pytest
from helpers.istat import load_population, posas_text, reconstruction_text

from mortality.errors import InputError
from mortality.readers.population import reconstruction as population_reconstruction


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
        (RECONSTRUCTED.replace("\n7;1014;1014", "\n7;1014"), "line 12: it needs 2 whole numbers"),
        (RECONSTRUCTED.replace("\n7;1014;", "\n8;1014;"), "line 12: age 7 should stand here"),
        (RECONSTRUCTED.replace("\n7;7;7\n8;8;8", "\n7;8;7\n8;7;8"), "men . women differ"),
        (RECONSTRUCTED.replace("2018;2019\nEtà;M", "2017;2018\nEtà;M"), "line 107: its years"),
        (RECONSTRUCTED.replace("2018;2019", "2019;2019"), "line 3: the header must list years"),
        (RECONSTRUCTED.replace("2018;2019", "x;2019"), "line 3: the header must list years"),
        (RECONSTRUCTED + RECONSTRUCTED.replace("Bergamo", "Lodi"), "line 627: a second area"),
        (RECONSTRUCTED.replace("\n\n", "\nCittadinanza straniera\n"), "one citizenship"),
        (RECONSTRUCTED.replace("Provincia: Bergamo", ""), "names no Provincia or Comune"),
        (YEARLY.replace("Codice provincia", "Numero"), "it has no Codice provincia"),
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


def of_larger_area(kind):
    text = posas_text(2019, {"003": by_age}, {"003": "Nord"})
    if kind == "italia":
        return text.replace('"Codice provincia";"Provincia";', "").replace('"003";"Nord";', "")
    return text.replace("provincia", kind).replace("Provincia", kind.title())


def all_files_zip(tmp_path):
    towns = {f"{province:03}001": by_age for province in range(1, 7)}
    members = {f"{town[:3]}.csv": posas_text(2019, {town: by_age}) for town in towns}
    members["Comuni.csv"] = posas_text(2019, towns)
    members["Province.csv"] = posas_text(2019, {town[:3]: by_age for town in towns})
    members |= {
        f"{kind}.csv": of_larger_area(kind) for kind in ("regione", "ripartizione", "italia")
    }
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return tmp_path / "all.zip"


def test_the_zip_of_all_files_counts_each_area_once_with_one_notice(tmp_path):
    people, (notice,) = load_population(all_files_zip(tmp_path))
    totals = people.group_by("area_code").agg(pl.col("population").sum())
    assert totals["population"].to_list() == [111_100] * 12
    assert notice.startswith(
        "all.zip (italia.csv), all.zip (regione.csv), all.zip (ripartizione.csv) are not used"
    )


def test_many_superseded_files_share_one_notice(tmp_path):
    revised = [
        write(tmp_path, f"{n}.csv", reconstruction_text(f"Comune: 00{n}001 - A", [2019], by_age))
        for n in range(1, 7)
    ]
    _, (_, notice) = load_population(all_files_zip(tmp_path), *revised)
    assert notice.endswith("and 4 more are not used for 2019 where a revised figure is given.")


@pytest.mark.parametrize("area", ["Regione: Piemonte", "Ripartizione: Nord-ovest", "Italia"])
def test_a_reconstruction_of_larger_areas_is_passed_over(tmp_path, area):
    large = write(tmp_path, "large.csv", reconstruction_text(area, [2019], by_age) * 2)
    people, (notice,) = load_population(large, write(tmp_path, "small.csv", RECONSTRUCTED))
    assert people["area_code"].unique().to_list() == ["016"]
    assert notice.startswith("large.csv is not used")
    people, (notice,) = load_population(large)
    assert people.is_empty()
    assert notice.endswith("Add ISTAT's Province or Comuni file.")


def test_istats_own_layout_is_read_at_once_with_the_same_result(tmp_path, monkeypatch):
    padded = write(tmp_path, "padded.csv", RECONSTRUCTED.replace(";", "; "))
    by_row, _ = load_population(padded)
    monkeypatch.delattr(population_reconstruction, "_read_by_row")
    assert load_population(write(tmp_path, "plain.csv", RECONSTRUCTED))[0].equals(by_row)

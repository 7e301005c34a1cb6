"""The bulletin, workbooks, charts and the stamp."""

import html
import io
import json
import re
import shutil
import sys

import docx
import duckdb
import openpyxl
import polars as pl
import pytest
import vl_convert
from helpers.building import MARKUP, Warehouse
from helpers.reading import as_printed
from helpers.serving import serving

import mortality
from mortality.bulletin import KINDS
from mortality.cli import main

FIGURES = """observed_deaths, late_deaths, expected_deaths, corrected_excess_deaths,
    corrected_excess_lower, corrected_excess_upper, corrected_p_score"""
JUNE = "'2024-06-01', '2024-06-30', area := '03'"


@pytest.fixture
def run(demo, monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)

    def printed(*arguments, warehouse=demo, status=0):
        monkeypatch.setenv("MORTALITY_WAREHOUSE", str(warehouse.file))
        assert main(arguments) == status, capsys.readouterr().err
        return "".join(capsys.readouterr())

    return printed


def read_back(content, kind):
    """Its tables, as rows of texts or numbers, and all its words."""
    if kind == "docx":
        file = docx.Document(io.BytesIO(content))
        rows = [[cell.text for cell in row.cells] for table in file.tables for row in table.rows]
        assert all(shape._inline.docPr.get("descr") for shape in file.inline_shapes)
        return rows, " ".join(paragraph.text for paragraph in file.paragraphs)
    if kind == "html":
        cells = (
            re.findall(r"<t[hd][^>]*>(.*?)</t", x) for x in re.findall(r"<tr>.*", content.decode())
        )
        words = html.unescape(re.sub("<[^>]*>", " ", content.decode()))
        return [[*map(html.unescape, row)] for row in cells], words
    sheet = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    assert not any(cell.data_type == "f" for row in sheet.rows for cell in row)
    rows = [[cell for cell in row if cell is not None] for row in sheet.values]
    return [row for row in rows if row[1:]], " ".join(row[0] for row in rows if len(row) == 1)


def figures_of(rows, label, count):
    row = next(row for row in rows if row[0] == label)
    return tuple(
        as_printed(x) if isinstance(x, str) else pytest.approx(x) for x in row[1 : count + 1]
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_bulletins_figures_are_the_macros(run, demo, tmp_path, kind):
    run("bulletin", "--area", "Lombardia", "--output", f"june.{kind}")
    rows, words = read_back((tmp_path / f"june.{kind}").read_bytes(), kind)
    for label, asked in {
        "Everybody": JUNE,
        "Males": f"{JUNE}, sex := 'male'",
        "Aged 85+": f"{JUNE}, min_age := 85",
        "Bergamo": JUNE.replace("'03'", "'016'"),
        "Historical mean": f"{JUNE.replace('06-01', '01-01')}, baseline := 'historical_mean'",
    }.items():
        assert figures_of(rows, label, 7) == demo.row(f"select {FIGURES} from excess_for({asked})")
    poorest = demo.row(
        """select municipalities, deaths, mortality_ratio, mortality_ratio_lower
        from rates_for(2021, 2023, area := '03', split_by := 'income') limit 1"""
    )
    assert figures_of(rows, "Poorest fifth", 4) == poorest
    life = mortality.connect(demo.file).rates(2021, 2023, "03")["life_expectancy"].item()
    assert figures_of(rows, "Both sexes", 1) == (life,)
    for said in (
        "From 1 to 30 June 2024",
        "SYNTHETIC",
        "heat wave",
        "provisional",
        demo.value("select stamp from build_info"),
    ):
        assert said in words


@pytest.mark.parametrize("kind", KINDS)
def test_names_stay_text_in_a_bulletin(run, hostile, tmp_path, kind):
    renamed = Warehouse(tmp_path, None)
    with duckdb.connect(shutil.copy(hostile.file, renamed.file)) as connection:
        connection.execute(
            """update area_towns set area_name = areas.area_name
            from areas where areas.area_code = area_towns.area_code"""
        )
    run("bulletin", "--area", "03", "--language", "it", "--output", f"b.{kind}", warehouse=renamed)
    content = (tmp_path / f"b.{kind}").read_bytes()
    assert {MARKUP, "=1+1"} <= {row[0] for row in read_back(content, kind)[0]}
    assert kind != "html" or b"<img src=x" not in content


def test_a_part_without_its_data_says_what_would_fill_it(run, lodi, tmp_path):
    run("bulletin", "--output", "b.html", warehouse=lodi("to-04-april"))
    rows, words = read_back((tmp_path / "b.html").read_bytes(), "html")
    assert rows[1][:2] == ["Everybody", "291"] and "expected by the historical mean" in words
    for said in (
        "There is no map",
        "not split by cause",
        "population by age",
        "the tax file",
        "CC BY 4.0",
    ):
        assert said in words


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--output", "b.pdf"], "must end in .docx, .html, .xlsx"),
        (["--area", "Lodo"], "nearest"),
        (["--period", "2031"], "none of those days"),
    ],
)
def test_a_refused_bulletin_leaves_the_earlier_file(run, tmp_path, flags, cause):
    (tmp_path / "bulletin.docx").write_text("earlier")
    assert cause in run("bulletin", *flags, status=1)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no limit on a file's size")
@pytest.mark.parametrize(
    "command", ["bulletin --output b.docx", "excess --by town --output b.xlsx"]
)
def test_a_full_disk_leaves_no_half_file(run, tmp_path, command):
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    folder = tmp_path / "out"
    *flags, name = command.split()
    resource.setrlimit(resource.RLIMIT_FSIZE, (4000, before[1]))
    try:
        said = run(*flags, str(folder / name), status=1)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert "could not be written" in said and list(folder.iterdir()) == []


def test_the_server_offers_the_bulletin(demo):
    with serving(demo.file) as server:
        sent = server.get("bulletin.xlsx", area="098902", period="2023", language="it")
        assert server.get("bulletin.html", area="Lodo").status_code == 400
    assert "comune di Città demo Lodi 2" in read_back(sent.content, "xlsx")[1]


@pytest.mark.parametrize(
    "command",
    [
        "excess --period 2023 --by province --why",
        "excess --period 2023 --by town --sort sure --language it",
        "excess --area Lodi --versus rest",
        "rates --by sex",
        "rates --sex male --versus female",
        "waves --year 2023",
        "outlook",
    ],
)
def test_a_workbook_has_the_rows_and_explains_every_column(run, hostile, tmp_path, command):
    run(*command.split(), "--format", "xlsx", "--output", "a.xlsx", warehouse=hostile)
    run(*command.split(), "--output", "a.json", warehouse=hostile)
    answer, about = openpyxl.load_workbook(tmp_path / "a.xlsx").worksheets
    expected, (header, *rows) = (
        pl.DataFrame(json.loads((tmp_path / "a.json").read_bytes()), infer_schema_length=None),
        answer.values,
    )
    assert list(header) == expected.columns and len(rows) == expected.height
    for name in expected.select(pl.col(pl.Float64, pl.Int64), "area_name", "stamp").columns:
        assert [row[header.index(name)] for row in rows] == pytest.approx(expected[name].to_list())
    assert not any(cell.data_type == "f" for row in answer.rows for cell in row)
    explained = dict(about.values)
    assert all(explained[name] for name in header)
    assert next(iter(explained)).startswith(f"mortality {command.split()[0]}")


def test_every_answer_and_export_carries_the_stamp(run, demo, tmp_path, capsys):
    stamp, last = demo.row("select stamp, last_date from build_info")
    days = "('2023-01-01', '2023-01-31'"
    macros = [f"excess_for{days})", f"why_for{days})", f"excess_between{days})", "outlook_for()"]
    macros += [
        f"compare_for{days}, versus_area := '03')",
        "rates_for(2019, 2019)",
        "heat_waves_for(2023)",
    ]
    for macro in macros:
        assert demo.rows(f"select distinct stamp, data_to from {macro}") == [(stamp, last)]
    said = f"Deaths to 30 June 2024. Stamp {stamp}."
    for command in ("excess", "rates", "sql summers", "export --to out --tables areas"):
        assert said in run(*command.split())
    assert said in (tmp_path / "out/STAMP.txt").read_text()
    with pytest.raises(SystemExit):
        main(["--version"])
    assert said in capsys.readouterr().out


def test_any_answer_is_drawn(demo):
    warehouse = mortality.connect(demo.file)
    weeks = warehouse.excess("2020-01-01", "2020-06-30", by="week")
    drawn = pl.DataFrame(mortality.plot(weeks).to_dict()["data"]["values"])
    assert drawn["usual_upper"].to_list() == pytest.approx(weeks["usual_upper"][1:-1].to_list())
    deaths = warehouse.sql(
        "select week_start as week, sum(observed_deaths) as deaths from weekly_mortality group by 1"
    )
    for rows in (
        weeks,
        warehouse.excess("2023", "2023", by=["month", "sex"]),
        warehouse.excess("2023", "2023", by=["month", "running"]),
        warehouse.excess("2023", "2023", baseline="all"),
        warehouse.compare("2020", "2020", by="province", versus="rest"),
        warehouse.rates(by="income"),
        warehouse.why("2023", "2023", by="month"),
        warehouse.waves(2023),
        warehouse.ask("outlook", by="week").rows,
        mortality.fit(deaths.filter(pl.col("week").dt.year() > 2015), exclude=[]).excess(by="week"),
    ):
        image = vl_convert.vegalite_to_svg(mortality.plot(rows, "it").to_dict())
        assert image.count("<path") > 3
        assert "stamp" not in rows or rows["stamp"][0] in image
    with pytest.raises(mortality.MortalityError, match="nothing to draw"):
        mortality.plot(warehouse.table("areas"))


def test_changes_says_when_nothing_changed_and_names_a_flipped_verdict(run, demo, tmp_path):
    assert "There is no earlier warehouse" in run("changes", status=1)
    shutil.copy(demo.file, earlier := tmp_path / "earlier.duckdb")
    assert "Nothing changed." in run("changes", str(earlier))
    with duckdb.connect(earlier) as connection:
        connection.execute(
            "create table copied as from excess_estimates; drop view excess_estimates"
        )
        connection.execute(
            """alter table copied rename to excess_estimates;
            update excess_estimates
            set corrected_excess_lower = -1, expected_deaths = expected_deaths + 7
            where period_name = 'year_2020' and area_code = 'IT';
            update build_info
            set code_checksum = 'x', settings = replace(settings, '1000', '200')"""
        )
    said = run("changes", str(earlier))
    for words in (
        "-7 in 2020",
        "draws was 200 and is 1000",
        "Other code",
        "was within the usual range, is above",
    ):
        assert words in said
    assert "Revised" not in said and "New days" not in said

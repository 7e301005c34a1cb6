"""Read resident population: the yearly POSAS files and the 2002 to 2019 reconstruction."""

import re
from collections.abc import Iterable, Iterator, Mapping

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mortality.ages import AGE_FROM, SEXES
from mortality.errors import MEND_ROW
from mortality.readers import values
from mortality.readers.notices import Notices
from mortality.readers.tables import Table, simplify

AGE_COLUMNS = ("eta", "et", "etaa")  # "Età", also as wrong code pages garble it
TOP_AGE, TOTAL_AGE = 100, 999
TOP_LABEL = r"(?i)^100\s*(e oltre|\+)$"
LAST_AGES = np.append(AGE_FROM[1:] - 1, TOP_AGE)
BLOCKS = ("totale", "maschi", "femmine")
FIRST_CENSUS_YEAR = 2019
MOST_PEOPLE_SINCE_CENSUS = 60_100_000  # Italy on 1 January 2019: 59.82 million, once 60.36
RECONSTRUCTED, FINAL, PROVISIONAL = range(3)  # in order of preference
SCHEMA = pl.Schema(
    {
        "area_code": pl.String,
        "area_name": pl.String,
        "year": pl.Int32,
        "sex": pl.String,
        "age_from": pl.Int32,
        "population": pl.Int32,
        "population_in_last_age": pl.Int32,
    }
)


def _is_yearly(columns: list[str]) -> bool:
    has_age = any(column in columns for column in AGE_COLUMNS)
    return has_age and {"totalemaschi", "totalefemmine"} <= set(columns)


def _is_reconstruction(columns: list[str]) -> bool:
    return any(re.fullmatch("eta*anno", column) for column in columns[:2])


def is_header(columns: list[str]) -> bool:
    return _is_yearly(columns) or _is_reconstruction(columns)


def province_key(name: str) -> str:
    """One key for "Reggio di Calabria" and "Reggio Calabria", or "Bolzano/Bozen" and "Bolzano"."""
    first_language = re.split(r"/| - (?=Bozen|Vall)|-(?=Bozen)", name, flags=re.IGNORECASE)[0]
    words = [simplify(word) for word in re.split(r"[\s'\u2019_-]+", first_language)]
    key = "".join(w for w in words if w not in ("di", "d", "nell", "e", "della", "valle"))
    return "forlicesena" if re.fullmatch("forl.*cesena", key) else key  # its accent is often lost


def _by_class(areas: pl.DataFrame, people: NDArray[np.int64]) -> pl.DataFrame:
    """Rows by class, from people[row of `areas`, sex, single age]."""
    cells = len(SEXES) * len(AGE_FROM)
    last_age = people[..., LAST_AGES] * (LAST_AGES < TOP_AGE)  # nobody leaves the open class
    return (
        areas[np.repeat(np.arange(areas.height), cells)]
        .with_columns(
            sex=pl.Series(SEXES).gather(np.arange(areas.height * cells) // len(AGE_FROM) % 2),
            age_from=np.tile(AGE_FROM, areas.height * len(SEXES)),
            population=np.add.reduceat(people, AGE_FROM, axis=-1).ravel(),
            population_in_last_age=last_age.ravel(),
        )
        .cast(SCHEMA)
    )


def _year_of(table: Table) -> int:
    in_title = re.search(r"gennaio\D{1,3}(\d{4})", table.title, re.IGNORECASE)
    in_name = re.findall(r"(?<!\d)20\d\d(?!\d)", table.source.name.rsplit("/", 1)[-1])
    if in_title:
        return int(in_title[1])
    if len(set(in_name)) == 1:
        return int(in_name[0])
    cause = "its year is unknown: the title row is gone. Put the year in the file's name."
    raise table.error(table.header_line, cause)


def _read_yearly(table: Table) -> pl.DataFrame:
    code = table.first_of("codicecomune", "codiceprovincia")
    age = table.first_of(*AGE_COLUMNS)
    if code is None or age is None:
        cause = "it has no Codice provincia or Codice comune. Use the file by province or by town."
        raise table.error(table.header_line, cause)
    is_municipal = code == "codicecomune"
    name = table.first_of("comune", "denominazione") if is_municipal else None
    counts = [c for c in ("totalemaschi", "totalefemmine", "totale") if c in table.columns]
    frame = table.read([code, age, *counts, *([name] if name else [])])
    frame = frame.with_columns(
        pl.col(age).str.replace(TOP_LABEL, "100").str.replace("(?i)totale", "999")
    )
    frame = frame.with_columns(values.integers(table, frame, c) for c in (code, age, *counts))
    if frame.is_empty():
        raise table.error(table.header_line, "no rows follow the header. Download the file again.")
    values.refuse_outside(table, frame, code, *((1001, 999_999) if is_municipal else (1, 999)))
    ages = frame.filter(pl.col(age).ne_missing(TOTAL_AGE))
    values.refuse_outside(table, ages, age, 0, TOP_AGE)
    for column in counts:
        values.refuse_outside(table, frame, column, 0, 10**8)
    values.refuse_repeats(table, frame, [code, age])
    if "totale" in counts:
        both = frame.with_columns(both=pl.col("totalemaschi") + pl.col("totalefemmine"))
        cause = "men + women is {both} but Totale is {totale}"
        values.refuse(table, both, pl.col("both") != pl.col("totale"), cause)

    areas = frame.group_by(code).agg(
        pl.col("line").max(),
        ages=(pl.col(age) != TOTAL_AGE).sum(),
        stated=pl.struct(counts[:2]).filter(pl.col(age) == TOTAL_AGE).first(),
        summed=pl.struct(pl.col(counts[:2]).filter(pl.col(age) != TOTAL_AGE).sum()).first(),
        area_name=pl.col(name).first() if name else pl.lit(None, pl.String),
    )
    areas = areas.sort(code)
    is_short = (pl.col("ages") <= TOP_AGE) & pl.col("stated").is_null()  # no total to vouch for it
    values.refuse(
        table, areas, is_short, f"area {{{code}}} is cut off: it has {{ages}} of 101 ages"
    )
    is_off = pl.col("stated").is_not_null() & (pl.col("stated") != pl.col("summed"))
    values.refuse(table, areas, is_off, f"the ages of area {{{code}}} do not add up to its total")

    people = np.zeros((areas.height, len(SEXES), TOP_AGE + 1), dtype=np.int64)
    row = np.searchsorted(areas[code].to_numpy(), ages[code].to_numpy())
    people[row, :, ages[age].to_numpy()] = ages.select(counts[:2]).to_numpy()
    area_code = values.code(pl.col(code), 6 if is_municipal else 3).alias("area_code")
    return _by_class(areas.select(area_code, "area_name", year=pl.lit(_year_of(table))), people)


def _area_of(table: Table, provinces: Mapping[str, str]) -> tuple[str, str]:
    """The code and name in a reconstruction file's title."""
    title = table.title.replace('"', ";")
    if town := re.search(r"Comune:\s*(\d+)\s*-\s*([^;,\t|\n]+)", title, re.IGNORECASE):
        return town[1].zfill(6), town[2].strip()
    province = re.search(r"Provincia:\s*([^;,\t|\n]+)", title, re.IGNORECASE)
    if province is None:
        raise table.error(1, "its title names no Provincia or Comune. Use ISTAT's file unchanged.")
    name = province[1].strip()
    if province_key(name) not in provinces:
        cause = f"province {name!r} is unknown. Spell it as seeds/provinces.csv does."
        raise table.error(1, cause)
    return provinces[province_key(name)], name


def _reconstruction_blocks(table: Table) -> Iterator[tuple[int, str, list[tuple[int, list[str]]]]]:
    """Each block's line, name and rows."""
    start = next(i for i, column in enumerate(table.columns) if _is_reconstruction([column]))
    block: tuple[int, str, list[tuple[int, list[str]]]] | None = None
    for line, whole_row in table.rows():
        cells = [*whole_row[start:], ""]
        label = cells[0] if cells[0].isdigit() else simplify(cells[0])
        if label in AGE_COLUMNS:
            block = (line, simplify(cells[1]), [])
        elif block is not None:
            block[2].append((line, cells))
            if label == "totale":
                yield block
                block = None


def _age(label: str) -> int | None:
    try:
        return (
            int(label) if label.isdigit() else values.whole_number(re.sub(TOP_LABEL, "100", label))
        )
    except ValueError:
        return None


def _block_counts(table: Table, rows: list[tuple[int, list[str]]], years: int) -> NDArray[np.int64]:
    """One block's people[age, year], checked against its own total row."""
    counts = np.zeros((len(rows), years), dtype=np.int64)
    for age, (line, cells) in enumerate(rows):
        is_total = age == len(rows) - 1
        if (age != TOP_AGE + 1) if is_total else _age(cells[0]) != age:
            raise table.error(line, f"age {age} should stand here, not {cells[0]!r}. {MEND_ROW}")
        try:
            counts[age] = [
                int(cell) if cell.isdigit() else values.whole_number(cell)
                for cell in cells[1 : years + 1]
            ]
        except (ValueError, OverflowError):
            raise table.error(line, f"it needs {years} whole numbers. {MEND_ROW}") from None
    if (counts < 0).any():
        line = rows[int((counts < 0).any(axis=1).argmax())][0]
        raise table.error(line, f"it has a negative count. {MEND_ROW}")
    if (counts[:-1].sum(axis=0) != counts[-1]).any():
        raise table.error(rows[-1][0], f"the ages above do not add up to this total. {MEND_ROW}")
    return counts[:-1]


def _read_reconstruction(table: Table, provinces: Mapping[str, str]) -> pl.DataFrame:
    code, name = _area_of(table, provinces)
    years = [int(label[:4]) for label in table.labels if re.fullmatch(r"\d{4}([.,]0+)?", label)]
    blocks, line = {}, table.header_line
    # Later blocks repeat the same people by citizenship.
    for _, (line, kind, rows) in zip(BLOCKS, _reconstruction_blocks(table), strict=False):  # noqa: B007
        blocks[kind] = _block_counts(table, rows, len(years))
    if set(blocks) != set(BLOCKS):
        cause = "the file is cut off: it needs the blocks Totale, Maschi and Femmine."
        raise table.error(line, f"{cause} Download it again.")
    if (blocks["maschi"] + blocks["femmine"] != blocks["totale"]).any():
        raise table.error(line, f"men + women differ from the block Totale. {MEND_ROW}")
    people = np.stack([blocks["maschi"], blocks["femmine"]]).transpose(2, 0, 1)
    return _by_class(pl.DataFrame({"area_code": code, "area_name": name, "year": years}), people)


def _note_census_break(people: pl.DataFrame, notices: Notices) -> None:
    totals = people.group_by("year", "rank", "file").agg(pl.col("population").cast(pl.Int64).sum())
    totals = totals.with_columns(
        is_old=(pl.col("rank") != RECONSTRUCTED)
        & (pl.col("year") <= FIRST_CENSUS_YEAR)
        & ((pl.col("year") < FIRST_CENSUS_YEAR) | (pl.col("population") > MOST_PEOPLE_SINCE_CENSUS))
    )
    if totals["is_old"].n_unique() > 1:
        notices.add(
            "warning",
            f"{', '.join(sorted(totals.filter('is_old')['file']))}: population from before the "
            "census revision is mixed with later figures, which are about 1% lower. Rates jump "
            "where they meet. Use ISTAT's 2002 to 2019 reconstruction instead.",
        )


def _preferred_files(people: pl.DataFrame, notices: Notices) -> pl.DataFrame:
    """Of several files for a province and year, keep the preferred kind."""
    scope = ["is_municipal", pl.col("area_code").str.head(3), "year"]
    is_preferred = pl.col("rank") == pl.col("rank").min().over(scope)
    for file, year in people.filter(~is_preferred).select("file", "year").unique().sort("*").rows():
        notices.add("info", f"{file} is not used for {year} where a revised figure is given.")
    return people.filter(is_preferred)


def read_population(
    tables: Iterable[Table], provinces: Mapping[str, str], notices: Notices
) -> pl.DataFrame:
    """People on 1 January by area, sex and class. `provinces` maps `province_key` to code."""
    frames = []
    for table in tables:
        if _is_yearly(table.columns):
            frame = _read_yearly(table)
            rank = PROVISIONAL if re.search("provvisori|stima", table.title.lower()) else FINAL
        else:
            frame, rank = _read_reconstruction(table, provinces), RECONSTRUCTED
        frames.append(frame.with_columns(rank=rank, file=pl.lit(table.source.name, pl.Categorical)))
    if not frames:
        return pl.DataFrame(schema=SCHEMA)
    people = pl.concat(frames).with_columns(is_municipal=pl.col("area_code").str.len_bytes() == 6)
    people = _preferred_files(people, notices)
    _note_census_break(people, notices)
    cell = ["area_code", "year", "sex", "age_from"]
    return values.agreeing_rows([people], SCHEMA, cell, "population")

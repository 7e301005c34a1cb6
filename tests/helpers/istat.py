"""Write small files in ISTAT's layouts, and read them as a build would."""

import calendar
import tempfile
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import polars as pl

from helpers.building import PROJECT
from mortality.readers import kinds
from mortality.readers.deaths.daily_file import read_deaths
from mortality.readers.deaths.releases import latest_release
from mortality.readers.deaths.scope import USUAL_AGES
from mortality.readers.formats import archives
from mortality.readers.notices import Notices
from mortality.readers.population import files as population

PROVINCES = pl.read_csv(PROJECT / "seeds/provinces.csv", infer_schema=False)
REGION_OF = dict(PROVINCES.select("province_code", "region_code").rows())


def days(first, last):
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


def ordinary_deaths(town, years, a_year, seed=1):
    """Random deaths of both sexes and all ages, in the form that `deaths_text` takes."""
    rng, dates = np.random.default_rng(seed), days(date(years[0], 1, 1), date(years[-1], 12, 31))
    count, deaths = round(a_year * len(years)), {}
    ages = rng.choice(22, count, p=USUAL_AGES / USUAL_AGES.sum())
    for age, day, sex in zip(
        ages, rng.choice(dates, count), rng.integers(0, 2, count), strict=True
    ):
        men, women = deaths.get((town, int(age), day), (0, 0))
        deaths[town, int(age), day] = (men + 1 - int(sex), women + int(sex))
    return deaths


def deaths_text(deaths, years, reported_through=None, names=None):
    """`deaths` maps (town, class, date) to (men, women). Towns with the same last day are peers."""
    lines = [
        "REG,PROV,NOME_COMUNE,COD_PROVCOM,TIPO_COMUNE,CL_ETA,GE,"
        + ",".join(f"{letter}_{year % 100}" for letter in "MFT" for year in years)
    ]
    for town, age, month, day in sorted({(t, a, d.month, d.day) for t, a, d in deaths}):
        last = (reported_through or {}).get(town, date.max)
        cells = []
        for year in years:
            if (month, day) == (2, 29) and not calendar.isleap(year):
                cells.append((0, 0, 0))
            elif date(year, month, day) > last:
                cells.append(("n.d.",) * 3)
            else:
                men, women = deaths.get((town, age, date(year, month, day)), (0, 0))
                cells.append((men, women, men + women))
        name = (names or {}).get(town, f"Città {town}")
        start = [REGION_OF[town[:3]], town[:3], name, town, last.toordinal(), age]
        counts = [cell[column] for column in range(3) for cell in cells]
        lines.append(",".join(map(str, [*start, f"{month:02}{day:02}", *counts])))
    return "\n".join([*lines, ""])


def with_gaps(text, *gaps):
    """Each gap is (start of the towns' codes, first day, last day, what to write in the cells)."""
    rows = pl.read_csv(text.encode(), infer_schema=False)
    for code, first, last, mark in gaps:
        for year in range(first.year, last.year + 1):
            days = [f"{max(first, date(year, 1, 1)):%m%d}", f"{min(last, date(year, 12, 31)):%m%d}"]
            inside = pl.col("GE").is_between(*map(pl.lit, days))
            inside &= pl.col("COD_PROVCOM").str.starts_with(code)
            rows = rows.with_columns(
                pl.when(inside).then(pl.lit(mark)).otherwise(name).alias(name)
                for name in (f"{sex}_{year % 100}" for sex in "MFT")
            )
    return rows.write_csv()


def posas_text(year, people, names=None, note=""):
    """`people` maps a province or a town to a function of age that gives (men, women)."""
    kind = "comune" if len(next(iter(people))) == 6 else "provincia"
    lines = [
        f'"Popolazione residente per età e sesso al 1° gennaio {year}{note}"',
        f'"Codice {kind}";"{kind.title()}";"Età";"Totale maschi";"Totale femmine";"Totale"',
    ]
    for code, by_age in people.items():
        rows = {age: by_age(age) for age in range(101)}
        rows[999] = tuple(map(sum, zip(*rows.values(), strict=True)))
        name = (names or {}).get(code, f"Città {code}")
        lines += [f'"{code}";"{name}";{age};{m};{f};{m + f}' for age, (m, f) in rows.items()]
    return "\n".join([*lines, ""])


def reconstruction_text(area, years, by_age):
    lines = [f'"Popolazione per età, vista per singola area - {area}"', ""]
    for citizenship in (1, 0):
        for block, pick in (("Totale", sum), ("Maschi", min), ("Femmine", max)):
            counts = [citizenship * pick(by_age(age)) for age in range(101)]
            labels = [*range(100), "100 e oltre", "Totale"]
            lines += [";".join(["Età/Anno", *map(str, years)]), f"Età;{block}"]
            for label, count in zip(labels, [*counts, sum(counts)], strict=True):
                lines.append(";".join([str(label), *[str(count)] * len(years)]))
    return "\n".join([*lines, ""])


def tables(*paths):
    for path in paths:
        for source in archives.walk(path, path.name):
            if table := kinds.recognise(source)[1]:
                yield table


def load_deaths(path):
    """The file's summary, and its deaths as {(town, age_from, date, is_female): count}."""
    folder = path.with_name(path.name + ".parsed")
    (file,) = (read_deaths(table, folder) for table in tables(path))
    rows = pl.read_parquet(list(folder.iterdir())).rows()
    return file, {(town, age, day, female): count for town, day, female, age, count in rows}


def load_release(folder, successors=(), **texts):
    """What these files make together: the release, its deaths, and the notices as one text."""
    folder, notices = Path(tempfile.mkdtemp(dir=folder)), Notices("deaths")
    for name, content in texts.items():
        (folder / f"{name}.csv").write_text(content)
    files = [load_deaths(folder / f"{name}.csv")[0] for name in texts]
    lists = {row[0]: (row[3], int(row[5])) for row in PROVINCES.rows()}
    release = latest_release(files, notices, lists, successors)
    deaths = pl.read_parquet([part for file in release.files for part in file.folder.iterdir()])
    return release, deaths, "\n".join(row[2] for row in notices.rows)


def load_population(*paths):
    names = PROVINCES.filter(code_list="2020").select("province_name", "province_code").rows()
    codes = {population.province_key(name): code for name, code in names}
    notices = Notices("population")
    people = population.read_population(tables(*paths), codes, notices)
    return people.sort("area_code", "year", "sex", "age_from"), notices.frame()["message"].to_list()

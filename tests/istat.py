"""Write small files in ISTAT's layouts, and read them as a build would."""

import calendar
from datetime import date, timedelta

import polars as pl
from building import PROJECT

from mortality.readers import archives, kinds, population
from mortality.readers.deaths import read_deaths
from mortality.readers.notices import Notices

PROVINCES = pl.read_csv(PROJECT / "seeds/provinces.csv", infer_schema=False)
REGION_OF = dict(PROVINCES.select("province_code", "region_code").rows())


def days(first, last):
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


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


def load_population(*paths):
    names = PROVINCES.filter(code_list="2020").select("province_name", "province_code").rows()
    codes = {population.province_key(name): code for name, code in names}
    notices = Notices("population")
    people = population.read_population(tables(*paths), codes, notices)
    return people.sort("area_code", "year", "sex", "age_from"), notices.frame()["message"].to_list()

"""Write the simulation as the files that ISTAT and the other publishers would give."""

import json
import zipfile
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import polars as pl

from mortality.demo.simulation import (
    AGES,
    CLUSTER,
    CLUSTER_RISK,
    INCOME_ELASTICITY,
    LAST_DAY,
    PROVINCES,
    SEED,
    TOWN_SHARES,
    YEARS,
    Simulation,
    simulate,
)
from mortality.italy.ages import AGE_FROM, SEXES
from mortality.stats.arrays import Integers, axis, long

LAST_RECONSTRUCTED_YEAR = 2019
DAYS_AHEAD = 49  # of temperatures, after the last death
TOWNS = pl.DataFrame(
    {
        "REG": province.region_code,
        "PROV": province.code,
        "NOME_REGIONE": province.region_name,
        "NOME_PROVINCIA": province.name,
        "NOME_COMUNE": f"Città demo {province.name} {town + 1}",
        "COD_PROVCOM": f"{province.code}9{town + 1:02}",
    }
    for province in PROVINCES
    for town in range(len(TOWN_SHARES))
)
# Taxable euros for each taxpayer. Every province has poor towns and rich ones, of any size.
INCOMES = np.array([15_000 + 400 * (17 * number % 31) for number in range(TOWNS.height)])


def _zip(path: Path, members: Mapping[str, bytes]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            # ZipInfo's fixed date keeps the checksum the same from build to build.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)


def _deaths(world: Simulation, rng: np.random.Generator) -> bytes:
    cells = np.nonzero(world.deaths)
    province, day, sex, age = (np.repeat(index, world.deaths[cells]) for index in cells)
    risk = (
        np.where(TOWNS["COD_PROVCOM"].is_in(CLUSTER), CLUSTER_RISK, 1) * INCOMES**INCOME_ELASTICITY
    )
    ends = np.cumsum(risk.reshape(len(PROVINCES), -1) * TOWN_SHARES, axis=1)[province]
    passed = ends < rng.random(len(day))[:, None] * ends[:, -1:]
    town = province * len(TOWN_SHARES) + passed.sum(axis=1)
    dates = pl.Series(world.days[day]).dt
    month_day = dates.month().to_numpy().astype(int) * 100 + dates.day().to_numpy()
    keys, row = np.unique((town * len(AGE_FROM) + age) * 10_000 + month_day, return_inverse=True)
    counts = np.zeros((len(keys), 3, len(YEARS)), dtype=np.int32)
    np.add.at(counts, (row, sex, dates.year().to_numpy() - YEARS[0]), 1)
    counts[:, 2] = counts[:, 0] + counts[:, 1]
    names = [f"{letter}_{year % 100}" for letter in "MFT" for year in YEARS]
    is_reported = pl.col("GE") <= LAST_DAY.strftime("%m%d")
    return (
        TOWNS[keys // (10_000 * len(AGE_FROM))]
        .with_columns(
            TIPO_COMUNE=1,
            CL_ETA=keys // 10_000 % len(AGE_FROM),
            GE=pl.Series(keys % 10_000).cast(pl.String).str.zfill(4),
        )
        .hstack(pl.DataFrame(counts.reshape(len(keys), -1), schema=names, orient="row"))
        .with_columns(pl.when(is_reported).then(pl.col(f"^._{YEARS[-1] % 100}$")))
        .write_csv(null_value="n.d.")
        .encode("latin-1")
    )


def _reconstruction(area: str, by_year: Integers) -> bytes:
    """From people [year, sex, single age]."""
    years = YEARS <= LAST_RECONSTRUCTED_YEAR
    men, women = by_year[years].transpose(1, 2, 0)
    lines = [f'"Popolazione per età, vista per singola area - {area}"', ""]
    for block, people in (("Totale", men + women), ("Maschi", men), ("Femmine", women)):
        labels = [*AGES[:-1], "100 e oltre", "Totale"]
        rows = zip(labels, [*people, people.sum(axis=0)], strict=True)
        lines += [";".join(map(str, ["Età/Anno", *YEARS[years]])), f"Età;{block}"]
        lines += [";".join(map(str, [label, *row])) for label, row in rows]
    return "\n".join([*lines, ""]).encode()


def _yearly_population(world: Simulation, year: int) -> bytes:
    lines = [
        f'"Popolazione residente per età e sesso al 1° gennaio {year}"',
        '"Codice comune";"Comune";"Età";"Totale maschi";"Totale femmine";"Totale"',
    ]
    towns = world.people[:, :, year - YEARS[0]].reshape(TOWNS.height, len(SEXES), -1)
    for (code, name), town in zip(TOWNS["COD_PROVCOM", "NOME_COMUNE"].rows(), towns, strict=True):
        for age, (men, women) in zip([*AGES, 999], [*town.T, town.sum(axis=1)], strict=True):
            lines.append(f'"{code}";"{name}";{age};{men};{women};{men + women}')
    return "\n".join([*lines, ""]).encode("utf-8-sig")


def _births(world: Simulation, year: int, rng: np.random.Generator) -> bytes:
    lines = ["Anno;Mese;Sesso;Nati vivi;Codice comune;Comune;Codice provincia"]
    infants = world.people[:, :, year - YEARS[0], :, 0].reshape(TOWNS.height, len(SEXES))
    for (code, name), town in zip(TOWNS["COD_PROVCOM", "NOME_COMUNE"].rows(), infants, strict=True):
        months = rng.poisson(town / 12, (12, len(SEXES)))
        for month, (boys, girls) in enumerate([*months, months.sum(axis=0)], start=1):
            for sex, count in (("Maschi", boys), ("Femmine", girls), ("Totale", boys + girls)):
                lines.append(f"{year};{month};{sex};{count};{code};{name};{code[:3]}")
    return "\n".join([*lines, ""]).encode()


def _covariates(world: Simulation, rng: np.random.Generator) -> str:
    lines = ["covariate,province_code,year,sex,week_start,value"]
    mondays = np.flatnonzero(np.is_busday(world.days[:-6], weekmask="Mon"))
    for province in PROVINCES:
        lines.append(f"elevation_m,{province.code},,,,{rng.uniform(50, 400):.0f}")
        lines += [f"fertility_rate,{province.code},{y},,,{rng.normal(1.3, 0.1):.2f}" for y in YEARS]
    for day in mondays:
        lines.append(
            f"temperature_c,,,,{world.days[day]},{world.temperature[day : day + 7].mean():.1f}"
        )
    return "\n".join([*lines, ""])


def _temperatures(world: Simulation) -> str:
    """They run on past the deaths, with the days of a year before and a heat wave."""
    weather, ahead = np.asarray(world.weather), np.arange(DAYS_AHEAD)
    later = weather[:, -365 + ahead] + 4 * np.exp(-(((ahead - 24) / 6) ** 2))
    days = np.r_[world.days, world.days[-1] + 1 + ahead]
    axes = [axis("province_code", [p.code for p in PROVINCES]), axis("date", days)]
    return long(axes, temperature=np.hstack([weather, later.round(1)])).write_csv()


def _influenza(world: Simulation) -> str:
    """As ISS gives it, from week 42 to week 17, above a background of other colds."""
    days = pl.DataFrame({"day": world.days, "activity": world.flu_activity})
    weeks = days.group_by(monday=pl.col("day").dt.truncate("1w")).agg(pl.col("activity").mean())
    monday = pl.col("monday")
    return (
        weeks.filter(~monday.dt.week().is_between(18, 41))
        .sort("monday")
        .select(
            monday.dt.strftime("%G-%V").alias("year_week"),
            (0.4 + pl.col("activity")).round(2).alias("inc_65+"),
        )
        .write_csv()
    )


def _registered_covid(world: Simulation, rng: np.random.Generator) -> str:
    """Six in ten of the planted deaths are registered as COVID-19."""
    lines = ["data,stato,codice_regione,denominazione_regione,deceduti"]
    shown = (world.days >= np.datetime64("2020-02-24")) & (world.days < np.datetime64("2021"))
    for code, name in sorted({(p.region_code, p.region_name) for p in PROVINCES}):
        planted = world.planted[[p.region_code == code for p in PROVINCES]].sum(axis=(0, 2, 3))
        totals = rng.binomial(planted[shown], 0.6).cumsum()
        rows = zip(world.days[shown], totals, strict=True)
        lines += [f"{day}T17:00:00,ITA,{code},{name},{total}" for day, total in rows]
    return "\n".join([*lines, ""])


def _outlines() -> str:
    """Each town is a square, four to a province."""
    features = []
    for number, (code, name) in enumerate(TOWNS["COD_PROVCOM", "NOME_COMUNE"].rows()):
        province = PROVINCES[number // len(TOWN_SHARES)]
        corner = np.array([number % 2 - 1, number // 2 % 2 - 1])
        square = corner + np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
        ring = square * [0.14, 0.1] + [province.longitude, province.latitude]
        features.append(
            {
                "type": "Feature",
                "properties": {"com_istat_code": code, "name": name},
                "geometry": {"type": "Polygon", "coordinates": [ring.round(3).tolist()]},
            }
        )
    return json.dumps({"type": "FeatureCollection", "features": features})


def _long_series() -> str:
    lines = ["Entity,Year,Life expectancy"]
    for year in range(1900, 2020):
        shock = 18 * (year == 1918) + 7 * (1941 <= year <= 1945)
        lines.append(f"Demo country,{year},{87 - 46 * 0.981 ** (year - 1900) - shock:.1f}")
    return "\n".join([*lines, ""])


def _areas() -> str:
    """Two districts that share a town. The second crosses into another province."""
    districts = {
        "Demo district north": ["016901", "016902", "016903"],
        "Demo district east": ["016903", "016904", "017903", "017904"],
    }
    rows = [f"{name},{code}" for name, codes in districts.items() for code in codes]
    return "\n".join(["area_name,municipality_code", *rows, ""])


def _incomes() -> str:
    lines = [
        "Anno di imposta;Codice Istat Comune;Reddito imponibile - Frequenza;"
        "Reddito imponibile - Ammontare in euro"
    ]
    rows = zip(TOWNS["COD_PROVCOM"], INCOMES, strict=True)
    return "\n".join([*lines, *(f"2019;{code};1000;{1000 * income}" for code, income in rows), ""])


def _groupings() -> str:
    """One that makes no difference to deaths."""
    banks = ["West bank", "East bank"]
    rows = (f"{code},{banks[at // 4 % 2]}" for at, code in enumerate(TOWNS["COD_PROVCOM"]))
    return "\n".join(["municipality_code,grouping_demo_bank", *rows, ""])


def _periods() -> str:
    return (
        "period_name,start_date,end_date\n"
        "demo_heat_wave_2023,2023-07-10,2023-07-25\n"
        "demo_flu_season_2022_23,2022-11-28,2023-02-26\n"
    )


def write_files(folder: Path) -> None:
    rng = np.random.default_rng(SEED)
    world = simulate(rng)
    _zip(folder / "demo-decessi.zip", {"comuni_giornaliero.csv": _deaths(world, rng)})
    provinces = [f"Provincia: {province.name}" for province in PROVINCES]
    towns = [
        f"Comune: {code} - {name}" for code, name in TOWNS["COD_PROVCOM", "NOME_COMUNE"].rows()
    ]
    for kind, areas, people in (
        ("Province", provinces, world.people.sum(axis=1)),
        ("Comuni", towns, np.concatenate(list(world.people))),
    ):
        members = {
            f"{area.split(': ')[1]}.csv": _reconstruction(area, own)
            for area, own in zip(areas, people, strict=True)
        }
        _zip(folder / f"demo-PopolazioneEta-SingolaArea-{kind}.zip", members)
    for year in range(LAST_RECONSTRUCTED_YEAR + 1, YEARS[-1] + 1):
        (folder / f"demo-POSAS_{year}_it_Comuni.csv").write_bytes(_yearly_population(world, year))
    for year in range(LAST_RECONSTRUCTED_YEAR, YEARS[-1]):
        _zip(folder / f"demo-D7B{year}.csv.zip", {f"D7B{year}.csv": _births(world, year, rng)})
    for name, content in {
        "demo-covariates.csv": _covariates(world, rng),
        "demo-dpc-covid19-ita-regioni.csv": _registered_covid(world, rng),
        "demo-municipalities.geojson": _outlines(),
        "demo-temperature.csv": _temperatures(world),
        "demo-influenza.csv": _influenza(world),
        "demo-life-expectancy.csv": _long_series(),
        "demo-areas.csv": _areas(),
        "demo-redditi.csv": _incomes(),
        "demo-groupings.csv": _groupings(),
        "demo-periods.csv": _periods(),
    }.items():
        (folder / name).write_bytes(content.encode())

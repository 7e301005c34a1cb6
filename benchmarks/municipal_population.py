"""Time the reading of an archive shaped like ISTAT's municipal reconstruction of 2002 to 2019.

uv run python benchmarks/municipal_population.py [--towns 7914] [--folder FOLDER]

The numbers are invented. A folder that is named keeps its archive for the next run.
"""

import argparse
import os
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import duckdb
import numpy as np
import polars as pl
from measure import PROJECT, measure, report
from numpy.typing import NDArray

from mortality.warehouse import inventory, loading

YEARS = range(2002, 2020)
AGE_LABELS = [*map(str, range(100)), "100 e oltre", "Totale"]
CITIZENSHIPS = ("Tutte le cittadinanze", "Cittadinanza italiana", "Cittadinanza straniera")
PROVINCES = pl.read_csv(PROJECT / "seeds/provinces.csv", infer_schema=False)


def town_text(code: str, people: NDArray[np.int64]) -> str:
    """One town's file, from people[Italian or foreign, sex, age, year]."""
    name = f"Paese {code}"
    lines = [f'"Popolazione per età, vista per singola area - Comune: {code} - {name}"']
    for citizenship, by_sex in zip(CITIZENSHIPS, [people.sum(axis=0), *people], strict=True):
        lines += [
            "",
            '"Ricostruzione della popolazione intercensuaria - Popolazione al 1° gennaio per età"',
            f'"{citizenship} - Comune: {name}"',
        ]
        blocks = [by_sex.sum(axis=0), *by_sex]
        for block, counts in zip(("Totale", "Maschi", "Femmine"), blocks, strict=True):
            lines += [";".join(["Età/Anno", *map(str, YEARS)]), f"Età;{block}"]
            rows = [*counts.tolist(), counts.sum(axis=0).tolist()]
            pattern = "%s" + ";%d" * len(YEARS)
            lines += [pattern % (age, *row) for age, row in zip(AGE_LABELS, rows, strict=True)]
    return "\n".join([*lines, ""])


def write_archive(path: Path, towns: int) -> None:
    rng = np.random.default_rng(0)
    by_age = 1 / (1 + np.exp((np.arange(101) - 80) / 5))
    shares = np.array([0.94, 0.06])[:, None, None, None] * (by_age / by_age.sum() / 2)[:, None]
    provinces = PROVINCES.filter(code_list="2020")["province_code"].to_list()
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(towns):
            code = f"{provinces[number % len(provinces)]}{number // len(provinces) + 1:03}"
            size = rng.lognormal(np.log(2500), 1.35)  # the median town, and a mean near Italy's
            people = rng.poisson(size * shares, (2, 2, 101, len(YEARS)))
            name = f"PopolazioneEta-SingolaArea-Comune_{code}-Paese.csv"
            archive.writestr(name, town_text(code, people))


def read() -> None:
    """What a build does with the archive: recognise its files, then load them."""
    start = time.process_time()
    files = inventory.list_files()
    listed = time.process_time()
    people = loading.resident_population(duckdb.connect(), files, PROVINCES)
    print(
        f"Processor time: {listed - start:.1f} s to recognise, "
        f"{time.process_time() - listed:.1f} s to load. "
        f"Rows and people: {people.aggregate('count(*), sum(population)').fetchall()[0]}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--towns", type=int, default=7914)
    parser.add_argument("--folder", type=Path)
    parser.add_argument("--read", action="store_true", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.read:
        read()
        return
    with tempfile.TemporaryDirectory() as scratch:
        data = (options.folder or Path(scratch)) / f"{options.towns}-towns"
        archive = data / "PopolazioneEta-SingolaArea-Comuni.zip"
        if not archive.exists():
            data.mkdir(parents=True, exist_ok=True)
            # A folder without deaths is refused.
            (data / "decessi.csv").write_text("COD_PROVCOM,CL_ETA,GE,M_20,F_20\n1001,1,101,1,1\n")
            write_archive(data / ".unfinished", options.towns)
            (data / ".unfinished").rename(archive)
        environment = {
            "MORTALITY_DATA_DIR": os.fspath(data),
            "MORTALITY_WAREHOUSE": os.fspath(Path(scratch, "mortality.duckdb")),
        }
        result = measure(sys.executable, __file__, "--read", environment=environment)
        megabytes = archive.stat().st_size / 1e6
        report(f"Population of {options.towns:,} towns, {megabytes:.0f} MB zipped", result)
        print(result.output.splitlines()[-1])


if __name__ == "__main__":
    main()

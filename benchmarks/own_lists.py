"""Add areas and periods of the user's own to a copy of a data folder."""

import csv
import random
import shutil
from datetime import date, timedelta
from pathlib import Path

from measure import PROJECT


def with_own_lists(data_dir: Path, folder: Path, areas: int, periods: int = 0) -> Path:
    """The areas share out all towns, as districts would. Alone, an area has eight."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for entry in data_dir.iterdir():
        (shutil.copytree if entry.is_dir() else shutil.copyfile)(entry, folder / entry.name)
    with (PROJECT / "seeds/municipalities.csv").open(encoding="utf-8") as file:
        towns = [row["municipality_code"] for row in csv.DictReader(file)]
    towns = towns if areas > 1 else towns[:8]
    rows = (f"District {at * areas // len(towns)},{town}\n" for at, town in enumerate(towns))
    (folder / "areas.csv").write_text("".join(["area_name,municipality_code\n", *rows]))
    chance = random.Random(1)
    starts = (date(2020, 1, 1) + timedelta(chance.randrange(1800)) for _ in range(periods))
    days = [
        f"own {at},{day},{day + timedelta(chance.randrange(7, 120))}\n"
        for at, day in enumerate(starts)
    ]
    if days:
        (folder / "periods.csv").write_text("".join(["period_name,start_date,end_date\n", *days]))
    return folder

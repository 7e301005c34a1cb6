"""Make a data folder with ten times the rows, deaths and people, from tidy ISTAT files."""

import re
import shutil
import zipfile
from itertools import groupby
from pathlib import Path

import polars as pl

COPIES = 10
MOST_TOWNS = 999  # a code has three digits for the town


def _province(lines: list[bytes]) -> bytes:
    """Each row ten times, spread over as many invented towns as the codes allow."""
    rows = pl.Series([line.decode("latin-1").rstrip() for line in lines]).str.splitn(",", 10)
    fields = ["region", "province", "a", "b", "name", "code", "status", "age", "day", "counts"]
    frame = rows.struct.rename_fields(fields).struct.unnest()
    towns = min(COPIES * frame["code"].n_unique(), MOST_TOWNS)
    place = pl.int_range(pl.len()).over("age", "day")
    number = ((place + pl.struct("age", "day").hash() % towns) % towns + 1).cast(pl.Int32)
    copies = (
        pl.concat([frame] * COPIES)
        .with_columns(town=number.cast(pl.String).str.zfill(3))
        .filter(place < towns)
        .with_columns(name="Town " + pl.col("town"), code=pl.col("province") + pl.col("town"))
        .sort("code", pl.col("age").cast(pl.Int32), "day")
    )
    return copies.select(fields).write_csv(include_header=False, quote_style="never").encode()


def _people(content: bytes) -> bytes:
    """Every count times ten. Counts are a row's last fields, after its age."""
    row = rb'(?m)^((?:"\d+";"[^"]*";)?(?:\d+|100 e oltre|Totale))((?:;\d+)+)(?=\r?$)'
    return re.sub(row, lambda found: found[1] + re.sub(rb"\d+", rb"\g<0>0", found[2]), content)


def write_tenfold(data_dir: Path, deaths_zip: Path, folder: Path) -> int:
    """Returns the number of rows of deaths."""
    shutil.copytree(
        data_dir, folder, copy_function=shutil.copyfile, ignore=shutil.ignore_patterns("*.zip")
    )
    folder.chmod(0o755)
    for file in folder.glob("POSAS*.csv"):
        file.write_bytes(_people(file.read_bytes()))
    rows = 0
    for file in data_dir.glob("P*.zip"):
        with zipfile.ZipFile(file) as old, zipfile.ZipFile(folder / file.name, "w") as new:
            for name in old.namelist():
                new.writestr(name, _people(old.read(name)))
    with (
        zipfile.ZipFile(deaths_zip) as old,
        zipfile.ZipFile(
            folder / deaths_zip.name, "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as new,
        old.open(next(name for name in old.namelist() if name.endswith(".csv"))) as source,
        new.open("decessi.csv", "w", force_zip64=True) as target,
    ):
        target.write(source.readline())
        for _, lines in groupby(source, key=lambda line: line[:6]):
            content = _province(list(lines))
            rows += content.count(b"\n")
            target.write(content)
    return rows

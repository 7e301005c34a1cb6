"""A small folder with the shape of today's downloads: 16 years that end on 30 June 2026.

It holds Sardinia and Lazio, from the full-size folder. Late years repeat others.
"""

import functools
import io
import re
import zipfile

import polars as pl

from helpers.istat import posas_text

ZIP = "decessi-comunali-giornalieri.zip"
MAINLAND = ["056", "057", "058", "059", "060"]
OLD_UNITS = ["090", "091", "092", "095", "111"]
NEW_UNITS = [str(code) for code in range(112, 120)]
REPEATED = {24: 16, 25: 19, 26: 23}


@functools.cache
def cut_rows(shared_data):
    wanted = re.compile(rf"(?m)^(?:REG|20|12,(?:{'|'.join(MAINLAND)})),.*\n".encode())
    with zipfile.ZipFile(shared_data / "italy" / ZIP) as archive:
        source, lines = archive.open(archive.namelist()[0]), []
        while block := source.read(2**24) + source.readline():
            if any(word in block for word in (b"REG,", b"Sardegna", b"Lazio")):
                lines += wanted.findall(block)
    rows = pl.read_csv(io.StringIO(b"".join(lines).decode("latin-1")), infer_schema=False)
    rows = rows.with_columns(
        pl.col(f"{sex}_{old}").alias(f"{sex}_{new}")
        for sex in "MFT"
        for new, old in REPEATED.items()
    )
    return rows.with_columns(pl.when(pl.col("GE") <= "0630").then(pl.col("^._26$")))


def recoded(rows, shared_data):
    codes = pl.read_csv(shared_data / "reference/sardinia_recoding_2026.csv", infer_schema=False)
    new = pl.col("COD_PROVCOM").replace(codes["code_2020"], codes["code_2026"])
    return rows.with_columns(new, PROV=new.str.head(3)).drop("NOME_PROVINCIA")


def people_of_2026(age):
    return (1200 - 11 * age, 1250 - 11 * age)


def write_folder(folder, rows, shared_data, sardinia_in_2026):
    """`sardinia_in_2026` lists the provinces of the last population file."""
    for file in (shared_data / "italy").iterdir():
        if file.name.startswith(("POSAS", "Popolazione", "covariates")):
            (folder / file.name).symlink_to(file)
    temperatures = pl.read_csv(shared_data / "heat/temperature.csv.gz", infer_schema=False)
    is_inside = pl.col("province_code").is_in([*MAINLAND, *OLD_UNITS])
    temperatures.filter(is_inside).write_csv(folder / "temperature.csv")
    rows.write_csv(folder / "decessi.csv", null_value="n.d.")

    def share(age):
        return tuple(40 // len(sardinia_in_2026) * (n // 4) for n in people_of_2026(age))

    people = dict.fromkeys(MAINLAND, people_of_2026) | dict.fromkeys(sardinia_in_2026, share)
    (folder / "POSAS_2026.csv").write_text(posas_text(2026, people))
    return folder

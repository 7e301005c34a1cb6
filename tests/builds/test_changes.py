"""`mortality changes` on two releases of the same deaths."""

import io
import zipfile

import polars as pl
from helpers.building import Warehouse

from mortality.demo import write_files


def test_the_deaths_that_were_added_and_revised_are_told_apart(builder, demo, tmp_path):
    """The earlier one ends on 31 March, lacks some deaths of that month, and has one too many."""
    (folder := tmp_path / "data").mkdir()
    write_files(folder)
    with zipfile.ZipFile(folder / "demo-decessi.zip") as archive:
        text = archive.read("comuni_giornaliero.csv").decode("latin-1")
    (folder / "demo-decessi.zip").unlink()
    rows = pl.read_csv(io.StringIO(text), infer_schema=False, null_values="n.d.")
    rows = rows.cast(dict.fromkeys(["M_24", "F_24", "T_24", "M_15", "T_15"], pl.Int32))
    is_late, is_new = (pl.col("GE") == "0330") & (pl.col("PROV") == "016"), pl.col("GE") > "0331"
    late, new = (rows.filter(x)["T_24"].sum() for x in (is_late, is_new))
    rows = rows.with_columns(
        [
            pl.when(is_late).then(0).when(~is_new).then(name).alias(name)
            for name in ("M_24", "F_24", "T_24")
        ]
    ).with_columns(pl.col("M_15", "T_15") + (pl.int_range(pl.len()) == 0))
    rows.write_csv(folder / "decessi.csv", null_value="n.d.")
    earlier = Warehouse(tmp_path / "earlier", folder)
    assert builder.build(earlier).returncode == 0

    said = demo.run("mortality", "changes", earlier.file).stdout
    assert f"New days: 91 days, from 1 April to 30 June 2024, with {new:,} deaths." in said
    assert f"Revised deaths: +{late - 1} " in said and f"{late} were added and 1 removed" in said
    assert f"So far {late} have come" in said and "backtest was False and is True" in said
    assert "Other code" not in said and "Other input" not in said
    printed = demo.run("mortality", "changes", earlier.file, "--format", "csv", stderr=None).stdout
    months = pl.read_csv(printed.encode(), schema_overrides={"area_code": pl.String})
    months = months.filter(area_code="IT", year=2024)
    assert (months["observed_now"] - months["observed_before"]).to_list() == [
        0,
        0,
        late,
        *[None] * 3,
    ]
    assert months["expected_now"].null_count() == 0

"""A rebuild refits only what it must, and ends as a build from nothing does."""

import shutil

import duckdb
from helpers.building import DEMO_VARS, Warehouse

from mortality.demo import write_files

OPTIONAL = "areas periods covariates dpc-covid19-ita-regioni influenza life-expectancy temperature"
FITS = {"fit_pooled", "town_shares", "life_expectancy_bootstrap"}
REFITTED = {"fit_negative_binomial", "heat_curves"}  # one is damaged, and one gets other input
NO_TESTS = "--exclude-resource-type", "test", "unit_test"
OF_THE_RUN = {"input_files", "build_info", "data_quality"}  # they name the folder and the time


def cached(warehouse):
    """When each entry of the cache was made."""
    seals = warehouse.folder.glob("mortality.duckdb.work/cache/*/*/checksums")
    return {seal.parents[1].name: seal.stat().st_mtime_ns for seal in seals}


def kept(before, after):
    return {name for name, _ in before.items() & after.items()}


def test_a_rebuild_after_a_change_to_each_kind_of_file(builder, demo, tmp_path):
    """From altered files back to the demo's. `demo` is their build from nothing."""
    whole, altered = tmp_path / "whole", tmp_path / "altered"
    whole.mkdir()
    write_files(whole)
    shutil.copytree(whole, altered)
    for name in OPTIONAL.split():
        lines = (file := altered / f"demo-{name}.csv").read_text("utf-8").splitlines(keepends=True)
        file.write_text("".join(lines[: -max(1, len(lines) // 50)]), "utf-8")
    (altered / "demo-municipalities.geojson").unlink()
    counts = ["demo-D7B2023.csv.zip", "demo-POSAS_2024_it_Comuni.csv", "demo-decessi.zip"]
    for name in counts:
        (altered / name).unlink()
    shutil.unpack_archive(whole / counts[-1], altered / "deaths")
    (deaths,) = (altered / "deaths").iterdir()
    rows = deaths.read_bytes().splitlines(keepends=True)
    deaths.write_bytes(b"".join(row for row in rows if b"098904" not in row))

    warehouse = Warehouse(tmp_path / "built", altered)

    def build(*flags):
        result = builder.build(warehouse, *DEMO_VARS, *flags)
        assert result.returncode == 0, result.stdout[-3000:]
        return cached(warehouse)

    first = build(*NO_TESTS, "--select", *(f"+{name}" for name in FITS))
    deaths.unlink()
    for name in counts:
        shutil.copy(whole / name, altered)
    second = build(*NO_TESTS, "--select", *(f"+{name}" for name in FITS | REFITTED))
    assert (set(first) >= FITS, kept(first, second) & FITS) == (True, set())

    work = warehouse.folder / "mortality.duckdb.work"
    for name in ("deaths", "fit_negative_binomial"):
        for file in (work / "cache" / name).rglob("*.parquet"):
            file.write_bytes(b"damaged")
    with duckdb.connect(work / "build.duckdb") as connection:
        connection.execute("update int_deaths_weekly set deaths = 0")
    warehouse.data_dir = None
    last = kept(second, build())
    assert (last >= FITS, last & REFITTED) == (True, set())
    for name in set(demo.sizes()) - OF_THE_RUN:
        summed = f"select count(*), sum(hash(hash(*columns(*)))) from {name}"
        assert warehouse.row(summed) == demo.row(summed), name
    assert warehouse.value("select stamp from build_info") == demo.value(
        "select stamp from build_info"
    )

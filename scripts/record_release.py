"""Record a release, so that tests/builds/test_promises.py holds every later one to it.

Run it with the Python of that release's checkout, and name a new folder under tests/releases:

    uv run --project CHECKOUT python scripts/record_release.py tests/releases/NAME DATA.tar.xz

DATA.tar.xz is a small data folder of invented figures, such as that of the last release.
"""

import json
import lzma
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from mortality.system import paths

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from helpers.surface import surface

VARS = "{draws: 40, backtest: true, backtest_designs: [holdout]}"


def record(folder: Path, data: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copy(data, folder / "data.tar.xz")
    with tempfile.TemporaryDirectory() as scratch:
        with tarfile.open(data) as archive:
            archive.extraction_filter = getattr(tarfile, "data_filter", None)  # from Python 3.11.4
            archive.extractall(Path(scratch, "data"))
        file = Path(scratch, "mortality.duckdb")
        settings = {"MORTALITY_DATA_DIR": "data", "MORTALITY_WAREHOUSE": file.name}
        command = [sys.executable, "-m", "mortality", "build", "--quiet", "--vars", VARS]
        subprocess.run(command, cwd=scratch, env=os.environ | settings, check=True)
        packed = lzma.compress(file.read_bytes(), preset=9 | lzma.PRESET_EXTREME)
        (folder / "mortality.duckdb.xz").write_bytes(packed)
        (folder / "surface.txt").write_text("\n".join([*sorted(surface(file)), ""]), "utf-8")
    files = sorted((paths.project_dir() / "analyses").rglob("*.sql"))
    queries = {file.stem: file.read_text("utf-8") for file in files}
    (folder / "queries.json").write_text(json.dumps(queries, indent=1) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    record(*map(Path, sys.argv[1:]))

"""Where the input, the published file and the working files lie."""

import os
from pathlib import Path

DATA_DIR_VARIABLE = "MORTALITY_DATA_DIR"
WAREHOUSE_VARIABLE = "MORTALITY_WAREHOUSE"
_target: list[Path] = []  # the database of the dbt command that is running, if any


def expanded(path: str | Path) -> Path:
    """With `~` as the home folder, which a shell leaves alone inside quotes or after `=`."""
    # Path.expanduser would raise on a name such as ~draft, which is nobody's home.
    return Path(os.path.expanduser(path))  # noqa: PTH111


def data_dir_is_named() -> bool:
    return bool(os.environ.get(DATA_DIR_VARIABLE))


def data_dir() -> Path:
    return expanded(os.environ.get(DATA_DIR_VARIABLE) or "data")


def build_in(database: Path) -> None:
    """From now on this process's files are those of a dbt target, whatever the variable says."""
    _target[:] = [database]


def is_published() -> bool:
    """A target NAME.work/build.duckdb publishes NAME. Any other is a file of its own."""
    return all(file.name == "build.duckdb" and file.parent.suffix == ".work" for file in _target)


def warehouse_file() -> Path:
    for file in _target:
        return file.parent.with_suffix("") if is_published() else file
    return expanded(os.environ.get(WAREHOUSE_VARIABLE) or "warehouse/mortality.duckdb")


def previous_file(warehouse: Path) -> Path:
    """The last one before it whose deaths differed."""
    return warehouse.with_name(f"{warehouse.stem}.previous{warehouse.suffix}")


def work_dir() -> Path:
    """The private folder beside the published file. profiles.yml spells the same path."""
    return Path(f"{warehouse_file()}.work")


def project_dir() -> Path:
    """The dbt project: inside an installed package, or at the root of a checkout."""
    package = Path(__file__).parents[1]
    return package / "project" if (package / "project").is_dir() else package.parents[1]

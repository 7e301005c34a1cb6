"""Where the input, the published file and the working files lie."""

import os
from pathlib import Path

DATA_DIR_VARIABLE = "MORTALITY_DATA_DIR"
WAREHOUSE_VARIABLE = "MORTALITY_WAREHOUSE"


def expanded(path: str | Path) -> Path:
    """With `~` as the home folder, which a shell leaves alone inside quotes or after `=`."""
    # Path.expanduser would raise on a name such as ~draft, which is nobody's home.
    return Path(os.path.expanduser(path))  # noqa: PTH111


def data_dir_is_named() -> bool:
    return bool(os.environ.get(DATA_DIR_VARIABLE))


def data_dir() -> Path:
    return expanded(os.environ.get(DATA_DIR_VARIABLE) or "data")


def warehouse_file() -> Path:
    return expanded(os.environ.get(WAREHOUSE_VARIABLE) or "warehouse/mortality.duckdb")


def work_dir() -> Path:
    """The private folder beside the published file. profiles.yml spells the same path."""
    return Path(f"{warehouse_file()}.work")


def project_dir() -> Path:
    """The dbt project: inside an installed package, or at the root of a checkout."""
    package = Path(__file__).parents[1]
    return package / "project" if (package / "project").is_dir() else package.parents[1]


def parameters_folder() -> Path:
    return work_dir().resolve() / "parameters"


def blocks_folder() -> Path:
    return work_dir().resolve() / "blocks"

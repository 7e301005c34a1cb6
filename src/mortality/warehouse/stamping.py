"""The checksums behind a warehouse's stamp, which tells two builds apart."""

import hashlib
import json
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

from mortality.system import paths

LENGTH = 10
NOT_OF_FIGURES = {"project", "report", "bulletin", "serving", "cli", "fetch", "export", "released"}


def _checksum(files: Iterable[Path]) -> str:
    """The same on any system, wherever the files lie."""
    digests = (hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).digest() for file in files)
    return hashlib.sha256(b"".join(sorted(digests))).hexdigest()[:LENGTH]


def product_checksums(project_dir: str) -> str:
    """JSON, for the model `build_info`. The user's own models are no part of the product."""
    package, project = Path(__file__).parents[1], Path(project_dir or paths.project_dir())
    library = (
        x for x in package.rglob("*.py") if x.relative_to(package).parts[0] not in NOT_OF_FIGURES
    )
    models = (
        file
        for folder in ("macros", "models", "python_models")
        for file in (project / folder).rglob("*")
        if file.suffix in (".sql", ".py")
        and file.relative_to(project).parts[:2] != ("models", "mine")
    )
    code, seeds = _checksum([*library, *models]), _checksum((project / "seeds").glob("*.csv"))
    return json.dumps({"version": version("mortality"), "code": code, "seeds": seeds})

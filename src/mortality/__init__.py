"""Excess deaths and life expectancy: for Italy from a warehouse, and anywhere from your own counts.

The names in `__all__` are the library. docs/python.md has a worked example.
"""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from mortality.errors import InputError, MortalityError
from mortality.released.moved import OldNames

if TYPE_CHECKING:
    from mortality.library.baseline import Baseline, fit
    from mortality.library.connection import Warehouse, connect
    from mortality.library.life_tables import life_table
    from mortality.library.plotting import plot
    from mortality.library.reading import read

__all__ = [
    "Baseline",
    "InputError",
    "MortalityError",
    "Warehouse",
    "connect",
    "fit",
    "life_table",
    "plot",
    "read",
]

# Each is imported on first use, so that `import mortality` and the command start at once.
_HOMES = {
    "Baseline": "baseline",
    "fit": "baseline",
    "Warehouse": "connection",
    "connect": "connection",
    "life_table": "life_tables",
    "plot": "plotting",
    "read": "reading",
}

sys.meta_path.insert(0, OldNames())


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'mortality' has no attribute '{name}'")
    return getattr(importlib.import_module(f"mortality.library.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__

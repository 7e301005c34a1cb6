"""Modules that have moved stay importable by their old names."""

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "mortality.baselines.arrow_matrix": "mortality.baselines.small_area.arrow_matrix",
    "mortality.baselines.backtests": "mortality.baselines.common.backtests",
    "mortality.baselines.counts": "mortality.baselines.common.counts",
    "mortality.baselines.covariates": "mortality.baselines.small_area.covariates",
    "mortality.baselines.draws": "mortality.baselines.common.draws",
    "mortality.baselines.inputs": "mortality.baselines.common.inputs",
    "mortality.baselines.interface": "mortality.baselines.common.interface",
    "mortality.baselines.latent_field": "mortality.baselines.small_area.latent_field",
    "mortality.baselines.layout": "mortality.baselines.common.layout",
    "mortality.baselines.mixed_model": "mortality.baselines.negative_binomial.mixed_model",
    "mortality.baselines.pooled_mean": "mortality.baselines.pooled.mean",
    "mortality.baselines.pooled_shocks": "mortality.baselines.pooled.shocks",
    "mortality.baselines.results": "mortality.baselines.common.results",
}


class OldNames(MetaPathFinder, Loader):
    """Gives the very module of the new name, and only when the old name is asked for."""

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(MOVED[module.__name__])

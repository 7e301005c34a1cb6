"""Modules and functions that have moved stay importable by their old names."""

import importlib
import sys
from collections.abc import Callable, Sequence
from datetime import date
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

_MOVED = {
    "ages": "italy.ages",
    "arrays": "stats.arrays",
    "baselines.arrow_matrix": "baselines.small_area.arrow_matrix",
    "baselines.backtests": "warehouse.baselines.backtests",
    "baselines.common.backtests": "warehouse.baselines.backtests",
    "baselines.common.count_limits": "stats.count_limits",
    "baselines.common.counts": "stats.counts",
    "baselines.common.inputs": "warehouse.baselines.inputs",
    "baselines.common.layout": "warehouse.baselines.layout",
    "baselines.common.results": "warehouse.baselines.results",
    "baselines.counts": "stats.counts",
    "baselines.covariates": "baselines.small_area.covariates",
    "baselines.draws": "baselines.common.draws",
    "baselines.inputs": "warehouse.baselines.inputs",
    "baselines.interface": "baselines.common.interface",
    "baselines.latent_field": "baselines.small_area.latent_field",
    "baselines.layout": "warehouse.baselines.layout",
    "baselines.mixed_model": "baselines.negative_binomial.mixed_model",
    "baselines.pooled.answers": "warehouse.baselines.pooled_answers",
    "baselines.pooled.observed": "warehouse.baselines.observed",
    "baselines.pooled.shocks.variance": "released.variance",
    "baselines.pooled.stored": "warehouse.baselines.pooled_fit",
    "baselines.pooled_mean": "baselines.pooled.mean",
    "baselines.pooled_shocks": "baselines.pooled.shocks",
    "baselines.results": "warehouse.baselines.results",
    "cli.excess": "released.excess_command",
    "files": "system.files",
    "late_registration": "released.late_registration",
    "machine": "system.machine",
    "moved": "released.moved",
    "paths": "system.paths",
    "progress": "system.progress",
    "published": "warehouse.published",
    "readers.archives": "readers.formats.archives",
    "readers.births": "readers.population.births",
    "readers.covariates": "readers.studies.covariates",
    "readers.date_spellings": "readers.formats.date_spellings",
    "readers.footers": "readers.formats.footers",
    "readers.gazetteer": "readers.lists.gazetteer",
    "readers.joining": "readers.deaths.joining",
    "readers.limits": "readers.formats.limits",
    "readers.long_series": "readers.studies.long_series",
    "readers.outlines": "readers.studies.outlines",
    "readers.overlaps": "readers.deaths.overlaps",
    "readers.own_areas": "readers.lists.own_areas",
    "readers.own_periods": "readers.lists.own_periods",
    "readers.population_counts": "readers.population.counts",
    "readers.population_reconstruction": "readers.population.reconstruction",
    "readers.population_yearly": "readers.population.yearly",
    "readers.registered_covid": "readers.studies.registered_covid",
    "readers.releases": "readers.deaths.releases",
    "readers.scope": "readers.deaths.scope",
    "readers.tables": "readers.formats.tables",
    "readers.temperature_checks": "readers.weather.checks",
    "readers.temperatures": "readers.weather.temperatures",
    "readers.text": "readers.formats.text",
    "readers.typed_lists": "readers.lists.typed_lists",
    "readers.values": "readers.formats.values",
    "sampling": "stats.sampling",
    "streams": "system.streams",
}
MOVED = {f"mortality.{old}": f"mortality.{new}" for old, new in _MOVED.items()}

# For each module, the names that it no longer has, and what `retired` calls them.
RETIRED = {
    "mortality.baselines.pooled.factors": {"CLASSES": "CLASSES", "GROUPS": "GROUPS"},
    "mortality.baselines.pooled.mean": {"expected_deaths": "expected_deaths"},
    "mortality.baselines.pooled.shocks": {"forecast_variance": "forecast_variance"},
    "mortality.readers.deaths.releases": {"choose_release": "choose_release"},
    "mortality.warehouse.baselines.pooled_fit": {"fit": "fit_pooled"},
    "mortality.warehouse.baselines.results": {"run": "run_baseline"},
    "mortality.warehouse.inputs": {"for_baselines": "for_baselines"},
    "mortality.warehouse.plugin": {
        name: name
        for name in ("start_publishing", "finish_publishing", "published_file", "publishing_notes")
    },
}
# For each module, a class and the methods that it no longer has.
_METHODS = {
    "mortality.baselines.common.draws": ("Draws", "over_spans"),
    "mortality.baselines.negative_binomial.model": ("SeriesFit", "simulate"),
    "mortality.baselines.pooled.shocks.process": ("Shock", "forecast_covariance"),
    "mortality.warehouse.baselines.inputs": (
        "Inputs",
        *("towns_through", "years_by_towns", "deaths_in_periods"),
    ),
}


class OldNames(MetaPathFinder, Loader):
    """Gives the very module of the new name, and only when the old name is asked for.

    It also hands a module its retired names as it is imported, so that no module need know them.
    """

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        if fullname in MOVED:
            return ModuleSpec(fullname, self)
        if fullname not in RETIRED and fullname not in _METHODS:
            return None
        spec = PathFinder.find_spec(fullname, path)
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _WithRetiredNames(fullname, spec.loader.path)
        return spec

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(MOVED[module.__name__])


class _WithRetiredNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        if self.name in RETIRED:
            vars(module)["__getattr__"] = retired_from(self.name)
            return
        owner, *methods = _METHODS[self.name]
        found = getattr(module, owner)
        for name in methods:
            setattr(found, name, _RetiredMethod(name))
        if owner == "Inputs":
            found.history = _taking_towns_through(found.history)


def retired(name: str) -> Any:
    return getattr(importlib.import_module("mortality.released.retired"), name)


def retired_from(module: str) -> Callable[[str], Any]:
    """A `__getattr__` for a module that once held some of `retired`'s functions."""

    def find(name: str) -> Any:
        if name not in RETIRED[module]:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return retired(RETIRED[module][name])

    return find


class _RetiredMethod:
    """Stands in a class for the function of that name in `retired`."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, instance: object, owner: type) -> Any:
        return retired(self.name).__get__(instance, owner)


def _taking_towns_through(of_every_town: Callable[[Any], Any]) -> Callable[..., Any]:
    def history(self: Any, towns_through: date | None = None) -> Any:
        if towns_through:
            return retired("history_through")(self, towns_through)
        return of_every_town(self)

    return history

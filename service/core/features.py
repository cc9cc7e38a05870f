"""Features are found by the names of their files, so adding one changes no other package."""

import pkgutil
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

import service


def feature_modules(name: str) -> list[ModuleType]:
    """Import `service.FEATURE.name` for each feature that has it."""
    found = pkgutil.iter_modules(service.__path__, "service.")
    modules = [f"{feature.name}.{name}" for feature in found if feature.ispkg]
    return [import_module(module) for module in modules if find_spec(module)]

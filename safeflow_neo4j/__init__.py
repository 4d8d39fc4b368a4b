"""Maximal safe paths of flow decompositions in DAGs, stored and explored in Neo4j.

The names in `__all__` are the public API. Everything in a submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._errors import DatabaseError, InputError, SafeflowError

if TYPE_CHECKING:
    from ._browser import export_browser_files
    from ._compute import compute
    from ._database import Database, connect
    from ._paths import SafePaths
    from ._queries import NamedQuery, queries
    from ._results import Dataset, Enumeration, GraphPaths, SafePath, Verdict
    from ._table import Table
    from .engine.search import is_compiled
    from .local.server import ManagedServer, ServerInfo

__version__ = "0.1.0"

__all__ = [
    "Database",
    "DatabaseError",
    "Dataset",
    "Enumeration",
    "GraphPaths",
    "InputError",
    "ManagedServer",
    "NamedQuery",
    "SafePath",
    "SafePaths",
    "SafeflowError",
    "ServerInfo",
    "Table",
    "Verdict",
    "compute",
    "connect",
    "export_browser_files",
    "is_compiled",
    "queries",
]

# Importing the driver takes longer than `compute` takes on most files, so names load on first use.
_MODULES = {
    "._browser": ["export_browser_files"],
    "._compute": ["compute"],
    "._database": ["Database", "connect"],
    "._paths": ["SafePaths"],
    "._queries": ["NamedQuery", "queries"],
    "._results": ["Dataset", "Enumeration", "GraphPaths", "SafePath", "Verdict"],
    "._table": ["Table"],
    ".engine.search": ["is_compiled"],
    ".local.server": ["ManagedServer", "ServerInfo"],
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(module, __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

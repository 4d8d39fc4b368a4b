"""Maximal safe paths of flow decompositions in DAGs, stored and explored in Neo4j.

The names in `__all__` are the public API. Everything in a submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .base.errors import DatabaseError, InputError, SafeflowError

if TYPE_CHECKING:
    from .api.compute import compute
    from .api.database import Database, connect
    from .api.file_graphs import read, trace
    from .api.graphs import Graphs
    from .api.safe_paths import SafePaths
    from .api.traces import Traces
    from .base.results import (
        Comparison,
        Dataset,
        Enumeration,
        GraphPaths,
        Note,
        SafePath,
        Step,
        Trace,
        TranscriptVerdict,
        Verdict,
    )
    from .browser.export import export_browser_files
    from .engine.search import is_compiled
    from .server.managed import ManagedServer, ServerInfo
    from .store.queries.named_queries import NamedQuery, queries
    from .writing.table import Table

__version__ = "0.3.0"

__all__ = [
    "Comparison",
    "Database",
    "DatabaseError",
    "Dataset",
    "Enumeration",
    "GraphPaths",
    "Graphs",
    "InputError",
    "ManagedServer",
    "NamedQuery",
    "Note",
    "SafePath",
    "SafePaths",
    "SafeflowError",
    "ServerInfo",
    "Step",
    "Table",
    "Trace",
    "Traces",
    "TranscriptVerdict",
    "Verdict",
    "compute",
    "connect",
    "export_browser_files",
    "is_compiled",
    "queries",
    "read",
    "trace",
]

# Importing the driver takes longer than `compute` takes on most files, so names load on first use.
# The result types, which are not listed, are in `.base.results`.
_MODULES = {
    "compute": ".api.compute",
    "SafePaths": ".api.safe_paths",
    "Table": ".writing.table",
    "Graphs": ".api.graphs",
    "Traces": ".api.traces",
    "export_browser_files": ".browser.export",
    "is_compiled": ".engine.search",
    **dict.fromkeys(["read", "trace"], ".api.file_graphs"),
    **dict.fromkeys(["Database", "connect"], ".api.database"),
    **dict.fromkeys(["ManagedServer", "ServerInfo"], ".server.managed"),
    **dict.fromkeys(["NamedQuery", "queries"], ".store.queries.named_queries"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(import_module(_MODULES.get(name, ".base.results"), __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

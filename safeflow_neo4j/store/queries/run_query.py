"""Run a query that reads, and hand back plain Python values."""

from collections.abc import Mapping
from typing import Any

from neo4j import Record
from neo4j.graph import Entity, Path

from ..connection.transactions import Connection
from ..graphs.find_graphs import Graph, require_graphs
from ..publishing.catalog import StoredDataset, require_dataset, require_unchanged
from .named_queries import NamedQuery, bind, require_needs
from .verify_paths import require_path, steps_along


def run_named(
    connection: Connection, query: NamedQuery, given: Mapping[str, object]
) -> tuple[list[str], list[list[Any]]]:
    values = bind(query, given)
    if "dataset" in values:
        dataset = require_dataset(connection, values["dataset"])
        require_needs(query, dataset)
        columns, records = _about_dataset(connection, dataset, query.cypher, values)
    else:
        columns, records = connection.table(query.cypher, values)
    return columns, [list(map(_plain, record)) for record in records]


def _about_dataset(
    connection: Connection, dataset: StoredDataset, cypher: str, values: dict[str, Any]
) -> tuple[list[str], list[Record]]:
    try:
        columns, records = connection.table(cypher, values)
        if not records and "graph" in values:
            graphs = require_graphs(connection, dataset, values["graph"])
            if values["graph"] not in (graph["name"] for graph in graphs):  # a gene, or an index
                columns, records = connection.table(cypher, values | {"graph": graphs[0]["name"]})
                records = [r for r in records if _is_about(r, graphs)]
            if not records and len(graphs) == 1:
                _require_vertices(connection, graphs[0], values)
    finally:
        require_unchanged(connection, dataset)
    return columns, records


def _is_about(record: Record, graphs: list[Graph]) -> bool:
    return record.get("graphIndex", graphs[0]["index"]) in (graph["index"] for graph in graphs)


def _require_vertices(connection: Connection, graph: Graph, values: dict[str, Any]) -> None:
    """Tell an empty answer from a question about something that does not exist."""
    names = values.get("vertices") or [values[k] for k in ("vertex", "tail", "head") if k in values]
    if names:
        [steps] = steps_along(connection, [(graph, names)])
        require_path(connection, graph, names, steps)


def _plain(value: Any) -> Any:
    if isinstance(value, Entity):
        return dict(value.items())
    if isinstance(value, Path):
        steps = zip(value.relationships, value.nodes[1:], strict=True)
        return _plain([value.start_node, *(part for step in steps for part in step)])
    if isinstance(value, list) and not (value and isinstance(value[0], str)):
        return list(map(_plain, value))
    return value

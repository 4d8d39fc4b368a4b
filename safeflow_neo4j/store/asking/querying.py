"""Run a query that reads, and hand back plain Python values."""

from collections.abc import Iterator
from typing import Any

from neo4j import Record
from neo4j.graph import Entity, Path

from ...base.errors import InputError, did_you_mean
from ..connecting.connection import Connection
from ..connecting.failures import StatementError
from ..graphs.lookup import Graph, require_graphs
from ..publishing.catalog import StoredDataset, require_unchanged
from .verifying import require_path, steps_along

EDGE_COLUMNS = ("tail", "head", "flow")


def run_named(
    connection: Connection, dataset: StoredDataset, cypher: str, values: dict[str, Any]
) -> tuple[list[str], list[list[Any]]]:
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
    return columns, [list(map(_plain, record)) for record in records]


def edges_from(
    connection: Connection, cypher: str, parameters: dict[str, Any]
) -> Iterator[tuple[Any, ...]]:
    """Run a user's query, which the server keeps from writing, and yield edges as tuples."""
    try:
        columns, records = connection.table(cypher, parameters)
    except StatementError as error:
        raise InputError(str(error)) from None
    for column in EDGE_COLUMNS:
        if column not in columns:
            raise InputError(
                f"the query must return the columns tail, head, flow and optionally graph, but has"
                f" no {column}{did_you_mean(column, columns)}"
            )
    wanted = [column for column in (*EDGE_COLUMNS, "graph") if column in columns]
    for record in records:
        edge = tuple(record.values(*wanted))
        if any(isinstance(value, Entity | Path | list | dict) for value in edge):
            raise InputError("the query must return names and numbers, as in `a.name AS tail`")
        yield edge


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

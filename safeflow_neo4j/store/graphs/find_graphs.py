"""Find graphs by what the user calls them: a name, or `@` and an index."""

import re
from collections.abc import Iterable
from typing import Any

from ...base.errors import InputError, did_you_mean
from ...graphs.genome.regions import Region, spellings
from ..connection.cypher_files import statement
from ..connection.transactions import Connection
from ..publishing.catalog import StoredDataset
from .spans import all_graphs

Graph = dict[str, Any]
"""The properties of a `FlowGraph` node."""

GRAPHS_CONSIDERED = 2_000


def graphs_by_name(
    connection: Connection, dataset: StoredDataset, names: Iterable[str]
) -> dict[str, list[Graph]]:
    found: dict[str, list[Graph]] = {}
    ids = _ids(dataset, dataset.summary.graphs)
    for row in connection.read(statement("graphs_named"), names=list(set(names)), **ids):
        found.setdefault(row["graph"]["name"], []).append(row["graph"])
    return found


def require_graphs(connection: Connection, dataset: StoredDataset, name: str) -> list[Graph]:
    graphs = graphs_by_name(connection, dataset, [name]).get(name, [])
    if not graphs or "genes" in graphs[0]:  # a gene may share another graph with its neighbour
        ids = _ids(dataset, dataset.summary.graphs)
        rows = connection.read(statement("graphs_of_gene"), gene=name, **ids)
        graphs += [row["graph"] for row in rows if row["graph"]["name"] != name]
    if not graphs and re.fullmatch(r"@[0-9]{1,15}", name):
        index = int(name[1:])
        rows = connection.read(statement("graph_at"), index=index, **_ids(dataset, index + 1))
        graphs = [row["graph"] for row in rows]
    if not graphs:
        raise no_such_graph(connection, dataset, name)
    return graphs


def require_one_graph(connection: Connection, dataset: StoredDataset, name: str) -> Graph:
    graphs = require_graphs(connection, dataset, name)
    graphs = [graph for graph in graphs if graph["name"] == name] or graphs
    if len(graphs) > 1:
        choices = " or ".join(f"@{graph['index']}" for graph in graphs[:5])
        raise InputError(f"{len(graphs):,} graphs are named {name!r}; say which, as in {choices}")
    return graphs[0]


def graph_places(connection: Connection, dataset: StoredDataset) -> dict[int, Region]:
    """Tell where graphs lie, by their positions in the dataset. Release 0.1 stored none of this."""
    [row] = connection.read(statement("graph_places"), **_ids(dataset, dataset.summary.graphs))
    return {id - dataset.id: Region(*place) for id, *place in row["places"]}


def graphs_in_region(connection: Connection, dataset: StoredDataset, region: Region) -> list[int]:
    """Return their positions in the dataset."""
    rows = connection.read(
        statement("graphs_in_region"),
        spellings=spellings(region.chromosome or ""),
        earliest=region.start - dataset.required_width(),
        first=region.start,
        last=region.end,
        start=dataset.id,
        count=dataset.summary.graphs,
    )
    return [row["position"] for row in rows]


def span_of(dataset: StoredDataset, graph: Graph) -> range:
    position = graph["id"] - dataset.id
    return range(position, position + 1)


def graph_to_show(connection: Connection, dataset: StoredDataset) -> Graph:
    [row] = connection.read(statement("graph_to_show"), **_ids(dataset, GRAPHS_CONSIDERED))
    return dict(row["graph"])


def no_such_graph(connection: Connection, dataset: StoredDataset, name: str) -> InputError:
    known = (name for page in all_graphs(connection, dataset) for name in page["names"])
    return InputError(
        f"the dataset {dataset.name!r} has no graph {name!r}{did_you_mean(name, known)}"
    )


def no_such_vertex(connection: Connection, graph: Graph, name: str) -> InputError:
    ids = {"first": graph["firstVertex"], "last": graph["lastVertex"]}
    hint = did_you_mean(name, connection.read(statement("vertex_names"), **ids)[0]["names"])
    return InputError(f"the graph {graph['name']!r} has no vertex {name!r}{hint}")


def _ids(dataset: StoredDataset, at_most: int) -> dict[str, int]:
    return {"start": dataset.id, "stop": dataset.id + min(at_most, dataset.summary.graphs)}

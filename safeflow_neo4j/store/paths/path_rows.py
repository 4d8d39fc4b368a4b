"""The safe paths of a span as rows for the statement that stores them."""

from functools import partial
from typing import Any

from ...engine.network import Network
from ...engine.path_chunk import PathChunk
from ...engine.search import Representation
from ...graphs.arrays import NONE, int32s
from ..connection.cypher_files import statement
from ..graphs.derived_properties import graph_of_each_vertex
from ..graphs.pull_graphs import PulledSpan
from ..graphs.stored_amounts import stored_amounts, stored_units
from ..publishing.receipts import Rows
from .edited_graphs import Part


class PathRows:
    """Takes a part's chunks in order. Paths are numbered throughout the part."""

    def __init__(
        self, pulled: PulledSpan, part: Part, representation: Representation, result: int
    ) -> None:
        self._pulled, self._part, self._batch = pulled, part, part.batch
        self._graph_of = graph_of_each_vertex(part.batch.vertex_starts)
        self._vertex_names = list(map(pulled.names.__getitem__, part.vertices))
        self._representation = representation
        self._result = result
        self._count = 0
        # Per graph, and per edge: the number of the first path that lies in it, or has it for its
        # representative. A FlowEdge is created along with that path.
        self._first_in_graph = int32s(len(part.graphs), NONE)
        self._first_on_edge = int32s(len(part.batch.tails), NONE)

    def of(self, chunk: PathChunk) -> Rows:
        before = self._count
        starts, edges = _column(chunk.start, chunk.count), _column(chunk.edge, chunk.count)
        for number, (start, edge) in enumerate(zip(starts, edges, strict=True), before):
            graph = self._graph_of[start]
            if self._first_in_graph[graph] == NONE:
                self._first_in_graph[graph] = number
            if self._first_on_edge[edge] == NONE:
                self._first_on_edge[edge] = number
        self._count += chunk.count
        parameters = partial(self._parameters, chunk, before)
        return Rows(statement("write_paths"), chunk.count, parameters, lambda p: chunk.end[p[-1]])

    def _parameters(self, chunk: PathChunk, before: int, part: range) -> dict[str, Any]:
        pulled, network = self._pulled, chunk.network
        edges, starts, ends, excesses, lengths = (
            _column(column, part.stop)[part.start :]
            for column in (chunk.edge, chunk.start, chunk.end, chunk.excess, chunk.length)
        )
        graphs = [self._graph_of[start] for start in starts]
        indexes = [n - self._first_in_graph[g] for n, g in enumerate(graphs, before + part.start)]

        first_number = before + part.start
        distinct = sorted(set(edges))
        stored = [edge for edge in distinct if self._first_on_edge[edge] < first_number]
        new = [edge for edge in distinct if self._first_on_edge[edge] >= first_number]
        stored_ends = [self._quieter_end(network, edge) for edge in stored]
        tails, heads = [network.tail[edge] for edge in new], [network.head[edge] for edge in new]
        # A carrier that an earlier part created is found through the path before this part.
        previous = [chunk.start[part.start - 1]] if chunk.first[part.start] else []

        vertex_at = _positions(sorted({*starts, *ends, *tails, *heads, *stored_ends, *previous}))
        graph_at, edge_at = _positions(sorted(set(graphs))), _positions(stored + new)
        return {
            "result": self._result,
            "graphIds": [
                pulled.dataset.id + pulled.span[self._part.graphs[graph]] for graph in graph_at
            ],
            "vertexIds": [pulled.first_id + self._part.vertices[vertex] for vertex in vertex_at],
            "storedEdges": [self._batch.edge_indexes[edge] for edge in stored],
            "storedEdgeEnds": [vertex_at[vertex] for vertex in stored_ends],
            "storedCarrierStart": vertex_at[previous[0]] if previous else None,
            "storedCarrierPath": indexes[0] - 1,
            "newEdges": [self._batch.edge_indexes[edge] for edge in new],
            "tails": [vertex_at[tail] for tail in tails],
            "heads": [vertex_at[head] for head in heads],
            "graphs": [graph_at[graph] for graph in graphs],
            "edges": [edge_at[edge] for edge in edges],
            "starts": [vertex_at[start] for start in starts],
            "ends": [vertex_at[end] for end in ends],
            "indexes": indexes,
            "excesses": stored_amounts(excesses, [self._batch.scales[graph] for graph in graphs]),
            "units": stored_units(excesses),
            "lengths": lengths,
            "circular": self._circular(chunk, part, graphs),
            **self._spelled(chunk, part),
        }

    def _circular(self, chunk: PathChunk, part: range, graphs: list[int]) -> list[bool | None]:
        """Only the walks of a graph with cycles have this property."""
        cyclic = self._batch.cyclic
        paths = zip(part, graphs, strict=True) if cyclic else ()
        return [bool(chunk.circular[path]) if graph in cyclic else None for path, graph in paths]

    def _spelled(self, chunk: PathChunk, part: range) -> dict[str, list[Any]]:
        """Return the columns that only one representation has."""
        columns: dict[str, list[Any]] = {
            name: [] for name in ("names", "newCarriers", "carriers", "firsts")
        }
        if self._representation == "raw":
            columns["names"] = [self._names(chunk, path, chunk.length[path]) for path in part]
        elif self._representation == "concise":
            carrier = 0 if chunk.first[part.start] else -1
            for path in part:
                if not chunk.first[path]:
                    last = chunk.carrier_stop(path) - 1
                    length = chunk.first[last] + chunk.length[last]
                    columns["newCarriers"].append(self._names(chunk, path, length))
                    carrier += 1
                columns["carriers"].append(carrier)
                columns["firsts"].append(chunk.first[path])
        return columns

    def _names(self, chunk: PathChunk, path: int, length: int) -> list[str]:
        return chunk.vertex_names(self._vertex_names, chunk.offset[path], length)

    def _quieter_end(self, network: Network, edge: int) -> int:
        """Choose the end from which a `FlowEdge` is found with the least searching."""
        in_degrees, first_out = self._pulled.facts.in_degrees, network.first_out
        return min(
            network.tail[edge],
            network.head[edge],
            key=lambda v: in_degrees[self._part.vertices[v]] + first_out[v + 1] - first_out[v],
        )


def _column(values: Any, count: int) -> list[int]:
    return memoryview(values)[:count].tolist()


def _positions(items: list[int]) -> dict[int, int]:
    return {item: at for at, item in enumerate(items)}

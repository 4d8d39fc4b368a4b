"""Turn safe paths into the parameters of `write_paths.cypher`."""

from functools import partial
from typing import Any

from ...engine.network import Network
from ...engine.path_chunk import PathChunk
from ...engine.search import Representation
from ...graphs.arrays import NONE, int32s
from ...graphs.units import Units
from ..graphs.captions import excess_caption
from ..graphs.pull_graphs import PulledSpan
from ..graphs.stored_facts import graph_of_each_vertex, units_column
from ..publishing.receipts import Rows
from .edited_graphs import Part


class PathRows:
    """Makes the rows for each chunk of a part's safe paths. The chunks must come in order.

    Paths are numbered across the chunks. Paths share `FlowEdge` and `SafeCarrier` nodes: the
    transaction that writes the first path to need one creates it, and later ones look it up.
    """

    def __init__(
        self, pulled: PulledSpan, part: Part, representation: Representation, result: int
    ) -> None:
        self._pulled, self._part, self._batch = pulled, part, part.batch
        self._graph_of = graph_of_each_vertex(part.batch.vertex_starts)
        self._graph_ids = [pulled.dataset.id + pulled.span[graph] for graph in part.graphs]
        self._names = [pulled.names[vertex] for vertex in part.vertices]
        self._representation = representation
        self._result = result
        self._count = 0
        # The number of the first path in each graph, and of the first that each edge represents.
        self._first_in_graph = int32s(len(part.graphs), NONE)
        self._first_on_edge = int32s(len(part.batch.tails), NONE)

    def of(self, chunk: PathChunk) -> Rows:
        starts, edges = memoryview(chunk.start), memoryview(chunk.edge)
        for path in range(chunk.count):
            graph, edge = self._graph_of[starts[path]], edges[path]
            if self._first_in_graph[graph] == NONE:
                self._first_in_graph[graph] = self._count + path
            if self._first_on_edge[edge] == NONE:
                self._first_on_edge[edge] = self._count + path
        parameters = partial(self._parameters, chunk, self._count)
        self._count += chunk.count
        return Rows("write_paths", chunk.count, parameters, lambda p: chunk.end[p[-1]])

    def _parameters(self, chunk: PathChunk, paths_before: int, paths: range) -> dict[str, Any]:
        """Return the parameters for one transaction, which writes these `paths` of the chunk."""
        network, batch, first_number = chunk.network, self._batch, paths_before + paths.start

        # The paths themselves.
        edges, starts, ends, excesses, lengths = (
            memoryview(column)[paths.start : paths.stop].tolist()
            for column in (chunk.edge, chunk.start, chunk.end, chunk.excess, chunk.length)
        )
        graphs = [self._graph_of[start] for start in starts]
        indexes = [n - self._first_in_graph[graph] for n, graph in enumerate(graphs, first_number)]
        amounts = list(map(Units.number, [batch.facts[g].units for g in graphs], excesses))
        captions = list(map(excess_caption, amounts))

        # Their representative edges. A new FlowEdge needs both its ends, and a stored one is
        # looked up from one end.
        distinct = sorted(set(edges))
        new = [edge for edge in distinct if self._first_on_edge[edge] >= first_number]
        tails, heads = [network.tail[edge] for edge in new], [network.head[edge] for edge in new]
        stored = [edge for edge in distinct if self._first_on_edge[edge] < first_number]
        stored_ends = [self._end_of_lower_degree(network, edge) for edge in stored]

        # If the first path lies on a stored carrier, that is looked up from the previous path.
        previous = [chunk.start[paths.start - 1]] if chunk.first[paths.start] else []

        # The statement fetches each node once, into lists. All else refers to positions in those.
        graph_at = _positions(sorted(set(graphs)))
        vertex_at = _positions(sorted({*starts, *ends, *tails, *heads, *stored_ends, *previous}))
        edge_at = _positions(stored + new)
        return {
            # The nodes to fetch.
            "result": self._result,
            "graphIds": [self._graph_ids[graph] for graph in graph_at],
            "vertexIds": [self._pulled.first_id + self._part.vertices[v] for v in vertex_at],
            "storedEdges": [batch.edge_indexes[edge] for edge in stored],
            "storedEdgeEnds": [vertex_at[vertex] for vertex in stored_ends],
            "storedCarrierStart": vertex_at[previous[0]] if previous else None,
            "storedCarrierPath": indexes[0] - 1,
            # The FlowEdge nodes to create.
            "newEdges": [batch.edge_indexes[edge] for edge in new],
            "tails": [vertex_at[tail] for tail in tails],
            "heads": [vertex_at[head] for head in heads],
            # The SafePath nodes to create.
            "graphs": [graph_at[graph] for graph in graphs],
            "edges": [edge_at[edge] for edge in edges],
            "starts": [vertex_at[start] for start in starts],
            "ends": [vertex_at[end] for end in ends],
            "indexes": indexes,
            "excesses": amounts,
            "captions": captions if any(captions) else [],
            "units": units_column(excesses),
            "lengths": lengths,
            "circular": self._circular(chunk, paths, graphs),
            **self._vertex_lists(chunk, paths),
        }

    def _end_of_lower_degree(self, network: Network, edge: int) -> int:
        """Choose the end of an edge from which its `FlowEdge` is found with the least searching."""
        in_degrees, first_out = self._pulled.stored["inDegrees"], network.first_out
        return min(
            (network.tail[edge], network.head[edge]),
            key=lambda v: in_degrees[self._part.vertices[v]] + first_out[v + 1] - first_out[v],
        )

    def _circular(self, chunk: PathChunk, paths: range, graphs: list[int]) -> list[bool | None]:
        """Return the `circular` property, which only the walks of a graph with cycles have."""
        cyclic = self._batch.cyclic
        pairs = zip(paths, graphs, strict=True) if cyclic else ()
        return [bool(chunk.circular[path]) if graph in cyclic else None for path, graph in pairs]

    def _vertex_lists(self, chunk: PathChunk, paths: range) -> dict[str, list[Any]]:
        """Return the vertices' names: on each path for `raw`, and on each carrier for `concise`."""
        names, new_carriers, carriers, firsts = [], [], [], []
        names_along = partial(chunk.vertex_names, self._names)
        if self._representation == "raw":
            names = [names_along(chunk.offset[path], chunk.length[path]) for path in paths]
        elif self._representation == "concise":
            stored_carriers = 1 if chunk.first[paths.start] else 0
            for path in paths:
                if not chunk.first[path]:  # the path begins a new carrier
                    last = chunk.carrier_stop(path) - 1
                    length = chunk.first[last] + chunk.length[last]
                    new_carriers.append(names_along(chunk.offset[path], length))
                carriers.append(stored_carriers + len(new_carriers) - 1)
                firsts.append(chunk.first[path])
        return {"names": names, "newCarriers": new_carriers, "carriers": carriers, "firsts": firsts}


def _positions(items: list[int]) -> dict[int, int]:
    return {item: at for at, item in enumerate(items)}

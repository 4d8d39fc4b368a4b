"""Read a span of graphs out of Neo4j, one topological slice at a time."""

from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.amounts import MAX_TOTAL_UNITS, format_amount
from ...graphs.arrays import resized
from ...graphs.batch import GraphBatch, Slice
from ...graphs.edge_list import imbalance
from ..connecting.connection import Connection, Run
from ..connecting.statements import statement
from ..publishing.catalog import StoredDataset
from .derived import graph_of_each_vertex
from .edits import StoredFacts, edited, unequal_totals
from .numbers import recovered_units
from .spans import EDGES_PER_VERTEX, pull_graphs


class PulledSpan:
    """Vertices are numbered as in a batch. `names` and `edge_indexes` grow with each slice."""

    def __init__(
        self, connection: Connection, dataset: StoredDataset, span: range, slice_size: int
    ) -> None:
        self._connection = connection
        self.dataset = dataset
        self.span = span
        graphs = pull_graphs(connection, dataset, span)
        self.graph_indexes: list[int] = graphs["indexes"]
        self.graph_names: list[str] = graphs["names"]
        self.scales: list[int] = graphs["scales"]
        self.tolerances: list[int] = graphs["tolerances"]
        self.first_id: int = graphs["firstVertices"][0]
        self.vertex_starts = array("i", accumulate(graphs["vertexCounts"], initial=0))
        self.graph_of = graph_of_each_vertex(self.vertex_starts)
        density = sum(graphs["edgeCounts"]) // max(len(self.graph_of) * EDGES_PER_VERTEX, 1)
        self._slice_size = max(slice_size // max(density, 1), 1)

        self.names: list[str] = []
        self.edge_indexes = array("i")
        self.facts = StoredFacts()
        self._room = [MAX_TOTAL_UNITS] * len(span)

    def slices(self) -> Iterator[Slice]:
        for vertices, columns in self.pages(statement("pull_slice")):
            yield self._slice(vertices, columns)

    def pages(self, cypher: str, **parameters: Any) -> Iterator[tuple[range, Any]]:
        """Run a statement over the vertices, a slice of them at a time."""

        def pull(vertices: range, run: Run) -> tuple[range, Any]:
            start, stop = self.first_id + vertices.start, self.first_id + vertices.stop
            ids = {"origin": self.first_id, "start": start, "stop": stop}
            return vertices, run(cypher, **ids, **parameters)[0]

        vertices = range(len(self.graph_of))
        return self._connection.in_parts(vertices, self._slice_size, pull, write=False)

    def check_balance(self, network: Network) -> None:
        if self.dataset.repair != "slack":
            for vertex, inflow, outflow in unequal_totals(network):
                graph = self.graph_of[vertex]
                if min(inflow, outflow, abs(inflow - outflow)) > self.tolerances[graph]:
                    fault = imbalance(self.names[vertex], inflow, outflow, self.scales[graph])
                    raise edited(self.dataset.name, f"in {self._graph(vertex)}, {fault}")

    def check_facts(self, network: Network) -> None:
        """Refuse a complete network that does not agree with what was derived from it."""
        for vertex, fault in self.facts.faults(network):
            raise self._edited(vertex, fault)

    def batch(self, network: Network) -> GraphBatch:
        lines = [name.replace("\n", " ").encode() + b"\n" for name in self.names]
        return GraphBatch(
            graph_indexes=self.graph_indexes,
            graph_names=self.graph_names,
            scales=self.scales,
            tolerances=self.tolerances,
            vertex_starts=self.vertex_starts,
            name_text=b"".join(lines),
            name_starts=array("q", accumulate(map(len, lines), initial=0)),
            tails=resized(network.tail, network.edge_count),
            heads=resized(network.head, network.edge_count),
            flows=resized(network.flow, network.edge_count),
            edge_indexes=self.edge_indexes,
        )

    def _slice(self, vertices: range, columns: Any) -> Slice:
        if columns["vertices"] != list(vertices):
            raise self._missing_vertex(vertices, columns["vertices"])
        self.names += columns["names"]
        self.facts.extend(columns)
        flows = array("q")
        graph_of, starts, scales, room = self.graph_of, self.vertex_starts, self.scales, self._room
        edges = (columns[name] for name in ("tails", "heads", "indexes", "flows", "units"))
        for tail, head, index, flow, units in zip(*edges, strict=True):
            graph = graph_of[tail]
            lowest = tail + 1 if flow else starts[graph]  # an empty edge may lead back
            if index < 0 or not lowest <= head < starts[graph + 1]:
                raise self._edited(tail, "has an edge going out that was added by hand")
            units = recovered_units(flow, units, scales[graph])
            if units is None or units > room[graph]:
                step = format_amount(1, scales[graph])
                fault = f"has an edge going out whose flow {flow!r} is no count of {step}s in range"
                raise self._edited(tail, fault)
            room[graph] -= units
            flows.append(units)
        self.edge_indexes.extend(columns["indexes"])
        tails, heads = array("i", columns["tails"]), array("i", columns["heads"])
        return Slice(vertices.stop, tails, heads, flows)

    def _missing_vertex(self, expected: range, present: list[int]) -> InputError:
        counts = Counter(present)
        vertex = next(vertex for vertex in expected if counts[vertex] != 1)
        rank = vertex - self.vertex_starts[self.graph_of[vertex]]
        fault = f"the vertex of rank {rank} was {'copied' if counts[vertex] else 'deleted'}"
        return edited(self.dataset.name, f"in {self._graph(vertex)}, {fault}")

    def _edited(self, vertex: int, fault: str) -> InputError:
        place = f"in {self._graph(vertex)}, vertex {self.names[vertex]}"
        return edited(self.dataset.name, f"{place} {fault}")

    def _graph(self, vertex: int) -> str:
        graph = self.graph_of[vertex]
        return f"graph {self.graph_indexes[graph]} ({self.graph_names[graph]})"

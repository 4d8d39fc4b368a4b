"""Read a span of graphs out of Neo4j, one topological slice at a time."""

from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, compress, count
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.amounts import MAX_TOTAL_UNITS, format_amount
from ...graphs.arrays import NONE
from ...graphs.batch import GraphBatch, packed_names
from ...graphs.edge_list import imbalance
from ..connecting.connection import Connection, Run
from ..connecting.statements import statement
from ..publishing.catalog import StoredDataset
from .derived import graph_of_each_vertex
from .edits import StoredFacts, edited, unequal_totals
from .numbers import recovered_units, stored_amount
from .spans import EDGES_PER_VERTEX, pull_graphs
from .strands import PulledStrands


class PulledSpan:
    """Vertices are numbered as in the `batch`, from the one whose id is `first_id`."""

    def __init__(
        self,
        connection: Connection,
        dataset: StoredDataset,
        span: range,
        slice_size: int,
        sequences: bool = False,
    ) -> None:
        self._connection = connection
        self.dataset = dataset
        self.span = span
        self._graphs = graphs = pull_graphs(connection, dataset, span)
        self.first_id: int = graphs["firstVertices"][0]
        self.vertex_starts = array("i", accumulate(graphs["vertexCounts"], initial=0))
        self.graph_of = graph_of_each_vertex(self.vertex_starts)
        density = sum(graphs["edgeCounts"]) // max(len(self.graph_of) * EDGES_PER_VERTEX, 1)
        self._slice_size = max(slice_size // max(density, 1), 1)

        self.names: list[str] = []
        self.facts = StoredFacts()
        self._edges = {name: array("i") for name in ("tails", "heads", "indexes")}
        self._flows = array("q")
        self._room = [MAX_TOTAL_UNITS] * len(span)
        self._depths = array("q")
        self._strands = PulledStrands() if any(graphs["stranded"]) else None
        wanted = {"depths": any(graphs["depths"]), "stranded": bool(self._strands)}
        wanted["sequences"] = sequences and bool(self._strands)
        for vertices, columns in self.pages(statement("pull_slice"), **wanted):
            self._add_slice(vertices, columns)
        self.batch = self._batch()

    def pages(self, cypher: str, **parameters: Any) -> Iterator[tuple[range, Any]]:
        """Run a statement over the vertices, a slice of them at a time."""

        def pull(vertices: range, run: Run) -> tuple[range, Any]:
            start, stop = self.first_id + vertices.start, self.first_id + vertices.stop
            ids = {"origin": self.first_id, "start": start, "stop": stop}
            return vertices, run(cypher, **ids, **parameters)[0]

        vertices = range(len(self.graph_of))
        return self._connection.in_parts(vertices, self._slice_size, pull, write=False)

    def check_balance(self) -> None:
        if self.dataset.repair not in ("slack", "smooth"):
            for vertex, inflow, outflow in unequal_totals(self.batch):
                graph = self.graph_of[vertex]
                if (
                    not self.batch.has_depths(graph)
                    and min(inflow, outflow, abs(inflow - outflow)) > self.batch.tolerances[graph]
                ):
                    fault = imbalance(self.names[vertex], inflow, outflow, self.batch.scales[graph])
                    raise edited(self.dataset.name, f"in {self._graph(vertex)}, {fault}")

    def check_facts(self, network: Network) -> None:
        """Refuse a network that does not agree with what was derived from it."""
        for vertex, fault in self.facts.faults(network):
            raise self._edited(vertex, fault)

    def _batch(self) -> GraphBatch:
        name_text, name_starts = packed_names(name.replace("\n", " ") for name in self.names)
        return GraphBatch(
            graph_indexes=self._graphs["indexes"],
            graph_names=self._graphs["names"],
            scales=self._graphs["scales"],
            tolerances=self._graphs["tolerances"],
            vertex_starts=self.vertex_starts,
            name_text=name_text,
            name_starts=name_starts,
            tails=self._edges["tails"],
            heads=self._edges["heads"],
            flows=self._flows,
            edge_indexes=self._edges["indexes"],
            cyclic=frozenset(compress(count(), self._graphs["cyclic"])),
            depths=self._depths or None,
            genes={graph: genes for graph, genes in enumerate(self._graphs["genes"]) if genes},
            assembly=self._strands.assembly() if self._strands else None,
        )

    def _add_slice(self, vertices: range, columns: Any) -> None:
        if columns["vertices"] != list(vertices):
            raise self._missing_vertex(vertices, columns["vertices"])
        self.names += columns["names"]
        self.facts.extend(columns)
        if self._strands:
            self._strands.extend(columns)
        for vertex, depth, units in zip(
            vertices, columns["depths"], columns["throughputs"], strict=False
        ):
            self._depths.append(self._depth(vertex, depth, units))
        graph_of, starts, scales = self.graph_of, self.vertex_starts, self._graphs["scales"]
        flows, room, cyclic = self._flows, self._room, self._graphs["cyclic"]
        edges = (columns[name] for name in ("tails", "heads", "indexes", "flows", "units"))
        for tail, head, index, flow, units in zip(*edges, strict=True):
            graph = graph_of[tail]
            lowest = tail + 1 if flow and not cyclic[graph] else starts[graph]
            if index < 0 or not lowest <= head < starts[graph + 1]:
                raise self._edited(tail, "has an edge going out that was added by hand")
            units = recovered_units(flow, units, scales[graph])
            if units is None or units > room[graph]:
                step = format_amount(1, scales[graph])
                fault = f"has an edge going out whose flow {flow!r} is no count of {step}s in range"
                raise self._edited(tail, fault)
            room[graph] -= units
            flows.append(units)
        for name, column in self._edges.items():
            column.extend(columns[name])

    def _depth(self, vertex: int, depth: object, units: int) -> int:
        graph = self.graph_of[vertex]
        if not self._graphs["depths"][graph]:
            return NONE
        if depth != stored_amount(units, self._graphs["scales"][graph]):
            raise self._edited(vertex, "has another depth than its edges' flows were derived from")
        return units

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
        return f"graph {self._graphs['indexes'][graph]} ({self._graphs['names'][graph]})"

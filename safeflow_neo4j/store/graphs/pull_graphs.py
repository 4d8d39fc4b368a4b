"""Read a span of graphs out of Neo4j, one topological slice at a time."""

from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, compress, count, zip_longest
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...graphs.amounts import MAX_TOTAL_UNITS
from ...graphs.arrays import NONE
from ...graphs.assembly import UNKNOWN_OVERLAP, Assembly, reverse_complement
from ...graphs.batch import GraphBatch, packed_names
from ...graphs.digests import graph_digests
from ..connection.cypher_files import statement
from ..connection.transactions import Connection, Run
from ..publishing.catalog import StoredDataset
from .derived_properties import graph_of_each_vertex
from .edits import StoredFacts, edited, unequal_totals
from .spans import EDGES_PER_VERTEX, pull_graphs
from .stored_amounts import recovered_units, stored_amount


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
        self.graphs = graphs = pull_graphs(connection, dataset, span)
        self.first_id: int = graphs["firstVertices"][0]
        self.vertex_starts = array("i", accumulate(graphs["vertexCounts"], initial=0))
        self.graph_of = graph_of_each_vertex(self.vertex_starts)
        density = sum(graphs["edgeCounts"]) // max(len(self.graph_of) * EDGES_PER_VERTEX, 1)
        self._slice_size = max(slice_size // max(density, 1), 1)

        self.names: list[str] = []
        self.facts = StoredFacts()
        self._edges = {name: array("i") for name in ("tails", "heads", "indexes")}
        self._flows = array("q")
        self.odd_flows: dict[int, float] = {}
        """By edge, the flows that are no count of their graph's units. The batch has 0 there."""
        self._room = [MAX_TOTAL_UNITS] * len(span)
        self._depths = array("q")
        self._strands = PulledStrands() if any(graphs["stranded"]) else None
        wanted = {"depths": any(graphs["depths"]), "stranded": bool(self._strands)}
        wanted["sequences"] = sequences and bool(self._strands)
        for vertices, columns in self.pages(statement("pull_slice"), None, **wanted):
            self._add_slice(vertices, columns)
        self.batch = self._batch()
        for vertex in self.facts.entered_from_outside(self.batch.heads):
            raise self.refusal(vertex, "has an edge coming in from outside its graph")

    def pages(
        self, cypher: str, vertices: range | None = None, **parameters: Any
    ) -> Iterator[tuple[range, Any]]:
        """Run a statement over some vertices or all, a slice of them at a time."""

        def pull(vertices: range, run: Run) -> tuple[range, Any]:
            start, stop = self.first_id + vertices.start, self.first_id + vertices.stop
            ids = {"origin": self.first_id, "start": start, "stop": stop}
            return vertices, run(cypher, **ids, **parameters)[0]

        vertices = range(len(self.graph_of)) if vertices is None else vertices
        return self._connection.in_parts(vertices, self._slice_size, pull, write=False)

    def edited_graphs(self, network: Network) -> set[int]:
        """Return those that changed since they were loaded or last enumerated.

        Release 0.1 stored no digests. There, an edit is missed if it leaves all else true.
        """
        batch, stored = self.batch, self.graphs["digests"]
        vertices = [*self.facts.outdated(network), *(batch.tails[edge] for edge in self.odd_flows)]
        if NONE in stored:
            vertices += compress(batch.tails, map(NONE.__eq__, batch.edge_indexes))
            vertices += (
                vertex
                for vertex, gap in unequal_totals(batch)
                if not self.dataset.has_slack and gap > batch.tolerances[self.graph_of[vertex]]
            )
        digests = enumerate(zip(stored, graph_digests(batch), strict=True))
        changed = {graph for graph, (before, now) in digests if before not in (now, NONE)}
        return changed | {self.graph_of[vertex] for vertex in vertices}

    def amount(self, edge: int) -> float:
        """Return an edge's flow as it is stored."""
        scale = self.batch.scales[self.graph_of[self.batch.tails[edge]]]
        return self.odd_flows.get(edge) or stored_amount(self.batch.flows[edge], scale)

    def describe(self, graph: int) -> str:
        return f"graph {self.graphs['indexes'][graph]} ({self.graphs['names'][graph]})"

    def refusal(self, vertex: int, fault: str) -> InputError:
        place = f"in {self.describe(self.graph_of[vertex])}, vertex {self.names[vertex]}"
        return edited(self.dataset.name, f"{place} {fault}")

    def _batch(self) -> GraphBatch:
        name_text, name_starts = packed_names(name.replace("\n", " ") for name in self.names)
        return GraphBatch(
            graph_indexes=self.graphs["indexes"],
            graph_names=self.graphs["names"],
            scales=self.graphs["scales"],
            tolerances=self.graphs["tolerances"],
            vertex_starts=self.vertex_starts,
            name_text=name_text,
            name_starts=name_starts,
            tails=self._edges["tails"],
            heads=self._edges["heads"],
            flows=self._flows,
            edge_indexes=self._edges["indexes"],
            cyclic=frozenset(compress(count(), self.graphs["cyclic"])),
            depths=self._depths or None,
            genes={graph: genes for graph, genes in enumerate(self.graphs["genes"]) if genes},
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
            vertices, columns["depths"], columns["depthUnits"], strict=False
        ):
            self._depths.append(self._depth(vertex, depth, units))
        graph_of, starts, scales = self.graph_of, self.vertex_starts, self.graphs["scales"]
        flows, room = self._flows, self._room
        edges = (columns[name] for name in ("tails", "heads", "flows", "units"))
        for tail, head, flow, units in zip(*edges, strict=True):
            graph = graph_of[tail]
            if not starts[graph] <= head < starts[graph + 1]:
                raise self.refusal(tail, "has an edge that leads out of its graph")
            units = recovered_units(flow, units, scales[graph])
            if units is None or units > room[graph]:
                if type(flow) not in (int, float) or not 0 <= flow <= MAX_TOTAL_UNITS:
                    raise self.refusal(
                        tail, f"has an edge going out whose flow {flow!r} is no amount"
                    )
                self.odd_flows[len(flows)], units = flow, 0
            room[graph] -= units
            flows.append(units)
        for name, column in self._edges.items():
            column.extend(columns[name])

    def _depth(self, vertex: int, depth: object, units: int) -> int:
        graph = self.graph_of[vertex]
        if not self.graphs["depths"][graph]:
            return NONE
        if depth != stored_amount(units, self.graphs["scales"][graph]):
            raise self.refusal(vertex, "has another depth than its edges' flows were derived from")
        return units

    def _missing_vertex(self, expected: range, present: list[int]) -> InputError:
        counts = Counter(present)
        vertex = next(vertex for vertex in expected if counts[vertex] != 1)
        rank = vertex - self.vertex_starts[self.graph_of[vertex]]
        fault = f"the vertex of rank {rank} was {'copied' if counts[vertex] else 'deleted'}"
        return edited(self.dataset.name, f"in {self.describe(self.graph_of[vertex])}, {fault}")


class PulledStrands:
    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._segments, self._overlaps = array("i"), array("i")
        self._sequences: list[bytes] = []

    def extend(self, columns: Any) -> None:
        segments, overlaps, sequences = self._segments, self._overlaps, self._sequences
        for name, strand in zip_longest(columns["names"], columns["sequences"]):
            segment = self._numbers.setdefault(name[:-1], len(self._numbers))
            segments.append(segment)
            if segment == len(sequences):
                bases = (strand or "").encode()
                sequences.append(reverse_complement(bases) if name.endswith("-") else bases)
        for overlap in columns["overlaps"]:
            is_known = type(overlap) is int and abs(overlap) < -UNKNOWN_OVERLAP
            overlaps.append(overlap if is_known else UNKNOWN_OVERLAP)

    def assembly(self) -> Assembly:
        return Assembly(self._segments, self._overlaps, self._sequences)

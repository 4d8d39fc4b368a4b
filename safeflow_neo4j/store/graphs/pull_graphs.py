"""Read a span of graphs from Neo4j, one slice of its vertices at a time."""

from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, compress, zip_longest
from typing import Any

from ...base.errors import InputError
from ...engine.network import Network
from ...engine.search import Search
from ...graphs.amounts import MAX_TOTAL_UNITS
from ...graphs.arrays import NONE
from ...graphs.assembly import UNKNOWN_OVERLAP, Assembly, reverse_complement
from ...graphs.batch import GraphBatch, packed_names
from ...graphs.digests import graph_digests
from ...graphs.facts import Facts
from ...graphs.graph_choice import alone
from ...graphs.units import Units
from ..connection.cypher_files import statement
from ..connection.transactions import Run
from ..publishing.catalog import StoredDataset
from .edits import (
    edited,
    misnamed_periods,
    outdated,
    stale_vertices,
    unbalanced_vertices,
    wrong_balances,
)
from .spans import EDGES_PER_VERTEX, SLICE_SIZE, graph_pages, joined_pages
from .stored_facts import graph_of_each_vertex


class PulledSpan:
    """The graphs of a span as they are stored, including any edits that the user has made.

    Graphs, vertices and edges are numbered from 0 within the span. Edits that leave no usable
    graph, such as a deleted vertex, raise an `InputError`. So does every edit of a ledger.

    Attributes:
        batch: The graphs, in the form that the engine takes.
        graphs: The properties of the `FlowGraph` nodes, as `pull_graphs.cypher` names them.
        stored: The properties of the vertices and edges, as `pull_slice.cypher` names them.
        first_id: The id in Neo4j of vertex 0.
        graph_of: The graph of each vertex.
        names: The name of each vertex.
        odd_flows: By edge, each edited flow that its graph's units cannot express, because it is
            too fine or too large. The batch has 0 for these edges.
    """

    def __init__(
        self,
        dataset: StoredDataset,
        span: range,
        slice_size: int = SLICE_SIZE,
        sequences: bool = False,
    ) -> None:
        self.dataset, self.span = dataset, span
        self.graphs = graphs = joined_pages(graph_pages(dataset, span))
        self.facts: list[Facts] = graphs["facts"]
        self.first_id: int = graphs["firstVertices"][0]
        self.vertex_starts = array("i", accumulate(graphs["vertexCounts"], initial=0))
        self.graph_of = graph_of_each_vertex(self.vertex_starts)
        density = sum(graphs["edgeCounts"]) // max(len(self.graph_of) * EDGES_PER_VERTEX, 1)
        self._slice_size = max(slice_size // max(density, 1), 1)

        self.names: list[str] = []
        self.stored: dict[str, Any] = {
            **{name: array("i") for name in ("tails", "heads", "indexes", "inDegrees")},
            **{name: array("q") for name in ("throughputs", "ranks")},
            **{name: [] for name in ("uniqueIn", "uniqueOut")},
        }
        self.odd_flows: dict[int, float] = {}
        self.batch = self._pull_batch(sequences)
        self._check_in_degrees()
        if any(facts.periods for facts in self.facts):
            self._check_ledgers()

    def slices(
        self, statement_name: str, vertices: range | None = None, **parameters: Any
    ) -> Iterator[tuple[range, Any]]:
        """Run a statement on each slice of `vertices` (default: all). Yield slices and records."""
        cypher = statement(statement_name)

        def pull(vertices: range, run: Run) -> tuple[range, Any]:
            start, stop = self.first_id + vertices.start, self.first_id + vertices.stop
            [record] = run(cypher, origin=self.first_id, start=start, stop=stop, **parameters)
            return vertices, record

        vertices = range(len(self.graph_of)) if vertices is None else vertices
        return self.dataset.connection.in_parts(vertices, self._slice_size, pull, write=False)

    def edited_graphs(self, network: Network) -> set[int]:
        """Return the graphs that were edited since they were loaded or last enumerated.

        A graph that was stored without a digest is only checked for consistency, so an edit that
        keeps it balanced and leaves its derived properties true is missed.
        """
        batch, digests = self.batch, self.graphs["digests"]
        vertices = list(stale_vertices(self.stored, network))
        vertices += (batch.tails[edge] for edge in self.odd_flows)
        if NONE in digests:
            vertices += compress(batch.tails, map(NONE.__eq__, batch.edge_indexes))  # added edges
            if not self.facts[0].allows_slack:
                gaps = unbalanced_vertices(batch)
                vertices += (v for v, gap in gaps if gap > self.units_at(v).margin)
        present = enumerate(graph_digests(batch))
        changed = {graph for graph, digest in present if digests[graph] not in (digest, NONE)}
        return changed | {self.graph_of[vertex] for vertex in vertices}

    def require_unedited(self, network: Network) -> None:
        if graphs := self.edited_graphs(network):
            raise outdated(self.dataset.name, self.describe(min(graphs)))

    def amount(self, edge: int) -> float:
        """Return an edge's flow as it is stored, and not in units."""
        units = self.units_at(self.batch.tails[edge])
        return self.odd_flows.get(edge) or units.number(self.batch.flows[edge])

    def units_at(self, vertex: int) -> Units:
        return self.facts[self.graph_of[vertex]].units

    def describe(self, graph: int) -> str:
        return f"graph {self.graphs['indexes'][graph]} ({self.graphs['names'][graph]})"

    def refusal(self, vertex: int, fault: str) -> InputError:
        """Make the error for an edit at `vertex` that cannot be followed."""
        return self.edited(self.graph_of[vertex], f"vertex {self.names[vertex]} {fault}")

    def edited(self, graph: int, fault: str) -> InputError:
        is_ledger = bool(self.facts[graph].periods)
        return edited(self.dataset.name, f"in {self.describe(graph)}, {fault}", is_ledger)

    def _pull_batch(self, sequences: bool) -> GraphBatch:
        graphs, flows, depths = self.graphs, array("q"), array("q")
        accounts: list[str] = []
        room = [MAX_TOTAL_UNITS] * len(self.span)
        stranded = any(facts.is_stranded for facts in self.facts)
        assembly = AssemblyBuilder() if stranded else None
        for vertices, columns in self.slices(
            "pull_slice",
            depths=any(facts.has_depths for facts in self.facts),
            ledgers=any(facts.periods for facts in self.facts),
            stranded=stranded,
            sequences=sequences and stranded,
        ):
            self._check_vertices(vertices, columns["vertices"])
            self.names += columns["names"]
            accounts += columns["accounts"]
            depths.extend(map(self._depth, vertices, columns["depths"], columns["depthUnits"]))
            self._add_flows(columns, flows, room)
            for name, column in self.stored.items():
                column.extend(columns[name])
            if assembly:
                assembly.extend(columns)

        starts = self.vertex_starts
        for graph, facts in enumerate(self.facts if accounts else ()):
            own = accounts[starts[graph] : starts[graph + 1]]
            periods = facts.periods and facts.periods._replace(accounts=own)
            self.facts[graph] = facts._replace(periods=periods)
        name_text, name_starts = packed_names(name.replace("\n", " ") for name in self.names)
        return GraphBatch(
            graph_indexes=graphs["indexes"],
            graph_names=graphs["names"],
            facts=self.facts,
            vertex_starts=starts,
            name_text=name_text,
            name_starts=name_starts,
            tails=self.stored["tails"],
            heads=self.stored["heads"],
            flows=flows,
            edge_indexes=self.stored["indexes"],
            depths=depths or None,
            assembly=assembly.build() if assembly else None,
        )

    def _check_vertices(self, expected: range, found: list[int]) -> None:
        """Refuse a slice in which a vertex was deleted or copied."""
        if found != list(expected):
            counts = Counter(found)
            vertex = next(vertex for vertex in expected if counts[vertex] != 1)
            rank = vertex - self.vertex_starts[self.graph_of[vertex]]
            fault = f"the vertex of rank {rank} was {'copied' if counts[vertex] else 'deleted'}"
            raise self.edited(self.graph_of[vertex], fault)

    def _depth(self, vertex: int, depth: object, units: int) -> int:
        """Return a vertex's depth in units, or NONE. Refuse a depth that was edited."""
        if not self.facts[self.graph_of[vertex]].has_depths:
            return NONE
        if depth != self.units_at(vertex).number(units):
            raise self.refusal(vertex, "has another depth than its edges' flows were derived from")
        return units

    def _add_flows(self, columns: Any, flows: "array[int]", room: list[int]) -> None:
        """Append a slice's flows in units. `room` is how many more units each graph may have."""
        graph_of, starts, facts = self.graph_of, self.vertex_starts, self.facts
        edges = (columns[name] for name in ("tails", "heads", "flows", "units"))
        for tail, head, flow, units in zip(*edges, strict=True):
            graph = graph_of[tail]
            if not starts[graph] <= head < starts[graph + 1]:
                raise self.refusal(tail, "has an edge that leads out of its graph")
            units = facts[graph].units.count_of(flow, units)
            if units is None or units > room[graph]:
                if not facts[graph].units.could_hold(flow):
                    fault = f"has an edge going out whose flow {flow!r} is not a valid amount"
                    raise self.refusal(tail, fault)
                self.odd_flows[len(flows)], units = flow, 0
            room[graph] -= units
            flows.append(units)

    def _check_in_degrees(self) -> None:
        """Refuse edges from outside. Edges are read by tail, so only the in-degrees show these."""
        if sum(self.stored["inDegrees"]) != len(self.batch.heads):
            from_inside = Counter(self.batch.heads)
            for vertex, degree in enumerate(self.stored["inDegrees"]):
                if degree != from_inside[vertex]:
                    raise self.refusal(vertex, "has an edge coming in from outside its graph")

    def _check_ledgers(self) -> None:
        """Refuse any edit of a ledger, since its periods and balances follow from all payments."""
        changed = self.edited_graphs(Search().network(self.batch))
        for graph in (graph for graph, facts in enumerate(self.facts) if facts.periods):
            accounts = self.batch.accounts(graph)
            if graph in changed:
                raise self.edited(graph, "a payment, a held balance or a name has changed")
            start, stop = self.vertex_starts[graph : graph + 2]
            for rank in misnamed_periods(self.names[start:stop], accounts):
                fault = f"is not named as a period of its account {accounts[rank]!r} would be"
                raise self.refusal(start + rank, fault)
            # An earlier release followed such edits, and renewed the digest but not the balances.
            if self.dataset.fingerprint == "edited":
                ids = {"start": self.first_id + start, "stop": self.first_id + stop}
                [row] = self.dataset.query("periods_by_account", **ids)
                for rank, error in wrong_balances(alone(self.batch, graph), row["accounts"]):
                    if error > self.facts[graph].units.margin:
                        raise self.refusal(start + rank, "holds another balance than it should")


class AssemblyBuilder:
    """Collects the segments, overlaps and sequences of an assembly graph, slice by slice."""

    def __init__(self) -> None:
        self._segment_by_name: dict[str, int] = {}
        self._segments, self._overlaps = array("i"), array("i")
        self._sequences: list[bytes | None] = []

    def extend(self, columns: Any) -> None:
        for name, strand in zip_longest(columns["names"], columns["sequences"], fillvalue="*"):
            segment = self._segment_by_name.setdefault(name[:-1], len(self._segment_by_name))
            self._segments.append(segment)
            if segment == len(self._sequences):  # the first of the segment's two strands
                bases = reverse_complement(strand.encode()) if name[-1:] == "-" else strand.encode()
                self._sequences.append(None if strand == "*" else bases)
        for overlap in columns["overlaps"]:
            is_known = type(overlap) is int and abs(overlap) < -UNKNOWN_OVERLAP
            self._overlaps.append(overlap if is_known else UNKNOWN_OVERLAP)

    def build(self) -> Assembly:
        return Assembly(self._segments, self._overlaps, self._sequences)

"""Turn a batch of graphs into the parameters of the statements that store it."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from operator import attrgetter
from typing import Any

from ...engine.search import Search
from ...graphs.arrays import NONE, int32s
from ...graphs.assembly import UNKNOWN_OVERLAP
from ...graphs.digests import graph_digests
from ...graphs.facts import Facts
from ...graphs.genome.coordinates import Coordinates
from ...graphs.genome.regions import Region
from ...graphs.units import Units
from ..graphs.captions import vertex_captions
from ..graphs.stored_facts import (
    graph_of_each_vertex,
    properties_of,
    unique_maximum_flags,
    units_column,
)
from ..publishing.receipts import Rows
from .payment_rows import PaymentRows
from .spool import SpooledBatch

SMALL_GRAPH_VERTICES = 256
"""In a graph up to this size, a vertex is found by scanning. Index entries would slow the load."""
BASES_PER_TRANSACTION = 4_000_000


class GraphRows:
    """Iterates over the `Rows` that store one batch, in the order in which to write them."""

    def __init__(self, spooled: SpooledBatch, dataset_id: int, draft_key: str) -> None:
        self._batch = batch = spooled.batch
        self._first_id = dataset_id + spooled.vertices_before
        self._first_graph_id = dataset_id + spooled.graphs_before
        self._draft_key = draft_key
        network = Search().network(batch)
        self._throughputs = memoryview(network.throughput)
        self._unique_in, self._unique_out = unique_maximum_flags(network)
        self._graph_of = graph_of_each_vertex(batch.vertex_starts)
        self._indexed = [b - a > SMALL_GRAPH_VERTICES for a, b in pairwise(batch.vertex_starts)]
        self._names = batch.vertex_names(0, batch.vertex_count)
        self._units = batch.each(attrgetter("units"))
        self._has_periods = any(batch.each(attrgetter("periods")))
        self._digests = graph_digests(batch)
        self._payments = PaymentRows(batch, self._first_id, self._digests)
        self._facts = batch.each(_stored_facts)
        for graph, properties in self._payments.properties.items():
            self._facts[graph] = self._facts[graph] | properties
        self._coordinates = Coordinates(batch)
        self._regions = list(map(self._coordinates.extent, range(len(batch.graph_names))))
        self._captions = vertex_captions(batch, self._names, self._coordinates)
        self._has_details = bool(batch.depths or self._captions)
        # A vertex is created along with the first edge that touches it, if there is one.
        self._first_edge = int32s(batch.vertex_count, NONE)
        for edge in reversed(range(len(batch.tails))):
            self._first_edge[batch.tails[edge]] = self._first_edge[batch.heads[edge]] = edge
        self._isolated = [vertex for vertex, edge in enumerate(self._first_edge) if edge == NONE]

    def __iter__(self) -> Iterator[Rows]:
        batch = self._batch
        count, vertices = len(batch.graph_names), batch.vertex_count
        yield Rows("write_edges", len(batch.tails), self._edges, lambda part: batch.tails[part[-1]])
        yield Rows("write_edges", len(self._isolated), self._isolated_vertices, lambda _: vertices)
        yield self._payments.rows()
        for group in self._sequence_groups():
            columns = partial(self._sequences, group)
            yield Rows("write_sequences", len(group), columns, lambda _: vertices)
        yield Rows("write_graphs", count, self._graphs, lambda _: vertices)

    def widest_graph(self) -> int:
        """Return the most bases that one graph spans on a chromosome, or 0."""
        on_chromosomes = (region for region in self._regions if region and region.chromosome)
        return max((region.end - region.start + 1 for region in on_chromosomes), default=0)

    def _edges(self, part: range) -> dict[str, Any]:
        """Return the parameters for some edges, and for the vertices that they are first to use."""
        batch, span = self._batch, slice(part.start, part.stop)
        tails, heads, flows = batch.tails[span], batch.heads[span], batch.flows[span]
        touched = sorted({*tails, *heads})
        stored = [vertex for vertex in touched if self._first_edge[vertex] < part.start]
        new = [vertex for vertex in touched if self._first_edge[vertex] >= part.start]
        position = {vertex: at for at, vertex in enumerate(stored + new)}
        units = [self._units[self._graph_of[tail]] for tail in tails]
        observed = batch.observed[span] if batch.observed else ()
        overlaps = batch.assembly.overlaps[span] if batch.assembly else ()
        return self._vertices(new) | {
            "storedIds": [self._first_id + vertex for vertex in stored],
            "isolatedVertices": 0,
            "tails": [position[tail] for tail in tails],
            "heads": [position[head] for head in heads],
            "flows": list(map(Units.number, units, flows)),
            "units": units_column(flows),
            "observed": list(map(_observed, observed, flows, units)),
            "overlaps": [None if size == UNKNOWN_OVERLAP else size for size in overlaps],
            "held": list(map(self._is_held, tails, heads)) if self._has_periods else [],
            "indexes": batch.edge_indexes[span].tolist(),
            "uniqueIn": self._unique_in[span],
            "uniqueOut": self._unique_out[span],
        }

    def _isolated_vertices(self, part: range) -> dict[str, Any]:
        vertices = self._vertices(self._isolated[part.start : part.stop])
        return self._edges(range(0)) | vertices | {"isolatedVertices": len(part)}

    def _vertices(self, new: list[int]) -> dict[str, Any]:
        starts = self._batch.vertex_starts
        return {
            "ids": [self._first_id + vertex for vertex in new],
            "names": [self._names[vertex] for vertex in new],
            "ranks": [vertex - starts[self._graph_of[vertex]] for vertex in new],
            "indexed": [at for at, v in enumerate(new) if self._indexed[self._graph_of[v]]],
            "throughputs": [self._throughputs[vertex] for vertex in new],
            "details": list(map(self._details, new)) if self._has_details else [],
        }

    def _details(self, vertex: int) -> dict[str, Any]:
        """Return the properties that only some vertices have."""
        depths, graph = self._batch.depths, self._graph_of[vertex]
        details = _region_properties(self._regions[graph] and self._coordinates.region(vertex))
        if vertex in self._captions:
            details["caption"] = self._captions[vertex]
        if depths and depths[vertex] != NONE:
            details["depth"] = self._units[graph].number(depths[vertex])
        if periods := self._batch.facts[graph].periods:
            rank = vertex - self._batch.vertex_starts[graph]
            details |= {"account": periods.accounts[rank], "since": periods.since[rank]}
        return details

    def _is_held(self, tail: int, head: int) -> bool | None:
        """Return an edge's `held` property, which is set only on a balance that is carried on."""
        graph = self._graph_of[tail]
        periods, start = self._batch.facts[graph].periods, self._batch.vertex_starts[graph]
        return periods and (
            periods.accounts[tail - start] == periods.accounts[head - start] or None
        )

    def _sequence_groups(self) -> Iterator[list[int]]:
        """Group the vertices that have sequences by their bases: one may be a whole chromosome."""
        segments, _, sequences = self._batch.assembly or ((), (), [])
        group, bases = [], 0
        for vertex, segment in enumerate(segments):
            if (sequence := sequences[segment]) is not None:
                group.append(vertex)
                bases += len(sequence)
            if bases > BASES_PER_TRANSACTION:
                yield group
                group, bases = [], 0
        yield group

    def _sequences(self, group: list[int], part: range) -> dict[str, Any]:
        vertices, assembly = group[part.start : part.stop], self._batch.assembly
        assert assembly
        strands = (assembly.strand(vertex, self._names[vertex]) for vertex in vertices)
        return {
            "ids": [self._first_id + vertex for vertex in vertices],
            "sequences": [strand.decode(errors="replace") for strand in strands],
        }

    def _graphs(self, part: range) -> dict[str, Any]:
        batch = self._batch
        starts = batch.vertex_starts[part.start : part.stop + 1]
        return {
            "key": self._draft_key,
            "firstId": self._first_graph_id + part.start,
            "indexes": batch.graph_indexes[part.start : part.stop],
            "names": batch.graph_names[part.start : part.stop],
            "facts": self._facts[part.start : part.stop],
            "indexed": [flag or None for flag in self._indexed[part.start : part.stop]],
            "digests": self._digests[part.start : part.stop],
            "regions": [_region_properties(self._regions[graph]) for graph in part],
            "edgeCounts": [len(batch.out_edges(start, stop)) for start, stop in pairwise(starts)],
            "vertexStarts": [self._first_id + start for start in starts],
        }


def _stored_facts(facts: Facts) -> dict[str, Any]:
    return {name: value for name, value in properties_of(facts).items() if value}


def _region_properties(region: Region | None) -> dict[str, Any]:
    return region._asdict() if region else {}


def _observed(observed: int, flow: int, units: Units) -> float | None:
    """Return an edge's `observed` property: its flow before a repair, or None if unchanged."""
    return None if observed == flow else units.number(observed)

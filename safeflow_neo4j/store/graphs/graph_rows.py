"""A batch of graphs as rows for the statements that store it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from ...engine.search import Search
from ...graphs.arrays import int32s
from ..connecting.statements import statement
from ..publishing.receipts import Rows
from .derived import graph_of_each_vertex, unique_maximum_flags
from .numbers import stored_amount, stored_amounts, stored_units
from .spool import SpooledBatch

SEARCHABLE_VERTICES = 256
"""In a graph of up to this size a name is found by a scan, which spares the load an index."""


class GraphRows:
    def __init__(self, spooled: SpooledBatch, dataset_id: int, draft_key: str) -> None:
        self._batch = batch = spooled.batch
        self._first_id = dataset_id + spooled.vertices_before
        self._first_graph_id = dataset_id + spooled.graphs_before
        self._draft_key = draft_key
        network = Search().network(batch)
        self._throughputs = memoryview(network.throughput)
        self._unique_in, self._unique_out = unique_maximum_flags(network)
        self._graph_of = graph_of_each_vertex(batch.vertex_starts)
        self._indexed = [b - a > SEARCHABLE_VERTICES for a, b in pairwise(batch.vertex_starts)]
        self._names = batch.vertex_names(0, batch.vertex_count)
        # A vertex is created along with the first edge that touches it.
        self._first_edge = int32s(batch.vertex_count)
        for edge in reversed(range(len(batch.tails))):
            self._first_edge[batch.tails[edge]] = self._first_edge[batch.heads[edge]] = edge

    def edges(self) -> Rows:
        tails = self._batch.tails
        return Rows(statement("write_edges"), len(tails), self._edges, lambda part: tails[part[-1]])

    def graphs(self) -> Rows:
        count, vertices = len(self._batch.graph_names), self._batch.vertex_count
        return Rows(statement("write_graphs"), count, self._graphs, lambda part: vertices)

    def _edges(self, part: range) -> dict[str, Any]:
        batch, span = self._batch, slice(part.start, part.stop)
        tails, heads, flows = batch.tails[span], batch.heads[span], batch.flows[span]
        touched = sorted({*tails, *heads})
        stored = [vertex for vertex in touched if self._first_edge[vertex] < part.start]
        new = [vertex for vertex in touched if self._first_edge[vertex] >= part.start]
        position = {vertex: at for at, vertex in enumerate(stored + new)}
        scales = [batch.scales[self._graph_of[tail]] for tail in tails]
        return {
            "storedIds": [self._first_id + vertex for vertex in stored],
            "ids": [self._first_id + vertex for vertex in new],
            "names": [self._names[vertex] for vertex in new],
            "ranks": [vertex - batch.vertex_starts[self._graph_of[vertex]] for vertex in new],
            "indexed": [at for at, v in enumerate(new) if self._indexed[self._graph_of[v]]],
            "throughputs": [self._throughputs[vertex] for vertex in new],
            "tails": [position[tail] for tail in tails],
            "heads": [position[head] for head in heads],
            "flows": stored_amounts(flows, scales),
            "units": stored_units(flows),
            "observed": _changed(batch.observed[span], flows, scales) if batch.observed else [],
            "indexes": batch.edge_indexes[span].tolist(),
            "uniqueIn": self._unique_in[span],
            "uniqueOut": self._unique_out[span],
        }

    def _graphs(self, part: range) -> dict[str, Any]:
        batch = self._batch
        starts = batch.vertex_starts[part.start : part.stop + 1]
        return {
            "key": self._draft_key,
            "firstId": self._first_graph_id + part.start,
            "indexes": batch.graph_indexes[part.start : part.stop],
            "names": batch.graph_names[part.start : part.stop],
            "scales": batch.scales[part.start : part.stop],
            "tolerances": [units or None for units in batch.tolerances[part.start : part.stop]],
            "indexed": [flag or None for flag in self._indexed[part.start : part.stop]],
            "cyclic": [graph in batch.cyclic or None for graph in part],
            "edgeCounts": [len(batch.out_edges(start, stop)) for start, stop in pairwise(starts)],
            "vertexStarts": [self._first_id + start for start in starts],
        }


def _changed(
    observed: Sequence[int], flows: Sequence[int], scales: list[int]
) -> list[float | None]:
    """Return the observed amounts where they differ from the flows."""
    edges = zip(observed, flows, scales, strict=True)
    return [None if seen == flow else stored_amount(seen, scale) for seen, flow, scale in edges]

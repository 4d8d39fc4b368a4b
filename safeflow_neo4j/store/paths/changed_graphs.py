"""Find the graphs whose stored safe paths are not those that they now have."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ...engine.search import Search
from ...graphs.arrays import NONE
from ..connection.cypher_files import statement
from ..connection.transactions import Connection
from ..graphs.pull_graphs import PulledSpan
from ..graphs.stored_amounts import FLOAT_UNITS, stored_amount
from .edited_graphs import Part

Stored = tuple[Any, ...]
"""All that is stored of a path, but for its place in the order. It begins with its start."""


def changed_graphs(
    connection: Connection, pulled: PulledSpan, parts: list[Part], edited: set[int], search: Search
) -> tuple[set[int], Counter[int]]:
    """Return them, and every graph's number of paths. Only where an edit may be are paths read."""
    dataset, span, counts = pulled.dataset, pulled.span, Counter[int]()
    for batch, _, vertices, left_out in parts:
        for chunk in search.run(batch, left_out):
            starts = map(vertices.__getitem__, memoryview(chunk.start)[: chunk.count])
            counts.update(map(pulled.graph_of.__getitem__, starts))
    ids = {"start": dataset.id + span.start, "stop": dataset.id + span.stop}
    [row] = connection.read(statement("path_counts"), **ids, result=dataset.result)
    changed = {graph for graph, count in enumerate(row["counts"]) if count != counts[graph]}

    unknown = {graph for graph, digest in enumerate(pulled.graphs["digests"]) if digest == NONE}
    if suspects := (edited | unknown) - changed:
        present = {path for part in parts for path in _present(pulled, part.only(suspects), search)}
        differing = present.symmetric_difference(_stored(pulled, suspects))
        changed |= {pulled.graph_of[path[0]] for path in differing}
    return changed, counts


def _stored(pulled: PulledSpan, graphs: set[int]) -> Iterator[Stored]:
    vertices = range(pulled.vertex_starts[min(graphs)], pulled.vertex_starts[max(graphs) + 1])
    pages = pulled.pages(statement("pull_whole_paths"), vertices, result=pulled.dataset.result)
    for _, page in pages:
        for *numbers, names in page["paths"]:
            if pulled.graph_of[numbers[0]] in graphs:
                yield *numbers, *names


def _present(pulled: PulledSpan, part: Part, search: Search) -> Iterator[Stored]:
    batch, vertices = part.batch, part.vertices
    names = [pulled.names[vertex] for vertex in vertices]
    for chunk in search.run(batch, part.left_out):
        for path in range(chunk.count):
            edge, units, length = chunk.edge[path], chunk.excess[path], chunk.length[path]
            ends = chunk.start[path], batch.tails[edge], batch.heads[edge], chunk.end[path]
            graph = bisect(batch.vertex_starts, ends[0]) - 1
            is_spelled = search.representation != "optimal"
            yield (
                *map(vertices.__getitem__, ends),
                *(batch.edge_indexes[edge], length, stored_amount(units, batch.scales[graph])),
                units if units >= FLOAT_UNITS else None,
                bool(chunk.circular[path]) if graph in batch.cyclic else None,
                *(chunk.vertex_names(names, chunk.offset[path], length) if is_spelled else ()),
            )

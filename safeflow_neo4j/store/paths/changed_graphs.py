"""Find the graphs whose safe paths have changed since they were stored.

When `enumerate` is repeated with the same options, only these graphs get their paths written again.
"""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ...engine.search import Search
from ...graphs.arrays import NONE
from ..graphs.pull_graphs import PulledSpan
from ..graphs.stored_facts import exact_units
from .edited_graphs import Part

PathKey = tuple[Any, ...]
"""All that is stored about a path except its index, in the order of `pull_whole_paths.cypher`.
The first item is the path's first vertex."""


def changed_graphs(
    pulled: PulledSpan, parts: list[Part], edited: set[int], search: Search
) -> tuple[set[int], int]:
    """Return the graphs whose paths have changed, and the number of paths in all the others."""
    # A graph has changed if its number of paths has. That is cheap to check for every graph.
    dataset, counts = pulled.dataset, _count_paths(pulled, parts, search)
    ids = dataset.graph_ids(pulled.span)
    [row] = dataset.query("path_counts", **ids, result=dataset.result)
    changed = {graph for graph, count in enumerate(row["counts"]) if count != counts[graph]}

    # The paths themselves are compared only in graphs that were edited, or may have been.
    no_digest = {graph for graph, digest in enumerate(pulled.graphs["digests"]) if digest == NONE}
    if suspects := (edited | no_digest) - changed:
        found = {key for part in parts for key in _found_paths(pulled, part.only(suspects), search)}
        differing = found.symmetric_difference(_stored_paths(pulled, suspects))
        changed |= {pulled.graph_of[key[0]] for key in differing}
    return changed, sum(count for graph, count in counts.items() if graph not in changed)


def _count_paths(pulled: PulledSpan, parts: list[Part], search: Search) -> Counter[int]:
    """Enumerate the safe paths, and count them by graph."""
    counts = Counter[int]()
    for part in parts:
        for chunk in search.run(part.batch, part.left_out):
            starts = memoryview(chunk.start)[: chunk.count]
            counts.update(pulled.graph_of[part.vertices[start]] for start in starts)
    return counts


def _found_paths(pulled: PulledSpan, part: Part, search: Search) -> Iterator[PathKey]:
    """Enumerate a part's safe paths, and yield each as it would be stored."""
    batch, has_names = part.batch, search.representation != "optimal"
    names = [pulled.names[vertex] for vertex in part.vertices]
    for chunk in search.run(batch, part.left_out):
        for path in range(chunk.count):
            edge, units, length = chunk.edge[path], chunk.excess[path], chunk.length[path]
            vertices = chunk.start[path], batch.tails[edge], batch.heads[edge], chunk.end[path]
            graph = bisect(batch.vertex_starts, chunk.start[path]) - 1
            yield (
                *(part.vertices[vertex] for vertex in vertices),
                batch.edge_indexes[edge],
                length,
                batch.facts[graph].units.number(units),
                exact_units(units),
                bool(chunk.circular[path]) if batch.facts[graph].is_cyclic else None,
                *(chunk.vertex_names(names, chunk.offset[path], length) if has_names else ()),
            )


def _stored_paths(pulled: PulledSpan, graphs: set[int]) -> Iterator[PathKey]:
    vertices = range(pulled.vertex_starts[min(graphs)], pulled.vertex_starts[max(graphs) + 1])
    for _, record in pulled.slices("pull_whole_paths", vertices, result=pulled.dataset.result):
        for start, *numbers, names in record["paths"]:
            if pulled.graph_of[start] in graphs:
                yield start, *numbers, *names

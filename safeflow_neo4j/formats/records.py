"""Safe paths as Python objects."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from .._results import GraphPaths, SafePath
from ..engine.found import Found
from ..graphs.amounts import format_amount
from ..graphs.batch import GraphBatch


def graph_records(batch: GraphBatch, chunks: Iterable[Found]) -> Iterator[GraphPaths]:
    """Yield every graph of the batch, with or without paths."""
    paths = path_records(batch, chunks)
    waiting = next(paths, None)
    for graph, name in enumerate(batch.graph_names):
        own = []
        while waiting and waiting[0] == graph:
            own.append(waiting[1])
            waiting = next(paths, None)
        yield GraphPaths(index=batch.first_index + graph, name=name, paths=tuple(own))


def path_records(batch: GraphBatch, chunks: Iterable[Found]) -> Iterator[tuple[int, SafePath]]:
    """Yield each path with its graph's position in the batch."""
    names = batch.vertex_names(0, batch.vertex_count)
    graph = 0
    for found in chunks:
        for path in range(found.count):
            while found.start[path] >= batch.vertex_starts[graph + 1]:
                graph += 1
            offset = found.spell(path)
            edges = memoryview(found.walk)[offset : offset + found.length[path]].tolist()
            record = SafePath(
                excess=Decimal(format_amount(found.excess[path], batch.scales[graph])),
                vertices=tuple(found.vertex_names(names, offset, len(edges))),
                edges=tuple([batch.edge_indexes[edge] for edge in edges]),
                representative=edges.index(found.edge[path]),
            )
            yield graph, record

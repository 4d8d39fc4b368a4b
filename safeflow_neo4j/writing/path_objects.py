"""Safe paths as Python objects."""

from collections.abc import Iterable, Iterator

from ..base.results import GraphPaths, SafePath
from ..engine.path_chunk import Found
from ..graphs.amounts import as_decimal
from ..graphs.batch import GraphBatch


def graph_records(batch: GraphBatch, chunks: Iterable[Found]) -> Iterator[GraphPaths]:
    """Yield every graph of the batch, with or without paths."""
    names = batch.vertex_names(0, batch.vertex_count)
    paths = ((found, path) for found in chunks for path in range(found.count))
    waiting = next(paths, None)
    for graph, stop in enumerate(batch.vertex_starts[1:]):
        own = []
        while waiting and waiting[0].start[waiting[1]] < stop:
            own.append(_spelled(batch, names, batch.scales[graph], *waiting))
            waiting = next(paths, None)
        index, name = batch.graph_indexes[graph], batch.graph_names[graph]
        yield GraphPaths(index=index, name=name, paths=tuple(own))


def _spelled(batch: GraphBatch, names: list[str], scale: int, found: Found, path: int) -> SafePath:
    offset = found.spell(path)
    edges = memoryview(found.walk)[offset : offset + found.length[path]].tolist()
    return SafePath(
        excess=as_decimal(found.excess[path], scale),
        vertices=tuple(found.vertex_names(names, offset, len(edges))),
        edges=tuple([batch.edge_indexes[edge] for edge in edges]),
        representative=edges.index(found.edge[path]),
        circular=bool(found.circular[path]),
    )

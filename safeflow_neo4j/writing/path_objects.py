"""Safe paths as Python objects."""

from collections.abc import Iterable, Iterator

from ..base.results import GraphPaths, SafePath
from ..engine.path_chunk import PathChunk
from ..graphs.batch import GraphBatch
from ..graphs.units import Units


def graph_paths(batch: GraphBatch, chunks: Iterable[PathChunk]) -> Iterator[GraphPaths]:
    """Yield every graph of the batch, including those that have no safe path."""
    names = batch.vertex_names(0, batch.vertex_count)
    paths = ((chunk, path) for chunk in chunks for path in range(chunk.count))
    upcoming = next(paths, None)
    for graph, stop in enumerate(batch.vertex_starts[1:]):
        its_paths = []
        while upcoming and upcoming[0].start[upcoming[1]] < stop:
            its_paths.append(_safe_path(batch, names, batch.facts[graph].units, *upcoming))
            upcoming = next(paths, None)
        index, name = batch.graph_indexes[graph], batch.graph_names[graph]
        yield GraphPaths(index=index, name=name, paths=tuple(its_paths))


def _safe_path(
    batch: GraphBatch, names: list[str], units: Units, chunk: PathChunk, path: int
) -> SafePath:
    offset = chunk.edges_offset(path)
    edges = memoryview(chunk.walk)[offset : offset + chunk.length[path]].tolist()
    return SafePath(
        excess=units.decimal(chunk.excess[path]),
        vertices=tuple(chunk.vertex_names(names, offset, len(edges))),
        edges=tuple([batch.edge_indexes[edge] for edge in edges]),
        representative=edges.index(chunk.edge[path]),
        circular=bool(chunk.circular[path]),
    )

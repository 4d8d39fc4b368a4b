"""Safe paths as Python objects."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..base.results import GraphPaths, SafePath
from ..engine.found import Found
from ..graphs.amounts import as_decimal
from ..graphs.batch import GraphBatch


class PathRecord(NamedTuple):
    graph_index: int
    graph: str
    number: int
    """The path's position among those of its graph."""
    path: SafePath
    has_cycles: bool


def graph_records(batch: GraphBatch, chunks: Iterable[Found]) -> Iterator[GraphPaths]:
    """Yield every graph of the batch, with or without paths."""
    records = path_records(batch, chunks)
    waiting = next(records, None)
    for index, name in zip(batch.graph_indexes, batch.graph_names, strict=True):
        paths = []
        while waiting and waiting.graph_index == index:
            paths.append(waiting.path)
            waiting = next(records, None)
        yield GraphPaths(index=index, name=name, paths=tuple(paths))


def path_records(batch: GraphBatch, chunks: Iterable[Found]) -> Iterator[PathRecord]:
    names = batch.vertex_names(0, batch.vertex_count)
    graph = number = 0
    for found in chunks:
        for path in range(found.count):
            while found.start[path] >= batch.vertex_starts[graph + 1]:
                graph, number = graph + 1, 0
            offset = found.spell(path)
            edges = memoryview(found.walk)[offset : offset + found.length[path]].tolist()
            spelled = SafePath(
                excess=as_decimal(found.excess[path], batch.scales[graph]),
                vertices=tuple(found.vertex_names(names, offset, len(edges))),
                edges=tuple([batch.edge_indexes[edge] for edge in edges]),
                representative=edges.index(found.edge[path]),
                circular=bool(found.circular[path]),
            )
            place = batch.graph_indexes[graph], batch.graph_names[graph], number
            yield PathRecord(*place, spelled, graph in batch.cyclic)
            number += 1

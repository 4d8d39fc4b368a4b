"""Merge and filter streams of safe paths, by copying the paths into new chunks."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from heapq import merge

from ..graphs.arrays import NONE
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Region
from .path_chunk import PathChunk

ChunkPath = tuple[PathChunk, int]


def interleaved(batch: GraphBatch, *streams: Iterable[PathChunk]) -> Iterator[PathChunk]:
    """Merge streams that each cover some graphs of the batch, in the order of the graphs."""

    def graph_of(pair: ChunkPath) -> int:
        return bisect(batch.vertex_starts, pair[0].start[pair[1]])

    paths = (((chunk, path) for chunk in s for path in range(chunk.count)) for s in streams)
    return _copy_into_chunks(merge(*paths, key=graph_of))


def overlapping(
    batch: GraphBatch, chunks: Iterable[PathChunk], region: Region
) -> Iterator[PathChunk]:
    """Keep the paths that overlap `region`, introns included. Chromosomes are not compared."""
    regions = list(map(Coordinates(batch).region, range(batch.vertex_count)))

    def overlaps(chunk: PathChunk, path: int) -> bool:
        first = chunk.edges_offset(path)
        heads = (batch.heads[chunk.walk[at]] for at in range(first, first + chunk.length[path]))
        along = [piece for vertex in (chunk.start[path], *heads) if (piece := regions[vertex])]
        starts_before_end = any(piece.start <= region.end for piece in along)
        return starts_before_end and any(piece.end >= region.start for piece in along)

    paths = ((chunk, path) for chunk in chunks for path in range(chunk.count))
    return _copy_into_chunks(pair for pair in paths if overlaps(*pair))


def _copy_into_chunks(paths: Iterable[ChunkPath]) -> Iterator[PathChunk]:
    """Copy paths. Two that shared a carrier still share one if they touch or overlap on it."""
    copies = source = None
    previous = NONE
    for chunk, path in paths:
        if copies is None:
            copies = PathChunk(chunk.network)
        elif copies.is_full() and not chunk.first[path]:
            yield copies
            copies = PathChunk(chunk.network)
        copies.add_copy(chunk, path, previous if chunk is source else NONE)
        source, previous = chunk, path
    if copies is not None:
        yield copies

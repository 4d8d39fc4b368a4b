"""New chunks from the paths of others."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from heapq import merge

from ..graphs.arrays import NONE
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Region
from .path_chunk import PathChunk

Picked = tuple[PathChunk, int]


def interleaved(batch: GraphBatch, *streams: Iterable[PathChunk]) -> Iterator[PathChunk]:
    """Put the paths of enumerators that each had some of the graphs into the graphs' order."""

    def graph_of(picked: Picked) -> int:
        return bisect(batch.vertex_starts, picked[0].start[picked[1]])

    paths = (((chunk, path) for chunk in s for path in range(chunk.count)) for s in streams)
    return rechunked(merge(*paths, key=graph_of))


def overlapping(
    batch: GraphBatch, chunks: Iterable[PathChunk], region: Region
) -> Iterator[PathChunk]:
    """Keep the paths whose span overlaps a region of their chromosome."""
    places = list(map(Coordinates(batch).region, range(batch.vertex_count)))

    def overlaps(chunk: PathChunk, path: int) -> bool:
        first = chunk.spell(path)
        heads = (batch.heads[chunk.walk[at]] for at in range(first, first + chunk.length[path]))
        along = [place for vertex in (chunk.start[path], *heads) if (place := places[vertex])]
        begins_in_time = any(place.start <= region.end for place in along)
        return begins_in_time and any(place.end >= region.start for place in along)

    return rechunked((f, path) for f in chunks for path in range(f.count) if overlaps(f, path))


def rechunked(paths: Iterable[Picked]) -> Iterator[PathChunk]:
    """Copy paths. Those that shared a carrier still do, if they meet."""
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

"""New chunks from the paths of others."""

from bisect import bisect
from collections.abc import Iterable, Iterator
from heapq import merge

from ..graphs.arrays import NONE
from ..graphs.batch import GraphBatch
from ..graphs.genome.coordinates import Coordinates
from ..graphs.genome.regions import Place
from .path_chunk import Found

Picked = tuple[Found, int]


def interleaved(batch: GraphBatch, *streams: Iterable[Found]) -> Iterator[Found]:
    """Put the paths of enumerators that each had some of the graphs into the graphs' order."""

    def graph_of(picked: Picked) -> int:
        return bisect(batch.vertex_starts, picked[0].start[picked[1]])

    paths = (((found, path) for found in s for path in range(found.count)) for s in streams)
    return rechunked(merge(*paths, key=graph_of))


def overlapping(batch: GraphBatch, chunks: Iterable[Found], region: Place) -> Iterator[Found]:
    """Keep the paths whose span overlaps a region of their chromosome."""
    places = list(map(Coordinates(batch).place, range(batch.vertex_count)))

    def overlaps(found: Found, path: int) -> bool:
        first = found.spell(path)
        heads = (batch.heads[found.walk[at]] for at in range(first, first + found.length[path]))
        along = [place for vertex in (found.start[path], *heads) if (place := places[vertex])]
        begins_in_time = any(place.start <= region.end for place in along)
        return begins_in_time and any(place.end >= region.start for place in along)

    return rechunked((f, path) for f in chunks for path in range(f.count) if overlaps(f, path))


def rechunked(paths: Iterable[Picked]) -> Iterator[Found]:
    """Copy paths. Those that shared a carrier still do, if they meet."""
    chunk = source = None
    previous = NONE
    for found, path in paths:
        if chunk is None:
            chunk = Found(found.network)
        elif chunk.is_full() and not found.first[path]:
            yield chunk
            chunk = Found(found.network)
        chunk.add_copy(found, path, previous if found is source else NONE)
        source, previous = found, path
    if chunk is not None:
        yield chunk

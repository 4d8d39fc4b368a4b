"""Safe paths straight from a file, with no database."""

from collections.abc import Iterable, Iterator

from ._paths import SafePaths
from ._progress import Progress, silent
from .engine.found import Found
from .engine.search import Amount, Representation, Search
from .formats.reader import read_batches
from .formats.source import Source
from .graphs.batch import GraphBatch


def compute(
    source: Source,
    *,
    representation: Representation = "raw",
    min_edges: int = 1,
    min_excess: Amount = 0,
    progress: Progress = silent,
) -> SafePaths:
    r"""Enumerate the maximal safe paths of every graph in `source`.

    With `min_excess`, they are the maximal paths whose excess flow is at least that much.

    >>> from io import StringIO
    >>> [graph] = compute(StringIO("a c 1\nb c 2.5\nc d 3.5\n"))
    >>> sorted((str(path.excess), *path.vertices) for path in graph.paths)
    [('1', 'a', 'c', 'd'), ('2.5', 'b', 'c', 'd')]
    """
    search = Search.checked(representation, min_edges, min_excess)

    def batches() -> Iterator[tuple[GraphBatch, Iterable[Found]]]:
        for batch in read_batches(source, progress):
            network = search.network(batch.vertex_starts, batch.scales)
            yield batch, search.run(network, [batch.whole()])

    return SafePaths(batches, representation)

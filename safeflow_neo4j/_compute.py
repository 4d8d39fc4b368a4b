"""Safe paths straight from a file, with no database."""

from collections.abc import Iterable, Iterator, Sequence

from ._paths import SafePaths
from ._progress import Progress, silent
from .engine.found import Found
from .engine.search import Amount, Representation, Search
from .formats.reader import Input, Reader
from .graphs.batch import GraphBatch
from .graphs.collector import Repair


def compute(
    source: Input,
    *,
    representation: Representation = "raw",
    min_edges: int = 1,
    min_excess: Amount = 0,
    repair: Repair | None = None,
    skip_invalid: bool = False,
    columns: str | Sequence[str] | None = None,
    encoding: str | None = None,
    flow_attribute: str = "flow",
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
    reader = Reader(repair, skip_invalid, columns, encoding, flow_attribute)

    def batches() -> Iterator[tuple[GraphBatch, Iterable[Found]]]:
        for batch in reader.batches(source, progress):
            network = search.network(batch)
            yield batch, search.run(network, [batch.whole()])

    return SafePaths(batches, representation)

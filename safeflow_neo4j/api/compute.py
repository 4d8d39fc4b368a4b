"""Safe paths straight from a file, with no database."""

from collections.abc import Iterator, Sequence
from functools import partial

from ..base.progress import Progress, silent
from ..engine.search import Amount, Representation, Search
from ..graphs.batch import GraphBatch
from ..graphs.collector import Repair
from ..reading.reader import Input, Reader
from ..writing.writer import Writer
from .safe_paths import Batches, SafePaths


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
    workers: int = 1,
    progress: Progress = silent,
) -> SafePaths:
    r"""Enumerate the maximal safe paths of every graph in `source`.

    The source is a file, `-`, a NetworkX graph with a `flow_attribute`, a pandas frame, a list of
    such, or edges as tuples. With `min_excess`, the paths are the maximal ones whose excess flow
    is at least that much. Several `workers` share the work of writing the paths out.

    >>> from io import StringIO
    >>> [graph] = compute(StringIO("a c 1\nb c 2.5\nc d 3.5\n"))
    >>> sorted((str(path.excess), *path.vertices) for path in graph.paths)
    [('1', 'a', 'c', 'd'), ('2.5', 'b', 'c', 'd')]
    """
    search = Search.checked(representation, min_edges, min_excess)
    reader = Reader(repair, skip_invalid, columns, encoding, flow_attribute)

    def batches() -> Batches:
        return ((batch, search.run_whole(batch)) for batch in reader.batches(source, progress))

    def render_in_parallel(writer: Writer) -> Iterator[bytes]:
        from .executors import workers_for

        with workers_for(workers, None) as pool:
            yield from pool.map(partial(_render, search, writer), reader.batches(source, progress))

    return SafePaths(batches, representation, None if workers == 1 else render_in_parallel)


def _render(search: Search, writer: Writer, batch: GraphBatch) -> bytes:
    return b"".join(writer.blocks(batch, search.run_whole(batch)))

"""Safe paths straight from a file, with no database."""

from collections.abc import Iterator
from functools import partial
from typing import Unpack

from ..base.progress import Progress, silent
from ..engine.search import Amount, Representation, Search
from ..graphs.batch import GraphBatch
from ..reading.options import ReadingOptions, with_defaults
from ..reading.reader import Input, Reader
from ..writing.writer import Writer
from .option_help import shows_keywords
from .safe_paths import Batches, SafePaths


@shows_keywords(ReadingOptions)
def compute(
    source: Input,
    *,
    representation: Representation = "raw",
    min_edges: int = 1,
    min_excess: Amount = 0,
    workers: int = 1,
    progress: Progress = silent,
    **options: Unpack[ReadingOptions],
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
    reader = Reader(with_defaults(options), progress)

    def batches(sequences: bool) -> Batches:
        return ((batch, search.run(batch)) for batch in reader.batches(source, sequences))

    def render_in_parallel(writer: Writer) -> Iterator[bytes]:
        from .workers import workers_for

        with workers_for(workers, None) as pool:
            read = reader.batches(source, writer.needs_sequences)
            yield from pool.map(partial(_render, search, writer), read)

    return SafePaths(batches, representation, None if workers == 1 else render_in_parallel)


def _render(search: Search, writer: Writer, batch: GraphBatch) -> bytes:
    return b"".join(writer.blocks([(batch, search.run(batch))]))

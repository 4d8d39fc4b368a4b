"""Safe paths straight from a file, with no database."""

from collections.abc import Iterator
from functools import partial
from typing import Unpack

from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..engine.search import Amount, Representation, Search
from ..graphs.batch import GraphBatch
from ..reading.options import ReadingOptions
from ..reading.reader import Input, read_batches
from ..writing.output_format import output_format
from ..writing.writer import Writer
from .option_help import takes
from .safe_paths import Batches, SafePaths


@takes(ReadingOptions)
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
    r"""Find the maximal safe paths of every graph in `source`, with no database.

    Args:
        source: A path, `-` for standard input, an open file, a NetworkX graph, a pandas frame, a
            list of any of those, or edges as `(tail, head, flow[, graph])` tuples.
        {options}

    Returns:
        The paths, graph by graph. The source is read only when you iterate over them or write them.

    Raises:
        InputError: An option is invalid. A fault in the source is raised when it is read.

    >>> from io import StringIO
    >>> [graph] = compute(StringIO("a c 1\nb c 2.5\nc d 3.5\n"))
    >>> sorted((str(path.excess), *path.vertices) for path in graph.paths)
    [('1', 'a', 'c', 'd'), ('2.5', 'b', 'c', 'd')]
    """
    read = partial(read_batches, source, options, progress)
    search = Search.checked(representation, min_edges, min_excess)

    def batches(sequences: bool, notes: Notes) -> Batches:
        return ((batch, search.run(batch)) for batch in read(sequences, notes))

    def render_in_parallel(writer: Writer, notes: Notes) -> Iterator[bytes]:
        from .workers import workers_for

        with workers_for(workers, None) as pool:
            if output_format(writer.format).needs_sequences:  # sending bases costs too much
                yield from writer.blocks(batches(True, notes), notes)
            else:
                yield from pool.map(partial(_render, search, writer), read(False, notes))

    return SafePaths(batches, representation, None if workers == 1 else render_in_parallel)


def _render(search: Search, writer: Writer, batch: GraphBatch) -> bytes:
    return b"".join(writer.blocks([(batch, search.run(batch))], Notes()))

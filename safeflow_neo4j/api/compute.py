"""Safe paths straight from a file, with no database."""

from collections.abc import Iterator, Sequence
from functools import partial

from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..engine.search import Amount, Representation, Search
from ..graphs.batch import GraphBatch
from ..graphs.collector import Repair
from ..reading.options import Library, ReadingOptions, Source
from ..reading.reader import Input, read_batches
from ..writing.writer import Writer
from .option_help import explains_options
from .safe_paths import Batches, SafePaths


@explains_options
def compute(
    source: Input,
    *,
    representation: Representation = "raw",
    min_edges: int = 1,
    min_excess: Amount = 0,
    workers: int = 1,
    progress: Progress = silent,
    repair: Repair | None = None,
    cycles: bool = False,
    skip_invalid: bool = False,
    columns: str | Sequence[str] | None = None,
    time: str | Sequence[str] | None = None,
    time_format: str | None = None,
    sql: str | None = None,
    sum: bool = False,
    encoding: str | None = None,
    weight: str | None = None,
    quant: Source | None = None,
    library: Library | None = None,
    min_junction_reads: int | str = 2,
    min_junction_share: float | str = 0.05,
    min_mapq: int = 0,
    flow_attribute: str = "flow",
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
    read = partial(read_batches, source, ReadingOptions.among(locals()), progress)
    search = Search.checked(representation, min_edges, min_excess)

    def batches(sequences: bool, notes: Notes) -> Batches:
        return ((batch, search.run(batch)) for batch in read(sequences, notes))

    def render_in_parallel(writer: Writer, notes: Notes) -> Iterator[bytes]:
        from .workers import workers_for

        with workers_for(workers, None) as pool:
            if writer.needs_sequences:  # sending the bases to a worker costs more than it saves
                yield from writer.blocks(batches(True, notes), notes)
            else:
                yield from pool.map(partial(_render, search, writer), read(False, notes))

    return SafePaths(batches, representation, None if workers == 1 else render_in_parallel)


def _render(search: Search, writer: Writer, batch: GraphBatch) -> bytes:
    return b"".join(writer.blocks([(batch, search.run(batch))]))

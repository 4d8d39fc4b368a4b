"""Trace straight from a file, with no database."""

from collections.abc import Iterable, Sequence

from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..graphs.batch import GraphBatch
from ..graphs.collector import Repair
from ..graphs.graph_choice import GraphChoice
from ..reading.options import Library, ReadingOptions, Source
from ..reading.reader import Input, input_label, read_batches
from ..tracing.tracer import Names, Tracer, labelled
from .option_help import explains_options
from .traces import Traces


@explains_options
def trace(
    source: Input,
    *,
    origins: Names = None,
    targets: Names = None,
    graph: str | None = None,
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
) -> Traces:
    """Find how much of what left the origins reached the targets, at least and at most.

    Args:
        source: Anything that `compute` takes.
        {options}

    Returns:
        A `Trace` for each graph that has an origin and a target. Without origins or without
        targets, one for each other account whose least is above zero.

    Raises:
        InputError: The source has a fault or is weighed by depths, or a name is unknown.

    >>> flow = [("A", "hub", 7), ("B", "hub", 3), ("hub", "Y", 4), ("hub", "Z", 6)]
    >>> print(*trace(flow, origins="A", targets="Z"))
    Of the 7 that A paid out, at least 3 and at most 6 reached Z.
    """
    options, notes, label = ReadingOptions.among(locals()), Notes(), input_label(source)
    tracer = Tracer(origins, targets, progress)
    batches: Iterable[GraphBatch] = read_batches(source, options, progress, notes=notes)
    choice = None
    if graph is not None:
        choice = GraphChoice(batches, [graph], label)
        batches, label = choice.require(graph), f"the graph {graph!r}"
    found = [answer.trace for batch in batches for answer in tracer.answers(batch)]
    tracer.finish(label)
    return Traces(labelled(found, (choice or tracer).graphs_seen), notes.given)

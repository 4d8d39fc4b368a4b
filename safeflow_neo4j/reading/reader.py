"""The one way from a user's input to batches of checked flow graphs."""

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any

from ..base.errors import InputError
from ..base.progress import Progress, silent
from ..graphs.batch import GraphBatch
from ..graphs.collector import Collector
from .formats import format_module, format_of
from .options import ReadingOptions, Source
from .text.input_file import InputFile, opened

Input = Source | Iterable[Any]
"""A file, one of NetworkX's objects, a pandas frame, a list of those, or edges as tuples."""


def read_batches(
    source: Input, options: ReadingOptions, progress: Progress = silent, sequences: bool = False
) -> Iterator[GraphBatch]:
    """Yield each batch as soon as it is full. Segments keep their bases only with `sequences`."""
    collector = Collector(
        repair=options.repair,
        skip_invalid=options.skip_invalid,
        cycles=options.cycles,
        sequences=sequences,
    )
    for _ in _read_all(source, options, progress, collector):
        yield from collector.full_batches()
    yield from collector.full_batches()
    collector.finish()
    yield from collector.remaining_batches()


def _read_all(
    source: Input, options: ReadingOptions, progress: Progress, collector: Collector
) -> Iterator[None]:
    """Read the inputs in turn. Files of aligned reads wait until the end, and are read together."""
    alignments: list[InputFile] = []
    with ExitStack() as kept_open:
        for part in _parts(source):
            graphs_before = collector.count
            with ExitStack() as stack:
                if _is_file(part):
                    file = stack.enter_context(opened(part, options, progress))
                    if (format := format_of(file)) == "bam":
                        alignments.append(file)
                        kept_open.enter_context(stack.pop_all())
                        continue
                    collector.begin(file.label)
                    yield from format_module(format).read(file, collector)
                else:
                    from .objects import read_object

                    yield from read_object(part, options, collector)
            if collector.count == graphs_before:
                raise InputError(f"{collector.label}: there is no graph in it")
            yield
        if alignments:
            from .formats.bam import read_together

            collector.begin(", ".join(file.label for file in alignments))
            yield from read_together(alignments, collector)


def _parts(source: Any) -> Iterable[Any]:
    """Split a list of inputs into them. A list of edges is one input, as its first item shows."""
    if not isinstance(source, list) and _is_input(source):
        return [source]
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise InputError(f"flow graphs cannot be read from {type(source).__name__} objects")
    items = iter(source)
    for first in items:
        return chain([first], items) if _is_input(first) else [chain([first], items)]
    return [()]


def _is_file(candidate: object) -> bool:
    return isinstance(candidate, str | os.PathLike) or callable(getattr(candidate, "read", None))


def _is_input(candidate: object) -> bool:
    if _is_file(candidate):
        return True
    from .objects import holds_graphs

    return holds_graphs(candidate)

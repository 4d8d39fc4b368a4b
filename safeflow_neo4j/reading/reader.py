"""The one way from a user's input to batches of checked flow graphs."""

import os
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..base.progress import Progress, silent
from ..graphs.batch import GraphBatch
from ..graphs.collector import Collector
from .formats import format_of
from .options import ReadingOptions
from .text.source import Source, opened

Input = Source | Iterable[Any]
"""A file, one of NetworkX's objects, a pandas frame, a list of such, or edges as tuples."""


class Reader(NamedTuple):
    options: ReadingOptions
    progress: Progress = silent

    def batches(self, source: Input, sequences: bool) -> Iterator[GraphBatch]:
        options = self.options
        collector = Collector(
            repair=options["repair"], skip_invalid=options["skip_invalid"], cycles=options["cycles"]
        )
        collector.wants_sequences = sequences
        for part in _parts(source):
            graphs_before = collector.index
            for _ in self._read(part, collector):
                yield from collector.drain()
            if collector.index == graphs_before:
                raise InputError(f"{collector.label}: there is no graph in it")
            yield from collector.drain()
        yield from collector.finish()

    def _read(self, part: Any, collector: Collector) -> Iterator[None]:
        collector.name = None
        if _is_file(part):
            with opened(part, self.options, self.progress) as file:
                collector.label = file.label
                yield from format_of(file).read(file, collector)
        else:
            from .objects import read_object

            yield from read_object(part, self.options, collector)


def _parts(source: Any) -> Iterable[Any]:
    """Tell a list of whole inputs from a list of edges by its first item."""
    if not isinstance(source, list) and _is_whole(source):
        return [source]
    if not isinstance(source, Iterable) or isinstance(source, bytes):
        raise InputError(f"flow graphs cannot be read from {type(source).__name__} objects")
    items = iter(source)
    for first in items:
        return chain([first], items) if _is_whole(first) else [chain([first], items)]
    return [()]


def _is_file(candidate: object) -> bool:
    return isinstance(candidate, str | os.PathLike) or callable(getattr(candidate, "read", None))


def _is_whole(candidate: object) -> bool:
    if _is_file(candidate):
        return True
    from .objects import is_whole

    return is_whole(candidate)

"""The one way from a user's input to batches of checked flow graphs."""

import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import Any, NamedTuple, cast

from ..base.errors import InputError
from ..base.progress import Progress, silent
from ..graphs.batch import GraphBatch
from ..graphs.collector import Collector
from .formats import format_of
from .options import ReadingOptions
from .text.input_file import InputFile, Source, opened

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
        pool: list[InputFile] = []
        with ExitStack() as kept_open:
            for part in _parts(source):
                yield from _drained(self._read(part, collector, pool, kept_open), collector)
            if pool:
                collector.label = ", ".join(file.label for file in pool)
                pooled = cast(Any, format_of(pool[0])).read_pooled(pool, collector)
                yield from _drained(pooled, collector)
        yield from collector.finish()

    def _read(
        self, part: Any, collector: Collector, pool: list[InputFile], kept_open: ExitStack
    ) -> Iterator[None]:
        graphs_before, collector.name = collector.index, None
        if _is_file(part):
            with ExitStack() as stack:
                file = stack.enter_context(opened(part, self.options, self.progress))
                collector.label, format = file.label, format_of(file)
                if hasattr(format, "read_pooled"):
                    pool.append(file)
                    kept_open.enter_context(stack.pop_all())
                    return
                yield from format.read(file, collector)
        else:
            from .objects import read_object

            yield from read_object(part, self.options, collector)
        if collector.index == graphs_before:
            raise InputError(f"{collector.label}: there is no graph in it")


def _drained(pauses: Iterator[None], collector: Collector) -> Iterator[GraphBatch]:
    for _ in chain(pauses, [None]):
        yield from collector.drain()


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

"""The one way from a user's input to batches of checked flow graphs."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError
from ..base.notes import Notes
from ..base.progress import Progress, silent
from ..graphs.batch import GraphBatch
from ..graphs.collector import Collector
from .formats import format_module, format_of
from .options import DEFAULTS, ReadingOptions, Source, only
from .text.input_file import InputFile, opened, source_label

if TYPE_CHECKING:
    from .tables.table import Table

Input = Source | Iterable[Any]
"""A file, one of NetworkX's objects, a pandas frame, a list of those, or edges as tuples."""


def read_batches(
    source: Input,
    options: ReadingOptions,
    progress: Progress = silent,
    sequences: bool = False,
    notes: Notes | None = None,
) -> Iterator[GraphBatch]:
    """Yield each batch as soon as it is full. Segments keep their bases only with `sequences`."""
    options = DEFAULTS | options
    collector = Collector(
        repair=options["repair"],
        skip_invalid=options["skip_invalid"],
        cycles=options["cycles"],
        sequences=sequences,
    )
    read = _read_all if options["sql"] is None else _read_selected
    for _ in read(source, options, progress, notes or Notes(), collector):
        yield from collector.full_batches()
    collector.finish()
    yield from collector.remaining_batches()


def input_label(source: Any) -> str:
    """Name a whole input in messages."""
    parts = source if isinstance(source, list) else [source]
    return source_label(parts[0]) if len(parts) == 1 and _is_file(parts[0]) else "the input"


def _read_all(
    source: Input, options: ReadingOptions, progress: Progress, notes: Notes, collector: Collector
) -> Iterator[None]:
    """Read the inputs in turn. Files of aligned reads wait until the end, and are read together."""
    alignments: list[InputFile] = []
    with ExitStack() as kept_open:
        for part in _parts(source):
            if not _is_file(part):
                from .objects import reader_of

                read, about = reader_of(part, options, notes)
                yield from _collected(read, about, collector)
                continue
            with ExitStack() as stack:
                file = stack.enter_context(opened(part, options, progress, notes))
                format = format_module(name := format_of(file))
                file.options = only(options, format.OPTIONS, format.NAME, file.notes)
                if name == "bam":
                    alignments.append(file)
                    kept_open.enter_context(stack.pop_all())
                else:
                    yield from _collected(partial(format.read, file), file.notes, collector)
        if alignments:
            from .formats.bam import read_together

            about = notes.about(", ".join(file.label for file in alignments))
            yield from _collected(partial(read_together, alignments), about, collector)


def _read_selected(
    source: Input, options: ReadingOptions, progress: Progress, notes: Notes, collector: Collector
) -> Iterator[None]:
    """Read the result of `--sql` on all the inputs together."""
    from .formats import csv_tsv
    from .tables.edge_table import collect_table
    from .tables.sql import selected

    about = notes.about("the result of --sql")
    used = only(options, csv_tsv.OPTIONS, csv_tsv.NAME, about)
    table = selected(
        options["sql"] or "",
        whole_tables(_parts(source), options, notes, progress),
        options["skip_invalid"],
    )
    return _collected(partial(collect_table, table, None, used), about, collector)


def whole_tables(
    parts: Iterable[Any], options: ReadingOptions, notes: Notes, progress: Progress = silent
) -> Iterator[tuple["Table", Notes]]:
    """Yield each input as a table with any titles, and the notes about it."""
    from .formats import csv_tsv, parquet
    from .objects.frames_and_tuples import frame_table, is_frame

    for part in parts:
        if is_frame(part):
            yield frame_table(part), notes.about("the data frame")
        elif not _is_file(part):
            raise InputError("--sql and --opening take files and data frames")
        else:
            with opened(part, options, progress, notes) as file:
                format = parquet if parquet.recognises(file) else csv_tsv
                yield format.whole_table(file), file.notes


def _collected(
    read: Callable[[Collector], Iterable[None]], notes: Notes, collector: Collector
) -> Iterator[None]:
    """Read one input, and report what was left out of it, even if it is then refused."""
    collector.begin(notes)
    try:
        yield from read(collector)
    finally:
        notes.flush()
    if collector.is_empty:
        raise InputError(f"{collector.label}: there is no graph in it")
    yield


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

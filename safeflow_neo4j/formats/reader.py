"""The one way from a user's input to batches of checked flow graphs."""

from collections.abc import Iterator

from .._errors import InputError
from .._progress import Progress
from ..graphs.batch import GraphBatch
from .catfish import CatfishScanner
from .source import Source, read_blocks, source_label


def read_batches(source: Source, progress: Progress) -> Iterator[GraphBatch]:
    label = source_label(source)
    scanner = CatfishScanner(label)
    for block in _labelled(read_blocks(source, progress), label):
        yield from scanner.scan(block)
    yield from scanner.finish()


def _labelled(blocks: Iterator[bytes], label: str) -> Iterator[bytes]:
    try:
        yield from blocks
    except InputError as error:
        raise InputError(f"{label}: {error}") from None
